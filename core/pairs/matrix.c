/* Holds a finished matrix, and reads it. */
#include "core/pairs/matrix.h"

#include <string.h>

#include "core/base/memory.h"

enum { WEIGHT_BITS = 32 };

bool has_room(const job *job, uint64_t bytes, fbisim_error *reason) {
    struct job trial = {.options = job->options, .error = reason};
    return memory_would_fit(&trial, bytes);
}

bool cells_allocate(job *job, uint32_t rows, size_t words, bool bits, cells *result) {
    *result = (cells){.words = words};
    if (bits)
        result->bits = ALLOCATE(job, rows * words, uint64_t);
    else
        result->values = ALLOCATE(job, rows * words * WORD_BITS, double);
    return result->bits || result->values;
}

void cells_copy(const cells *target, const cells *source, uint32_t rows) {
    if (source->bits)
        memcpy(target->bits, source->bits, rows * source->words * sizeof *source->bits);
    else
        memcpy(target->values, source->values, rows * source->words * WORD_BITS * sizeof(double));
}

void cells_free(cells *cells) {
    memory_release(cells->values);
    memory_release(cells->bits);
    *cells = (struct cells){0};
}

void pair_matrix_free(pair_matrix *matrix) {
    if (!matrix) return;
    cells_free(&matrix->cells);
    vertex_places_free(&matrix->places);
    memory_release(matrix);
}

bool pair_matrix_would_fit(job *job, uint32_t rows, uint32_t columns, double pair_bytes) {
    uint64_t padded = ((uint64_t)columns + WORD_BITS - 1) / WORD_BITS * WORD_BITS;
    double bytes = (double)padded * rows * pair_bytes;
    fbisim_error reason;
    return has_room(job, bytes < 0x1p63 ? (uint64_t)bytes : UINT64_MAX / 2, &reason) ||
           JOB_FAIL(job, FBISIM_NO_MEMORY, "the answer is a matrix of %u by %u classes: %s", rows,
                    columns, reason.message);
}

/* Each vertex is a class of its own. */
static bool lay_out(job *job, const matrix_layout *layout, vertex_places *places) {
    const vertex_range *ranges = layout->ranges;
    uint32_t count = layout->vertex_count;
    places->class_count = count;
    places->class_of = ALLOCATE(job, count, uint32_t);
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        if (!(places->place_of[side] = ALLOCATE(job, count, uint32_t))) return false;
        const uint32_t *given = layout->places[side];
        for (uint32_t vertex = ranges[side].start, index = 0; vertex < ranges[side].end;
             vertex++, index++) {
            places->class_of[vertex] = vertex + 1;
            places->place_of[side][vertex] = (given ? given[index] : index) + 1;
        }
    }
    return true;
}

pair_matrix *pair_matrix_create(job *job, const matrix_layout *layout) {
    const uint32_t *counts = layout->counts;
    pair_matrix *matrix = ALLOCATE(job, 1, pair_matrix);
    if (!matrix) return NULL;
    *matrix = (pair_matrix){.counts = {counts[ROWS], counts[COLUMNS]},
                            .ranges = {layout->ranges[ROWS], layout->ranges[COLUMNS]},
                            .arithmetic = true};
    size_t words = ((size_t)counts[COLUMNS] + WORD_BITS - 1) / WORD_BITS;
    if (pair_matrix_would_fit(job, counts[ROWS], counts[COLUMNS], sizeof(double)) &&
        cells_allocate(job, counts[ROWS], words, false, &matrix->cells) &&
        lay_out(job, layout, &matrix->places))
        return matrix;
    pair_matrix_free(matrix);
    return NULL;
}

double *pair_matrix_row(pair_matrix *matrix, uint32_t row) {
    return value_row(&matrix->cells, row);
}

static double value_at(const pair_matrix *matrix, uint32_t row, uint32_t column) {
    double value = cell_at(&matrix->cells, row, column);
    if (!matrix->mirrored) return value;
    double mirror = value_row(&matrix->cells, column)[row];
    return mirror < value ? mirror : value;
}

