/* Sorting 64-bit keys in place, in linear time and with no allocation. Not stable. */
#ifndef FBISIM_CORE_BASE_SORT_H
#define FBISIM_CORE_BASE_SORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* May stand for an arc, which then sorts by label and target, or for a positive double, whose bits
 * rise with its value. */
typedef uint64_t __attribute__((may_alias)) sort_word;
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "an arc's label must be its high half");

enum { SORT_SHORT = 12 };

/* `cargo`, unless NULL, has an item for each key and moves with it. */
void sort_long(sort_word *keys, sort_word *cargo, size_t count);

/* Sorts too, and returns whether two keys are equal. It is the faster for a run of calls. */
bool sort_and_find_repeats(sort_word *keys, sort_word *cargo, size_t count);

/* Most calls sort a few edges of one vertex. No branch here depends on a key, because those would
 * be mispredicted half of the time. */
static inline void sort_keys(sort_word *keys, sort_word *cargo, size_t count) {
    if (count > SORT_SHORT) {
        sort_long(keys, cargo, count);
        return;
    }
    for (size_t end = 1; end < count; end++) {
        uint64_t key = keys[end];
        uint64_t item = cargo ? cargo[end] : 0;
        for (size_t index = 0; index < end; index++) {
            uint64_t other = keys[index];
            if (cargo) {
                uint64_t change = (item ^ cargo[index]) & -(uint64_t)(key < other);
                cargo[index] ^= change;
                item ^= change;
            }
            keys[index] = key < other ? key : other;
            key = key < other ? other : key;
        }
        keys[end] = key;
        if (cargo) cargo[end] = item;
    }
}

#endif
