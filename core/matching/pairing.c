/* Solves one pair's matchings again, and deals the bundles' shipments out to their arcs. */
#include "core/matching/pairing.h"

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/matching/transport.h"
#include "core/model/view.h"
#include "core/pairs/matrix.h"

/* One vertex's arcs with the label at hand. */
typedef struct arc_run {
    uint32_t start, end;
    sort_word *keys, *arcs; /* bundle by bundle */
    uint32_t *next; /* for each bundle, where in `arcs` the first that is not dealt out is */
    double sum;
} arc_run;

typedef struct pairer {
    job *job;
    const pairing_problem *problem;
    double scale;
    transport transport;
    arc_run runs[2];
    arc_pair *pairs;
    uint32_t count;
} pairer;

bool pairing_is_covered(const graph *graph, const pair_matrix *matrix, uint32_t x, uint32_t y) {
    const vertex_places *places = &matrix->places;
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        const uint32_t *first = &graph->first[side == ROWS ? x : y];
        for (const arc *own = graph->arcs + first[0]; own < graph->arcs + first[1]; own++) {
            if (own->label >= graph->step_label_count) break;
            uint32_t target_class = places->class_of[own->target];
            if (!target_class || !places->place_of[side][target_class - 1]) return false;
        }
    }
    return true;
}

static uint32_t target_of(const pairer *work, uint32_t side, uint32_t bundle) {
    const arc_run *run = &work->runs[side];
    return work->problem->graph->arcs[run->arcs[run->next[bundle]]].target;
}

static void load_bundles(pairer *work, uint32_t side) {
    const graph *graph = work->problem->graph;
    arc_run *run = &work->runs[side];
    uint32_t count = run->end - run->start;
    for (uint32_t index = 0; index < count; index++) {
        uint32_t own = run->start + index;
        run->arcs[index] = own;
        run->keys[index] = (uint64_t)(graph->top_rank - graph_rank(graph, own)) << 32 |
                           (side ? pair_matrix_column_class : pair_matrix_row_class)(
                               work->problem->targets, graph->arcs[own].target);
    }
    sort_keys(run->keys, run->arcs, count);
    terminal *terminals = work->transport.sides[side];
    uint32_t bundles = 0;
    run->sum = 0;
    for (uint32_t index = 0; index < count; index++) {
        double degree = graph_degree(graph, (uint32_t)run->arcs[index]);
        if (index == 0 || run->keys[index] != run->keys[index - 1]) {
            run->next[bundles] = index;
            terminals[bundles++] = (terminal){(double)transport_units(degree, work->scale)};
        }
        terminals[bundles - 1].spare++;
        run->sum += degree;
    }
    work->transport.bundle_counts[side] = bundles;
    work->transport.edge_counts[side] = count;
}

/* Sets the offsets, and returns the table that they lead into, or NULL. */
static double *tabulate(pairer *work) {
    transport *problem = &work->transport;
    uint32_t counts[2] = {1, 1}; /* a side whose targets are of one class needs one line */
    for (uint32_t side = 0; side < 2; side++) {
        const arc_run *run = &work->runs[side];
        for (uint32_t index = 0; index < problem->edge_counts[side]; index++)
            if ((uint32_t)run->keys[index] != (uint32_t)run->keys[0])
                counts[side] = problem->bundle_counts[side];
    }
    double *table = ALLOCATE(work->job, (size_t)counts[0] * counts[1], double);
    for (uint32_t row = 0; table && row < counts[0]; row++) {
        problem->sides[0][row].offset = (size_t)row * counts[1];
        for (uint32_t column = 0; column < counts[1]; column++) {
            problem->sides[1][column].offset = column;
            table[(size_t)row * counts[1] + column] = pair_matrix_value(
                work->problem->targets, target_of(work, 0, row), target_of(work, 1, column));
        }
    }
    return table;
}

static uint32_t deal(arc_run *run, uint32_t bundle) {
    return (uint32_t)run->arcs[run->next[bundle]++];
}

static bool pair_off(pairer *work) {
    transport *problem = &work->transport;
    double *table = tabulate(work);
    if (!table) return false;
    problem->likeness = table;
    transport_solve(problem);
    uint32_t sending = problem->sending_side;
    for (uint32_t bundle = 0;
         work->job->status == FBISIM_OK && bundle < problem->bundle_counts[!sending]; bundle++) {
        const terminal *receiver = &problem->sides[!sending][bundle];
        for (uint32_t at = receiver->first_shipment; at != FBISIM_NONE;
             at = problem->shipments[at].next) {
            shipment sent = problem->shipments[at];
            for (; sent.count > 0; sent.count--) {
                arc_pair *pair = &work->pairs[work->count++];
                pair->arcs[sending] = deal(&work->runs[sending], sent.sender);
                pair->arcs[!sending] = deal(&work->runs[!sending], bundle);
                pair->likeness =
                    table[problem->sides[sending][sent.sender].offset + receiver->offset];
            }
        }
    }
    memory_release(table);
    return work->job->status == FBISIM_OK;
}

