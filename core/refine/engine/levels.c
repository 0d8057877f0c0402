/* Raising the level: arcs die, and the vertices that lose their last arc into a component split
 * from those that keep one. Under counting, every lost arc tells. */
#include "core/base/memory.h"
#include "core/refine/engine/events.h"

enum { LOOK_AHEAD = 8 };

/* Where each vertex's component stands: in an array of its own, or among other fields. */
typedef struct component_table {
    const char *first;
    size_t stride;
} component_table;

static bool will_die(const engine *engine, uint32_t index) {
    return engine->incoming.ranks[index] < engine->graph->top_rank &&
           !is_alone(&engine->blocks, engine->incoming.arcs[index].source);
}

/* A counting sort. It is made after level 0, which often leaves few arcs that still matter. */
static bool list_deaths(engine *engine) {
    const vertex_state *states = engine->blocks.vertices;
    const uint32_t *ranks = engine->incoming.ranks;
    uint32_t arc_count = engine->incoming.count;
    uint32_t top_rank = engine->graph->top_rank;
    uint32_t *next = engine->deaths_end =
        ALLOCATE_RESIDENT(engine->job, (size_t)top_rank + 1, uint32_t);
    if (!next) return false;
    for (uint32_t index = 0; index < arc_count; index++)
        if (will_die(engine, index)) next[ranks[index] + 1]++;
    for (uint32_t rank = 0; rank < top_rank; rank++)
        next[rank + 1] += next[rank];
    engine->deaths = ALLOCATE_RESIDENT(engine->job, next[top_rank], sort_word);
    if (!engine->deaths) return false;
    for (uint32_t target = 0; target < engine->graph->vertex_count; target++) {
        for (uint32_t index = states[target].first_incoming;
             index < states[target + 1].first_incoming; index++) {
            if (arc_count - index > 8 * LOOK_AHEAD) {
                __builtin_prefetch(next + ranks[index + 8 * LOOK_AHEAD], 1);
                __builtin_prefetch(engine->deaths + next[ranks[index + 4 * LOOK_AHEAD]], 1);
            }
            if (will_die(engine, index))
                engine->deaths[next[ranks[index]]++] = (uint64_t)target << 32 | index;
        }
    }
    memory_release(engine->incoming.ranks);
    engine->incoming.ranks = NULL;
    return true;
}

/* Deaths land all over the graph, and with many degrees there is one to a level. So each is taken
 * through its chain of cache misses, a link at a time, while earlier ones are handled. */
PREFETCHER prefetch_deaths(const engine *engine, component_table components, uint32_t index) {
    if (engine->deaths_end[engine->graph->top_rank] - index <= 3 * LOOK_AHEAD) return;
    const incoming_arcs *incoming = &engine->incoming;
    const blocks *blocks = &engine->blocks;
    const sort_word *deaths = engine->deaths + index;
    __builtin_prefetch(incoming->arcs + (uint32_t)deaths[3 * LOOK_AHEAD]);

    incoming_arc later = incoming->arcs[(uint32_t)deaths[2 * LOOK_AHEAD]];
    if (!is_alone(blocks, later.source)) {
        __builtin_prefetch(blocks->vertices + later.source);
        __builtin_prefetch(components.first + components.stride * (deaths[2 * LOOK_AHEAD] >> 32));
        if (engine->tallies) __builtin_prefetch(engine->tallies + later.source);
        if (is_cell(incoming, later.tag)) __builtin_prefetch(cell_of(incoming, later.tag));
    }

    uint32_t source = incoming->arcs[(uint32_t)deaths[LOOK_AHEAD]].source;
    if (!is_alone(blocks, source)) {
        vertex_state state = blocks->vertices[source];
        __builtin_prefetch(blocks->list + state.block);
        __builtin_prefetch(blocks->ordering.order + state.position);
        __builtin_prefetch(incoming->arcs + state.first_incoming);
    }
}

/* Returns whether the source has lost a cell. The arc's tag is then its label. */
static bool leave_cell(incoming_arcs *incoming, incoming_arc *dying) {
    uint32_t tag = dying->tag;
    if (!is_cell(incoming, tag)) return true;
    cell *own = cell_of(incoming, tag);
    bool was_last = --own->count == 0;
    dying->tag = was_last ? own->label : DEAD_ARC;
    if (was_last) cell_release(incoming, tag);
    return was_last;
}

/* Kills the next level's arcs. Returns how many were the last of their cells, and moves those to
 * the front of the level's deaths. */
static uint32_t kill_arcs(engine *engine, component_table components, sort_word **losses) {
    uint32_t start = engine->deaths_end[engine->level];
    uint32_t end = engine->deaths_end[++engine->level];
    uint32_t count = 0;
    for (uint32_t index = start; index < end; index++) {
        prefetch_deaths(engine, components, index);
        uint64_t death = engine->deaths[index];
        incoming_arc *dying = engine->incoming.arcs + (uint32_t)death;
        if (!is_alone(&engine->blocks, dying->source) && leave_cell(&engine->incoming, dying))
            engine->deaths[start + count++] = death;
    }
    engine->work += end - start + 1;
    *losses = engine->deaths + start;
    return count;
}

/* Each loss is a component above an arc's index. */
static bool split_by_losses(engine *engine, sort_word *losses, uint32_t count) {
    sort_keys(losses, NULL, count);
    for (uint32_t index = 0; index < count; index++) {
        incoming_arc *lost = engine->incoming.arcs + (uint32_t)losses[index];
        note_event(engine, lost->tag, lost->source, lost->tag);
        lost->tag = DEAD_ARC;
        engine->reason.component = (uint32_t)(losses[index] >> 32);
        if (index + 1 == count || losses[index + 1] >> 32 != engine->reason.component)
            split_by_events(engine, LOST_ARCS);
    }
    return engine->work < engine->next_progress || engine_progress(engine);
}

static bool raise_level(engine *engine, component_table components) {
    if (!engine->deaths && !list_deaths(engine)) return false;
    sort_word *losses = NULL;
    uint32_t count = kill_arcs(engine, components, &losses);
    /* All components are looked up before the first split, which may change them. */
    for (uint32_t index = 0; index < count; index++) {
        const void *own = components.first + components.stride * (losses[index] >> 32);
        losses[index] = (uint64_t)(*(const uint32_t *)own) << 32 | (uint32_t)losses[index];
    }
    return split_by_losses(engine, losses, count);
}

bool engine_raise_level(engine *engine) {
    return raise_level(engine, (component_table){(const char *)&engine->blocks.vertices->block,
                                                 sizeof(vertex_state)});
}

bool engine_raise_level_over(engine *engine, const uint32_t *component_of) {
    return raise_level(engine, (component_table){(const char *)component_of, sizeof(uint32_t)});
}
