/* A stored matrix:
 *
 *     u32       the flags below
 *     2 u32     the numbers of rows and of columns
 *     u32 each  for each vertex, its row plus one, or 0; then the same for columns, unless SQUARE
 *     the rows  each a degree for each column, or under BITS a u64 for each 64 columns */
#include "core/stored/matrix.h"

#include "core/base/memory.h"
#include "core/pairs/matrix.h"

enum { BITS = 1, SQUARE = 2, ARITHMETIC = 4, MIRRORED = 8, ALL_FLAGS = 15 };

static size_t words_for(uint32_t columns) {
    return ((size_t)columns + WORD_BITS - 1) / WORD_BITS;
}

void stored_put_matrix(stored_writer *out, const pair_matrix *matrix, uint32_t vertex_count) {
    const vertex_places *places = &matrix->places;
    const cells *all = &matrix->cells;
    bool square = places->place_of[ROWS] == places->place_of[COLUMNS];
    stored_put_u32(out, (all->bits ? BITS : 0) | (square ? SQUARE : 0) |
                            (matrix->arithmetic ? ARITHMETIC : 0) |
                            (matrix->mirrored ? MIRRORED : 0));
    stored_put_items(out, matrix->counts, 2, sizeof *matrix->counts);
    for (uint32_t side = ROWS; side <= (square ? ROWS : COLUMNS); side++)
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
            stored_put_u32(out,
                           places->class_of[vertex] ? vertex_place(places, side, vertex) + 1 : 0);
    uint32_t columns = matrix->counts[COLUMNS];
    for (uint32_t row = 0; row < matrix->counts[ROWS]; row++)
        if (all->bits)
            stored_put_items(out, bit_row(all, row), words_for(columns), sizeof *all->bits);
        else
            stored_put_items(out, value_row(all, row), columns, sizeof *all->values);
}

/* Each vertex comes back as a class of its own, since only its row and column matter now. */
static bool take_places(stored_reader *in, pair_matrix *matrix, uint32_t vertex_count,
                        bool square) {
    vertex_places *places = &matrix->places;
    places->class_count = vertex_count;
    places->place_of[ROWS] = stored_take_items(in, vertex_count, sizeof(uint32_t));
    places->place_of[COLUMNS] =
        square ? places->place_of[ROWS] : stored_take_items(in, vertex_count, sizeof(uint32_t));
    places->class_of = ALLOCATE(in->job, vertex_count, uint32_t);
    if (!places->class_of) return false;
    bool fits = true;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        places->class_of[vertex] = vertex + 1;
        for (uint32_t side = ROWS; side <= COLUMNS; side++) {
            uint32_t place = places->place_of[side][vertex];
            vertex_range range = matrix->ranges[side];
            fits &= place <= matrix->counts[side] &&
                    (place > 0 || vertex < range.start || vertex >= range.end);
        }
    }
    return stored_expect(in, fits, "a vertex has no place in its matrix");
}

static bool take_row(stored_reader *in, const cells *all, uint32_t row, uint32_t columns) {
    if (all->bits) {
        uint64_t *bits = bit_row(all, row);
        return stored_take_into(in, bits, all->words, sizeof *bits) &&
               stored_expect(in, columns % WORD_BITS == 0 || bits[all->words - 1] < bit_of(columns),
                             "its matrix has a bit past the last column");
    }
    double *values = value_row(all, row);
    bool fits = stored_take_into(in, values, columns, sizeof *values);
    for (uint32_t column = 0; column < columns; column++)
        fits &= values[column] >= 0 && values[column] <= 1;
    return stored_expect(in, fits, "its matrix has a value that is no degree");
}

static bool take_cells(stored_reader *in, pair_matrix *matrix, bool bits) {
    enum { ROWS_BETWEEN_REPORTS = 256 };
    uint32_t rows = matrix->counts[ROWS];
    uint32_t columns = matrix->counts[COLUMNS];
    size_t words = words_for(columns);
    bool going = stored_holds(in, (uint64_t)rows * (bits ? words : columns), sizeof(uint64_t)) &&
                 cells_allocate(in->job, rows, words, bits, &matrix->cells);
    for (uint32_t row = 0; going && row < rows; row++)
        going = take_row(in, &matrix->cells, row, columns) &&
                (row % ROWS_BETWEEN_REPORTS || job_progress(in->job, (double)row / rows));
    return going;
}

pair_matrix *stored_take_matrix(stored_reader *in, uint32_t vertex_count, vertex_range rows,
                                vertex_range columns) {
    uint32_t flags = stored_take_u32(in);
    pair_matrix *matrix = ALLOCATE(in->job, 1, pair_matrix);
    if (!matrix) return NULL;
    *matrix = (pair_matrix){
        .ranges = {rows, columns}, .arithmetic = flags & ARITHMETIC, .mirrored = flags & MIRRORED};
    stored_take_into(in, matrix->counts, 2, sizeof *matrix->counts);
    bool possible = flags <= ALL_FLAGS &&
                    (!(flags & SQUARE) || matrix->counts[ROWS] == matrix->counts[COLUMNS]) &&
                    (!(flags & MIRRORED) || (flags & (SQUARE | BITS)) == SQUARE);
    if (stored_expect(in, possible, "its matrix has an impossible shape") &&
        take_places(in, matrix, vertex_count, flags & SQUARE) &&
        take_cells(in, matrix, flags & BITS))
        return matrix;
    pair_matrix_free(matrix);
    return NULL;
}
