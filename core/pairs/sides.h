/* The two graphs whose vertices are the rows and the columns of the matrix. Each is what one range
 * of the problem reaches, with crisp-bisimilar vertices merged. */
#ifndef FBISIM_CORE_PAIRS_SIDES_H
#define FBISIM_CORE_PAIRS_SIDES_H

#include "core/pairs/pairs.h"

enum { ROWS, COLUMNS };

/* Where each vertex of the problem's graph is in the matrix. Both maps hold a number plus one, and
 * 0 for none, so that the pages of vertices that nothing reaches are never written. */
typedef struct vertex_places {
    uint32_t *class_of;    /* for each vertex */
    uint32_t *place_of[2]; /* for each class, its row and its column; one array if square */
    uint32_t class_count;
} vertex_places;

typedef struct sides {
    graph graphs[2]; /* share their arrays if square */
    bool square;     /* the rows are the columns, in the same order */
    vertex_places places;
} sides;

static inline uint32_t vertex_place(const vertex_places *places, uint32_t side, uint32_t vertex) {
    return places->place_of[side][places->class_of[vertex] - 1] - 1;
}

/* Call sides_free whether or not this succeeds. */
bool sides_build(job *job, const pairs_problem *problem, sides *result);
/* Makes vertex order[i] of the rows their vertex i, and the same for the columns if square. */
bool sides_reorder_rows(job *job, sides *sides, const uint32_t *order);
void sides_free(sides *sides);
void vertex_places_free(vertex_places *places);

#endif
