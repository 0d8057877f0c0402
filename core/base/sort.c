/* A radix sort for long arrays of keys, and networks for short ones. */
#include "core/base/sort.h"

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

enum { NETWORK_LIMIT = 8 };

/* sort_keys for a constant count, which then needs only registers. */
__attribute__((always_inline)) static inline bool sort_in_registers(sort_word *keys,
                                                                    sort_word *cargo, int count) {
    uint64_t own[NETWORK_LIMIT];
    uint64_t items[NETWORK_LIMIT];
#pragma GCC unroll 8
    for (int end = 0; end < count; end++) {
        own[end] = keys[end];
        items[end] = cargo ? cargo[end] : 0;
#pragma GCC unroll 8
        for (int index = end; index > 0; index--) {
            const uint64_t high = own[index];
            const uint64_t low = own[index - 1];
            const uint64_t change = (items[index] ^ items[index - 1]) & -(uint64_t)(high < low);
            items[index] ^= change;
            items[index - 1] ^= change;
            own[index - 1] = high < low ? high : low;
            own[index] = high < low ? low : high;
        }
    }
    bool has_repeats = false;
#pragma GCC unroll 8
    for (int index = 0; index < count; index++) {
        keys[index] = own[index];
        if (cargo) cargo[index] = items[index];
        has_repeats |= index > 0 && own[index] == own[index - 1];
    }
    return has_repeats;
}

#define SORT_FEW(count) \
    (cargo ? sort_in_registers(keys, cargo, count) : sort_in_registers(keys, NULL, count))

bool sort_and_find_repeats(sort_word *keys, sort_word *cargo, size_t count) {
    switch (count) {
    case 2:
        return SORT_FEW(2);
    case 3:
        return SORT_FEW(3);
    case 4:
        return SORT_FEW(4);
    case 5:
        return SORT_FEW(5);
    case 6:
        return SORT_FEW(6);
    case 7:
        return SORT_FEW(7);
    case NETWORK_LIMIT:
        return SORT_FEW(NETWORK_LIMIT);
    default:
        sort_keys(keys, cargo, count);
    }
    bool has_repeats = false;
    for (size_t index = 1; index < count; index++)
        has_repeats |= keys[index] == keys[index - 1];
    return has_repeats;
}