double pair_matrix_value(const pair_matrix *matrix, uint32_t x, uint32_t y) {
    return value_at(matrix, vertex_place(&matrix->places, ROWS, x),
                    vertex_place(&matrix->places, COLUMNS, y));
}

double pair_matrix_degree(const pair_matrix *matrix, uint32_t x, uint32_t y) {
    double value = pair_matrix_value(matrix, x, y);
    return matrix->arithmetic ? decimal_units(value) / ARITHMETIC_SCALE : value;
}

bool pair_matrix_is_rounded(const pair_matrix *matrix) {
    return matrix->arithmetic;
}

uint32_t pair_matrix_row_class(const pair_matrix *matrix, uint32_t x) {
    return vertex_place(&matrix->places, ROWS, x);
}

uint32_t pair_matrix_column_class(const pair_matrix *matrix, uint32_t y) {
    return vertex_place(&matrix->places, COLUMNS, y);
}

uint32_t pair_matrix_row_count(const pair_matrix *matrix) {
    return matrix->counts[ROWS];
}

uint32_t pair_matrix_column_count(const pair_matrix *matrix) {
    return matrix->counts[COLUMNS];
}

/* How many vertices of the side's range each row, or each column, stands for. */
static uint32_t *class_sizes(job *job, const pair_matrix *matrix, uint32_t side) {
    uint32_t *sizes = ALLOCATE(job, matrix->counts[side], uint32_t);
    vertex_range range = matrix->ranges[side];
    for (uint32_t vertex = range.start; sizes && vertex < range.end; vertex++)
        sizes[vertex_place(&matrix->places, side, vertex)]++;
    return sizes;
}

/* Plane p has the columns whose size has bit p, so that a row of bits is summed a word at a time.
 * Returns a mask of the planes that are not empty. */
static uint32_t fill_planes(const uint32_t *sizes, uint32_t count, const cells *planes) {
    uint32_t used = 0;
    for (uint32_t column = 0; column < count; column++) {
        used |= sizes[column];
        for (uint32_t rest = sizes[column]; rest; rest &= rest - 1)
            bit_row(planes, (uint32_t)__builtin_ctz(rest))[column / WORD_BITS] |= bit_of(column);
    }
    return used;
}

static uint64_t sum_of_bits(const uint64_t *row, const cells *planes, uint32_t used) {
    uint64_t sum = 0;
    for (; used; used &= used - 1) {
        uint32_t power = (uint32_t)__builtin_ctz(used);
        const uint64_t *plane = bit_row(planes, power);
        for (size_t word = 0; word < planes->words; word++)
            if (row[word] & plane[word])
                sum += (uint64_t)__builtin_popcountll(row[word] & plane[word]) << power;
    }
    return sum;
}

static uint64_t sum_at_ones(const pair_matrix *matrix, uint32_t row, const uint32_t *sizes) {
    const double *values = value_row(&matrix->cells, row);
    uint64_t sum = 0;
    for (uint32_t column = 0; column < matrix->counts[COLUMNS]; column++)
        if (values[column] == 1 && value_at(matrix, row, column) == 1) sum += sizes[column];
    return sum;
}

bool pair_matrix_count_ones(job *job, const pair_matrix *matrix, uint64_t *count) {
    const cells *all = &matrix->cells;
    uint32_t columns = matrix->counts[COLUMNS];
    uint32_t *row_sizes = class_sizes(job, matrix, ROWS);
    uint32_t *column_sizes = class_sizes(job, matrix, COLUMNS);
    cells planes;
    bool done = cells_allocate(job, WEIGHT_BITS, all->words, true, &planes);
    uint32_t used = done ? fill_planes(column_sizes, columns, &planes) : 0;
    *count = 0;
    for (uint32_t row = 0; done && row < matrix->counts[ROWS]; row++)
        *count += row_sizes[row] * (all->values ? sum_at_ones(matrix, row, column_sizes)
                                                : sum_of_bits(bit_row(all, row), &planes, used));
    cells_free(&planes);
    memory_release(row_sizes);
    memory_release(column_sizes);
    return done;
}
