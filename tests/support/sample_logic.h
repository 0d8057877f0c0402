/* Formulas about samples, made and evaluated with none of the library's code. */
#ifndef TESTS_SUPPORT_SAMPLE_LOGIC_H
#define TESTS_SUPPORT_SAMPLE_LOGIC_H

#include "tests/support/sample.h"

enum { SAMPLE_FORMULA_BYTES = 16384 };

typedef struct sample_values {
    double at[SAMPLE_ROOM];
    uint32_t depth; /* of the formula, in modalities */
} sample_values;

/* A formula of the domain's logic with at most `depth` nested modalities, in any notation. */
void sample_formula(random_source *random, const sample_domain *domain, uint32_t depth,
                    char text[SAMPLE_FORMULA_BYTES]);

/* The same with "&" and "delta" too, and "atleast" if the domain's logic has number restrictions.
 */
void sample_full_formula(random_source *random, const sample_domain *domain, uint32_t depth,
                         char text[SAMPLE_FORMULA_BYTES]);

/* The connectives of FBISIM_GODEL and the other logics. */
double sample_times(uint32_t logic, double one, double other);
double sample_implies(uint32_t logic, double premise, double conclusion);

/* Fails the test if the formula is malformed, or is not of the domain's logic. */
sample_values sample_evaluate_in(const sample *sample, uint32_t logic, const char *text);

static inline sample_values sample_evaluate(const sample *sample, const char *text) {
    return sample_evaluate_in(sample, FBISIM_GODEL, text);
}

#endif
