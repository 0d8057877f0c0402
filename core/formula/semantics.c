/* The value of each kind of subformula, at every vertex. */
#include "core/formula/semantics.h"

#include "core/base/memory.h"
#include "core/formula/connectives.h"
#include "core/formula/counting.h"

static void fill(double *values, uint32_t count, double value) {
    for (uint32_t i = 0; i < count; i++)
        values[i] = value;
}

/* The edge label that the node follows, or FBISIM_NONE. */
static uint32_t followed_label(const triple *node) {
    if (node->head == NODE_SELF || node->head == NODE_QUANTITY) return node->left;
    return node_is_modality(node) && !node_counts(node) ? node->right : FBISIM_NONE;
}

/* A counting sort. The counts go into starts[label + 2], so that placing can use starts[label + 1]
 * as its cursor, and leaves the start of each label. */
static bool group_edges(job *job, semantics *semantics, const bool *followed) {
    const graph *graph = &semantics->model->edges;
    uint32_t *starts = semantics->starts;
    for (uint32_t i = 0; i < graph->arc_count; i++) {
        starts[graph->arcs[i].label + 2] += followed[graph->arcs[i].label];
    }
    for (uint32_t label = 0; label < graph->label_count; label++) {
        starts[label + 2] += starts[label + 1];
    }
    semantics->edges = ALLOCATE(job, starts[graph->label_count + 1], labelled_edge);
    if (!semantics->edges) return false;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        for (uint32_t i = graph->first[source]; i < graph->first[source + 1]; i++) {
            arc step = graph->arcs[i];
            if (!followed[step.label]) continue;
            semantics->edges[starts[step.label + 1]++] =
                (labelled_edge){source, step.target, graph_rank(graph, i)};
        }
    }
    return true;
}

bool semantics_begin(job *job, const fbisim_model *model, const formula *formula,
                     semantics *result) {
    *result = (semantics){.model = model, .formula = formula, .logic = job->options.question.logic};
    result->starts = ALLOCATE(job, (size_t)model->edges.label_count + 2, uint32_t);
    bool *followed = ALLOCATE(job, model->edges.label_count, bool);
    bool done = result->starts && followed;
    bool any = false;
    bool counts = false;
    for (uint32_t i = 0; done && i <= formula->root; i++) {
        uint32_t label = followed_label(&formula->nodes.items[i]);
        if (label != FBISIM_NONE) any = followed[label] = true;
        counts |= node_counts(&formula->nodes.items[i]);
    }
    done = done && (!any || group_edges(job, result, followed)) &&
           (!counts || counting_begin(job, result));
    memory_release(followed);
    return done;
}

void semantics_free(semantics *semantics) {
    memory_release(semantics->starts);
    memory_release(semantics->edges);
    memory_release(semantics->value_starts);
    memory_release(semantics->sorted_values);
}

static void apply_atom(const semantics *semantics, const triple *node, double *result) {
    const graph *graph = &semantics->model->edges;
    fill(result, graph->vertex_count, node->head == NODE_CONSTANT ? node_constant(node) : 0);
    if (node->head == NODE_SET) {
        size_t count = 0;
        const fbisim_member *members =
            model_members(semantics->model, node->right, node->left, &count);
        for (size_t i = 0; i < count; i++)
            result[members[i].vertex] = members[i].degree;
    } else if (node->head == NODE_SELF) {
        const uint32_t *range = &semantics->starts[node->left];
        for (uint32_t i = range[0]; i < range[1]; i++) {
            labelled_edge edge = semantics->edges[i];
            if (edge.source == edge.target) result[edge.source] = graph->degrees[edge.rank];
        }
    }
}

static void apply_step(const semantics *semantics, const triple *node, const double *operand,
                       double *result) {
    const graph *graph = &semantics->model->edges;
    bool all = node->head == NODE_ALL || node->head == NODE_ALL_INVERSE;
    bool inverse = node->head == NODE_SOME_INVERSE || node->head == NODE_ALL_INVERSE;
    fill(result, graph->vertex_count, all ? 1 : 0);
    if (node->right == FBISIM_NONE) return;
    const uint32_t *range = &semantics->starts[node->right];
    for (uint32_t i = range[0]; i < range[1]; i++) {
        labelled_edge edge = semantics->edges[i];
        double degree = graph->degrees[edge.rank];
        double there = operand[inverse ? edge.source : edge.target];
        double *here = &result[inverse ? edge.target : edge.source];
        *here = all ? lesser(*here, formula_implies(semantics->logic, degree, there))
                    : greater(*here, formula_times(semantics->logic, degree, there));
    }
}

/* An auxiliary vertex is no part of the model's domain. */
static void apply_universal(const semantics *semantics, bool all, const double *operand,
                            double *result) {
    double value = all ? 1 : 0;
    for (uint32_t i = 0; i < model_vertex_count(semantics->model); i++) {
        value = all ? lesser(value, operand[i]) : greater(value, operand[i]);
    }
    fill(result, semantics->model->edges.vertex_count, value);
}

static void apply_connective(const semantics *semantics, uint32_t kind, const double *left,
                             const double *right, double *result) {
    uint32_t count = semantics->model->edges.vertex_count;
    uint32_t logic = semantics->logic;
    if (kind == NODE_AND) {
        for (uint32_t i = 0; i < count; i++)
            result[i] = lesser(left[i], right[i]);
    } else if (kind == NODE_OR) {
        for (uint32_t i = 0; i < count; i++)
            result[i] = greater(left[i], right[i]);
    } else if (kind == NODE_TIMES) {
        for (uint32_t i = 0; i < count; i++)
            result[i] = formula_times(logic, left[i], right[i]);
    } else if (kind == NODE_IMPLIES) {
        for (uint32_t i = 0; i < count; i++)
            result[i] = formula_implies(logic, left[i], right[i]);
    } else {
        for (uint32_t i = 0; i < count; i++) {
            result[i] = lesser(formula_implies(logic, left[i], right[i]),
                               formula_implies(logic, right[i], left[i]));
        }
    }
}

void semantics_apply(const semantics *semantics, const triple *node, double *const operands[2],
                     double *result) {
    uint32_t count = semantics->model->edges.vertex_count;
    if (node_arity(node) == 0) {
        apply_atom(semantics, node, result);
    } else if (node_arity(node) == 2) {
        apply_connective(semantics, node->head, operands[0], operands[1], result);
    } else if (node->head == NODE_DELTA) {
        for (uint32_t i = 0; i < count; i++)
            result[i] = operands[0][i] == 1;
    } else if (node_counts(node)) {
        counting_apply(semantics, node, operands[0], result);
    } else if (node->head == NODE_SOMEWHERE || node->head == NODE_EVERYWHERE) {
        apply_universal(semantics, node->head == NODE_EVERYWHERE, operands[0], result);
    } else {
        apply_step(semantics, node, operands[0], result);
    }
}
