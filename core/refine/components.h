/* Components that are kept apart from the blocks, because they lag behind them or follow an earlier
 * result. They are ranges of an order, and are divided by cutting it at chosen positions. */
#ifndef FBISIM_CORE_REFINE_COMPONENTS_H
#define FBISIM_CORE_REFINE_COMPONENTS_H

#include "core/refine/engine/engine.h"

typedef struct components {
    engine *engine;
    const uint32_t *order;
    uint32_t *component_of; /* for each vertex */
    range *ranges;          /* the last is the latest splitter */
    uint32_t count;
    range remainder; /* what that splitter left of its component */
} components;

/* Makes one component of all vertices, and adds it to the engine as the first splitter.
 * Call components_free whether or not this succeeds. */
bool components_begin(engine *engine, const uint32_t *order, components *result);
void components_free(components *components);

/* Cuts a component in two just before `position`, and adds the smaller part as a splitter. */
bool components_cut(components *components, uint32_t position);

/* Cuts at the low half of each word, and flushes the engine. Sorts the words first: cuts from left
 * to right take most parts just once. */
bool components_cut_all(components *components, sort_word *positions, uint32_t count);

/* The positions at which blocks have split, oldest first. Those before `taken` have been cut. */
typedef struct cut_queue {
    sort_word *positions; /* room for each vertex */
    uint32_t taken, count;
} cut_queue;

/* An observer that adds each split to the queue. */
split_observer cut_queue_observer(cut_queue *queue);
/* Cuts at the positions before `end`. */
bool cut_queue_take(cut_queue *queue, uint32_t end, components *components);

#endif
