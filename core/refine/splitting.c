/* Marking vertices, splitting blocks and choosing splitters. */
#include "core/refine/engine.h"

enum { LOOK_AHEAD = 8 };

static inline void mark(engine *engine, uint32_t vertex) {
    vertex_place *place = &engine->places[vertex];
    block *own = &engine->blocks[place->block];
    uint32_t position = place->position;
    uint32_t front = own->marked_end;
    if (position < front || own->end - own->start == 1) return;
    if (front == own->start) engine->touched[engine->touched_count++] = place->block;
    uint32_t *order = engine->ordering.order;
    uint32_t displaced = order[front];
    order[position] = displaced;
    engine->places[displaced].position = position;
    order[front] = vertex;
    place->position = front;
    own->marked_end = front + 1;
}

/* The marked vertices make the new block, so relabelling costs no more than marking did. */
static inline void split_block(engine *engine, block *old) {
    const uint32_t *order = engine->ordering.order;
    block marked = {old->start, old->start, old->marked_end, old->component};
    const component *whole = &engine->components[old->component];
    if (!engine->replayed_component && whole->start == old->start && whole->end == old->end)
        engine->compound[engine->compound_tail++] = old->component;
    old->start = marked.end;
    engine->ordering.gaps[marked.end] = engine->level;
    if (engine->times) engine->times[marked.end] = engine->time;
    uint32_t number = engine->block_count++;
    engine->blocks[number] = marked;
    for (uint32_t position = marked.start; position < marked.end; position++)
        engine->places[order[position]].block = number;
    if (marked.end - marked.start == 1) set_alone(engine, order[marked.start]);
    if (old->end - old->start == 1) set_alone(engine, order[old->start]);
}

static inline void split_marked(engine *engine, uint32_t label, const component *targets) {
    uint32_t blocks_before = engine->block_count;
    while (engine->touched_count > 0) {
        block *own = &engine->blocks[engine->touched[--engine->touched_count]];
        if (own->marked_end == own->end) {
            own->marked_end = own->start;
            continue;
        }
        if (engine->splits)
            engine->splits[engine->block_count - 1] =
                (split){own->start,
                        own->marked_end,
                        own->end,
                        {label, engine->level, targets->start, targets->end, engine->losing}};
        split_block(engine, own);
    }
    engine->time += engine->block_count > blocks_before;
}

/* Among the vertices that reach the splitter, parts those that also reach the rest of its old
 * component. */
static void split_by_remainder(engine *engine, uint32_t label) {
    for (uint32_t index = engine->first_event[label]; index; index = engine->events[index].next) {
        const event *own = &engine->events[index];
        if (own->cell == ONLY_ARC) continue;
        engine->cells[own->cell].twin = FBISIM_NONE;
        if (engine->cells[own->cell].count > 0)
            mark(engine, own->source);
        else
            free_cell(engine, own->cell);
    }
    split_marked(engine, label, &engine->remainder);
}

void engine_split_by_events(engine *engine) {
    const event *events = engine->events;
    while (engine->noted_label_count > 0) {
        uint32_t label = engine->noted_labels[--engine->noted_label_count];
        bool has_remainder = false;
        for (uint32_t index = engine->first_event[label]; index; index = events[index].next) {
            if (index > 2 * LOOK_AHEAD)
                __builtin_prefetch(engine->places + events[index - 2 * LOOK_AHEAD].source);
            mark(engine, events[index].source);
            has_remainder |= events[index].cell != ONLY_ARC;
        }
        split_marked(engine, label, &engine->splitter);
        if (has_remainder) split_by_remainder(engine, label);
        engine->first_event[label] = 0;
    }
    engine->work += engine->event_count;
    engine->event_count = 0;
}

static uint32_t new_cell(engine *engine) {
    uint32_t number = engine->free_cell;
    if (number == FBISIM_NONE)
        number = engine->cell_count++;
    else
        engine->free_cell = engine->cells[number].twin;
    engine->cells[number] = (cell){0, FBISIM_NONE};
    return number;
}

/* Moves a live arc from its cell to that cell's twin in the splitter. No arc is repeated, so a twin
 * in a splitter of one vertex has one arc. */
static inline void move_arc(engine *engine, incoming_arc *moved, bool into_one_vertex) {
    if (moved->cell == ONLY_ARC) {
        note_event(engine, moved->label, moved->source, ONLY_ARC);
        return;
    }
    cell *old = &engine->cells[moved->cell];
    old->count--;
    if (old->twin == FBISIM_NONE) {
        note_event(engine, moved->label, moved->source, moved->cell);
        old->twin = into_one_vertex || old->count == 0 ? ONLY_ARC : new_cell(engine);
    }
    moved->cell = old->twin;
    if (old->twin != ONLY_ARC) engine->cells[old->twin].count++;
}

/* Dead arcs are passed over, not removed: the bound counts all arcs into the smaller half anyway.
 * They must never mark their sources, which is where section 5 of the paper goes wrong. */
void engine_split_by(engine *engine, const uint32_t *splitter, uint32_t count) {
    const uint32_t *first = engine->incoming_first;
    uint64_t visited = count;
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(first + splitter[item + 2 * LOOK_AHEAD]);
            __builtin_prefetch(engine->incoming + first[splitter[item + LOOK_AHEAD]]);
        }
        incoming_arc *own = engine->incoming + first[splitter[item]];
        incoming_arc *end = engine->incoming + first[splitter[item] + 1];
        visited += (uint64_t)(end - own);
        for (; own < end; own++)
            if (own->cell != DEAD_ARC && !is_alone(engine, own->source))
                move_arc(engine, own, count == 1);
    }
    engine->work += visited;
    engine_split_by_events(engine);
}

static block *block_at(const engine *engine, uint32_t position) {
    return &engine->blocks[engine->places[engine->ordering.order[position]].block];
}

/* The smaller of a compound component's two end blocks is at most half of it. The newest component
 * is the likeliest to be in the cache, but the oldest gives shallower explanations. */
static block *take_splitter(engine *engine) {
    bool oldest = engine->times || engine->splits;
    component *whole = &engine->components[engine->compound[oldest ? engine->compound_head
                                                                   : engine->compound_tail - 1]];
    block *front = block_at(engine, whole->start);
    block *back = block_at(engine, whole->end - 1);
    if (front->end == back->start) {
        engine->compound_head += oldest;
        engine->compound_tail -= !oldest;
    }
    bool takes_front = (front->end - front->start <= back->end - back->start) !=
                       engine->job->options.tuning.split_off_larger;
    if (takes_front)
        whole->start = front->end;
    else
        whole->end = back->start;
    block *splitter = takes_front ? front : back;
    splitter->component = engine->component_count++;
    engine->components[splitter->component] = (component){splitter->start, splitter->end};
    if (engine->splits) {
        engine->splitter = engine->components[splitter->component];
        engine->remainder = *whole;
    }
    return splitter;
}

bool engine_stabilise(engine *engine) {
    while (engine->compound_head < engine->compound_tail &&
           engine->block_count < engine->graph->vertex_count) {
        const block *splitter = take_splitter(engine);
        engine_split_by(engine, engine->ordering.order + splitter->start,
                        splitter->end - splitter->start);
        if (engine->work >= engine->next_progress && !engine_progress(engine)) return false;
    }
    return true;
}
