/* fbisim_determinize: merge, take subsets, and merge again. A deterministic machine without dead
 * states has the fewest states once its bisimilar ones are merged. */
#include <stdio.h>

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/model/builder.h"
#include "core/words/automata.h"
#include "core/words/subsets.h"

/* Trims it, merges what is bisimilar, and numbers the states breadth first. */
static bool merge_states(job *job, const nfa *machine, nfa *result) {
    ordering alike = {0};
    uint32_t *prospects = nfa_prospects(job, machine);
    uint32_t *classes = ALLOCATE(job, 2 * (size_t)machine->state_count, uint32_t);
    bool done = prospects && classes && job_phase(job, "refining") &&
                nfa_bisimulation(job, machine, prospects, true, &alike);
    if (done) ordering_classes(&alike, machine->top_rank, classes);
    done = done && nfa_cut(job, machine, (nfa_part){0, machine->state_count, 0, prospects, classes},
                           classes + machine->state_count, result);
    ordering_free(&alike);
    memory_release(prospects);
    memory_release(classes);
    return done;
}

static bool add_names(builder *made, const automata *source, uint32_t state_count, bool has_final) {
    job *job = made->job;
    name_list *lists = made->model->names;
    char name[FBISIM_NUMBER_BYTES];
    for (uint32_t state = 0; state < state_count; state++) {
        (void)snprintf(name, sizeof name, "q%u", state);
        if (names_add_one(job, &lists[FBISIM_VERTICES], name) == FBISIM_NONE ||
            (state % job->options.tuning.progress_interval == 0 && !job_progress(job, -1)))
            return false;
    }
    for (uint32_t symbol = 0; symbol < source->symbols.count; symbol++)
        names_add_one(job, &lists[FBISIM_EDGE_LABELS], names_get(&source->symbols, symbol, name));
    names_add_one(job, &lists[FBISIM_ENTRIES], "initial");
    if (has_final) names_add_one(job, &lists[FBISIM_LABELS], "final");
    return job->status == FBISIM_OK;
}

/* A machine that accepts nothing has been trimmed to no state at all, and gets one. */
static fbisim_model *assemble(job *job, const fbisim_model *model, const automata *source,
                              const nfa *machine) {
    const bool has_final = !model_has_traces(model);
    builder made;
    bool done =
        builder_begin(&made, job) && builder_inherit(&made, model) &&
        add_names(&made, source, machine->state_count ? machine->state_count : 1, has_final) &&
        builder_add_members(&made, &(fbisim_member){FBISIM_ENTRIES, 0, 0, 1}, 1);
    edge_batch batch = {job, &made.edges};
    for (uint32_t state = 0; done && state < machine->state_count; state++) {
        const fbisim_member final = {FBISIM_LABELS, 0, state,
                                     source->degrees[machine->final[state]]};
        done = !has_final || builder_add_members(&made, &final, 1);
        for (uint32_t i = machine->first[state]; i < machine->first[state + 1]; i++)
            edge_batch_add(
                &batch, (fbisim_edge){state, machine->arcs[i].label, machine->arcs[i].target, 1});
    }
    fbisim_model *result = done && edge_batch_flush(&batch) ? builder_finish(&made) : NULL;
    builder_free(&made);
    return result;
}

fbisim_status fbisim_determinize(const fbisim_model *model, const fbisim_options *options,
                                 fbisim_model **result, fbisim_error *error) {
    if (result) *result = NULL;
    if (!model || !result) return report_null(error, __func__);
    job job;
    automata source = {0};
    nfa stages[3] = {{0}};
    if (job_begin(&job, options, error) &&
        check_word_use(&job, model, NULL, FBISIM_TO_DETERMINIZE) &&
        automata_build(&job, model, NULL, &source) &&
        merge_states(&job, &source.whole, &stages[0]) && job_phase(&job, "searching") &&
        build_subsets(&job, &stages[0], &stages[1]) && merge_states(&job, &stages[1], &stages[2]))
        *result = assemble(&job, model, &source, &stages[2]);
    for (size_t i = 0; i < 3; i++)
        nfa_free(&stages[i]);
    automata_free(&source);
    return job_end(&job);
}
