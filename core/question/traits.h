/* A question is a set of traits. One table says how each is asked for and named, what it cannot be
 * combined with, which solver takes it, and what is sound under it. */
#ifndef FBISIM_CORE_QUESTION_TRAITS_H
#define FBISIM_CORE_QUESTION_TRAITS_H

#include "core/base/job.h"

typedef enum trait_id {
    /* Those that an option asks for, in the order of the help and of JSON. */
    TRAIT_LOGIC,
    TRAIT_CRISP,
    TRAIT_COUNTING,
    TRAIT_SIMULATION,
    TRAIT_SHARES,
    TRAIT_MATCHING,
    TRAIT_DISCOUNT,
    TRAIT_DEPTH,
    TRAIT_SILENT,
    TRAIT_VISIBLE,
    TRAIT_DIVERGENCE,
    TRAIT_ONLY,
    TRAIT_WITHOUT,
    /* Those that follow from the logic or from the models. */
    TRAIT_ZADEH,
    TRAIT_LUKASIEWICZ,
    TRAIT_PRODUCT,
    TRAIT_TWO_MODELS,
    TRAIT_GIVEN,
    TRAIT_SELF,
    TRAIT_UNIVERSAL,
    TRAIT_QUALIFIED,
    TRAIT_UNQUALIFIED,
    TRAIT_MIXED,
    TRAIT_BOTH_WAYS,
    TRAIT_NOTHING_SILENT,
    TRAIT_AUXILIARY,
    TRAIT_COUNT
} trait_id;

typedef uint32_t trait_set;

#define TRAIT(name) (1U << TRAIT_##name)

/* Where the traits of a question name several, the last of them takes it. */
typedef enum solver_kind { SOLVER_TREES, SOLVER_PAIRS, SOLVER_GIVEN } solver_kind;

/* What may be done with a question, besides the shortcuts, whose bits come first. */
enum {
    SOUND_EXPLANATION = 1 << 2,
    SOUND_FORMULA = 1 << 3,
    SOUND_REDUCTION = 1 << 4,
    /* Merging below degree 1, and letting one class stand in for another. */
    SOUND_APPROXIMATION = 1 << 5
};

typedef struct trait {
    fbisim_trait option; /* its name is NULL if no option asks for the trait */
    /* For a flag its bit, and for any other option the offset of its member in a question. */
    size_t place;
    /* Without an option: whether a planned question has it, or else the features that bring it. */
    bool (*holds)(const question *asked);
    uint32_t features;
    const char *title; /* its name in a refusal; this and the reasons mark their options */
    trait_set conflicts;
    solver_kind solver;
    uint32_t sound; /* shortcuts and SOUND_ bits; what is not listed is refused or left undone */
    /* Why those are not sound. Each may be NULL. The first is a sentence. */
    const char *no_formula, *no_explanation, *no_reduction;
} trait;

extern const trait trait_table[TRAIT_COUNT];

trait_set question_traits(const question *asked);

/* Finds two traits of the set that cannot be combined, or returns false. */
bool find_conflict(trait_set traits, const trait *pair[2]);

/* The first trait of the set under which one of these is not sound, or NULL. */
const trait *find_unsound(trait_set traits, uint32_t what);

#endif
