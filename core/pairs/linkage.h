/* Orders the classes of a square matrix so that every block of its tree is a run. */
#ifndef FBISIM_CORE_PAIRS_LINKAGE_H
#define FBISIM_CORE_PAIRS_LINKAGE_H

#include "core/pairs/matrix.h"

/* A linked list of classes, which are numbered in the order of their first vertices. */
typedef struct class_list {
    uint32_t count;
    uint32_t *places; /* for each class, its row, which is also its column */
    uint32_t *next;   /* FBISIM_NONE after the last. Class 0 is the first. */
    double *gaps;     /* for each class, the degree at which it joins the one before it */
} class_list;

/* Sets `next` and `gaps` by complete linkage, in O(count²) time and 4 count² bytes. The matrix is
 * an arithmetic one. */
bool link_completely(job *job, const pair_matrix *matrix, class_list *list);

#endif
