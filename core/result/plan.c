/* The table of what a question may ask for, and of what follows from each. */
#include "core/base/logic.h"
#include "core/refine/refine.h"
#include "core/result/solve.h"

/* A question is a set of traits. */
enum {
    DEPTH = 1 << 0,
    TWO_MODELS = 1 << 1,
    GIVEN = 1 << 2,
    SELF = 1 << 3,
    UNIVERSAL = 1 << 4, /* only between two models: within one it changes nothing */
    CRISP = 1 << 5,
    ZADEH = 1 << 6,
    COUNTING = 1 << 7,
    QUALIFIED = 1 << 8,
    UNQUALIFIED = 1 << 9,
    DISCOUNT = 1 << 10,
    SHARES = 1 << 11,
    SIMULATION = 1 << 12,
    LUKASIEWICZ = 1 << 13, /* this and the next: not when crisp, for then no arithmetic is left */
    PRODUCT = 1 << 14,
    MIXED = 1 << 15,
    AUXILIARY = 1 << 16,
    CHOICE = 1 << 17,
    ANY_COUNTING = COUNTING | QUALIFIED,
    NOT_A_TREE = SIMULATION | LUKASIEWICZ | PRODUCT | MIXED
};

typedef struct trait_rule {
    uint32_t trait;
    const char *name;
    uint32_t conflicts; /* the traits that it cannot be combined with */
    solver_kind solver;
    uint32_t unsound_shortcuts;
    bool no_formula, no_approximation;
    const char *no_explanation, *no_reduction;
} trait_rule;

#define NO_QUOTIENT(name, reason) .no_reduction = "cannot reduce with " name ": " reason
#define LOSES_COUNTS "merging vertices changes how many edges lead to them"

static const trait_rule rules[] = {
    {DEPTH, "--depth"},
    {TWO_MODELS, "a second model"},
    {CHOICE, "--only or --without"},
    {GIVEN, "a given equivalence (--equivalence)", ~(uint32_t)GIVEN, SOLVER_GIVEN,
     .no_explanation = "cannot explain a given fuzzy equivalence (--equivalence): its degrees come "
                       "from the file, and no formula is behind them",
     .no_reduction = "cannot reduce a given fuzzy equivalence (--equivalence): it has no edges to "
                     "merge; ask for its classes instead"},
    {SELF, "the feature Self",
     NO_QUOTIENT("the feature Self", "merging the ends of an edge makes a loop, which Self would "
                                     "see; leave Self out")},
    {UNIVERSAL, "the feature U on two models", NOT_A_TREE | DISCOUNT | ANY_COUNTING | AUXILIARY},
    {CRISP, "--crisp", DISCOUNT, .no_approximation = true},
    {ZADEH, "--logic zadeh", DISCOUNT, .no_formula = true, .no_approximation = true},
    {COUNTING, "--counting", NOT_A_TREE, NO_QUOTIENT("--counting", LOSES_COUNTS)},
    {QUALIFIED, "the feature Q (--counting)", NOT_A_TREE,
     NO_QUOTIENT("the feature Q (--counting)", LOSES_COUNTS)},
    {UNQUALIFIED, "the feature N", NO_QUOTIENT("the feature N", LOSES_COUNTS)},
    {DISCOUNT, "--discount", DEPTH, .unsound_shortcuts = SHORTCUT_ROUNDS, .no_formula = true,
     NO_QUOTIENT("--discount", "no smaller model keeps the discounted degrees")},
    {SHARES, "--shares", .no_formula = true,
     NO_QUOTIENT("--shares", "merging vertices changes the shares of the edges to them")},
    {SIMULATION, "--simulation", 0, SOLVER_PAIRS, .no_approximation = true},
    {LUKASIEWICZ, "--logic lukasiewicz", 0, SOLVER_PAIRS, .no_approximation = true},
    {PRODUCT, "--logic product", 0, SOLVER_PAIRS, .no_approximation = true},
    {MIXED, "--direction forward-backward or backward-forward", SIMULATION, SOLVER_PAIRS,
     .no_formula = true, .no_approximation = true},
    {AUXILIARY, "a model whose transitions lead to fuzzy sets",
     ANY_COUNTING | UNQUALIFIED | DISCOUNT | SHARES | MIXED},
};

enum { RULE_COUNT = sizeof rules / sizeof *rules };

static const solver_trace tree_trace = {refine_step, refine_recording, refine_listing_splits};

