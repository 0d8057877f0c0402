/* The table of traits. A new option of the question is one row here, and its solver. */
#include "core/question/traits.h"

#include "core/base/logic.h"

enum {
    SHORTCUTS = SHORTCUT_COPIES | SHORTCUT_ROUNDS,
    REASONS = SOUND_EXPLANATION | SOUND_FORMULA,
    /* Spelt out, so that a new shortcut is unsound everywhere until it is added here. */
    AS_PLAIN = SHORTCUTS | REASONS | SOUND_REDUCTION | SOUND_APPROXIMATION,
    EXACT_ONLY = SHORTCUTS | REASONS | SOUND_REDUCTION,
    ANY_COUNTING = TRAIT(COUNTING) | TRAIT(QUALIFIED),
    NOT_A_TREE = TRAIT(SIMULATION) | TRAIT(LUKASIEWICZ) | TRAIT(PRODUCT) | TRAIT(MIXED),
    /* These count, weigh or look back along single steps, and a silent path is any number. */
    STEP_BY_STEP = ANY_COUNTING | TRAIT(UNQUALIFIED) | TRAIT(SHARES) | TRAIT(MATCHING) |
                   TRAIT(DISCOUNT) | TRAIT(DEPTH) | TRAIT(LUKASIEWICZ) | TRAIT(PRODUCT) |
                   TRAIT(SELF) | TRAIT(UNIVERSAL) | TRAIT(MIXED) | TRAIT(BOTH_WAYS) |
                   TRAIT(AUXILIARY)
};

static bool is_zadeh(const question *asked) {
    return asked->logic == FBISIM_ZADEH;
}

/* This and the next: not when crisp, for then no arithmetic is left. */
static bool is_lukasiewicz(const question *asked) {
    return question_is_arithmetic(asked) && asked->logic == FBISIM_LUKASIEWICZ;
}

static bool is_product(const question *asked) {
    return question_is_arithmetic(asked) && asked->logic == FBISIM_PRODUCT;
}

static bool has_two_models(const question *asked) {
    return asked->traits & QUESTION_TWO_MODELS;
}

/* Within one model the universal role changes nothing. */
static bool is_universal(const question *asked) {
    return has_two_models(asked) && (asked->features & FBISIM_UNIVERSAL);
}

static bool has_auxiliary_vertices(const question *asked) {
    return asked->traits & QUESTION_AUXILIARY;
}

static bool looks_both_ways(const question *asked) {
    return (asked->features & FBISIM_FORWARD) && (asked->features & FBISIM_BACKWARD);
}

static bool lacks_silent_steps(const question *asked) {
    return question_has(asked, FBISIM_DIVERGENCE) && !question_has_silent_steps(asked);
}

#define FLAG(name, bit, words, help) \
    .option = {name, NULL, help, words, NULL, NULL, FBISIM_TRAIT_FLAG}, .place = (bit), \
    .title = "{--" name "}"