static void list_unpaired(pairer *work, uint32_t side) {
    for (uint32_t bundle = 0; bundle < work->transport.bundle_counts[side]; bundle++) {
        for (uint32_t left = work->transport.sides[side][bundle].spare; left > 0; left--) {
            arc_pair *pair = &work->pairs[work->count++];
            pair->arcs[side] = deal(&work->runs[side], bundle);
            pair->arcs[!side] = FBISIM_NONE;
        }
    }
}

/* Sets the costs from `first` on, not yet as shares, and returns the greater summed degree. */
static double charge(const pairer *work, arc_pair *first, double weight) {
    const graph *graph = work->problem->graph;
    const arc_run *runs = work->runs;
    uint32_t greater = runs[0].sum == runs[1].sum
                           ? work->transport.edge_counts[1] > work->transport.edge_counts[0]
                           : runs[1].sum > runs[0].sum;
    for (arc_pair *pair = first; pair < work->pairs + work->count; pair++) {
        double degrees[2];
        for (uint32_t side = 0; side < 2; side++)
            degrees[side] =
                pair->arcs[side] == FBISIM_NONE ? 0 : graph_degree(graph, pair->arcs[side]);
        double worth = (degrees[0] < degrees[1] ? degrees[0] : degrees[1]) *
                       transport_discounted(work->problem->discount, pair->likeness);
        pair->cost = weight * (degrees[greater] - worth);
    }
    return weight * runs[greater].sum;
}

/* Moves both runs on to the next label that either vertex has, and returns it. */
static uint32_t next_label(pairer *work) {
    const graph *graph = work->problem->graph;
    const uint32_t *ends = work->problem->ends;
    uint32_t labels[2];
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t start = work->runs[side].start = work->runs[side].end;
        labels[side] =
            start < graph->first[ends[side] + 1] ? graph->arcs[start].label : FBISIM_NONE;
    }
    uint32_t label = labels[0] < labels[1] ? labels[0] : labels[1];
    for (uint32_t side = 0; side < 2 && label != FBISIM_NONE; side++)
        if (labels[side] == label)
            work->runs[side].end = view_run_end(graph, ends[side], work->runs[side].start);
    return label;
}

static void pair_all_labels(pairer *work) {
    double whole = 0;
    for (uint32_t label; (label = next_label(work)) < work->problem->graph->step_label_count;) {
        if (!work->problem->label_weights[label]) continue;
        arc_pair *first = work->pairs + work->count;
        load_bundles(work, 0);
        load_bundles(work, 1);
        const uint32_t *counts = work->transport.edge_counts;
        if (counts[0] > 0 && counts[1] > 0 && !pair_off(work)) return;
        list_unpaired(work, 0);
        list_unpaired(work, 1);
        whole += charge(work, first, work->problem->label_weights[label]);
    }
    for (uint32_t index = 0; index < work->count; index++)
        work->pairs[index].cost /= whole;
}

arc_pair *pairing_find(job *job, const pairing_problem *problem, uint32_t *count) {
    const graph *graph = problem->graph;
    pairer work = {job, problem};
    uint32_t arc_count = 0;
    double total = 0;
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t start = graph->first[problem->ends[side]];
        uint32_t own = graph->first[problem->ends[side] + 1] - start;
        work.runs[side] = (arc_run){start, start, ALLOCATE(job, own, sort_word),
                                    ALLOCATE(job, own, sort_word), ALLOCATE(job, own, uint32_t)};
        for (uint32_t index = start; index < start + own; index++)
            if (graph->arcs[index].label < graph->step_label_count)
                total += graph_degree(graph, index);
        arc_count += own;
    }
    work.scale = total > 0 ? transport_scale(total) : 0;
    work.pairs = ALLOCATE(job, arc_count, arc_pair);
    atomic_bool stopped = false;
    if (transport_allocate(job, arc_count, &work.transport)) {
        work.transport.discount = problem->discount;
        work.transport.watch =
            (watch){job, &stopped, .interval = job->options.tuning.progress_interval};
        pair_all_labels(&work);
    }
    transport_free(&work.transport);
    for (uint32_t side = 0; side < 2; side++) {
        memory_release(work.runs[side].keys);
        memory_release(work.runs[side].arcs);
        memory_release(work.runs[side].next);
    }
    *count = work.count;
    if (job->status == FBISIM_OK) return work.pairs;
    memory_release(work.pairs);
    return NULL;
}
