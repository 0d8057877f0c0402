/* The connectives of each logic, and the discount. */
#ifndef FBISIM_CORE_BASE_LOGIC_H
#define FBISIM_CORE_BASE_LOGIC_H

#include <float.h>

#include "core/base/question.h"

/* The strong conjunction, a ⊗ b. With a factor of 1 it gives the other factor exactly. */
static inline double logic_times(uint32_t logic, double one, double other) {
    double least = one < other ? one : other;
    if (logic == FBISIM_PRODUCT) return one * other;
    if (logic != FBISIM_LUKASIEWICZ) return least;
    double rest = least - (1 - (one < other ? other : one));
    return rest > 0 ? rest : 0;
}

/* The residuum a ⇒ b of that conjunction. Zadeh's own implication is not one, and is not here. */
static inline double logic_implies(uint32_t logic, double premise, double conclusion) {
    if (premise <= conclusion) return 1;
    if (logic == FBISIM_LUKASIEWICZ) return 1 - premise + conclusion;
    return logic == FBISIM_PRODUCT ? conclusion / premise : conclusion;
}

static inline double question_implies(const question *question, double premise, double conclusion) {
    if (question_has(question, FBISIM_CRISP)) return premise <= conclusion;
    return logic_implies(question->logic, premise, conclusion);
}

/* Whether Z is found by iterating with arithmetic, and so is rounded. */
static inline bool question_is_arithmetic(const question *question) {
    return !question_has(question, FBISIM_CRISP) &&
           (question->logic == FBISIM_LUKASIEWICZ || question->logic == FBISIM_PRODUCT ||
            question_has(question, FBISIM_MATCHING));
}

/* The nearest multiple of 1 / `scale`, for a degree in [0, 1] and a power of ten up to 1e15. */
static inline double round_to_scale(double degree, double scale) {
    return (double)(int64_t)(degree * scale + 0.5) / scale;
}

#define BELOW_ONE (1 - DBL_EPSILON / 2) /* the highest double that is */
#define ARITHMETIC_SCALE 1e9            /* results of arithmetic are shown with 9 decimals */
#define DISCOUNT_SCALE 1e12

/* H(z) = 1 - F (1 - z), rounded to 12 decimals so that decimal ties stay ties. It never falls, is
 * at least z, and is 1 only at 1. */
static inline double discounted(double factor, double degree) {
    if (factor == 1 || degree == 1) return degree;
    const double highest = (DISCOUNT_SCALE - 1) / DISCOUNT_SCALE;
    double raised = round_to_scale(1 - factor * (1 - degree), DISCOUNT_SCALE);
    if (raised > highest) raised = highest;
    return raised > degree ? raised : degree;
}

#endif
