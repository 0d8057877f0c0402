/* One turn of reducing: from a model and a way to look at it, to a smaller model. */
#ifndef FBISIM_CORE_REDUCE_REDUCTION_H
#define FBISIM_CORE_REDUCE_REDUCTION_H

#include "core/graph/edge_batch.h"
#include "core/model/builder.h"
#include "core/model/view.h"
#include "core/result/solve.h"

typedef struct reduction {
    job *job;
    const fbisim_model *model;
    view view;
    solution solution;
    uint32_t rank; /* the classes are those of "Z has at least this rank" */
    uint32_t class_count;
    uint32_t *classes;       /* for each vertex */
    uint32_t *first_members; /* for each class, rising */
    /* For each class: the kept class that takes its place (itself if it is kept), or FBISIM_NONE.
     * NULL unless pruning. */
    uint32_t *stand_ins;
    uint32_t *levels;  /* when pruning: the rank up to which a kept class must be right */
    uint32_t *numbers; /* for each class: its vertex in the result, or FBISIM_NONE */
    builder builder;
    edge_batch batch; /* in front of the builder's edges */
} reduction;

/* Whether a member of this list is a place where pruning starts. */
static inline bool is_entry_list(uint32_t features, uint32_t list) {
    return list == entry_list(features) || list == FBISIM_INDIVIDUALS;
}

/* The vertex of the result that an edge or an entry point to `vertex` leads to. */
static inline uint32_t reduction_target(const reduction *turn, uint32_t vertex) {
    uint32_t group = turn->classes[vertex];
    return turn->stand_ins ? turn->numbers[turn->stand_ins[group]] : group;
}

/* Fills in `stand_ins` and `levels`. */
bool reduction_prune(reduction *turn);

/* Fills in `numbers` and builds the result. */
fbisim_model *reduction_assemble(reduction *turn);

#endif
