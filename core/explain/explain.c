/* The public calls that explain a degree. */
#include "core/base/memory.h"
#include "core/explain/matching.h"
#include "core/explain/pairs/pair_explainer.h"
#include "core/explain/silent/silent_explainer.h"
#include "core/explain/trees/tree_explainer.h"

static bool find_degree(explanation *result) {
    job *job = result->job;
    const fbisim_partition *partition = result->partition;
    const uint32_t *ends = result->ends;
    if (!plan_check_use(job, &partition->plan, partition->view.models[0], FBISIM_TO_EXPLAIN))
        return false;
    if (partition->solution.matrix) {
        return partition_degree(job, partition, ends[0], ends[1], &result->degree);
    }
    if (!partition_check_vertex(job, partition, ends[0]) ||
        !partition_check_vertex(job, partition, ends[1])) {
        return false;
    }
    const fuzzy_partition *tree = &partition->solution.tree;
    result->degree = tree->degrees[tree_rank(tree, ends[0], ends[1])];
    return true;
}

static bool is_by_matching(const explanation *found) {
    return found->degree < 1 && question_has(&found->partition->plan.question, FBISIM_MATCHING);
}

/* The caller releases the formula, also on failure. */
static bool explain(job *job, const fbisim_partition *partition, uint32_t x, uint32_t y,
                    explanation *result) {
    *result = (explanation){.job = job,
                            .partition = partition,
                            .ends = {x, y},
                            .meter = {job},
                            .reason = {.pair = {x, y}}};
    if (job->status != FBISIM_OK || !find_degree(result)) return false;
    result->values[0] = result->values[1] = result->degree;
    result->reason.complete = result->degree == 1;
    if (result->degree == 1) return true;
    const trait *wordy = find_unsound(partition->plan.traits, SOUND_FORMULA);
    if (wordy)
        result->no_formula =
            wordy->no_formula ? wordy->no_formula : "No formula goes with this question.";
    if (!job_phase(job, "explaining")) return false;
    if (is_by_matching(result)) return true;
    if (partition->view.silent_label != FBISIM_NONE) return explain_silent_steps(result);
    return partition->solution.matrix ? explain_from_matrix(result) : explain_from_tree(result);
}

fbisim_status fbisim_partition_explain(const fbisim_partition *partition, uint32_t x, uint32_t y,
                                       const fbisim_options *options,
                                       fbisim_explanation **explanation, fbisim_error *error) {
    if (explanation) *explanation = NULL;
    if (!partition || !explanation) return report_null(error, __func__);
    job job;
    job_begin(&job, options, error);
    struct explanation found;
    if (explain(&job, partition, x, y, &found))
        *explanation =
            is_by_matching(&found) ? explain_matching(&found) : explanation_publish(&found);
    memory_release(found.formula);
    return job_end(&job);
}

fbisim_status fbisim_explain(const fbisim_partition *partition, uint32_t x, uint32_t y,
                             const fbisim_options *options, char **formula, double values[2],
                             fbisim_error *error) {
    if (formula) *formula = NULL;
    if (!partition || !formula || !values) return report_null(error, __func__);
    job job;
    job_begin(&job, options, error);
    explanation found;
    if (explain(&job, partition, x, y, &found) &&
        (!found.no_formula ||
         JOB_FAIL(&job, FBISIM_UNSUPPORTED, "%s fbisim_partition_explain gives the reason in words",
                  found.no_formula))) {
        *formula = found.formula;
        values[0] = found.values[0];
        values[1] = found.values[1];
    } else {
        memory_release(found.formula);
    }
    return job_end(&job);
}

void fbisim_formula_free(char *formula) {
    memory_release(formula);
}
