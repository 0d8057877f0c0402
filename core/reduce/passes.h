/* One turn of reducing: the quotient by a result, and the passes that trim it. */
#ifndef FBISIM_CORE_REDUCE_PASSES_H
#define FBISIM_CORE_REDUCE_PASSES_H

#include "core/result/partition.h"

typedef struct reduce_request {
    double degree;
    bool prune;
    uint32_t *map; /* from the vertices of the caller's model to those of the latest; may be NULL */
    uint32_t map_count;
} reduce_request;

/* Reduces the partition's one model, and moves the request's map on to the result. Labels that the
 * partition left out lose their edges and members. */
fbisim_model *reduce_by(job *job, const fbisim_partition *partition, const reduce_request *request);

#endif
