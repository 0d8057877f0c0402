/* Raising the level: arcs die, and the vertices that lose their last arc into a component split
 * from those that keep one. */
#include "core/base/memory.h"
#include "core/refine/engine.h"

enum { LOOK_AHEAD = 8 };

static bool will_die(const engine *engine, uint32_t index) {
    return engine->incoming_ranks[index] < engine->graph->top_rank &&
           !is_alone(engine, engine->incoming[index].source);
}

/* A counting sort. It is made after level 0, which often leaves few arcs that still matter. */
bool engine_list_deaths(engine *engine) {
    const uint32_t *first = engine->incoming_first;
    const uint32_t *ranks = engine->incoming_ranks;
    uint32_t vertex_count = engine->graph->vertex_count;
    uint32_t top_rank = engine->graph->top_rank;
    uint32_t *next = engine->deaths_end = ALLOCATE(engine->job, (size_t)top_rank + 1, uint32_t);
    if (!next) return false;
    for (uint32_t index = 0; index < first[vertex_count]; index++)
        if (will_die(engine, index)) next[ranks[index] + 1]++;
    for (uint32_t rank = 0; rank < top_rank; rank++)
        next[rank + 1] += next[rank];
    engine->deaths = ALLOCATE(engine->job, next[top_rank], sort_word);
    if (!engine->deaths) return false;
    for (uint32_t target = 0; target < vertex_count; target++) {
        for (uint32_t index = first[target]; index < first[target + 1]; index++) {
            if (first[vertex_count] - index > 8 * LOOK_AHEAD) {
                __builtin_prefetch(next + ranks[index + 8 * LOOK_AHEAD], 1);
                __builtin_prefetch(engine->deaths + next[ranks[index + 4 * LOOK_AHEAD]], 1);
            }
            if (will_die(engine, index))
                engine->deaths[next[ranks[index]]++] = (uint64_t)target << 32 | index;
        }
    }
    memory_release(engine->incoming_ranks);
    engine->incoming_ranks = NULL;
    return true;
}

/* Deaths land all over the graph, and with many degrees there is one to a level. So each is taken
 * through its chain of cache misses, a link at a time, while earlier ones are handled. GCC would
 * drop a call that only prefetches, as having no effect, if it were not inlined first. */
__attribute__((always_inline)) static inline void prefetch_deaths(const engine *engine,
                                                                  uint32_t index) {
    if (engine->deaths_end[engine->graph->top_rank] - index <= 3 * LOOK_AHEAD) return;
    const sort_word *deaths = engine->deaths + index;
    __builtin_prefetch(engine->incoming + (uint32_t)deaths[3 * LOOK_AHEAD]);

    const incoming_arc *later = engine->incoming + (uint32_t)deaths[2 * LOOK_AHEAD];
    if (!is_alone(engine, later->source)) {
        __builtin_prefetch(engine->places + later->source);
        __builtin_prefetch(engine->places + (deaths[2 * LOOK_AHEAD] >> 32));
        __builtin_prefetch(engine->incoming_first + later->source);
        __builtin_prefetch(engine->cells + (later->cell == ONLY_ARC ? 0 : later->cell));
    }

    uint32_t source = engine->incoming[(uint32_t)deaths[LOOK_AHEAD]].source;
    if (!is_alone(engine, source)) {
        __builtin_prefetch(engine->blocks + engine->places[source].block);
        __builtin_prefetch(engine->ordering.order + engine->places[source].position);
        __builtin_prefetch(engine->incoming + engine->incoming_first[source]);
    }
}

/* Returns whether it was the last of its cell. */
static bool kill_arc(engine *engine, incoming_arc *dying) {
    uint32_t number = dying->cell;
    dying->cell = DEAD_ARC;
    if (number == ONLY_ARC) return true;
    if (--engine->cells[number].count > 0) return false;
    free_cell(engine, number);
    return true;
}

void engine_raise_level(engine *engine) {
    uint32_t start = engine->deaths_end[engine->level];
    uint32_t end = engine->deaths_end[++engine->level];
    sort_word *losses = engine->deaths + start; /* overwrites the deaths already handled */
    uint32_t count = 0;
    for (uint32_t index = start; index < end; index++) {
        prefetch_deaths(engine, index);
        uint64_t death = engine->deaths[index];
        incoming_arc *dying = engine->incoming + (uint32_t)death;
        if (!is_alone(engine, dying->source) && kill_arc(engine, dying)) losses[count++] = death;
    }
    engine->work += end - start + 1;
    /* Groups the losses by component. Unless splits are replayed, each is one block just now. */
    for (uint32_t index = 0; (count > 1 || engine->splits) && index < count; index++) {
        uint64_t target = losses[index] >> 32;
        uint64_t group = engine->replayed_component ? engine->replayed_component[target]
                                                    : engine->places[target].block;
        losses[index] = group << 32 | (uint32_t)losses[index];
    }
    sort_keys(losses, NULL, count);
    engine->losing = true;
    for (uint32_t index = 0; index < count; index++) {
        const incoming_arc *lost = engine->incoming + (uint32_t)losses[index];
        note_event(engine, lost->label, lost->source, ONLY_ARC);
        uint64_t group = losses[index] >> 32;
        if (index + 1 < count && losses[index + 1] >> 32 == group) continue;
        if (engine->splits) engine->splitter = engine->components[engine->blocks[group].component];
        engine_split_by_events(engine);
    }
    engine->losing = false;
}
