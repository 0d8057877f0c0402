/* Turns degrees into costs and back, in whole numbers, so that every machine gives the same. */
#include "core/words/weighted/cost.h"

#include <float.h>
#include <stdlib.h>

#include "core/base/memory.h"

enum {
    /* The bits after the point. */
    RANK_POINT = 64,
    PRODUCT_POINT = 96,
    LOGARITHM_POINT = 112,
    LUKASIEWICZ_POINT = 120,
    MANTISSA_POINT = 126,
    MOST_DENOMINATOR = 1000000
};

#define LONG_DECIMAL UINT64_C(1000000000000) /* from 13 digits on */
#define BIT(place) ((wide_bits)1 << (place))

/* numerator / (denominator * 10^tens) */
typedef struct ratio {
    uint64_t numerator, denominator;
    uint32_t tens;
} ratio;

/* Tries the convergents of its continued fraction. */
static ratio simple_fraction(double degree, ratio otherwise) {
    uint64_t above[2] = {1, 0};
    uint64_t below[2] = {0, 1};
    for (double rest = degree; rest * MOST_DENOMINATOR > 1;) {
        const uint64_t term = (uint64_t)(1 / rest);
        const ratio next = {term * above[1] + above[0], term * below[1] + below[0], 0};
        if (next.denominator > MOST_DENOMINATOR) break;
        if ((double)next.numerator / (double)next.denominator == degree) return next;
        above[0] = above[1];
        above[1] = next.numerator;
        below[0] = below[1];
        below[1] = next.denominator;
        rest = 1 / rest - (double)term;
    }
    return otherwise;
}

static ratio ratio_of(double degree) {
    char text[FBISIM_NUMBER_BYTES];
    fbisim_print_number(degree, text);
    ratio decimal = {0, 1, 0};
    const char *at = text;
    for (bool is_fraction = false; *at && *at != 'e'; at++) {
        if (*at != '.') decimal.numerator = 10 * decimal.numerator + (uint64_t)(*at - '0');
        decimal.tens += is_fraction;
        is_fraction |= *at == '.';
    }
    if (*at) decimal.tens += (uint32_t)-strtol(at + 1, NULL, 10);
    return decimal.numerator < LONG_DECIMAL ? decimal : simple_fraction(degree, decimal);
}

static uint64_t residue_power(uint64_t base, uint64_t exponent) {
    uint64_t result = 1;
    for (; exponent; exponent /= 2, base = residue_times(base, base))
        if (exponent & 1) result = residue_times(result, base);
    return result;
}

/* By Fermat's little theorem. */
static uint64_t residue_inverse(uint64_t residue) {
    return residue_power(residue, COST_PRIME - 2);
}

/* Both and the result have MANTISSA_POINT bits after the point, and the factors are below 2. */
static wide_bits times(wide_bits one, wide_bits other) {
    const wide_bits low = (wide_bits)(uint64_t)one * (uint64_t)other;
    const wide_bits middle =
        (one >> 64) * (uint64_t)other + (other >> 64) * (uint64_t)one + (low >> 64);
    return ((one >> 64) * (other >> 64) << (128 - MANTISSA_POINT)) +
           (middle >> (MANTISSA_POINT - 64));
}

/* To base 2, with LOGARITHM_POINT bits after the point. Each squaring brings the next bit. */
static wide_bits logarithm(uint64_t number) {
    wide_bits result = 63 - (uint32_t)__builtin_clzll(number);
    wide_bits mantissa = (wide_bits)number << (MANTISSA_POINT - (uint32_t)result);
    if (mantissa == BIT(MANTISSA_POINT)) return result << LOGARITHM_POINT;
    for (uint32_t place = 0; place < LOGARITHM_POINT; place++) {
        mantissa = times(mantissa, mantissa);
        const uint32_t bit = (uint32_t)(mantissa >> (MANTISSA_POINT + 1));
        mantissa >>= bit;
        result = result << 1 | bit;
    }
    return result;
}

/* The ratio with LUKASIEWICZ_POINT bits after the point, by long division, and at least 1 of them.
 */
static wide_bits fixed_point(ratio exact) {
    for (; exact.tens > 0 && exact.denominator <= UINT64_MAX / 10; exact.tens--)
        exact.denominator *= 10;
    const wide_bits upper = (wide_bits)exact.numerator << (LUKASIEWICZ_POINT - 64);
    wide_bits result =
        upper / exact.denominator << 64 | (upper % exact.denominator << 64) / exact.denominator;
    for (; exact.tens > 0; exact.tens--)
        result /= 10;
    return result ? result : 1;
}

