/* Events say which vertices to mark. They are noted in any order, and handled label by label. */
#ifndef FBISIM_CORE_REFINE_ENGINE_EVENTS_H
#define FBISIM_CORE_REFINE_ENGINE_EVENTS_H

#include "core/refine/engine/engine.h"

/* Under MATCH_ANY an event stands for a cell, and `detail` is the tag that its arcs had, or the
 * label if none of them can be left. Otherwise it stands for an arc, and `detail` is its index. */
static inline void note_event(engine *engine, uint32_t label, uint32_t source, uint32_t detail) {
    uint32_t next = engine->first_event[label];
    engine->noted_labels[engine->noted_label_count] = label;
    engine->noted_label_count += next == 0;
    engine->events[++engine->event_count] = (event){source, detail, next};
    engine->first_event[label] = engine->event_count;
}

/* Splits the blocks by the events noted. `evidence` is INTO_SPLITTER or LOST_ARCS. */
void split_by_events(engine *engine, evidence evidence);

#endif