static uint32_t traits_of(const fbisim_options *options, const fbisim_model *first,
                          const fbisim_model *second, uint32_t features) {
    const question *asked = &options->question;
    bool arithmetic = question_is_arithmetic(asked);
    return (asked->depth != FBISIM_NONE ? DEPTH : 0) | (second ? TWO_MODELS : 0) |
           (options->choice.only.count + options->choice.without.count > 0 ? CHOICE : 0) |
           (features & FBISIM_EQUIVALENCE ? GIVEN : 0) | (features & FBISIM_SELF ? SELF : 0) |
           (second && (features & FBISIM_UNIVERSAL) ? UNIVERSAL : 0) |
           (question_has(asked, FBISIM_CRISP) ? CRISP : 0) |
           (asked->logic == FBISIM_ZADEH ? ZADEH : 0) |
           (question_has(asked, FBISIM_COUNTING) ? COUNTING : 0) |
           (features & FBISIM_QUALIFIED_NUMBERS ? QUALIFIED : 0) |
           (features & FBISIM_UNQUALIFIED_NUMBERS ? UNQUALIFIED : 0) |
           (asked->discount < 1 ? DISCOUNT : 0) |
           (question_has(asked, FBISIM_SHARES) ? SHARES : 0) |
           (question_has(asked, FBISIM_SIMULATION) ? SIMULATION : 0) |
           (arithmetic && asked->logic == FBISIM_LUKASIEWICZ ? LUKASIEWICZ : 0) |
           (arithmetic && asked->logic == FBISIM_PRODUCT ? PRODUCT : 0) |
           (features & FBISIM_MIXED ? MIXED : 0) |
           (first->auxiliary_count > 0 || (second && second->auxiliary_count > 0) ? AUXILIARY : 0);
}

static bool check_values(job *job, const question *asked) {
    if (asked->logic > FBISIM_ZADEH || asked->flags >= 2 * FBISIM_SHARES)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "this version of fbisim does not know the logic %u with the flags 0x%x",
                        asked->logic, asked->flags);
    return (asked->discount > 0 && asked->discount <= 1) ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "--discount must be above 0 and at most 1");
}

static bool apply_rule(job *job, const trait_rule *rule, uint32_t traits, plan *plan) {
    for (const trait_rule *other = rules; other < rules + RULE_COUNT; other++)
        if (other->trait & traits & rule->conflicts)
            return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s cannot be combined with %s", rule->name,
                            other->name);
    if (rule->solver > plan->solver) plan->solver = rule->solver;
    plan->shortcuts &= ~rule->unsound_shortcuts;
    plan->no_formula |= rule->no_formula;
    if (rule->no_approximation) plan->no_approximation = rule->name;
    if (!plan->no_explanation) plan->no_explanation = rule->no_explanation;
    if (!plan->no_reduction) plan->no_reduction = rule->no_reduction;
    return true;
}

bool plan_question(job *job, const fbisim_model *first, const fbisim_model *second,
                   uint32_t features, plan *result) {
    if (!check_values(job, &job->options.question)) return false;
    if (features & FBISIM_ALTERNATE)
        return JOB_FAIL(
            job, FBISIM_UNSUPPORTED,
            "the direction \"alternate\" is only for reducing; use forward or backward");
    *result = (plan){
        .question = job->options.question,
        .features = features & FBISIM_EQUIVALENCE ? FBISIM_EQUIVALENCE | FBISIM_FORWARD : features,
        .shortcuts = SHORTCUT_COPIES | SHORTCUT_ROUNDS,
    };
    if (result->question.logic == FBISIM_ZADEH) result->question.flags |= FBISIM_CRISP;
    if (features & FBISIM_QUALIFIED_NUMBERS) result->question.flags |= FBISIM_COUNTING;
    uint32_t traits = traits_of(&job->options, first, second, result->features);
    for (const trait_rule *rule = rules; rule < rules + RULE_COUNT; rule++)
        if ((rule->trait & traits) && !apply_rule(job, rule, traits, result)) return false;
    /* A transition through an auxiliary vertex is two steps of the graph. */
    uint32_t *depth = &result->question.depth;
    if ((traits & AUXILIARY) && *depth != FBISIM_NONE)
        *depth = *depth < FBISIM_NONE / 2 ? 2 * *depth : FBISIM_NONE - 1;
    if (result->solver == SOLVER_TREES) result->trace = &tree_trace;
    return true;
}
