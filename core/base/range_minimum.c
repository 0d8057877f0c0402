/* Builds and asks a table of range minima. */
#include "core/base/range_minimum.h"

#include "core/base/hash.h"
#include "core/base/memory.h"

/* A query scans at most two chunks. With 32 values in each, the table has at most 27 rows and so
 * is smaller than the array. */
enum { CHUNK = 32 };

static uint32_t least(uint32_t one, uint32_t other) {
    return one < other ? one : other;
}

static uint32_t scan(const uint32_t *values, uint32_t start, uint32_t end) {
    uint32_t result = UINT32_MAX;
    for (uint32_t index = start; index < end; index++)
        result = least(result, values[index]);
    return result;
}

bool range_minimum_build(job *job, const uint32_t *values, uint32_t count, range_minimum *result) {
    uint32_t chunks = count / CHUNK;
    uint32_t *row = ALLOCATE(job, (size_t)chunks * bit_width(chunks), uint32_t);
    *result = (range_minimum){.values = values, .chunk_count = chunks, .table = row};
    if (!row) return false;
    for (uint32_t chunk = 0; chunk < chunks; chunk++)
        row[chunk] = scan(values, chunk * CHUNK, (chunk + 1) * CHUNK);
    for (uint32_t span = 1; 2 * span <= chunks; span *= 2, row += chunks)
        for (uint32_t chunk = 0; chunk + 2 * span <= chunks; chunk++)
            row[chunks + chunk] = least(row[chunk], row[chunk + span]);
    return true;
}

void range_minimum_free(range_minimum *index) {
    memory_release(index->table);
    *index = (range_minimum){0};
}

uint32_t range_minimum_between(const range_minimum *index, uint32_t one, uint32_t other) {
    uint32_t start = least(one, other) + 1;
    uint32_t end = (one < other ? other : one) + 1;
    uint32_t first_chunk = (start + CHUNK - 1) / CHUNK;
    uint32_t end_chunk = end / CHUNK;
    if (first_chunk >= end_chunk) return scan(index->values, start, end);
    uint32_t level = bit_width((end_chunk - first_chunk) / 2);
    const uint32_t *row = index->table + (size_t)level * index->chunk_count;
    uint32_t inside = least(row[first_chunk], row[end_chunk - (1U << level)]);
    return least(inside, least(scan(index->values, start, first_chunk * CHUNK),
                               scan(index->values, end_chunk * CHUNK, end)));
}
