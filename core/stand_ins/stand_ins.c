/* fbisim_find_stand_ins: a quotient that maps back into its model.
 *
 * The model maps onto any quotient, so a reasoner loses no answer there. It invents none if the
 * quotient maps back into the model, with any chosen member in its class's place. Under a
 * bisimulation that looks both ways, each member of a class can follow each of its edges. So a tree
 * of classes maps back from any root, edge by edge. A class of one member may lie on any cycle,
 * since all ways to it agree.
 *
 * Horn axioms need less. A derivation is a tree however the edges lie, and each of its steps
 * follows an edge in a direction that counts. So every member can copy it. */
#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/refine/refine.h"
#include "core/stand_ins/cycles.h"

enum { BOTH_WAYS = FBISIM_FORWARD | FBISIM_BACKWARD };

typedef struct search {
    job *job;
    colouring colouring;
    uint32_t *directions; /* for each edge label */
    bool *settled;        /* for each vertex: it is alone, and the edges to it can part no more */
} search;

static bool is_step(const search *search, uint32_t from, uint32_t to) {
    return !colouring_is_alone(&search->colouring, from) && !search->settled[to];
}

/* Edge label l gives the steps 2l and 2l + 1. The labels after those stand for the colours. */
static bool list_steps(const search *search, edge_list *list) {
    const graph *edges = &search->colouring.model->edges;
    edge_batch batch = {.job = search->job, .list = list};
    for (uint32_t source = 0; source < edges->vertex_count; source++) {
        for (uint32_t i = edges->first[source]; i < edges->first[source + 1]; i++) {
            uint32_t label = edges->arcs[i].label;
            uint32_t target = edges->arcs[i].target;
            double degree = graph_degree(edges, i);
            if ((search->directions[label] & FBISIM_FORWARD) && is_step(search, source, target))
                edge_batch_add(&batch, (fbisim_edge){source, 2 * label, target, degree});
            if ((search->directions[label] & FBISIM_BACKWARD) && is_step(search, target, source))
                edge_batch_add(&batch, (fbisim_edge){target, (2 * label) + 1, source, degree});
        }
        uint32_t colour = (2 * edges->label_count) + search->colouring.colours[source];
        edge_batch_add(&batch, (fbisim_edge){source, colour, 0, 1});
    }
    return edge_batch_flush(&batch);
}

/* Makes the colours those of the coarsest crisp bisimulation that refines them. */
static bool refine_colours(search *search) {
    static const question crisp = {.flags = FBISIM_CRISP, .depth = FBISIM_NONE, .discount = 1};
    colouring *colouring = &search->colouring;
    uint32_t step_labels = 2 * colouring->model->edges.label_count;
    uint32_t colour_labels = 1;
    for (uint32_t vertex = 0; vertex < colouring->vertex_count; vertex++)
        if (colouring->colours[vertex] >= colour_labels)
            colour_labels = colouring->colours[vertex] + 1;
    edge_list list = {0};
    graph steps = {0};
    fuzzy_partition tree = {0};
    bool done = job_progress(search->job, -1) && list_steps(search, &list) &&
                edge_list_to_graph(search->job, &list, colouring->vertex_count,
                                   step_labels + colour_labels, &steps);
    steps.step_label_count = step_labels;
    done = done && refine_graph(search->job, &steps, &crisp, SHORTCUT_COPIES | SHORTCUT_ROUNDS,
                                &tree, NULL);
    if (done) {
        colouring_recount(colouring,
                          ordering_classes(&tree.ordering, tree.top_rank, colouring->colours));
        for (uint32_t vertex = 0; vertex < colouring->vertex_count; vertex++)
            search->settled[vertex] = colouring_is_alone(colouring, vertex);
        fuzzy_partition_free(&tree);
    }
    edge_list_free(&list);
    graph_free(&steps);
    return done;
}

/* Pinning parts other classes, and those may form new cycles. A drastic round leaves no edge that
 * could be on one, so the rounds are few whatever the model. */
