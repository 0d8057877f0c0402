/* The value of part of an explanation at one vertex, found by looking only where it leads. The
 * evaluator remembers what it has found, and works only as long as its budget lasts. What it tells
 * shortens an explanation, and is never needed to make one right. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_POINT_EVALUATOR_H
#define FBISIM_CORE_EXPLAIN_TREES_POINT_EVALUATOR_H

#include "core/base/sort.h"
#include "core/explain/work_meter.h"
#include "core/formula/formula.h"
#include "core/graph/graph.h"

typedef struct point_frame {
    uint32_t node, vertex;
    uint32_t next_arc, value; /* how far a modality has come */
} point_frame;

typedef struct point_evaluator {
    work_meter *meter;
    const graph *graph;
    const formula *formula;
    uint64_t budget;
    triple_set known; /* (node, vertex, 0), with the rank as its value */
    point_frame *frames;
    size_t depth, capacity;
    sort_word *ranks; /* scratch for "atleast" */
    size_t rank_capacity;
} point_evaluator;

/* The rank, or FBISIM_NONE if the budget ran out or the job failed. */
uint32_t point_value(point_evaluator *evaluator, uint32_t node, uint32_t vertex);
void point_evaluator_free(point_evaluator *evaluator);

#endif
