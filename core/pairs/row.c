/* The row of x at depth k follows from the rows of x's successors at depth k - 1, by a pass over
 * all arcs for each. A layer holds what one depth needs: the vertices that so many steps cannot
 * tell apart are one class there, as rows and as columns, so the low layers are small. Rows are
 * found depth first, and are kept for another use only while there is room. */
#include "core/pairs/row.h"

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/pairs/kernels.h"
#include "core/refine/refine.h"

/* So many arcs of a row share one pass. */
enum { BATCH = 8 };
enum { MOST_KEPT_BYTES = 256 << 20 };
/* In arcs and classes passed over. */
#define MOST_WORK ((uint64_t)1 << 38)

typedef struct layer {
    graph graph; /* from its classes to those of the layer below */
    label_index columns;
    double **kept; /* for each class: H of its row, or NULL */
    double *row;
    double (*batch)[BATCH]; /* for each class below: its item in the rows of those arcs' targets */
    double *offers;         /* for each class below: the best answer of the row at hand */
} layer;

typedef struct row_solver {
    job *job;
    const pairs_problem *problem;
    step_rule rule;
    layer layers[MOST_ROW_DEPTH + 1];
    uint64_t kept_bytes, work, least_work;
} row_solver;

/* The first vertex of each class speaks for it. With `classes` NULL each vertex is one, and with
 * `below` NULL only vertex labels are left. */
static bool build_layer(job *job, const graph *whole, const uint32_t *classes,
                        const uint32_t *below, layer *result) {
    edge_list edges = {0};
    edge_batch batch = {job, &edges};
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < whole->vertex_count; vertex++) {
        if (classes && classes[vertex] < count) continue;
        for (uint32_t index = whole->first[vertex]; index < whole->first[vertex + 1]; index++) {
            arc own = whole->arcs[index];
            bool step = own.label < whole->step_label_count;
            if (step && !below) continue;
            edge_batch_add(&batch, (fbisim_edge){count, own.label, step ? below[own.target] : 0,
                                                 graph_degree(whole, index)});
        }
        count++;
    }
    edge_batch_flush(&batch);
    if (!edge_list_to_graph(job, &edges, count, whole->label_count, &result->graph)) return false;
    result->kept = ALLOCATE(job, count, double *);
    result->row = ALLOCATE(job, count, double);
    uint32_t targets = below ? result[-1].graph.vertex_count : 1;
    result->batch = memory_allocate(job, targets, sizeof *result->batch);
    result->offers = ALLOCATE(job, targets, double);
    return label_index_build(job, &result->graph, BY_SOURCE, &result->columns);
}

static bool build_layers(row_solver *work) {
    job *job = work->job;
    const graph *whole = work->problem->graph;
    const question crisp = {.flags = FBISIM_CRISP, .discount = 1};
    uint32_t depth = work->problem->question->depth;
    uint32_t *both = ALLOCATE(job, 2 * (size_t)whole->vertex_count, uint32_t);
    const uint32_t *below = NULL;
    ordering last = {0};
    for (uint32_t step = 0; step < depth && job->status == FBISIM_OK; step++) {
        ordering before = last;
        uint32_t *classes = both + step % 2 * (size_t)whole->vertex_count;
        last = (ordering){0};
        if (refine_step(job, whole, &crisp, step ? &before : NULL, &last)) {
            ordering_classes(&last, whole->top_rank, classes);
            build_layer(job, whole, classes, below, &work->layers[step]);
        }
        ordering_free(&before);
        below = classes;
    }
    ordering_free(&last);
    bool done =
        job->status == FBISIM_OK && build_layer(job, whole, NULL, below, &work->layers[depth]);
    memory_release(both);
    return done;
}

static uint64_t pass_over(const layer *own, uint32_t label) {
    return own->columns.first[label + 1] - own->columns.first[label] +
           (uint64_t)own->graph.vertex_count;
}

static bool check_work(row_solver *work, uint64_t amount) {
    return amount <= MOST_WORK ||
           JOB_FAIL(work->job, FBISIM_TOO_LARGE,
                    "the vertex reaches too much of so large a model within that many steps; try a "
                    "smaller {--depth=}, or fewer decimals with {--round=}");
}

