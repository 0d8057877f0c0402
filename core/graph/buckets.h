/* Spreading items over buckets on several threads, so that each bucket can be handled in the
 * cache. */
#ifndef FBISIM_CORE_GRAPH_BUCKETS_H
#define FBISIM_CORE_GRAPH_BUCKETS_H

#include <stddef.h>
#include <stdint.h>

/* `counts` has a row of buckets for each part. Replaces each count by where those items go: bucket
 * by bucket, and within one part by part. Returns the total. */
static inline uint32_t counts_to_cursors(uint32_t *counts, uint32_t parts, uint32_t bucket_count) {
    uint32_t total = 0;
    for (uint32_t bucket = 0; bucket < bucket_count; bucket++) {
        for (uint32_t part = 0; part < parts; part++) {
            uint32_t *cursor = counts + (size_t)part * bucket_count + bucket;
            total += *cursor;
            *cursor = total - *cursor;
        }
    }
    return total;
}

#endif
