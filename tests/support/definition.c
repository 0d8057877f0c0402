/* Computes Z by its definition. */
#include "tests/support/definition.h"

#include <string.h>

#include "tests/support/suite.h"

enum { MOST = DEFINITION_VERTICES, EDGE_LABELS = 6, VERTEX_LABELS = 2 };

/* Odd edge labels are the inverses of the even ones. */
typedef struct dense_graph {
    double edges[EDGE_LABELS][MOST][MOST];
    double labels[VERTEX_LABELS][MOST];
} dense_graph;

static void raise_to(double *degree, double least) {
    *degree = higher_degree(*degree, least);
}

static void add_graph(dense_graph *dense, const plain_graph *graph, uint32_t offset) {
    REQUIRE(offset + graph->counts[FBISIM_VERTICES] <= MOST);
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[index];
        uint32_t source = offset + edge.source;
        uint32_t target = offset + edge.target;
        if ((graph->features & FBISIM_FORWARD) || !(graph->features & FBISIM_BACKWARD))
            raise_to(&dense->edges[2 * edge.label][source][target], edge.degree);
        if (graph->features & FBISIM_BACKWARD)
            raise_to(&dense->edges[2 * edge.label + 1][target][source], edge.degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        if (member.list == FBISIM_LABELS)
            raise_to(&dense->labels[member.set][offset + member.vertex], member.degree);
    }
}

/* How far every edge of x is matched by one of y. */
static double simulates(const dense_graph *dense, const definition *before, uint32_t x,
                        uint32_t y) {
    double degree = 1;
    for (uint32_t label = 0; label < EDGE_LABELS; label++) {
        for (uint32_t target = 0; target < before->count; target++) {
            if (dense->edges[label][x][target] == 0) continue;
            double best = 0;
            for (uint32_t match = 0; match < before->count; match++)
                raise_to(&best, lower_degree(dense->edges[label][y][match],
                                             before->degrees[target][match]));
            degree = lower_degree(degree, godel_implies(dense->edges[label][x][target], best));
        }
    }
    return degree;
}

/* Returns whether anything changed. */
static bool apply_conditions(const dense_graph *dense, definition *result) {
    definition before = *result;
    bool changed = false;
    for (uint32_t x = 0; x < before.count; x++) {
        for (uint32_t y = 0; y < before.count; y++) {
            double degree = lower_degree(before.degrees[x][y], simulates(dense, &before, x, y));
            result->degrees[x][y] = lower_degree(result->degrees[x][y], degree);
            result->degrees[y][x] = lower_degree(result->degrees[y][x], degree);
            changed |= degree < before.degrees[x][y];
        }
    }
    return changed;
}

void define_bisimulation(const plain_graph *first, const plain_graph *second, uint32_t depth,
                         definition *result) {
    static dense_graph dense;
    memset(&dense, 0, sizeof dense);
    add_graph(&dense, first, 0);
    result->count = first->counts[FBISIM_VERTICES];
    if (second) add_graph(&dense, second, result->count);
    if (second) result->count += second->counts[FBISIM_VERTICES];
    for (uint32_t x = 0; x < result->count; x++) {
        for (uint32_t y = 0; y < result->count; y++) {
            double degree = 1;
            for (uint32_t label = 0; label < VERTEX_LABELS; label++)
                if (dense.labels[label][x] != dense.labels[label][y])
                    degree = lower_degree(
                        degree, lower_degree(dense.labels[label][x], dense.labels[label][y]));
            result->degrees[x][y] = degree;
        }
    }
    for (uint32_t step = 0; step < depth && apply_conditions(&dense, result); step++)
        continue;
}
