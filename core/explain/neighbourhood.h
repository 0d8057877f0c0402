/* The part of a partition's graph that matters to two vertices: what they reach within some steps,
 * with one vertex for each class. A formula no deeper than the radius has the same values at
 * vertices 0 and 1 of it as at the two.
 *
 * Label r of the view is label r + 1 here, and label 0 is the universal role. When that is asked
 * for, vertices 0 and 1 stand for the two models, each with an edge to all of its vertices. */
#ifndef FBISIM_CORE_EXPLAIN_NEIGHBOURHOOD_H
#define FBISIM_CORE_EXPLAIN_NEIGHBOURHOOD_H

#include "core/result/partition.h"

enum { UNIVERSAL_LABEL = 0 };

typedef struct neighbourhood {
    job *job;
    const view *view;
    uint32_t ends[2];  /* the two vertices, in the view */
    uint32_t *classes; /* for each vertex of the view */
    uint32_t *numbers; /* for each class: 1 + its vertex here, or 0 */
    uint32_t *sources; /* for each vertex here: the one of the view that it copies */
    uint32_t count;
    graph graph;
    bool whole; /* no step was cut off, so a greater radius adds nothing */
} neighbourhood;

/* The classes are those of `merged` at degree 1, or if that is NULL single vertices. The two ends
 * are in different classes. Call neighbourhood_free whether or not this succeeds. */
bool neighbourhood_begin(job *job, const view *view, const fuzzy_partition *merged,
                         const uint32_t ends[2], neighbourhood *result);
/* Replaces the graph. FBISIM_NONE is no bound on the radius. */
bool neighbourhood_build(neighbourhood *near, uint32_t radius, bool universal);
void neighbourhood_free(neighbourhood *near);

#endif
