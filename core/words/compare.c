/* fbisim_compare_words: which method answers in which logic. */
#include "core/model/assignments.h"
#include "core/words/crisp/inclusion.h"
#include "core/words/weighted/inclusion.h"
#include "core/words/witness.h"

/* Two Mealy machines that are read as automata accept nothing, and would pass for equal. */
static bool check_not_vacuous(job *job, const automata *both) {
    for (uint32_t state = 0; state < both->whole.state_count; state++)
        if (both->whole.final[state]) return true;
    return !has_mealy_symbols(both) ||
           JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "neither model has a final state, and their symbols are those of Mealy "
                    "machines; read them as transition systems, with {--adapter=}");
}

/* Leaves `*degree` at 1 if it finds no word. */
static bool find_word(comparison *work, cost_scale *scale, double *degree, word *found) {
    job *job = work->meter.job;
    const question *asked = &job->options.question;
    const nfa *whole = &work->both->whole;
    const bool any_degree = question_has(asked, FBISIM_CRISP) || asked->logic == FBISIM_ZADEH;
    /* Where all degrees are 1, the logics agree. */
    const bool by_cuts = scale->logic == FBISIM_GODEL || whole->top_rank == 1;
    work->prospects = nfa_prospects(job, whole);
    if (!work->prospects || !job_phase(job, "refining") ||
        !nfa_bisimulation(job, whole, work->prospects, !by_cuts, &work->alike))
        return false;
    uint32_t floor = comparison_safe_rank(work);
    if (!job_phase(job, "searching")) return false;
    if (floor == whole->top_rank) return true;
    if (by_cuts) {
        if (!find_word_by_cuts(work, any_degree, &floor, found)) return false;
        if (found->symbols) *degree = any_degree ? 0 : work->both->degrees[floor];
        return true;
    }
    /* A product is 0 only if a factor is, so the words of value 0 are a crisp matter. */
    if (scale->logic == FBISIM_PRODUCT && floor == 0 && !find_word_at_cut(work, 0, found))
        return false;
    if (found->symbols) *degree = 0;
    if (found->symbols && (!any_degree || found->length == 0)) return true;
    return find_word_by_costs(work, scale, any_degree, degree, found);
}

static fbisim_word_comparison *compare(job *job, fbisim_model *const models[2], uint32_t relation) {
    const question *asked = &job->options.question;
    automata both;
    cost_scale scale = {0};
    comparison work = {effort_begin(job, WORDS_WORK_LIMIT), &both,
                       relation == FBISIM_WORDS_EQUAL ? 2 : 1, asked->depth};
    double degree = 1;
    word found = {0};
    fbisim_word_comparison *made = NULL;
    if (automata_build(job, models[0], models[1], &both) && check_not_vacuous(job, &both) &&
        cost_scale_make(job, asked->logic, both.degrees, both.whole.top_rank, true, &scale) &&
        find_word(&work, &scale, &degree, &found))
        made = publish_witness(job, &both, &scale, degree, found);
    memory_release(found.symbols);
    memory_release(work.prospects);
    ordering_free(&work.alike);
    cost_scale_free(&scale);
    automata_free(&both);
    return made;
}

fbisim_status fbisim_compare_words(const fbisim_model *first, const fbisim_model *second,
                                   uint32_t relation, const fbisim_options *options,
                                   fbisim_word_comparison **comparison, fbisim_error *error) {
    if (comparison) *comparison = NULL;
    if (!first || !second || !comparison) return report_null(error, __func__);
    if (relation != FBISIM_WORDS_INCLUDED && relation != FBISIM_WORDS_EQUAL)
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "fbisim_compare_words does not know the relation %u", relation);
    job job;
    fbisim_model *models[2] = {model_hold(first), model_hold(second)};
    if (job_begin(&job, options, error) &&
        check_word_use(&job, first, second, FBISIM_TO_COMPARE_WORDS) &&
        share_variables(&job, models))
        *comparison = compare(&job, models, relation);
    fbisim_model_free(models[0]);
    fbisim_model_free(models[1]);
    return job_end(&job);
}

void fbisim_word_comparison_free(fbisim_word_comparison *comparison) {
    memory_release(comparison);
}
