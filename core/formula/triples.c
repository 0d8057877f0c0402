/* A hash table of triples. */
#include "core/formula/triples.h"

#include "core/base/hash.h"
#include "core/base/memory.h"

/* The table's address is the seed, so that no formula can be written to collide. */
static uint32_t *find_slot(const triple_set *set, triple key) {
    uint64_t operands = ((uint64_t)key.left << 32) | key.right;
    uint64_t hash = hash_mix(operands ^ (uintptr_t)set->slots, HASH_MULTIPLIER);
    for (hash = hash_mix(hash + key.head, HASH_MULTIPLIER);; hash++) {
        uint32_t *slot = &set->slots[hash & (set->slot_count - 1)];
        if (*slot == 0) return slot;
        const triple *item = &set->items[*slot - 1];
        if (item->head == key.head && item->left == key.left && item->right == key.right) {
            return slot;
        }
    }
}

static bool make_room(job *job, triple_set *set) {
    if (!RESERVE(job, set->items, set->capacity, set->count + 1)) return false;
    if (set->count < set->slot_count / 2) return true;
    if (set->count > INT32_MAX) return JOB_FAIL(job, FBISIM_TOO_LARGE, "too many subformulas");
    size_t slot_count = set->slot_count ? 2 * set->slot_count : 64;
    uint32_t *slots = ALLOCATE(job, slot_count, uint32_t);
    if (!slots) return false;
    memory_release(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (size_t i = 0; i < set->count; i++)
        *find_slot(set, set->items[i]) = (uint32_t)i + 1;
    return true;
}

uint32_t triples_find(const triple_set *set, triple key) {
    uint32_t found = set->slots ? *find_slot(set, key) : 0;
    return found ? found - 1 : FBISIM_NONE;
}

uint32_t triples_add(job *job, triple_set *set, triple item) {
    if (job->status != FBISIM_OK || !make_room(job, set)) return FBISIM_NONE;
    uint32_t *slot = find_slot(set, item);
    if (*slot == 0) {
        set->items[set->count++] = item;
        *slot = (uint32_t)set->count;
    }
    return *slot - 1;
}

void triples_free(triple_set *set) {
    memory_release(set->items);
    memory_release(set->slots);
    *set = (triple_set){0};
}
