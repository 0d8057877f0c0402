/* A bounded number of signature rounds, for as long as they pay. They stream through memory and
 * use every thread, which the splitter loop cannot, and most graphs need only a few. A graph whose
 * edges all lead one way takes one sweep instead. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_ROUNDS_H
#define FBISIM_CORE_REFINE_SHORTCUTS_ROUNDS_H

#include "core/graph/graph.h"

/* Classes, and parents, are numbered in the order of their first vertices. */
typedef struct vertex_classes {
    uint32_t *classes; /* for each vertex; NULL if the rounds came to nothing */
    uint32_t class_count;
    /* For each vertex, its class before the last round: the classes are stable with respect to
     * those. NULL if they are stable with respect to themselves. */
    uint32_t *parents;
    uint32_t parent_count;
} vertex_classes;

/* Works towards the classes of "Z > 0". */
bool classify_lowest_level(job *job, const graph *graph, const question *question,
                           vertex_classes *result);

/* Finds the vertices that are bisimilar even when degrees must match exactly, and numbers of arcs
 * too if the question counts. Those have Z = 1 at any depth and under any discount. Gives no
 * classes unless they are stable and few enough to be worth merging. */
bool classify_copies(job *job, const graph *graph, const question *question,
                     vertex_classes *result);

void vertex_classes_free(vertex_classes *found);

#endif
