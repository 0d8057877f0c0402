/* The kernels for any processor. */
#include "core/pairs/kernels.h"

#define KERNEL
#define KERNEL_TABLE plain_kernels
#define OPERATION static inline __attribute__((always_inline))

typedef struct quad {
    double at[LANES];
} quad;

#define IN_LANE(number, expression) \
    do { \
        const size_t lane = number; \
        result.at[lane] = expression; \
    } while (0)
#define RETURN_EACH(expression) \
    quad result; \
    IN_LANE(0, expression); \
    IN_LANE(1, expression); \
    IN_LANE(2, expression); \
    IN_LANE(3, expression); \
    return result

OPERATION quad quad_of(double value) {
    RETURN_EACH(value);
}

OPERATION quad quad_load(const double *values) {
    RETURN_EACH(values[lane]);
}

OPERATION void quad_store(double *values, quad own) {
#pragma GCC unroll 4
    for (size_t lane = 0; lane < LANES; lane++)
        values[lane] = own.at[lane];
}

OPERATION quad quad_add(quad one, quad other) {
    RETURN_EACH(one.at[lane] + other.at[lane]);
}

OPERATION quad quad_subtract(quad one, quad other) {
    RETURN_EACH(one.at[lane] - other.at[lane]);
}

OPERATION quad quad_multiply(quad one, quad other) {
    RETURN_EACH(one.at[lane] * other.at[lane]);
}

OPERATION quad quad_divide(quad one, quad other) {
    RETURN_EACH(one.at[lane] / other.at[lane]);
}

OPERATION quad quad_truncate(quad own) {
    RETURN_EACH((double)(int64_t)own.at[lane]);
}

OPERATION quad quad_if_less(quad one, quad other, quad then, quad otherwise) {
    RETURN_EACH(one.at[lane] < other.at[lane] ? then.at[lane] : otherwise.at[lane]);
}

OPERATION quad quad_min(quad one, quad other) {
    RETURN_EACH(one.at[lane] < other.at[lane] ? one.at[lane] : other.at[lane]);
}

OPERATION quad quad_max(quad one, quad other) {
    RETURN_EACH(one.at[lane] > other.at[lane] ? one.at[lane] : other.at[lane]);
}

OPERATION uint64_t quad_less_bits(quad one, quad other) {
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (size_t lane = 0; lane < LANES; lane++)
        bits |= (uint64_t)(one.at[lane] < other.at[lane]) << lane;
    return bits;
}

OPERATION quad column_of(const quad square[LANES], size_t column) {
    RETURN_EACH(square[lane].at[column]);
}

OPERATION void quad_transpose(quad square[LANES]) {
    const quad old[LANES] = {square[0], square[1], square[2], square[3]};
#pragma GCC unroll 4
    for (size_t column = 0; column < LANES; column++)
        square[column] = column_of(old, column);
}

#include "core/pairs/kernel_loops.h"
