/* The classes of a crisp bisimulation, found by signatures. That takes far less work for each arc
 * than the splitter loop, but has no bound of its own, so it may stop short. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_CLASSES_H
#define FBISIM_CORE_REFINE_SHORTCUTS_CLASSES_H

#include "core/base/sort.h"
#include "core/graph/graph.h"

/* Vertices in different classes are never bisimilar. */
typedef struct vertex_classes {
    /* For each vertex, numbered by their first vertices. NULL if none is known. */
    uint32_t *classes;
    uint32_t class_count;
    bool is_stable; /* then vertices in one class are bisimilar */
    bool is_final;  /* and they are so at degree 1 */
} vertex_classes;

/* Classes as they are found: in no order, with numbers up to 2n, not all of which are used. */
typedef struct raw_classes {
    uint32_t *classes;
    uint32_t class_count;
    uint32_t shared_limit; /* a class with this number or a higher one has one vertex */
} raw_classes;

/* A vertex's signature is the set of pairs (label, class of the target) over its arcs. */
typedef struct signature_rule {
    const graph *graph;
    uint32_t rank_bits; /* if not 0, each pair also carries the highest rank that reaches it */
    bool counts;        /* pairs that repeat are all kept, each with its own rank */
} signature_rule;

/* Sorts pairs that are packed above their ranks, and returns how many stay. Unless the rule counts,
 * only the highest stays of those that differ in rank alone. */
static inline uint32_t sort_signature(sort_word *pairs, uint32_t count, uint32_t rank_bits,
                                      bool counts) {
    if (count < 2) return count;
    sort_keys(pairs, NULL, count);
    if (counts) return count;
    uint32_t kept = 0;
    for (uint32_t index = 0; index + 1 < count; index++) {
        pairs[kept] = pairs[index];
        kept += (pairs[index] ^ pairs[index + 1]) >> rank_bits != 0;
    }
    pairs[kept] = pairs[count - 1];
    return kept + 1;
}

/* Works towards the classes of "Z > 0". */
bool classify_lowest_level(job *job, const graph *graph, const question *question,
                           vertex_classes *result);

/* The most classes of copies that are worth merging. */
static inline uint32_t most_copies(const graph *graph) {
    return graph->vertex_count / 4;
}

/* Finds the vertices that are bisimilar even when degrees must match exactly, and numbers of arcs
 * too if the question counts. Those have Z = 1 at any depth and under any discount. Gives no
 * classes unless they are stable and few enough to be worth merging. */
bool classify_copies(job *job, const graph *graph, const question *question,
                     vertex_classes *result);

void vertex_classes_free(vertex_classes *found);

#endif
