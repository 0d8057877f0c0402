/* The silent cycles of a graph, at every level at once.
 *
 * A cluster is a strongly connected set of vertices under the live silent arcs. Its vertices are
 * alike, so it is refined as one. As arcs die, clusters break up. Since the order of those deaths
 * is known, so is every cluster that there will be, and one line of the vertices serves all levels:
 * each cluster is a span of it, and stands after the clusters that it reaches silently. */
#ifndef FBISIM_CORE_SILENT_CLUSTERS_H
#define FBISIM_CORE_SILENT_CLUSTERS_H

#include "core/base/sort.h"
#include "core/graph/graph.h"
#include "core/graph/ordering.h"

typedef struct span {
    uint32_t start, end;
} span;

/* A cluster goes by one of its places in the line. When it breaks up, its largest part keeps that.
 */
typedef struct clusters {
    uint32_t *line;
    uint32_t *cluster_of; /* for each vertex, at level 0 */
    /* For each place: the span of the cluster that goes by it, as it is at first. NULL if every
     * vertex is a cluster. */
    span *spans;
    sort_word *births; /* the level at which a cluster breaks off, above that cluster; rising */
    size_t birth_count, birth_capacity;
} clusters;

/* An arc counts only below the rank to which its ends are alike in `start`, unless that is NULL.
 * Call clusters_free whether or not this succeeds. O(n + m log m). */
bool clusters_find(job *job, const graph *graph, uint32_t silent, const ordering *start,
                   clusters *result);
void clusters_free(clusters *found);

static inline span cluster_span(const clusters *found, uint32_t cluster) {
    return found->spans ? found->spans[cluster] : (span){cluster, cluster + 1};
}

/* For each class: the highest rank of a silent cycle within it, or 0. The caller releases it. */
uint32_t *silent_cycle_ranks(job *job, const graph *graph, uint32_t silent, const uint32_t *classes,
                             uint32_t class_count);

#endif
