/* Evaluates "atleast k r f" by sorting each vertex's values. */
#include "core/formula/counting.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/formula/connectives.h"

bool counting_begin(job *job, semantics *semantics) {
    const graph *graph = &semantics->model->edges;
    uint32_t most = graph->vertex_count;
    for (uint32_t label = 0; label < graph->label_count; label++) {
        uint32_t count = semantics->starts[label + 1] - semantics->starts[label];
        if (count > most) most = count;
    }
    semantics->value_starts = ALLOCATE(job, (size_t)graph->vertex_count + 2, uint32_t);
    semantics->sorted_values = ALLOCATE(job, most, sort_word);
    return semantics->value_starts && semantics->sorted_values;
}

/* Reorders the values. With fewer than k of them, the k-th highest is 0. */
static double kth_highest(sort_word *values, uint32_t count, uint32_t k) {
    double value = 0;
    if (count < k) return value;
    sort_keys(values, NULL, count);
    memcpy(&value, &values[count - k], sizeof value);
    return value;
}

/* A counting sort by the vertex that counts. The counts go into starts[vertex + 2], so that placing
 * can use starts[vertex + 1] as its cursor, and leaves the start of each vertex. */
static void group_values(const semantics *semantics, uint32_t label, bool inverse,
                         const double *operand) {
    const graph *graph = &semantics->model->edges;
    uint32_t *starts = semantics->value_starts;
    memset(starts, 0, ((size_t)graph->vertex_count + 2) * sizeof *starts);
    if (label == FBISIM_NONE) return;
    const uint32_t *range = &semantics->starts[label];
    for (uint32_t i = range[0]; i < range[1]; i++)
        starts[(inverse ? semantics->edges[i].target : semantics->edges[i].source) + 2]++;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        starts[vertex + 2] += starts[vertex + 1];
    for (uint32_t i = range[0]; i < range[1]; i++) {
        labelled_edge edge = semantics->edges[i];
        double value =
            lesser(graph->degrees[edge.rank], operand[inverse ? edge.source : edge.target]);
        uint32_t place = starts[(inverse ? edge.target : edge.source) + 1]++;
        memcpy(&semantics->sorted_values[place], &value, sizeof value);
    }
}

void counting_apply(const semantics *semantics, const triple *node, const double *operand,
                    double *result) {
    const triple *quantity = &semantics->formula->nodes.items[node->right];
    uint32_t vertex_count = semantics->model->edges.vertex_count;
    sort_word *values = semantics->sorted_values;
    if (node->head == NODE_AT_LEAST_ANYWHERE) {
        uint32_t named_count = model_vertex_count(semantics->model);
        memcpy(values, operand, named_count * sizeof *operand);
        double value = kth_highest(values, named_count, quantity->right);
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
            result[vertex] = value;
        return;
    }
    group_values(semantics, quantity->left, node->head == NODE_AT_LEAST_INVERSE, operand);
    const uint32_t *starts = semantics->value_starts;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        result[vertex] = kth_highest(values + starts[vertex], starts[vertex + 1] - starts[vertex],
                                     quantity->right);
    }
}
