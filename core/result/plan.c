/* The table of what a question may ask for, and of what follows from each. */
#include "core/refine/refine.h"
#include "core/result/solve.h"

/* A question is a set of traits. */
enum { DEPTH = 1, TWO_MODELS = 2, GIVEN = 4, SELF = 8 };

typedef struct trait_rule {
    uint32_t trait;
    const char *name;
    uint32_t conflicts; /* the traits that it cannot be combined with */
    solver_kind solver;
    uint32_t unsound_shortcuts;
    const char *no_explanation, *no_reduction;
} trait_rule;

static const trait_rule rules[] = {
    {DEPTH, "--depth"},
    {TWO_MODELS, "a second model"},
    {GIVEN, "a given equivalence (--equivalence)", DEPTH | TWO_MODELS, SOLVER_GIVEN,
     .no_explanation = "cannot explain a given fuzzy equivalence (--equivalence): its degrees come "
                       "from the file, and no formula is behind them",
     .no_reduction = "cannot reduce a given fuzzy equivalence (--equivalence): it has no edges to "
                     "merge; ask for its classes instead"},
    {SELF, "the feature Self",
     .no_reduction = "cannot reduce with the feature Self: merging the ends of an edge makes a "
                     "loop, which Self would see; leave Self out"},
};

enum { RULE_COUNT = sizeof rules / sizeof *rules };

static const solver_trace tree_trace = {refine_step, refine_recording, refine_listing_splits};

static uint32_t traits_of(const question *question, uint32_t features, bool two_models) {
    return (question->depth != FBISIM_NONE ? DEPTH : 0) | (two_models ? TWO_MODELS : 0) |
           (features & FBISIM_EQUIVALENCE ? GIVEN : 0) | (features & FBISIM_SELF ? SELF : 0);
}

static bool apply_rule(job *job, const trait_rule *rule, uint32_t traits, plan *plan) {
    for (const trait_rule *other = rules; other < rules + RULE_COUNT; other++)
        if (other->trait & traits & rule->conflicts)
            return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s cannot be combined with %s", rule->name,
                            other->name);
    if (rule->solver > plan->solver) plan->solver = rule->solver;
    plan->shortcuts &= ~rule->unsound_shortcuts;
    if (!plan->no_explanation) plan->no_explanation = rule->no_explanation;
    if (!plan->no_reduction) plan->no_reduction = rule->no_reduction;
    return true;
}

bool plan_question(job *job, uint32_t features, bool two_models, plan *result) {
    if (features & FBISIM_ALTERNATE)
        return JOB_FAIL(
            job, FBISIM_UNSUPPORTED,
            "the direction \"alternate\" is only for reducing; use forward or backward");
    *result = (plan){
        .question = job->options.question,
        .features = features & FBISIM_EQUIVALENCE ? FBISIM_EQUIVALENCE | FBISIM_FORWARD : features,
        .shortcuts = SHORTCUT_COPIES | SHORTCUT_ROUNDS,
    };
    uint32_t traits = traits_of(&result->question, features, two_models);
    for (const trait_rule *rule = rules; rule < rules + RULE_COUNT; rule++)
        if ((rule->trait & traits) && !apply_rule(job, rule, traits, result)) return false;
    if (result->solver == SOLVER_TREES) result->trace = &tree_trace;
    return true;
}
