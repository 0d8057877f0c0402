/* Skips the levels at which nothing can split. Where vertices have many arcs into each class, as in
 * a full matrix, most arcs die long before any cell does, and need not be looked at again. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_FLOOR_H
#define FBISIM_CORE_REFINE_SHORTCUTS_FLOOR_H

#include "core/refine/shortcuts/classes.h"

/* The least rank at which a vertex loses its last arc with some label into one of the stable
 * classes, or 0 if that is too low to be of use or the job fails. The graph has ranks. O(m + n). */
uint32_t first_lost_rank(job *job, const graph *graph, const vertex_classes *stable);

#endif
