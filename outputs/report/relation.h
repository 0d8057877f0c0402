/* Z itself for the report, where the tree does not give it. relation.js describes the data. */
#ifndef OUTPUTS_REPORT_RELATION_H
#define OUTPUTS_REPORT_RELATION_H

#include "outputs/result.h"

typedef struct shortlist shortlist;

/* What of Z the page will hold. Classes are those at degree 1, numbered in tree order. */
typedef struct relation_plan {
    uint32_t class_count; /* 0 if the tree gives Z */
    uint32_t *starts;     /* each class's first place in tree order, and then the end */
    uint32_t *firsts;     /* and its first vertex */
    bool is_whole;
    /* If Z is not whole: for each class the best of its row, and then if Z is one-way for each the
     * best of its column. NULL if they would take too long. */
    shortlist *shortlists;
} relation_plan;

/* `plan` starts zeroed. Returns false if there is no memory. Free the plan either way. */
bool plan_relation(const result *shown, relation_plan *plan);
void relation_plan_free(relation_plan *plan);
/* Writes `,"relation":{...}`, or nothing. */
void put_relation(const result *shown, const relation_plan *plan, output *out);

#endif
