/* Sorts vertices into the classes that one more step of counting tells apart.
 *
 * A vertex's *profile* is its labels, and its bundles of edges into the classes of the step before.
 * Vertices with one profile are at Z = 1, and have the same degree with every other vertex. */
#ifndef FBISIM_CORE_MATCHING_PROFILES_H
#define FBISIM_CORE_MATCHING_PROFILES_H

#include "core/graph/graph.h"

/* A vertex label is a bundle of one edge, to class 0. */
typedef struct bundle {
    uint32_t rank, target_class, count;
    /* The stronger edges of its run that lead to the same class. A vertex with no more edges than
     * that has no use for this bundle. In a short run it is left at 0. */
    uint32_t outranked_by;
} bundle;

/* The bundles with one label, by rising `outranked_by` and then by falling degree. So a vertex with
 * few edges needs only the start of a hub's run. */
typedef struct bundle_run {
    uint32_t label, bundle_count, edge_count;
    double sum; /* of the edges' degrees, added in falling order */
} bundle_run;

typedef struct profile {
    uint32_t first_run, first_bundle; /* they end where those of the next profile start */
    uint32_t edge_count, hash;
    double total; /* at least the sum of its edges' degrees */
} profile;

typedef struct profiles {
    uint32_t count;
    profile *items; /* one more than `count` */
    bundle_run *runs;
    bundle *bundles;
    uint32_t longest_run; /* in edges */
} profiles;

/* Some vertices of a graph. */
typedef struct vertex_list {
    uint32_t *vertices;
    uint32_t count;
} vertex_list;

/* For each label of a view with these features, how often its matchings count. Where all ties of a
 * label are mutual, its two directions have the same matchings: then one counts twice and the other
 * not at all. */
uint8_t *profiles_label_weights(job *job, const graph *graph, uint32_t features);

/* `before` has a class plus one for each target of the listed vertices. If it is NULL, only vertex
 * labels count. Returns the same kind of array for the listed vertices, with classes numbered as
 * they first occur, or NULL. Call profiles_free whether or not this succeeds. */
uint32_t *profiles_classify(job *job, const graph *graph, const uint8_t *label_weights,
                            const vertex_list lists[2], const uint32_t *before, profiles *result);
void profiles_free(profiles *profiles);

#endif
