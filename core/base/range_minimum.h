/* The least value in any range of an array, in constant time and linear space. */
#ifndef FBISIM_CORE_BASE_RANGE_MINIMUM_H
#define FBISIM_CORE_BASE_RANGE_MINIMUM_H

#include "core/base/job.h"

typedef struct range_minimum {
    const uint32_t *values; /* borrowed */
    uint32_t chunk_count;
    uint32_t *table; /* row k: the least value in 2^k chunks from each chunk on */
} range_minimum;

bool range_minimum_build(job *job, const uint32_t *values, uint32_t count, range_minimum *result);
void range_minimum_free(range_minimum *index);

/* The least of the gaps between two positions, given in either order: values[low + 1] to
 * values[high]. UINT32_MAX if they are the same. */
uint32_t range_minimum_between(const range_minimum *index, uint32_t one, uint32_t other);

#endif
