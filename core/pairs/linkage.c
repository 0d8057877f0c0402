/* Complete linkage, by a chain of nearest neighbours (Benzécri and Juan, 1982). The chain grows
 * until its last two blocks are each other's nearest, and those two are merged. */
#include "core/pairs/linkage.h"

#include "core/base/memory.h"
#include "core/base/parallel.h"

enum { BAND_ROWS = 16, LANES = 16, LINE_VALUES = 8 };

typedef struct merge {
    uint32_t kept, gone;
} merge;

/* A block has the number of its first class. */
typedef struct linker {
    const pair_matrix *matrix;
    class_list *list;
    /* How alike two blocks are, in units of the last decimal and plus one. It is 0 in the column of
     * the block itself, of a block that is gone, and of the padding. */
    int32_t *likeness;
    size_t stride;
    /* Merging two columns in every row at once would miss the cache at each row. So a row catches
     * up with the merges when it is next read. */
    merge *merges;
    uint32_t merge_count;
    uint32_t *merges_seen, *last, *chain;
} linker;

static void copy_band(void *context, uint32_t band) {
    const linker *work = context;
    const class_list *list = work->list;
    const cells *all = &work->matrix->cells;
    uint32_t start = band * BAND_ROWS;
    uint32_t end = start + BAND_ROWS < list->count ? start + BAND_ROWS : list->count;
    for (uint32_t one = start; one < end; one++) {
        const double *row = value_row(all, list->places[one]);
        int32_t *copy = work->likeness + one * work->stride;
        /* The row is read out of order, which the processor cannot foresee. */
        for (size_t column = 0; column < all->words * WORD_BITS; column += LINE_VALUES)
            __builtin_prefetch(row + column);
        for (uint32_t other = 0; other < list->count; other++)
            copy[other] = decimal_units(row[list->places[other]]) + 1;
        copy[one] = 0;
    }
}

/* Gives the pairs of this band with earlier classes, and their mirror images, the lesser value. */
static void mirror_band(void *context, uint32_t band) {
    const linker *work = context;
    uint32_t start = band * BAND_ROWS;
    uint32_t end = start + BAND_ROWS < work->list->count ? start + BAND_ROWS : work->list->count;
    for (uint32_t other = 0; other < end; other++) {
        for (uint32_t one = start > other ? start : other; one < end; one++) {
            int32_t *below = &work->likeness[one * work->stride + other];
            int32_t *above = &work->likeness[other * work->stride + one];
            *below = *above = *below < *above ? *below : *above;
        }
    }
}

static int32_t *current_row(linker *work, uint32_t block) {
    int32_t *row = work->likeness + block * work->stride;
    for (uint32_t index = work->merges_seen[block]; index < work->merge_count; index++) {
        merge past = work->merges[index];
        row[past.kept] = row[past.gone] < row[past.kept] ? row[past.gone] : row[past.kept];
        row[past.gone] = 0;
    }
    work->merges_seen[block] = work->merge_count;
    return row;
}

/* The first of the highest items. Loops of a fixed length become vector instructions. */
static uint32_t first_highest(const int32_t *row, size_t length) {
    size_t best_start = 0;
    int32_t best = 0;
    for (size_t start = 0; start < length; start += LANES) {
        int32_t higher = 0;
        for (size_t lane = 0; lane < LANES; lane++)
            higher |= row[start + lane] > best;
        if (!higher) continue;
        best_start = start;
        for (size_t lane = 0; lane < LANES; lane++)
            best = row[start + lane] > best ? row[start + lane] : best;
    }
    while (row[best_start] != best)
        best_start++;
    return (uint32_t)best_start;
}

static void keep_least(int32_t *restrict row, const int32_t *restrict other, size_t length) {
    for (size_t start = 0; start < length; start += LANES, row += LANES, other += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            row[lane] = other[lane] < row[lane] ? other[lane] : row[lane];
}

static void merge_blocks(linker *work, uint32_t one, uint32_t other) {
    merge pair = one < other ? (merge){one, other} : (merge){other, one};
    int32_t *row = current_row(work, pair.kept);
    work->list->gaps[pair.gone] = (row[pair.gone] - 1) / ARITHMETIC_SCALE;
    work->list->next[work->last[pair.kept]] = pair.gone;
    work->last[pair.kept] = work->last[pair.gone];
    keep_least(row, current_row(work, pair.gone), work->stride);
    work->merges[work->merge_count++] = pair;
}

/* On a tie the block before in the chain wins, which keeps the chain from running in a circle. */
static bool follow_chain(job *job, linker *work) {
    uint32_t *chain = work->chain;
    uint32_t length = 0;
    while (work->merge_count + 1 < work->list->count) {
        if (length == 0) chain[length++] = 0;
        const int32_t *row = current_row(work, chain[length - 1]);
        uint32_t nearest = first_highest(row, work->stride);
        if (length == 1 || row[chain[length - 2]] < row[nearest]) {
            chain[length++] = nearest;
            continue;
        }
        length -= 2;
        merge_blocks(work, chain[length], chain[length + 1]);
        if (work->merge_count % 256 == 0 &&
            !job_progress(job, (double)work->merge_count / work->list->count))
            return false;
    }
    return true;
}

bool link_completely(job *job, const pair_matrix *matrix, class_list *list) {
    uint32_t count = list->count;
    linker work = {matrix, list, .stride = ((size_t)count + LANES - 1) / LANES * LANES};
    work.likeness = ALLOCATE(job, count * work.stride, int32_t);
    work.merges = ALLOCATE(job, count, merge);
    work.merges_seen = ALLOCATE(job, count, uint32_t);
    work.last = ALLOCATE(job, count, uint32_t);
    work.chain = ALLOCATE(job, count, uint32_t);
    bool done = work.chain;
    if (done) {
        uint32_t threads = parallel_threads(job, count * work.stride);
        uint32_t bands = (count + BAND_ROWS - 1) / BAND_ROWS;
        parallel_run(job, threads, bands, copy_band, &work);
        parallel_run(job, threads, bands, mirror_band, &work);
        for (uint32_t block = 0; block < count; block++)
            work.last[block] = block;
        done = follow_chain(job, &work);
    }
    memory_release(work.likeness);
    memory_release(work.merges);
    memory_release(work.merges_seen);
    memory_release(work.last);
    memory_release(work.chain);
    return done;
}