#define VALUE(member, kind, value, choices, fallback, words, help) \
    .option = {#member, value, help, words, choices, fallback, kind}, \
    .place = offsetof(question, member), .title = "{--" #member "=}"
#define LABELS(member, help) VALUE(member, FBISIM_TRAIT_LABELS, "LABEL", NULL, NULL, #member, help)

#define HIDES_STEPS \
    .conflicts = STEP_BY_STEP, \
    .sound = SHORTCUTS | SOUND_EXPLANATION | SOUND_REDUCTION | SOUND_APPROXIMATION, \
    .no_formula = "No formula goes with silent steps."
#define LOSES_COUNTS "merging vertices changes how many edges lead to them"

const trait trait_table[TRAIT_COUNT] = {
    [TRAIT_LOGIC] = {VALUE(logic, FBISIM_TRAIT_CHOICE, "NAME", "godel|lukasiewicz|product|zadeh",
                           "godel", NULL, "godel (the default), lukasiewicz, product or zadeh"),
                     .sound = AS_PLAIN},
    [TRAIT_CRISP] = {FLAG("crisp", FBISIM_CRISP, NULL, "match degrees in full, and answer 0 or 1"),
                     .conflicts = TRAIT(DISCOUNT), .sound = EXACT_ONLY},
    [TRAIT_COUNTING] = {FLAG("counting", FBISIM_COUNTING, "counting",
                             "k edges are matched only by k distinct edges"),
                        .conflicts = NOT_A_TREE, .sound = SHORTCUTS | REASONS,
                        .no_reduction = LOSES_COUNTS},
    [TRAIT_SIMULATION] = {FLAG("simulation", FBISIM_SIMULATION, NULL,
                               "one way only: how far Y can do what X does"),
                          .solver = SOLVER_PAIRS, .sound = EXACT_ONLY},
    [TRAIT_SHARES] = {FLAG("shares", FBISIM_SHARES, "shares",
                           "an edge counts as its share of its vertex's edges"),
                      .sound = SHORTCUTS | SOUND_EXPLANATION,
                      .no_formula = "No formula goes with shares.",
                      .no_reduction = "merging vertices changes the shares of the edges to them"},
    [TRAIT_MATCHING] =
        {FLAG("matching", FBISIM_MATCHING, NULL, "pair edges off one to one, and take the average"),
         .conflicts = NOT_A_TREE | ANY_COUNTING | TRAIT(CRISP) | TRAIT(ZADEH) | TRAIT(SHARES) |
                      TRAIT(SILENT) | TRAIT(VISIBLE) | TRAIT(DIVERGENCE) | TRAIT(UNQUALIFIED) |
                      TRAIT(UNIVERSAL) | TRAIT(AUXILIARY),
         .solver = SOLVER_PAIRS, .sound = SOUND_EXPLANATION,
         .no_formula = "No formula goes with matching.", .no_reduction = LOSES_COUNTS},
    [TRAIT_DISCOUNT] = {VALUE(discount, FBISIM_TRAIT_FACTOR, "F", NULL, "1", "discount",
                              "a difference one step away counts F times as much"),
                        .sound = SHORTCUT_COPIES | SOUND_EXPLANATION,
                        .no_formula = "No formula goes with a discount.",
                        .no_reduction = "no smaller model keeps the discounted degrees"},
    [TRAIT_DEPTH] = {VALUE(depth, FBISIM_TRAIT_COUNT, "K", NULL, NULL, "to depth",
                           "look only K steps ahead"),
                     .sound = AS_PLAIN},
    [TRAIT_SILENT] = {LABELS(silent, "take this label for an internal step; repeatable"),
                      HIDES_STEPS},
    [TRAIT_VISIBLE] = {LABELS(visible, "take all other labels for internal; repeatable"),
                       HIDES_STEPS},
    [TRAIT_DIVERGENCE] = {FLAG("divergence", FBISIM_DIVERGENCE, "divergence",
                               "tell apart what can take internal steps for ever"),
                          .conflicts = TRAIT(SIMULATION) | TRAIT(NOTHING_SILENT),
                          .sound = AS_PLAIN},
    [TRAIT_ONLY] = {LABELS(only, "count this label and no other; repeatable"), .sound = AS_PLAIN},
    [TRAIT_WITHOUT] = {LABELS(without, "do not count this label; repeatable"), .sound = AS_PLAIN},

    [TRAIT_ZADEH] = {.holds = is_zadeh,
                     .title = "{--logic=zadeh}",
                     .conflicts = TRAIT(DISCOUNT),
                     .sound = SHORTCUTS | SOUND_EXPLANATION | SOUND_REDUCTION,
                     .no_formula = "No formula is made for Zadeh's logic."},
    [TRAIT_LUKASIEWICZ] = {.holds = is_lukasiewicz,
                           .title = "{--logic=lukasiewicz}",
                           .solver = SOLVER_PAIRS,
                           .sound = EXACT_ONLY},
    [TRAIT_PRODUCT] = {.holds = is_product,
                       .title = "{--logic=product}",
                       .solver = SOLVER_PAIRS,
                       .sound = EXACT_ONLY},
    [TRAIT_TWO_MODELS] = {.holds = has_two_models, .title = "a second model", .sound = AS_PLAIN},
    [TRAIT_GIVEN] = {.features = FBISIM_EQUIVALENCE,
                     .title = "a given fuzzy equivalence ({--equivalence})",
                     .conflicts = ~(TRAIT(GIVEN) | TRAIT(LOGIC)),
                     .solver = SOLVER_GIVEN,
                     .no_explanation =
                         "its degrees come from the file, and no formula is behind them",
                     .no_reduction = "it has no edges to merge; ask for its classes instead"},
    [TRAIT_SELF] = {.features = FBISIM_SELF,
                    .title = "the feature Self",
                    .sound = SHORTCUTS | REASONS,
                    .no_reduction = "merging the ends of an edge makes a loop, which Self would "
                                    "see; leave Self out"},
    [TRAIT_UNIVERSAL] = {.holds = is_universal,
                         .title = "the feature U on two models",
                         .conflicts =
                             NOT_A_TREE | TRAIT(DISCOUNT) | ANY_COUNTING | TRAIT(AUXILIARY),
                         .sound = AS_PLAIN},
    [TRAIT_QUALIFIED] = {.features = FBISIM_QUALIFIED_NUMBERS,
                         .title = "the feature Q ({--counting})",
                         .conflicts = NOT_A_TREE,
                         .sound = SHORTCUTS | REASONS,
                         .no_reduction = LOSES_COUNTS},
    [TRAIT_UNQUALIFIED] = {.features = FBISIM_UNQUALIFIED_NUMBERS,
                           .title = "the feature N",
                           .sound = SHORTCUTS | REASONS,
                           .no_reduction = LOSES_COUNTS},
    [TRAIT_MIXED] = {.features = FBISIM_MIXED,
                     .title = "{--direction=forward-backward} or backward-forward",
                     .conflicts = TRAIT(SIMULATION),
                     .solver = SOLVER_PAIRS,
                     .sound = SHORTCUTS | SOUND_EXPLANATION | SOUND_REDUCTION,
                     .no_formula = "No formula goes with a mixed direction."},
    [TRAIT_BOTH_WAYS] = {.holds = looks_both_ways,
                         .title =
                             "edges that count in both directions (in a network give {--ties=out}; "
                             "elsewhere leave out {--converse} or the feature I)",
                         .sound = AS_PLAIN},
    [TRAIT_NOTHING_SILENT] = {.holds = lacks_silent_steps,
                              .title = "a question that has no {--silent=} or {--visible=}",
                              .sound = AS_PLAIN},
    [TRAIT_AUXILIARY] = {.holds = has_auxiliary_vertices,
                         .title = "a model whose transitions lead to fuzzy sets",
                         .conflicts = ANY_COUNTING | TRAIT(UNQUALIFIED) | TRAIT(DISCOUNT) |
                                      TRAIT(SHARES) | TRAIT(MIXED),
                         .sound = AS_PLAIN},
};
