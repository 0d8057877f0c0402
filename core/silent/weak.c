/* Merges, closes, asks the solver for pairs, and leads its matrix back to the problem's vertices.
 */
#include "core/silent/weak.h"

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/pairs/matrix.h"
#include "core/silent/branching.h"
#include "core/silent/closure.h"

/* Classes are numbered in this order, so that those of the rows and of the columns are ranges. */
enum { IN_ROWS = 1, IN_COLUMNS = 2, IN_BOTH = 3, IN_NEITHER = 0 };

/* Gives the classes their numbers, and `merged` its ranges. */
static bool renumber(job *job, const pairs_problem *problem, uint32_t *classes, uint32_t count,
                     pairs_problem *merged) {
    uint8_t *sides = ALLOCATE(job, count, uint8_t);
    uint32_t *numbers = ALLOCATE(job, count, uint32_t);
    if (numbers) {
        for (uint32_t vertex = problem->rows.start; vertex < problem->rows.end; vertex++)
            sides[classes[vertex]] |= IN_ROWS;
        for (uint32_t vertex = problem->columns.start; vertex < problem->columns.end; vertex++)
            sides[classes[vertex]] |= IN_COLUMNS;
        const uint8_t kinds[] = {IN_ROWS, IN_BOTH, IN_COLUMNS, IN_NEITHER};
        uint32_t ends[sizeof kinds];
        for (uint32_t kind = 0, next = 0; kind < sizeof kinds; ends[kind++] = next)
            for (uint32_t own = 0; own < count; own++)
                if (sides[own] == kinds[kind]) numbers[own] = next++;
        merged->rows = (vertex_range){0, ends[1]};
        merged->columns = (vertex_range){ends[0], ends[2]};
        for (uint32_t vertex = 0; vertex < problem->graph->vertex_count; vertex++)
            classes[vertex] = numbers[classes[vertex]];
    }
    memory_release(sides);
    memory_release(numbers);
    return job->status == FBISIM_OK;
}

/* A class has the arcs of all its members, since no one member need have them all. */
static bool merge(job *job, const graph *whole, uint32_t silent, const uint32_t *classes,
                  uint32_t count, graph *result) {
    edge_list edges = {0};
    edge_batch batch = {job, &edges};
    for (uint32_t vertex = 0; vertex < whole->vertex_count; vertex++) {
        for (uint32_t index = whole->first[vertex]; index < whole->first[vertex + 1]; index++) {
            arc own = whole->arcs[index];
            uint32_t target = own.label < whole->step_label_count ? classes[own.target] : 0;
            if (own.label != silent || target != classes[vertex])
                edge_batch_add(&batch, (fbisim_edge){classes[vertex], own.label, target,
                                                     graph_degree(whole, index)});
        }
    }
    edge_batch_flush(&batch);
    bool done = edge_list_to_graph(job, &edges, count, whole->label_count, result);
    result->step_label_count = whole->step_label_count;
    return done;
}

/* Takes over `classes`. */
static void lead_back(pair_matrix *matrix, const pairs_problem *problem, uint32_t *classes) {
    for (uint32_t vertex = 0; vertex < problem->graph->vertex_count; vertex++)
        classes[vertex] = matrix->places.class_of[classes[vertex]];
    memory_release(matrix->places.class_of);
    matrix->places.class_of = classes;
    matrix->ranges[ROWS] = problem->rows;
    matrix->ranges[COLUMNS] = problem->columns;
}

pair_matrix *weak_solve(job *job, const pairs_problem *problem, uint32_t silent) {
    const graph *whole = problem->graph;
    fuzzy_partition tree;
    if (!refine_branching(job, whole, silent, problem->question, &tree)) return NULL;
    uint32_t *classes = ALLOCATE(job, whole->vertex_count, uint32_t);
    uint32_t count = classes ? ordering_classes(&tree.ordering, tree.top_rank, classes) : 0;
    fuzzy_partition_free(&tree);
    graph quotient = {0};
    graph closed = {0};
    pairs_problem merged = *problem;
    merged.graph = &closed;
    bool done = renumber(job, problem, classes, count, &merged) &&
                merge(job, whole, silent, classes, count, &quotient) &&
                silent_closure(job, &quotient, silent, merged.rows, merged.columns, &closed);
    graph_free(&quotient);
    pair_matrix *matrix = done ? pairs_solve(job, &merged) : NULL;
    graph_free(&closed);
    if (matrix)
        lead_back(matrix, problem, classes);
    else
        memory_release(classes);
    return matrix;
}
