/* The greatest fuzzy bisimulation of a graph: Gödel or crisp, with or without counting, and in
 * full, to a bounded depth or with a discount. On failure no result is left to free. */
#ifndef FBISIM_CORE_REFINE_REFINE_H
#define FBISIM_CORE_REFINE_REFINE_H

#include "core/graph/graph.h"
#include "core/graph/ordering.h"
#include "core/refine/split.h"

/* Z, or under a bound on the depth, Z(depth). `shortcuts` are those that may be taken. `before`,
 * unless NULL, gets Z(depth - 1), or Z again with no bound; the depth is then not 0, and there is
 * no discount. With a discount the result may own its degrees. */
bool refine_graph(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                  fuzzy_partition *result, ordering *before);

/* Z(k + 1) from Z(k), in O((m + n) log n). With `previous` NULL it is Z(0), which compares vertex
 * labels alone. The question's own depth has no part in it. This and the two below take no
 * discount. */
bool refine_step(job *job, const graph *graph, const question *question, const ordering *previous,
                 ordering *result);

/* Z, with the time of each split: (*times)[i] belongs to gaps[i], and is UINT32_MAX where that is
 * the top rank. The least time between two positions is when their vertices were parted, at the
 * rank d of Z between them. They were parted for a cause as in split.h, whose level is d unless the
 * question is crisp, and whose targets were parted from all other vertices strictly earlier.
 * Splitters are taken oldest first, which keeps such chains short. The result is the same on every
 * run. The caller releases `*times`. */
bool refine_recording(job *job, const graph *graph, const question *question, ordering *result,
                      uint32_t **times);

/* Z, with its splits in the order in which they were made. `splits` has an item for each vertex,
 * and those past the last split are left as they were, so zeroed items mark the end. */
bool refine_listing_splits(job *job, const graph *graph, const question *question, ordering *result,
                           split *splits);

#endif
