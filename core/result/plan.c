/* Turns a question into a plan by the table of traits, or refuses it. */
#include "core/model/assignments.h"
#include "core/model/word_use.h"
#include "core/question/values.h"
#include "core/refine/refine.h"
#include "core/result/solve.h"
#include "core/silent/checks.h"

static const solver_trace tree_trace = {refine_step, refine_recording, refine_listing_splits};

static bool check_features(job *job, const fbisim_model *first, const fbisim_model *second,
                           uint32_t features) {
    if (second && second->features != first->features)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "the two models must be read with the same adapter and options");
    if (second && variables_differ(first, second))
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "the symbols of the two models assign different variables; read the two "
                        "files together");
    return !(features & FBISIM_ALTERNATE) ||
           JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "the direction \"alternate\" is only for reducing; use forward or backward");
}

/* Gives the question the form that solvers take. */
static void add_implied(question *asked) {
    if (asked->logic == FBISIM_ZADEH) asked->flags |= FBISIM_CRISP;
    if (asked->features & FBISIM_QUALIFIED_NUMBERS) asked->flags |= FBISIM_COUNTING;
    /* A transition through an auxiliary vertex is two steps of the graph. */
    if ((asked->traits & QUESTION_AUXILIARY) && asked->depth != FBISIM_NONE)
        asked->depth = asked->depth < FBISIM_NONE / 2 ? 2 * asked->depth : FBISIM_NONE - 1;
}

bool plan_question(job *job, const fbisim_model *first, const fbisim_model *second,
                   uint32_t features, plan *result) {
    question asked = job->options.question;
    if (!question_check_values(job, &asked) || !check_features(job, first, second, features))
        return false;
    bool auxiliary = first->auxiliary_count > 0 || (second && second->auxiliary_count > 0);
    asked.features = features & FBISIM_EQUIVALENCE ? FBISIM_EQUIVALENCE | FBISIM_FORWARD : features;
    asked.traits = (second ? QUESTION_TWO_MODELS : 0) | (auxiliary ? QUESTION_AUXILIARY : 0);
    trait_set traits = question_traits(&asked);
    const trait *pair[2];
    if (find_conflict(traits, pair))
        return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s cannot be combined with %s",
                        job_spell(job, pair[0]->title).text, job_spell(job, pair[1]->title).text);
    add_implied(&asked);
    *result = (plan){.question = asked, .traits = traits, .sound = UINT32_MAX};
    for (uint32_t id = 0; id < TRAIT_COUNT; id++) {
        if (!(traits >> id & 1)) continue;
        if (trait_table[id].solver > result->solver) result->solver = trait_table[id].solver;
        result->sound &= trait_table[id].sound;
    }
    if (result->solver == SOLVER_TREES) result->trace = &tree_trace;
    return true;
}

static bool refuse_use(job *job, const char *verb, const trait *row, const char *reason) {
    return JOB_FAIL(job, FBISIM_UNSUPPORTED, "cannot %s with %s%s%s", verb,
                    job_spell(job, row->title).text, reason ? ": " : "",
                    reason ? job_spell(job, reason).text : "");
}

bool plan_check_use(job *job, const plan *plan, const fbisim_model *model, uint32_t use) {
    if (use == FBISIM_TO_EXPLAIN) {
        const trait *row = find_unsound(plan->traits, SOUND_EXPLANATION);
        return !row || refuse_use(job, "explain", row, row->no_explanation);
    }
    if (use == FBISIM_TO_REDUCE) {
        const trait *row = find_unsound(plan->traits, SOUND_REDUCTION);
        if (row) return refuse_use(job, "reduce", row, row->no_reduction);
        if (!silent_check_reduction(job, &plan->question, model)) return false;
        const char *stated = model_property(model, "no-reduction");
        return !stated || JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s", stated);
    }
    return use == FBISIM_TO_REFINE ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "this version of fbisim does not know the use %u",
                    use);
}

fbisim_status fbisim_check_question(const fbisim_model *first, const fbisim_model *second,
                                    const fbisim_options *options, uint32_t use,
                                    fbisim_error *error) {
    if (!first) return report_null(error, __func__);
    uint32_t features =
        use == FBISIM_TO_REDUCE ? turn_features(first->features, false) : first->features;
    job job;
    plan plan;
    if (job_begin(&job, options, error) && is_word_use(use))
        check_word_use(&job, first, second, use);
    else if (plan_question(&job, first, second, features, &plan))
        plan_check_use(&job, &plan, first, use);
    return job_end(&job);
}