static bool remove_cycles(search *search) {
    for (uint32_t round = 0;; round++) {
        uint32_t before = search->colouring.count;
        bool drastic = round >= search->job->options.tuning.gentle_cycle_rounds;
        if (!break_cycles(&search->colouring, search->directions, drastic)) return false;
        if (search->colouring.count == before) return true;
        if (!refine_colours(search)) return false;
    }
}

/* How many classes there are beyond those that `partings` has counted. */
static uint32_t take_gain(const search *search, fbisim_partings *partings) {
    uint32_t gain = search->colouring.count - partings->classes;
    partings->classes = search->colouring.count;
    return gain;
}

static bool find_classes(search *search, const fbisim_scope *scope, fbisim_partings *partings) {
    colouring *colouring = &search->colouring;
    for (uint32_t label = 0; label < colouring->model->edges.label_count; label++) {
        uint32_t ways = scope->directions ? scope->directions[label] : BOTH_WAYS;
        if (ways & ~(uint32_t)BOTH_WAYS)
            return JOB_FAIL(search->job, FBISIM_BAD_ARGUMENT,
                            "the direction of edge label %u is 0x%x, and may hold only "
                            "FBISIM_FORWARD and FBISIM_BACKWARD",
                            label, ways);
        search->directions[label] = ways && !scope->horn ? BOTH_WAYS : ways;
    }
    partings->classes = 1;
    if (!colouring_part_by_labels(colouring, partings->by_each_label)) return false;
    partings->by_labels = take_gain(search, partings);
    if (!colouring_part_by_edge_ends(colouring)) return false;
    partings->by_edge_ends = take_gain(search, partings);
    for (size_t i = 0; i < scope->pinned_count; i++) {
        if (scope->pinned[i] >= colouring->vertex_count)
            return JOB_FAIL(search->job, FBISIM_BAD_ARGUMENT,
                            "vertex %u is pinned, but the model has only %u", scope->pinned[i],
                            colouring->vertex_count);
        colouring_pin(colouring, scope->pinned[i]);
    }
    partings->by_pins = take_gain(search, partings);
    if (!refine_colours(search)) return false;
    partings->by_edges = take_gain(search, partings);
    if (!scope->horn && !remove_cycles(search)) return false;
    partings->by_cycles = take_gain(search, partings);
    return true;
}

/* The colours are numbered in the order of their first vertices. Uses up `sizes`. */
static void name_stand_ins(colouring *colouring, uint32_t *stand_ins) {
    uint32_t *first_members = colouring->sizes;
    for (uint32_t vertex = 0, met = 0; vertex < colouring->vertex_count; vertex++) {
        if (colouring->colours[vertex] == met) first_members[met++] = vertex;
        stand_ins[vertex] = first_members[colouring->colours[vertex]];
    }
}

fbisim_status fbisim_find_stand_ins(const fbisim_model *model, const fbisim_scope *scope,
                                    const fbisim_options *options, uint32_t *stand_ins,
                                    fbisim_partings *partings, fbisim_error *error) {
    static const fbisim_scope everything = {.size = sizeof everything};
    fbisim_partings unwanted = {.size = sizeof unwanted};
    if (!scope) scope = &everything;
    if (!partings) partings = &unwanted;
    if (!FBISIM_HAS(fbisim_scope, scope, horn) || partings->size < sizeof *partings)
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "set `size` in the scope and the partings to the size of each");
    if (!model || !stand_ins || (scope->pinned_count > 0 && !scope->pinned))
        return report_null(error, __func__);
    if (model->auxiliary_count > 0)
        return report_error(error, FBISIM_UNSUPPORTED,
                            "a model with auxiliary vertices is no set of assertions, and has no "
                            "stand-ins");
    job job;
    search search = {.job = &job};
    if (job_begin(&job, options, error) && job_phase(&job, "refining")) {
        search.directions = ALLOCATE(&job, model->edges.label_count, uint32_t);
        search.settled = ALLOCATE(&job, model_vertex_count(model), bool);
        if (colouring_begin(&job, model, &search.colouring) &&
            find_classes(&search, scope, partings))
            name_stand_ins(&search.colouring, stand_ins);
    }
    colouring_free(&search.colouring);
    memory_release(search.directions);
    memory_release(search.settled);
    return job_end(&job);
}
