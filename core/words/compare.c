/* The public functions that compare words. */
#include "core/model/assignments.h"
#include "core/words/methods.h"
#include "core/words/witness.h"

/* A model with no initial or no final state is included in any other. Where its format may just
 * not have said, the property "unmarked-words" has the message that refuses such a pass. */
static bool check_not_vacuous(const comparison *work, fbisim_model *const models[2]) {
    const automata *both = work->both;
    for (uint32_t side = 0; work->degree == 1 && side < work->inclusion_count; side++) {
        const char *stated = model_property(models[side], "unmarked-words");
        if (stated && both->lacks_ends[side])
            return JOB_FAIL(work->meter.job, FBISIM_UNSUPPORTED, "%s", stated);
    }
    return true;
}

static fbisim_word_comparison *compare(job *job, fbisim_model *const models[2], uint32_t relation) {
    const question *asked = &job->options.question;
    automata both;
    cost_scale scale = {0};
    comparison work = {effort_begin(job, WORDS_WORK_LIMIT), &both,
                       relation == FBISIM_WORDS_EQUAL ? 2 : 1, asked->depth,
                       question_has(asked, FBISIM_CRISP) || asked->logic == FBISIM_ZADEH};
    fbisim_word_comparison *made = NULL;
    if (automata_build(job, models[0], models[1], &both) &&
        cost_scale_make(job, asked->logic, both.degrees, both.whole.top_rank, true, &scale) &&
        find_worst_word(&work, &scale) && check_not_vacuous(&work, models))
        made = publish_witness(job, &both, &scale, work.degree, work.found);
    memory_release(work.found.symbols);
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
