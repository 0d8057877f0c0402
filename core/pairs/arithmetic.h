/* How the Łukasiewicz and product logics are computed in floating point, and how they are shown.
 *
 * In binary, 0.3 × 0.3 is not 0.09, and a cycle would add such noise up until nothing is left. So
 * each step first raises a degree below 1 by the *doubt*, which is more than one step's noise. A
 * computed degree is then never below the true one by more than noise, and a true 1 is exactly 1.
 * The raised degree stays below 1, and each connective is exact at 1 and strict below it. So an
 * answer that is no stronger than its edge gives 1 only if it is equal, and its target is at 1. */
#ifndef FBISIM_CORE_PAIRS_ARITHMETIC_H
#define FBISIM_CORE_PAIRS_ARITHMETIC_H

#include "core/base/logic.h"

typedef struct step_rule {
    uint32_t logic; /* Gödel's if crisp */
    double discount;
    double doubt;       /* a share of the degree in product logic, and else of 1 */
    double base, slope; /* H(z) with the doubt is base + slope * z */
    /* A pair falls from z < 1 to v only if v < z * keep - noise. From 1, every fall counts. */
    double keep, noise;
    /* Only in product logic, for faint.c: a degree between 0 and `ceiling` is read as `ceiling`,
     * and one below `floor` is stored as 0. */
    double ceiling, floor;
} step_rule;

static inline step_rule step_rule_of(const question *asked, double discount) {
    if (!question_is_arithmetic(asked)) return (step_rule){FBISIM_GODEL, discount, .keep = 1};
    /* Shares come rounded to 12 digits. */
    double doubt = question_has(asked, FBISIM_SHARES) ? 2e-11 : 16 * DBL_EPSILON;
    bool product = asked->logic == FBISIM_PRODUCT;
    step_rule rule = {asked->logic, discount, doubt, 1 - discount, discount, .keep = 1};
    if (product) {
        rule.slope *= 1 + doubt;
        rule.base = discount < 1 ? rule.base * (1 + doubt) + DBL_EPSILON : 0;
    } else {
        rule.base += doubt;
    }
    return rule;
}

/* The next three do what kernel_loops.h does, to one number. This is H(degree), with the doubt. */
static inline double step_further(const step_rule *rule, double degree) {
    if (rule->logic == FBISIM_GODEL) return discounted(rule->discount, degree);
    if (degree == 1) return 1;
    double raised = rule->base + rule->slope * degree;
    if (degree > 0 && raised < rule->ceiling) return rule->ceiling;
    return raised < BELOW_ONE ? raised : BELOW_ONE;
}

/* Under Łukasiewicz this may be below 0. */
static inline double step_times(uint32_t logic, double degree, double value) {
    if (logic == FBISIM_GODEL) return degree < value ? degree : value;
    return logic == FBISIM_PRODUCT ? degree * value : degree - (1 - value);
}

static inline double step_implies(uint32_t logic, double degree, double value) {
    if (degree <= value) return 1;
    if (logic != FBISIM_LUKASIEWICZ) return logic == FBISIM_PRODUCT ? value / degree : value;
    double sum = value + (1 - degree);
    return sum < BELOW_ONE ? sum : BELOW_ONE;
}

/* A degree as it is shown, in units of its last decimal. Only 1 is shown as 1. A value such as
 * 1 - 0.5^10 lies exactly between two units, and the small excess keeps noise from deciding. */
static inline int32_t decimal_units(double value) {
    int32_t units = (int32_t)(value * ARITHMETIC_SCALE + 0.5005);
    return units - (units == (int32_t)ARITHMETIC_SCALE && value < 1);
}

#endif
