/* What stands behind a pair_matrix. */
#ifndef FBISIM_CORE_PAIRS_MATRIX_H
#define FBISIM_CORE_PAIRS_MATRIX_H

#include "core/pairs/arithmetic.h"
#include "core/pairs/sides.h"

enum { WORD_BITS = 64 };

/* A number or a bit for each pair of a row and a column. Rows are padded with zeros to whole words
 * of bits, and to as many numbers. */
typedef struct cells {
    size_t words;   /* in a row */
    double *values; /* NULL if the cells are bits */
    uint64_t *bits;
} cells;

struct pair_matrix {
    cells cells;
    uint32_t counts[2]; /* of rows and of columns */
    vertex_range ranges[2];
    vertex_places places;
    bool arithmetic; /* the values are rounded as they are shown */
    /* Z is symmetric, but noise may leave the two cells of a pair a little apart. The lower
     * one counts. */
    bool mirrored;
};

static inline double *value_row(const cells *cells, uint32_t row) {
    return cells->values + row * cells->words * WORD_BITS;
}

static inline uint64_t *bit_row(const cells *cells, uint32_t row) {
    return cells->bits + row * cells->words;
}

static inline uint64_t bit_at(const uint64_t *bits, uint32_t index) {
    return bits[index / WORD_BITS] >> (index % WORD_BITS) & 1;
}

static inline uint64_t bit_of(uint32_t index) {
    return (uint64_t)1 << (index % WORD_BITS);
}

static inline double cell_at(const cells *cells, uint32_t row, uint32_t column) {
    return cells->values ? value_row(cells, row)[column]
                         : (double)bit_at(bit_row(cells, row), column);
}

/* As memory_would_fit, but it leaves the job as it is. `reason` may be NULL. */
bool has_room(const job *job, uint64_t bytes, fbisim_error *reason);
bool cells_allocate(job *job, uint32_t rows, size_t words, bool bits, cells *result);
void cells_copy(const cells *target, const cells *source, uint32_t rows);
void cells_free(cells *cells);

#endif
