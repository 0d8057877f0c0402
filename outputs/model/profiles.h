/* How many kinds of vertex a model has when one looks no further than each vertex's own edges. It
 * tells cheaply whether another question would part the vertices, or join them. */
#ifndef OUTPUTS_MODEL_PROFILES_H
#define OUTPUTS_MODEL_PROFILES_H

#include "outputs/model/census.h"

typedef enum profile_detail {
    PROFILE_LABELS,  /* which labels a vertex and its edges have */
    PROFILE_NUMBERS, /* and how many edges of each label */
    PROFILE_DEGREES  /* and how many of each degree */
} profile_detail;

/* Profiles are compared by their hashes, so the count may fall a little short. Ignored labels play
 * no part. Returns false if there is no memory. O(m + n). */
bool count_profiles(const fbisim_graph *graph, const census *counted, profile_detail detail,
                    uint32_t *count);

#endif
