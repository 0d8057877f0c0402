/* fbisim_reduce: what is refused, and the turns. */
#include "core/base/memory.h"
#include "core/reduce/reduction.h"

typedef struct reduce_request {
    double degree;
    bool prune;
    uint32_t *map; /* may be NULL */
    uint32_t map_count;
} reduce_request;

static bool has_entry(const fbisim_model *model, uint32_t features) {
    size_t entries = 0;
    size_t individuals = 0;
    model_members(model, entry_list(features), FBISIM_NONE, &entries);
    model_members(model, FBISIM_INDIVIDUALS, FBISIM_NONE, &individuals);
    return entries + individuals > 0;
}

static uint32_t turn_features(uint32_t features, bool backward) {
    if (!(features & FBISIM_ALTERNATE)) return features;
    features &= ~(uint32_t)(FBISIM_ALTERNATE | FBISIM_FORWARD | FBISIM_BACKWARD | FBISIM_SWAPPED);
    return features | (backward ? FBISIM_BACKWARD | FBISIM_SWAPPED : FBISIM_FORWARD);
}

/* Why the result would be wrong, or NULL. */
static const char *refusal(const fbisim_model *model, bool prune) {
    uint32_t features = model->features;
    const char *stated = model_property(model, "no-reduction");
    if (stated) return stated;
    if ((features & FBISIM_ALTERNATE) && model->names[FBISIM_INDIVIDUALS].count > 0) {
        return "cannot alternate directions in a model with individuals: a backward turn would "
               "change what holds of them; choose one direction";
    }
    if (prune && (features & FBISIM_UNIVERSAL)) {
        return "cannot prune with the feature U: the universal role sees the elements that pruning "
               "drops; leave out U or --prune";
    }
    if (prune && !has_entry(model, turn_features(features, false))) {
        return features & FBISIM_SWAPPED
                   ? "cannot prune: the model has no entry point to start from (going backward, a "
                     "final state); give one, or leave out --prune"
                   : "cannot prune: the model has no entry point to start from (an initial state, "
                     "an actual world or an individual); give one, or leave out --prune";
    }
    return NULL;
}

static bool find_classes(reduction *turn, const plan *plan, double degree) {
    job *job = turn->job;
    const graph *graph = &turn->view.graph;
    if (!view_build(job, turn->model, NULL, plan->features, &turn->view) ||
        !solve(job, plan, &turn->view, NULL, &turn->solution) || !job_phase(job, "reducing")) {
        return false;
    }
    turn->rank = graph_rank_at_least(graph, degree);
    turn->classes = ALLOCATE(job, graph->vertex_count, uint32_t);
    if (!turn->classes) return false;
    turn->class_count = ordering_classes(&turn->solution.tree.ordering, turn->rank, turn->classes);
    turn->first_members = ALLOCATE(job, turn->class_count, uint32_t);
    if (!turn->first_members) return false;
    for (uint32_t vertex = 0, seen = 0; seen < turn->class_count; vertex++) {
        if (turn->classes[vertex] == seen) turn->first_members[seen++] = vertex;
    }
    return true;
}

/* Also moves the request's map on from `model` to the result. */
static fbisim_model *take_turn(job *job, const fbisim_model *model, uint32_t features,
                               const reduce_request *request) {
    reduction turn = {.job = job, .model = model};
    /* A forward turn may have dropped all that a backward one could start from. */
    bool prune = request->prune && has_entry(model, features);
    plan plan;
    bool ready = plan_question(job, model, NULL, features, &plan) &&
                 find_classes(&turn, &plan, request->degree) && (!prune || reduction_prune(&turn));
    fbisim_model *result = ready ? reduction_assemble(&turn) : NULL;
    for (uint32_t i = 0; result && i < request->map_count; i++) {
        uint32_t vertex = request->map[i];
        if (vertex != FBISIM_NONE) request->map[i] = turn.numbers[turn.classes[vertex]];
    }
    builder_free(&turn.builder);
    view_free(&turn.view);
    solution_free(&turn.solution);
    memory_release(turn.classes);
    memory_release(turn.first_members);
    memory_release(turn.stand_ins);
    memory_release(turn.levels);
    memory_release(turn.numbers);
    return result;
}

/* Takes over `current`, the result of a forward turn. */
static fbisim_model *alternate(job *job, fbisim_model *current, const reduce_request *request) {
    /* A quotient leaves nothing for another in its own direction, but pruning may. */
    const int after_gain = request->prune ? 0 : 1;
    int exhausted = after_gain;
    for (bool backward = true; current && exhausted < 2; backward = !backward) {
        fbisim_model *next =
            take_turn(job, current, turn_features(current->features, backward), request);
        bool gained = next && (next->edges.vertex_count < current->edges.vertex_count ||
                               next->edges.arc_count < current->edges.arc_count);
        exhausted = gained ? after_gain : exhausted + 1;
        fbisim_model_free(current);
        current = next;
    }
    return current;
}

static bool check_request(job *job, const fbisim_model *model, double degree, uint32_t flags) {
    if (!(degree >= 0 && degree <= 1)) {
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "the degree to reduce at must lie in [0, 1]");
    }
    if (flags & ~(uint32_t)FBISIM_PRUNE) {
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "fbisim_reduce does not know the flags 0x%x",
                        flags & ~(uint32_t)FBISIM_PRUNE);
    }
    plan plan;
    if (!plan_question(job, model, NULL, turn_features(model->features, false), &plan))
        return false;
    const char *reason =
        plan.no_reduction ? plan.no_reduction : refusal(model, flags & FBISIM_PRUNE);
    return !reason || JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s", reason);
}

fbisim_status fbisim_reduce(const fbisim_model *model, double degree, uint32_t flags,
                            const fbisim_options *options, fbisim_model **reduced, uint32_t *map,
                            fbisim_error *error) {
    if (reduced) *reduced = NULL;
    if (!model || !reduced) return report_null(error, __func__);
    job job;
    if (job_begin(&job, options, error) && check_request(&job, model, degree, flags)) {
        reduce_request request = {degree, flags & FBISIM_PRUNE, map,
                                  map ? model->edges.vertex_count : 0};
        for (uint32_t i = 0; i < request.map_count; i++)
            map[i] = i;
        *reduced = take_turn(&job, model, turn_features(model->features, false), &request);
        if (model->features & FBISIM_ALTERNATE) *reduced = alternate(&job, *reduced, &request);
    }
    return job_end(&job);
}
