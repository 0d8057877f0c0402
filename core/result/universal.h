/* The universal role: between two models, Z is at most the degree to which every vertex has a
 * match in the other model. The vertices from `second_start` on are the second model's. */
#ifndef FBISIM_CORE_RESULT_UNIVERSAL_H
#define FBISIM_CORE_RESULT_UNIVERSAL_H

#include "core/graph/ordering.h"

/* The rank of that degree. O(n). */
uint32_t universal_cap(const ordering *ordering, uint32_t second_start, uint32_t top_rank);

/* Lowers Z to `cap_rank` between the models, and leaves it as it is within each. O(n). */
bool universal_apply(job *job, ordering *ordering, uint32_t second_start, uint32_t cap_rank);

#endif