static cost cost_of(uint32_t logic, double degree, wide_bits logarithm_of_ten) {
    const ratio exact = ratio_of(degree);
    const uint64_t divisor = residue_times(exact.denominator, residue_power(10, exact.tens));
    const uint64_t residue = residue_times(exact.numerator, residue_inverse(divisor));
    if (logic == FBISIM_LUKASIEWICZ)
        return (cost){(cost_amount)(BIT(LUKASIEWICZ_POINT) - fixed_point(exact)),
                      (1 + COST_PRIME - residue) % COST_PRIME};
    const wide_bits amount =
        logarithm(exact.denominator) + exact.tens * logarithm_of_ten - logarithm(exact.numerator);
    return (cost){(cost_amount)(amount >> (LOGARITHM_POINT - PRODUCT_POINT)), residue};
}

bool cost_scale_make(job *job, uint32_t logic, const double *degrees, uint32_t top_rank,
                     bool with_refunds, cost_scale *result) {
    if (logic == FBISIM_ZADEH) logic = FBISIM_GODEL;
    *result = (cost_scale){logic, top_rank, degrees};
    result->of_rank = ALLOCATE(job, (size_t)top_rank + 1, cost);
    if (with_refunds) result->refunds = ALLOCATE(job, (size_t)top_rank + 1, cost);
    if (job->status != FBISIM_OK) return false;
    const wide_bits logarithm_of_ten = logarithm(10);
    result->of_rank[0] = (cost){(cost_amount)BIT(LUKASIEWICZ_POINT), 1};
    for (uint32_t rank = logic != FBISIM_GODEL; rank <= top_rank; rank++) {
        const cost paid = result->of_rank[rank] =
            logic == FBISIM_GODEL ? (cost){(cost_amount)(top_rank - rank) << RANK_POINT, 0}
                                  : cost_of(logic, degrees[rank], logarithm_of_ten);
        if (with_refunds)
            result->refunds[rank] = (cost){
                -paid.amount, logic == FBISIM_PRODUCT ? residue_inverse(paid.residue)
                                                      : (COST_PRIME - paid.residue) % COST_PRIME};
        if (rank % 4096 == 0 && !job_progress(job, -1)) return false;
    }
    return true;
}

void cost_scale_free(cost_scale *scale) {
    memory_release(scale->of_rank);
    memory_release(scale->refunds);
}

/* 2 to the power of minus the amount. The series is that of e^(-f ln 2), for its fraction f. */
static double power_of_half(cost_amount amount) {
    const wide_bits natural_of_two =
        ((wide_bits)UINT64_C(0xB17217F7D1CF79AB) << 64 | UINT64_C(0xC9E3B39803F2F6AF)) >> 2;
    const wide_bits fraction = (wide_bits)amount & (BIT(PRODUCT_POINT) - 1);
    const wide_bits exponent = times(fraction << (MANTISSA_POINT - PRODUCT_POINT), natural_of_two);
    wide_bits sum = 0;
    wide_bits term = BIT(MANTISSA_POINT);
    for (uint32_t index = 1; term; term = times(term, exponent) / index++)
        sum += index % 2 ? term : -term;
    double degree = (double)sum * 0x1p-126;
    for (cost_amount halvings = amount >> PRODUCT_POINT; halvings > 0 && degree > 0; halvings--)
        degree /= 2;
    return degree;
}

double cost_degree(const cost_scale *scale, cost_amount amount) {
    if (scale->logic == FBISIM_GODEL)
        return scale->degrees[scale->top_rank - (uint32_t)(amount >> RANK_POINT)];
    if (amount <= 0) return 1;
    const double highest = 1 - DBL_EPSILON / 2;
    double degree = scale->logic == FBISIM_PRODUCT
                        ? power_of_half(amount)
                        : (double)((cost_amount)BIT(LUKASIEWICZ_POINT) - amount) * 0x1p-120;
    if (degree == 0 && scale->logic == FBISIM_PRODUCT) return DBL_TRUE_MIN;
    return degree > highest ? highest : degree;
}

uint64_t cost_decades(cost_amount amount) {
    const wide_bits decade = logarithm(10) >> (LOGARITHM_POINT - PRODUCT_POINT);
    return (uint64_t)(((wide_bits)amount + decade / 2) / decade);
}
