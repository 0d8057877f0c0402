/* Lays a layer out, checks that it fits, and turns the last one into the result. */
#include "core/matching/layer.h"

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/pairs/matrix.h"

static bool place_side(job *job, vertex_list list, const profiles *profiles, uint32_t side,
                       layer *layer) {
    uint32_t *places = layer->places.place_of[side] = ALLOCATE(job, profiles->count, uint32_t);
    sort_word *keys =
        ALLOCATE(job, list.count < profiles->count ? list.count : profiles->count, sort_word);
    uint32_t count = 0;
    for (uint32_t index = 0; keys && index < list.count; index++) {
        uint32_t own = layer->places.class_of[list.vertices[index]] - 1;
        if (!places[own]) keys[count++] = (uint64_t)profiles->items[own].edge_count << 32 | own;
        places[own] = 1;
    }
    layer->counts[side] = count;
    uint32_t *classes = layer->class_at[side] = ALLOCATE(job, count, uint32_t);
    if (classes && layer->square) sort_keys(keys, NULL, count);
    for (uint32_t place = 0; classes && place < count; place++)
        places[classes[place] = (uint32_t)keys[place]] = place + 1;
    memory_release(keys);
    return classes;
}

bool layer_place_classes(job *job, const vertex_list lists[2], const profiles *profiles,
                         layer *layer) {
    layer->places.class_count = profiles->count;
    if (!place_side(job, lists[ROWS], profiles, ROWS, layer)) return false;
    if (!layer->square) return place_side(job, lists[COLUMNS], profiles, COLUMNS, layer);
    layer->places.place_of[COLUMNS] = layer->places.place_of[ROWS];
    layer->class_at[COLUMNS] = layer->class_at[ROWS];
    layer->counts[COLUMNS] = layer->counts[ROWS];
    return true;
}

static double bytes_for(uint32_t rows, uint32_t columns) {
    return (double)rows * columns * sizeof(double);
}

static bool has_room_for(const job *job, double bytes, fbisim_error *reason) {
    return has_room(job, (uint64_t)(bytes < 0x1p62 ? bytes : 0x1p62), reason);
}

bool layer_surely_fits(const job *job, const vertex_list lists[2]) {
    return has_room_for(job, 2 * bytes_for(lists[ROWS].count, lists[COLUMNS].count), NULL);
}

bool layer_check_size(job *job, const layer *before, const layer *after, bool is_last) {
    double own = bytes_for(after->counts[ROWS], after->counts[COLUMNS]);
    double earlier = bytes_for(before->counts[ROWS], before->counts[COLUMNS]);
    /* The result is a copy of the last layer, made once the one before is gone. */
    double other = is_last && own > earlier ? own : earlier;
    fbisim_error reason;
    return has_room_for(job, own + other - (before->values ? earlier : 0), &reason) ||
           JOB_FAIL(job, FBISIM_NO_MEMORY,
                    "the answer needs a matrix of %u by %u classes: %s; try a smaller {--depth=}. "
                    "With a depth, the nearest to one vertex need less, and one pair less still",
                    after->counts[ROWS], after->counts[COLUMNS], reason.message);
}

bool layer_allocate_values(job *job, layer *layer) {
    layer->values = ALLOCATE(job, (size_t)layer->counts[ROWS] * layer->counts[COLUMNS], double);
    return layer->values;
}

pair_matrix *layer_to_matrix(job *job, layer *layer, const pairs_problem *problem) {
    pair_matrix *matrix = ALLOCATE(job, 1, pair_matrix);
    if (!matrix) return NULL;
    *matrix = (pair_matrix){.counts = {layer->counts[ROWS], layer->counts[COLUMNS]},
                            .ranges = {problem->rows, problem->columns},
                            .places = layer->places,
                            .arithmetic = true};
    layer->places = (vertex_places){0};
    size_t words = ((size_t)layer->counts[COLUMNS] + WORD_BITS - 1) / WORD_BITS;
    if (!cells_allocate(job, layer->counts[ROWS], words, false, &matrix->cells)) {
        pair_matrix_free(matrix);
        return NULL;
    }
    size_t stride = layer_stride(layer, COLUMNS);
    for (uint32_t row = 0; row < layer->counts[ROWS]; row++) {
        const double *source = layer->values + row * layer_stride(layer, ROWS);
        double *target = value_row(&matrix->cells, row);
        /* Two classes differ, even where that is lost in the last bit. */
        for (uint32_t column = 0; column < layer->counts[COLUMNS]; column++) {
            double value = source[column * stride];
            target[column] = value < BELOW_ONE ? value : BELOW_ONE;
        }
        uint32_t same = matrix->places.place_of[COLUMNS][layer->class_at[ROWS][row]];
        if (same) target[same - 1] = 1;
    }
    return matrix;
}

void layer_free(layer *layer) {
    vertex_places_free(&layer->places);
    if (!layer->square) memory_release(layer->class_at[COLUMNS]);
    memory_release(layer->class_at[ROWS]);
    memory_release(layer->values);
    *layer = (struct layer){0};
}