/* Finds what the work comes to if every row can be kept. */
static bool measure_work(row_solver *work) {
    job *job = work->job;
    uint32_t depth = work->problem->question->depth;
    bool *wanted = ALLOCATE(job, work->layers[depth].graph.vertex_count, bool);
    if (wanted) wanted[work->problem->rows.start] = true;
    for (const layer *own = work->layers + depth; wanted && own > work->layers; own--) {
        const graph *graph = &own->graph;
        bool *next = ALLOCATE(job, graph->vertex_count, bool);
        for (uint32_t row = 0; next && row < graph->vertex_count; row++) {
            for (uint32_t index = graph->first[row]; wanted[row] && index < graph->first[row + 1];
                 index++) {
                arc step = graph->arcs[index];
                next[step.target] |= step.label < work->problem->graph->step_label_count;
                work->least_work += pass_over(own, step.label);
            }
        }
        memory_release(wanted);
        wanted = next;
    }
    memory_release(wanted);
    return job->status == FBISIM_OK && check_work(work, work->least_work);
}

static void fill(double *values, uint32_t count, double value) {
    for (uint32_t index = 0; index < count; index++)
        values[index] = value;
}

static inline __attribute__((always_inline)) void ask_columns_in(uint32_t logic, const layer *own,
                                                                 uint32_t label,
                                                                 const double *degrees,
                                                                 double *row) {
    const label_index *all = &own->columns;
    uint32_t index = all->first[label];
    for (uint32_t column = 0; column < own->graph.vertex_count; column++) {
        double best[BATCH] = {0};
        for (; index < all->first[label + 1] && all->ends[index].source == column; index++) {
            const double *next = own->batch[all->ends[index].target];
            for (size_t lane = 0; lane < BATCH; lane++) {
                double answer = step_times(logic, all->degrees[index], next[lane]);
                best[lane] = answer > best[lane] ? answer : best[lane];
            }
        }
        for (size_t lane = 0; lane < BATCH; lane++) {
            /* Most arcs lower nothing, and this tells so with no division. */
            if (logic == FBISIM_PRODUCT && best[lane] > degrees[lane] * row[column]) continue;
            double bound = step_implies(logic, degrees[lane], best[lane]);
            row[column] = bound < row[column] ? bound : row[column];
        }
    }
}

/* Each column answers the arcs of the batch. One with degree 0 asks for nothing. */
static void ask_columns(uint32_t logic, const layer *own, uint32_t label, const double *degrees,
                        double *row) {
    if (logic == FBISIM_GODEL)
        ask_columns_in(FBISIM_GODEL, own, label, degrees, row);
    else if (logic == FBISIM_PRODUCT)
        ask_columns_in(FBISIM_PRODUCT, own, label, degrees, row);
    else
        ask_columns_in(FBISIM_LUKASIEWICZ, own, label, degrees, row);
}

/* The row answers each column's arcs with its `offers`. */
static void answer_columns(uint32_t logic, const layer *own, uint32_t label, double *row) {
    const label_index *all = &own->columns;
    for (uint32_t index = all->first[label]; index < all->first[label + 1]; index++) {
        arc_ends ends = all->ends[index];
        double bound = step_implies(logic, all->degrees[index], own->offers[ends.target]);
        row[ends.source] = bound < row[ends.source] ? bound : row[ends.source];
    }
}

static double *place_for_row(row_solver *work, uint32_t depth, uint32_t number) {
    layer *own = &work->layers[depth];
    uint64_t bytes = own->graph.vertex_count * sizeof(double);
    /* The two highest layers are asked for each row once a label. */
    if (depth + 2 > work->problem->question->depth || work->kept_bytes + bytes > MOST_KEPT_BYTES ||
        !has_room(work->job, 2 * bytes, NULL))
        return own->row;
    work->kept_bytes += bytes;
    return own->kept[number] = ALLOCATE(work->job, own->graph.vertex_count, double);
}

static const double *find_row(row_solver *work, uint32_t depth, uint32_t number);

