/* The reasoner's own evaluator of fALC concepts, in Gödel's logic or Zadeh's. */
#ifndef CONCEPT_H
#define CONCEPT_H

#include "interpretation.h"

typedef enum semantics { GODEL, ZADEH } semantics;

typedef enum operation { NAMED, NOT, AND, OR, IMPLIES, SOME, ALL } operation;

typedef struct subconcept {
    operation operation;
    uint32_t name;        /* a concept name for NAMED, and a role name for SOME and ALL */
    uint32_t left, right; /* the operands: earlier subconcepts */
} subconcept;

/* A concept is a list of its subconcepts, and ends with the whole. */
typedef struct concept_list {
    const char *text;
    uint32_t length;
    subconcept parts[8];
} concept_list;

/* Groups of elements at which every concept has one value. */
typedef struct grouping {
    uint32_t count;
    uint32_t *group_of;       /* for each element */
    uint32_t *representative; /* for each group */
} grouping;

/* Evaluates the concept once for each group. The caller frees the values; NULL if out of memory. */
double *evaluate(semantics logic, const interpretation *world, const grouping *groups,
                 const concept_list *query);

#endif
