/* The radix sort for long arrays of keys. */
#include "core/base/sort.h"

#include <stdbool.h>
#include <string.h>

#include "core/base/hash.h"

enum { INSERTION_LIMIT = 32, DIGIT_BITS = 8, BUCKETS = 1 << DIGIT_BITS };

static void insertion_sort(sort_word *keys, sort_word *cargo, size_t count) {
    for (size_t end = 1; end < count; end++) {
        uint64_t key = keys[end];
        uint64_t item = cargo ? cargo[end] : 0;
        size_t index = end;
        for (; index > 0 && keys[index - 1] > key; index--) {
            keys[index] = keys[index - 1];
            if (cargo) cargo[index] = cargo[index - 1];
        }
        keys[index] = key;
        if (cargo) cargo[index] = item;
    }
}

static void swap(sort_word *words, size_t one, size_t other) {
    uint64_t kept = words[one];
    words[one] = words[other];
    words[other] = kept;
}

/* Groups the keys by one digit, and leaves in `ends` where each group ends. Each swap puts one key
 * in its final group. Sweeping, rather than following a cycle, keeps the swaps independent. */
static void distribute(sort_word *keys, sort_word *cargo, size_t count, uint32_t shift,
                       size_t ends[BUCKETS]) {
    size_t next[BUCKETS];
    memset(ends, 0, BUCKETS * sizeof *ends);
    for (size_t index = 0; index < count; index++)
        ends[keys[index] >> shift & (BUCKETS - 1)]++;
    for (size_t bucket = 0, total = 0; bucket < BUCKETS; bucket++) {
        next[bucket] = total;
        ends[bucket] = total += ends[bucket];
    }
    for (size_t placed = 0; placed < count;) {
        for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
            for (size_t index = next[bucket]; index < ends[bucket]; index++, placed++) {
                size_t home = next[keys[index] >> shift & (BUCKETS - 1)]++;
                swap(keys, index, home);
                if (cargo) swap(cargo, index, home);
            }
        }
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): each level settles eight of the 64 bits */
void sort_long(sort_word *keys, sort_word *cargo, size_t count) {
    if (count <= INSERTION_LIMIT) {
        insertion_sort(keys, cargo, count);
        return;
    }
    uint64_t differing = 0;
    bool sorted = true;
    for (size_t index = 1; index < count; index++) {
        differing |= keys[index] ^ keys[0];
        sorted &= keys[index - 1] <= keys[index];
    }
    if (sorted) return;
    uint32_t width = bit_width(differing);
    size_t ends[BUCKETS];
    distribute(keys, cargo, count, width > DIGIT_BITS ? width - DIGIT_BITS : 0, ends);
    for (size_t bucket = 0, start = 0; bucket < BUCKETS; start = ends[bucket++])
        if (ends[bucket] - start > 1)
            sort_long(keys + start, cargo ? cargo + start : NULL, ends[bucket] - start);
}
