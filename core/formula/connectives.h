/* The strong conjunction and the implication that formulas use, in each of the four logics.
 *
 * In binary, 1 - 0.7 is not 0.3, and "delta" or "not" would turn that noise into a wrong answer. So
 * a result that is within rounding noise of a number of 12 decimals is that number. */
#ifndef FBISIM_CORE_FORMULA_CONNECTIVES_H
#define FBISIM_CORE_FORMULA_CONNECTIVES_H

#include <float.h>

#include "core/base/logic.h"

static inline double lesser(double one, double other) {
    return one < other ? one : other;
}

static inline double greater(double one, double other) {
    return one > other ? one : other;
}

/* The noise of a sum is a share of 1, and that of a product is a share of the result. */
static inline double without_noise(uint32_t logic, double value) {
    double decimal = round_to_scale(value, 1e12);
    double noise = 2 * DBL_EPSILON * (logic == FBISIM_PRODUCT ? value : 1);
    return greater(decimal - value, value - decimal) <= noise ? decimal : value;
}

static inline double formula_times(uint32_t logic, double one, double other) {
    double value = logic_times(logic, one, other);
    return value == lesser(one, other) ? value : without_noise(logic, value);
}

/* But in Zadeh's logic, it is 1 exactly when the premise is at most the conclusion. */
static inline double formula_implies(uint32_t logic, double premise, double conclusion) {
    if (logic == FBISIM_ZADEH) {
        return greater(premise == 0 ? 1 : without_noise(logic, 1 - premise), conclusion);
    }
    double value = logic_implies(logic, premise, conclusion);
    if (premise <= conclusion || value == conclusion) return value;
    return lesser(without_noise(logic, value), 1 - (DBL_EPSILON / 2));
}

#endif
