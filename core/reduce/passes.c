/* Runs the passes of one turn, each of which builds a model from the one before. */
#include "core/reduce/passes.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/reduce/reduction.h"
#include "core/silent/clusters.h"

/* Builds the result unless the job has failed, and frees the pass. */
static fbisim_model *finish_pass(reduction *pass, const reduce_request *request) {
    fbisim_model *result = pass->job->status == FBISIM_OK ? reduction_assemble(pass) : NULL;
    for (uint32_t i = 0; result && i < request->map_count; i++) {
        uint32_t vertex = request->map[i];
        if (vertex != FBISIM_NONE) request->map[i] = pass->numbers[pass->classes[vertex]];
    }
    uint64_t *work = pass->job->options.tuning.work;
    if (work) *work += pass->work;
    builder_free(&pass->builder);
    memory_release(pass->classes);
    memory_release(pass->dropped_edges);
    memory_release(pass->stand_ins);
    memory_release(pass->levels);
    memory_release(pass->numbers);
    memory_release(pass->loop_ranks);
    memory_release(pass->labels);
    return result;
}

/* Takes the classes of named vertices from `tree` at the pass's rank, or with NULL leaves each
 * alone. Every auxiliary vertex stays alone. */
static bool find_classes(reduction *pass, const fuzzy_partition *tree) {
    uint32_t count = pass->model->edges.vertex_count;
    pass->classes = ALLOCATE(pass->job, count, uint32_t);
    if (!pass->classes) return false;
    if (tree) pass->class_count = ordering_classes(&tree->ordering, pass->rank, pass->classes);
    for (uint32_t vertex = tree ? tree->ordering.count : 0; vertex < count; vertex++)
        pass->classes[vertex] = pass->class_count++;
    pass->first_members = ALLOCATE(pass->job, pass->class_count, uint32_t);
    for (uint32_t vertex = 0, seen = 0; pass->first_members && seen < pass->class_count; vertex++)
        if (pass->classes[vertex] == seen) pass->first_members[seen++] = vertex;
    return pass->first_members;
}

/* Takes over `model`. With a `simulation` it drops edges, and without one, what is not reached.
 * `originals` has the simulation's vertex for each of the model's, or is NULL if they are the same.
 */
static fbisim_model *trim(job *job, fbisim_model *model, uint32_t features,
                          const fbisim_partition *simulation, const uint32_t *originals,
                          const reduce_request *request) {
    view view;
    reduction pass = {.job = job, .model = model, .view = &view};
    if (view_build(job, model, NULL, features, &view) && find_classes(&pass, NULL)) {
        if (simulation)
            reduction_drop_simulated(&pass, simulation, originals ? originals : pass.first_members);
        else
            reduction_keep_reached(&pass);
    }
    fbisim_model *result = finish_pass(&pass, request);
    memory_release(pass.first_members);
    view_free(&view);
    fbisim_model_free(model);
    return result;
}

/* Takes over `quotient`. Building it has merged and renumbered auxiliary vertices, so where there
 * are any, the partition says nothing of them and the quotient is solved anew. */
static fbisim_model *drop_simulated(job *job, fbisim_model *quotient,
                                    const fbisim_partition *partition, const uint32_t *originals,
                                    const reduce_request *request) {
    const plan *plan = &partition->plan;
    if (quotient->auxiliary_count == 0)
        return trim(job, quotient, plan->question.features, partition, originals, request);
    fbisim_partition *own = partition_make(job, plan, quotient, NULL, NULL);
    fbisim_model *result =
        own ? trim(job, model_hold(quotient), plan->question.features, own, NULL, request) : NULL;
    fbisim_partition_free(own);
    fbisim_model_free(quotient);
    return result;
}

/* Fully bisimilar vertices have the same crisp edges into classes, so one can speak for all. Not so
 * fuzzy ones: an edge of degree d may be matched into a class that is only d alike. */
static bool members_agree(const fbisim_partition *partition, uint32_t rank) {
    const fbisim_model *model = partition->view.models[0];
    return partition->plan.solver == SOLVER_TREES && !model->edges.ranks &&
           (partition->view.features & FBISIM_FORWARD) && rank == partition->listed.top_rank &&
           partition->plan.question.depth == FBISIM_NONE;
}

/* What the question left out or made silent is gone from the quotient, or has its one name. Later
 * views need not look for it. */
static void rename_labels(question *asked, const view *view) {
    static const char *const names[][2] = {{"tau"}, {"i"}};
    asked->only = asked->without = no_labels;
    if (!question_has_silent_steps(asked)) return;
    asked->silent = names[strcmp(view->silent_name, names[1][0]) == 0];
    asked->visible = no_labels;
}

fbisim_model *reduce_by(job *job, const fbisim_partition *partition,
                        const reduce_request *request) {
    const plan *plan = &partition->plan;
    const fuzzy_partition *tree = &partition->listed;
    const fbisim_model *model = partition->view.models[0];
    const view *view = &partition->view;
    /* One member does not speak for a class, and a sibling may simulate an edge by way of that very
     * edge. So silent steps allow the quotient, and dropping what is not reached. */
    bool is_silent = view->silent_label != FBISIM_NONE;
    bool prunes_by_degree = request->prune && !is_silent && (plan->sound & SOUND_APPROXIMATION) &&
                            model->auxiliary_count == 0;
    reduction pass = {
        .job = job, .model = model, .view = view, .tree = tree, .hides_silent_steps = is_silent};
    pass.rank = rank_at_least(tree->degrees, tree->top_rank, request->degree);
    pass.members_agree = !is_silent && members_agree(partition, pass.rank);
    if (job_phase(job, "reducing") && find_classes(&pass, tree) && prunes_by_degree)
        reduction_prune(&pass);
    if (is_silent && question_has(&plan->question, FBISIM_DIVERGENCE))
        pass.loop_ranks = silent_cycle_ranks(job, &view->graph, view->silent_label, pass.classes,
                                             pass.class_count);
    fbisim_model *result = finish_pass(&pass, request);
    rename_labels(&job->options.question, view);
    /* With two directions, an edge that its source can spare may be needed by its target. */
    bool one_direction =
        !(plan->question.features & FBISIM_FORWARD) || !(plan->question.features & FBISIM_BACKWARD);
    if (result && question_has(&plan->question, FBISIM_SIMULATION) && one_direction && !is_silent)
        result = drop_simulated(job, result, partition, pass.first_members, request);
    memory_release(pass.first_members);
    if (result && request->prune && !prunes_by_degree)
        result = trim(job, result, plan->question.features, NULL, NULL, request);
    return result;
}