/* Takes the arcs with this label from `*index` on, up to `end`. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_ROW_DEPTH */
static bool take_label(row_solver *work, uint32_t depth, uint32_t label, uint32_t *index,
                       uint32_t end, double *row) {
    const layer *own = &work->layers[depth];
    uint32_t logic = work->rule.logic;
    uint8_t answers = work->problem->answers[label];
    bool step = label < work->problem->graph->step_label_count;
    uint32_t targets = step ? work->layers[depth - 1].graph.vertex_count : 1;
    uint32_t start = *index;
    double degrees[BATCH] = {0};
    uint32_t lane = 0;
    for (; *index < end && own->graph.arcs[*index].label == label; ++*index) {
        double degree = graph_degree(&own->graph, *index);
        const double *next =
            step ? find_row(work, depth - 1, own->graph.arcs[*index].target) : NULL;
        if (step && !next) return false;
        for (uint32_t target = 0; (answers & Y_ANSWERS) && target < targets; target++)
            own->batch[target][lane] = next ? next[target] : 1;
        if (answers & Y_ANSWERS) degrees[lane++] = degree;
        if (lane == BATCH) {
            ask_columns(logic, own, label, degrees, row);
            lane = 0;
        }
        for (uint32_t target = 0; (answers & X_ANSWERS) && target < targets; target++) {
            double offer = step_times(logic, degree, next ? next[target] : 1);
            own->offers[target] = offer > own->offers[target] ? offer : own->offers[target];
        }
        uint64_t before = work->work / work->job->options.tuning.progress_interval;
        work->work += pass_over(own, label);
        double done = (double)work->work / ((double)work->least_work + 1);
        if (work->work / work->job->options.tuning.progress_interval > before &&
            !(check_work(work, work->work) && job_progress(work->job, done < 1 ? done : -1)))
            return false;
    }
    fill(degrees + lane, BATCH - lane, 0);
    if (lane > 0) ask_columns(logic, own, label, degrees, row);
    if (answers & X_ANSWERS) answer_columns(logic, own, label, row);
    if (*index > start) fill(own->offers, targets, 0);
    return true;
}

/* Z from this class to each of its layer, and below the top H of that. It lasts until the next call
 * at this depth. NULL on failure. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_ROW_DEPTH */
static const double *find_row(row_solver *work, uint32_t depth, uint32_t number) {
    const layer *own = &work->layers[depth];
    const graph *graph = &own->graph;
    const question *asked = work->problem->question;
    if (own->kept[number]) return own->kept[number];
    double *row = place_for_row(work, depth, number);
    if (!row) return NULL;
    fill(row, graph->vertex_count, 1);
    uint32_t index = graph->first[number];
    for (uint32_t label = depth ? 0 : work->problem->graph->step_label_count;
         label < graph->label_count; label++)
        if (!take_label(work, depth, label, &index, graph->first[number + 1], row)) return NULL;
    for (uint32_t column = 0; column < graph->vertex_count; column++) {
        if (question_has(asked, FBISIM_CRISP)) row[column] = row[column] == 1;
        if (depth < asked->depth) row[column] = step_further(&work->rule, row[column]);
    }
    return row;
}

static void layer_free(layer *own) {
    for (uint32_t number = 0; own->kept && number < own->graph.vertex_count; number++)
        memory_release(own->kept[number]);
    memory_release((void *)own->kept);
    memory_release(own->row);
    memory_release((void *)own->batch);
    memory_release(own->offers);
    label_index_free(&own->columns);
    graph_free(&own->graph);
}

pair_matrix *row_solve(job *job, const pairs_problem *problem) {
    const question *asked = problem->question;
    vertex_range columns = problem->columns;
    matrix_layout layout = {{problem->rows, columns},
                            .counts = {1, columns.end - columns.start},
                            .vertex_count = problem->graph->vertex_count};
    row_solver work = {job, problem, step_rule_of(asked, asked->discount)};
    pair_matrix *matrix = pair_matrix_create(job, &layout);
    const double *row = matrix && build_layers(&work) && measure_work(&work)
                            ? find_row(&work, asked->depth, problem->rows.start)
                            : NULL;
    for (uint32_t column = columns.start; row && column < columns.end; column++)
        pair_matrix_row(matrix, 0)[column - columns.start] = row[column];
    if (row) matrix->arithmetic = work.rule.logic != FBISIM_GODEL;
    for (uint32_t depth = 0; depth <= asked->depth; depth++)
        layer_free(&work.layers[depth]);
    if (job->status == FBISIM_OK) return matrix;
    pair_matrix_free(matrix);
    return NULL;
}
