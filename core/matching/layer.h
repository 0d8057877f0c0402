/* Z at one depth, over the classes of that depth. */
#ifndef FBISIM_CORE_MATCHING_LAYER_H
#define FBISIM_CORE_MATCHING_LAYER_H

#include "core/matching/profiles.h"
#include "core/pairs/sides.h"

/* Its values are grouped by the *outer* side, which is the longer. So where there are few rows, all
 * that one column has lies in a few cache lines. */
typedef struct layer {
    vertex_places places;
    uint32_t *class_at[2]; /* for each row and column; a square has the fewest edges first */
    uint32_t counts[2];
    bool square; /* then the two sides share their arrays */
    double *values;
} layer;

static inline uint32_t layer_outer_side(const layer *layer) {
    return layer->counts[COLUMNS] > layer->counts[ROWS] ? COLUMNS : ROWS;
}

/* The value of a row and a column is at the sum of each times its side's stride. */
static inline size_t layer_stride(const layer *layer, uint32_t side) {
    return side == layer_outer_side(layer) ? layer->counts[!side] : 1;
}

/* Gives a row to each class with a vertex in the first list, and a column likewise. The layer has
 * only `square` and `places.class_of` so far. */
bool layer_place_classes(job *job, const vertex_list lists[2], const profiles *profiles,
                         layer *layer);

/* Whether layers fit even if each of these vertices is a class of its own. */
bool layer_surely_fits(const job *job, const vertex_list lists[2]);
/* Fails unless both layers' values fit, and what is made of the last layer does too. */
bool layer_check_size(job *job, const layer *before, const layer *after, bool is_last);
bool layer_allocate_values(job *job, layer *layer);

/* Takes the layer's places. Returns NULL on failure. */
pair_matrix *layer_to_matrix(job *job, layer *layer, const pairs_problem *problem);
void layer_free(layer *layer);

#endif
