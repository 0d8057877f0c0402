/* A partition of a model's vertices that only ever gets finer. */
#ifndef FBISIM_CORE_STAND_INS_COLOURING_H
#define FBISIM_CORE_STAND_INS_COLOURING_H

#include "core/model/model.h"

typedef struct colouring {
    job *job;
    const fbisim_model *model;
    uint32_t vertex_count;
    uint32_t count;    /* of the colours in use */
    uint32_t *colours; /* for each vertex; at most `vertex_count` */
    uint32_t *sizes;   /* for each colour */
    uint32_t *spare;   /* the colours that are not in use; the last is taken first */
    size_t spare_count;
} colouring;

/* All vertices have one colour. Call colouring_free whether or not this succeeds. */
bool colouring_begin(job *job, const fbisim_model *model, colouring *result);
void colouring_free(colouring *colouring);

/* Parts the vertices that differ in a vertex label. `gains`, unless NULL, gets how many colours
 * each label added. */
bool colouring_part_by_labels(colouring *colouring, uint32_t *gains);
/* Parts those that differ in the highest degree of their edges out, or in, with some label. */
bool colouring_part_by_edge_ends(colouring *colouring);
/* Gives the vertex a colour of its own. */
void colouring_pin(colouring *colouring, uint32_t vertex);
/* Brings the rest up to date after `colours` was overwritten with numbers below `count`. */
void colouring_recount(colouring *colouring, uint32_t count);

static inline bool colouring_is_alone(const colouring *colouring, uint32_t vertex) {
    return colouring->sizes[colouring->colours[vertex]] == 1;
}

#endif
