/* fbisim_reduce: what is refused, and the turns. */
#include "core/model/declared_logic.h"
#include "core/reduce/passes.h"
#include "core/silent/checks.h"

static bool has_entry(const fbisim_model *model, uint32_t features) {
    size_t entries = 0;
    size_t individuals = 0;
    model_members(model, entry_list(features), FBISIM_NONE, &entries);
    model_members(model, FBISIM_INDIVIDUALS, FBISIM_NONE, &individuals);
    return entries + individuals > 0;
}

/* Why the result would be wrong, or NULL. */
static const char *refusal(const fbisim_model *model, bool prune) {
    uint32_t features = model->features;
    if ((features & FBISIM_ALTERNATE) && model->names[FBISIM_INDIVIDUALS].count > 0) {
        return "cannot alternate directions in a model with individuals: a backward turn would "
               "change what holds of them; choose one direction";
    }
    if (prune && (features & FBISIM_MIXED)) {
        return "cannot prune under {--direction=forward-backward} or backward-forward, which start "
               "from both ends; leave out {--prune}";
    }
    if (prune && (features & FBISIM_UNIVERSAL)) {
        return "cannot prune with the feature U: the universal role sees the elements that pruning "
               "drops; leave out U or {--prune}";
    }
    if (prune && !has_entry(model, turn_features(features, false))) {
        return features & FBISIM_SWAPPED
                   ? "cannot prune: the model has no entry point to start from (going backward, a "
                     "final state); give one, or leave out {--prune}"
                   : "cannot prune: the model has no entry point to start from (an initial state, "
                     "an actual world or an individual); give one, or leave out {--prune}";
    }
    return NULL;
}

static fbisim_model *take_turn(job *job, const fbisim_model *model, uint32_t features,
                               reduce_request request) {
    plan plan;
    if (!plan_question(job, model, NULL, features, &plan) || !job_phase(job, "refining"))
        return NULL;
    fbisim_partition *partition = partition_make(job, &plan, model, NULL, NULL);
    /* A forward turn may have dropped all that a backward one could start from. */
    request.prune = request.prune && has_entry(model, features);
    fbisim_model *result = partition ? reduce_by(job, partition, &request) : NULL;
    fbisim_partition_free(partition);
    return result;
}

/* Takes over `current`, the result of a forward turn. */
static fbisim_model *alternate(job *job, fbisim_model *current, const reduce_request *request) {
    /* A quotient leaves nothing for another in its own direction, but pruning may. */
    const int after_gain = request->prune ? 0 : 1;
    int exhausted = after_gain;
    for (bool backward = true; current && exhausted < 2; backward = !backward) {
        fbisim_model *next =
            take_turn(job, current, turn_features(current->features, backward), *request);
        bool gained = next && (next->edges.vertex_count < current->edges.vertex_count ||
                               next->edges.arc_count < current->edges.arc_count);
        exhausted = gained ? after_gain : exhausted + 1;
        fbisim_model_free(current);
        current = next;
    }
    return current;
}

/* A crisp Z has the same classes at every degree above 0. */
static bool check_degree(job *job, const plan *plan, double degree) {
    if (!(degree >= 0 && degree <= 1))
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "the degree to reduce at must lie in [0, 1]");
    const trait *exact = find_unsound(plan->traits, SOUND_APPROXIMATION);
    return degree == 1 || !exact || (degree > 0 && question_has(&plan->question, FBISIM_CRISP)) ||
           JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "cannot reduce with {--at=} below 1 and %s: only a Gödel bisimulation keeps "
                    "values up to a degree; leave out {--at=}",
                    job_spell(job, exact->title).text);
}

static bool begin_request(job *job, const fbisim_model *model, const plan *plan, uint32_t flags,
                          reduce_request *request) {
    if (flags & ~(uint32_t)FBISIM_PRUNE) {
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "fbisim_reduce does not know the flags 0x%x",
                        flags & ~(uint32_t)FBISIM_PRUNE);
    }
    request->prune = flags & FBISIM_PRUNE;
    if (!plan_check_use(job, plan, model, FBISIM_TO_REDUCE)) return false;
    const char *reason = refusal(model, request->prune);
    if (reason) return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s", job_spell(job, reason).text);
    if (!check_degree(job, plan, request->degree)) return false;
    note_declared_logic(job, model, LOGIC_TO_REDUCE);
    if (model_property(model, "had-axioms"))
        job_note(job,
                 "the input's axioms are dropped, and a reasoner may answer differently on the "
                 "result even with them put back; {--keep-axioms} gives one that it answers "
                 "alike");
    request->map_count = request->map ? model_vertex_count(model) : 0;
    for (uint32_t i = 0; i < request->map_count; i++)
        request->map[i] = i;
    return true;
}

fbisim_status fbisim_reduce(const fbisim_model *model, double degree, uint32_t flags,
                            const fbisim_options *options, fbisim_model **reduced, uint32_t *map,
                            fbisim_error *error) {
    if (reduced) *reduced = NULL;
    if (!model || !reduced) return report_null(error, __func__);
    job job;
    plan plan;
    reduce_request request = {.degree = degree, .map = map};
    uint32_t features = turn_features(model->features, false);
    if (job_begin(&job, options, error) && plan_question(&job, model, NULL, features, &plan) &&
        begin_request(&job, model, &plan, flags, &request)) {
        model_note_ignored_options(&job, model);
        silent_give_notes(&job, &plan.question, model, NULL);
        *reduced = take_turn(&job, model, features, request);
        if (model->features & FBISIM_ALTERNATE) *reduced = alternate(&job, *reduced, &request);
    }
    return job_end(&job);
}

fbisim_status fbisim_partition_reduce(const fbisim_partition *partition, double degree,
                                      uint32_t flags, const fbisim_options *options,
                                      fbisim_model **reduced, uint32_t *map, fbisim_error *error) {
    if (reduced) *reduced = NULL;
    if (!partition || !reduced) return report_null(error, __func__);
    if (partition->view.models[1])
        return report_error(error, FBISIM_BAD_ARGUMENT, "reducing needs a partition of one model");
    job job;
    reduce_request request = {.degree = degree, .map = map};
    if (job_begin(&job, options, error) && partition_check_whole(&job, partition)) {
        job.options.question = partition->options.question;
        if (begin_request(&job, partition->view.models[0], &partition->plan, flags, &request))
            *reduced = reduce_by(&job, partition, &request);
    }
    return job_end(&job);
}
