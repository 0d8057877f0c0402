/* One pass of reducing: from a model and what is to become of its vertices, to a smaller model. */
#ifndef FBISIM_CORE_REDUCE_REDUCTION_H
#define FBISIM_CORE_REDUCE_REDUCTION_H

#include "core/graph/edge_batch.h"
#include "core/model/builder.h"
#include "core/model/view.h"
#include "core/result/partition.h"

typedef struct reduction {
    job *job;
    const fbisim_model *model;
    const view *view; /* of that model alone, so the two number their vertices alike */
    uint32_t class_count;
    uint32_t *classes;       /* for each vertex; no class has named and auxiliary vertices */
    uint32_t *first_members; /* for each class, rising */
    bool members_agree;      /* the edges of a class's first member are those of all */
    /* The view's silent labels become one, and their edges within a class go. Under divergence a
     * class keeps a loop, with the rank that it has here, unless that is 0. */
    bool hides_silent_steps;
    uint32_t *loop_ranks;
    uint32_t *labels, silent_label; /* only then: each edge label's number in the result */
    bool *dropped_edges;            /* for each edge of the model, or NULL */
    /* For each class: the kept class that takes its place (itself if it is kept), or FBISIM_NONE.
     * NULL if all are kept. */
    uint32_t *stand_ins;
    /* Only for pruning by degrees: the classes are those of "Z has at least `rank`" in `tree`, and
     * each kept class must be right up to its rank in `levels`. */
    const fuzzy_partition *tree;
    uint32_t rank;
    uint32_t *levels;
    uint32_t *numbers; /* for each class: its vertex in the result, or FBISIM_NONE */
    builder builder;
    edge_batch batch; /* in front of the builder's edges */
    uint64_t work;
} reduction;

/* The vertex of the result that an edge or an entry point to `vertex` leads to. */
static inline uint32_t reduction_target(const reduction *pass, uint32_t vertex) {
    uint32_t group = pass->classes[vertex];
    return pass->numbers[pass->levels ? pass->stand_ins[group] : group];
}

/* Fills in `stand_ins` and `levels`. Sound only for a Gödel bisimulation. */
bool reduction_prune(reduction *pass);

/* The next two are for a pass in which each vertex is a class of its own. */

/* Fills in `stand_ins`, keeping what the view's steps reach from the entry points. */
bool reduction_keep_reached(reduction *pass);
/* Fills in `dropped_edges` with those that a sibling makes needless. `simulation` is one in the
 * view's only direction, and `originals` has its vertex for each of the model's. */
bool reduction_drop_simulated(reduction *pass, const fbisim_partition *simulation,
                              const uint32_t *originals);

/* Fills in `numbers` and builds the result. */
fbisim_model *reduction_assemble(reduction *pass);

#endif
