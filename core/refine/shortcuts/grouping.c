/* Finds the groups in a hash table, and turns them into classes. */
#include "core/refine/shortcuts/grouping.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"

enum { LOOK_AHEAD = 16, BATCH = 128, LEAST_BITS = 4, GROWTH_BITS = 2 };

/* Groups that meet in the table cost wrong branches. So it is sparse while it fits in the cache,
 * and up to half full after that. */
enum { CACHED_BITS = 17, SPARSE_BITS = 3 };

static uint32_t bits_for(uint64_t groups) {
    uint32_t least = bit_width(groups | 1) + 1;
    if (least + SPARSE_BITS - 1 <= CACHED_BITS) return least + SPARSE_BITS - 1;
    return least > CACHED_BITS ? least : CACHED_BITS;
}

bool grouping_begin(job *job, uint32_t vertex_count, grouping *result) {
    *result = (grouping){
        .classes = ALLOCATE(job, vertex_count, uint32_t),
        .states = ALLOCATE(job, (size_t)vertex_count + 1, class_state),
        .vertex_count = vertex_count,
        .class_count = 1,
        .state_count = 1,
        .groups = ALLOCATE(job, (size_t)vertex_count + 1, group),
        .slots = ALLOCATE(job, (size_t)1 << bits_for(vertex_count), uint32_t),
        .group_bits = bit_width(vertex_count),
        .hash_mask = (uint32_t)job->options.tuning.hash_mask,
    };
    if (job->status != FBISIM_OK) return false;
    result->states[0].size = vertex_count;
    return true;
}

void grouping_free(grouping *grouping) {
    memory_release(grouping->classes);
    memory_release(grouping->states);
    memory_release(grouping->groups);
    memory_release(grouping->slots);
}

/* The high bits of a hash are its place in the table, and the low ones are kept in its slot. */
typedef struct table {
    uint32_t *slots;
    group *groups;
    uint32_t shift, mask, tag_factor;
} table;

/* Makes a table for `room` groups that holds the first `count`. */
static inline table make_table(const grouping *grouping, uint32_t room, uint32_t count) {
    const uint32_t bits = bits_for(room);
    const table made = {grouping->slots, grouping->groups, 32 - bits, (1U << bits) - 1,
                        1U << grouping->group_bits};
    memset(made.slots, 0, sizeof *made.slots << bits);
    for (uint32_t number = 1; number <= count; number++) {
        if (count - number > LOOK_AHEAD)
            __builtin_prefetch(made.slots + (made.groups[number + LOOK_AHEAD].hash >> made.shift),
                               1);
        uint32_t place = made.groups[number].hash >> made.shift;
        while (made.slots[place])
            place = (place + 1) & made.mask;
        made.slots[place] = made.groups[number].hash * made.tag_factor | number;
    }
    return made;
}

/* Replaces these hashes by their groups, and returns the new count of those. The table has room. */
static inline uint32_t look_up(const table in, const uint32_t *classes, uint32_t group_count,
                               const uint32_t *listed, uint32_t *hashes, size_t count) {
    for (size_t item = 0; item < count; item++) {
        const uint32_t hash = hashes[item];
        const uint32_t class_number = classes[listed[item]];
        const uint32_t tag = hash * in.tag_factor;
        for (size_t place = hash >> in.shift;; place = (place + 1) & in.mask) {
            const uint32_t slot = in.slots[place];
            if (slot == 0) {
                in.groups[++group_count] = (group){hash, class_number, 1};
                in.slots[place] = tag | group_count;
                hashes[item] = group_count;
                break;
            }
            if ((slot ^ tag) >= in.tag_factor) continue;
            group *found = in.groups + (slot ^ tag);
            if (found->hash != hash || found->class_number != class_number) continue;
            found->size++;
            hashes[item] = slot ^ tag;
            break;
        }
    }
    return group_count;
}

/* Replaces each hash by its group, and returns the count of those. The table starts with room for
 * as many as the last round had, and grows as they come. */
static uint32_t find_groups(const grouping *grouping, const uint32_t *listed, uint32_t count,
                            uint32_t *hashes) {
    for (uint32_t item = 0; grouping->hash_mask != UINT32_MAX && item < count; item++)
        hashes[item] &= grouping->hash_mask;
    uint32_t group_count = 0;
    uint32_t room = grouping->group_count + grouping->group_count / 4 + 4 * BATCH;
    room = room < count ? room : count;
    table in = make_table(grouping, room, 0);
    for (uint32_t start = 0, size = 0; start < count; start += size) {
        size = count - start < BATCH ? count - start : BATCH;
        if (group_count + size > room) {
            room = room < count >> GROWTH_BITS ? room << GROWTH_BITS : count;
            in = make_table(grouping, room, group_count);
        }
        if (in.mask >> CACHED_BITS) {
            for (uint32_t item = start; item < start + size; item++)
                __builtin_prefetch(in.slots + (hashes[item] >> in.shift), 1);
            for (uint32_t item = start; item < start + size; item++)
                __builtin_prefetch(in.groups +
                                   (in.slots[hashes[item] >> in.shift] & (in.tag_factor - 1)));
        }
        group_count =
            look_up(in, grouping->classes, group_count, listed + start, hashes + start, size);
    }
    return group_count;
}

static void number_groups(grouping *grouping) {
    group *const groups = grouping->groups + 1;
    const group *const end = groups + grouping->group_count;
    class_state *const states = grouping->states;
    for (const group *own = groups; own < end; own++) {
        class_state *old = states + (own->class_number & ~LISTED);
        old->size -= own->size;
        old->largest = own->size > old->largest ? own->size : old->largest;
    }
    const uint32_t vertex_count = grouping->vertex_count;
    uint32_t state_count = grouping->state_count;
    uint32_t moving_count = 0;
    uint32_t alone_count = 0;
    for (group *own = groups; own < end; own++) {
        const uint32_t size = own->size;
        const uint32_t old_number = own->class_number & ~LISTED;
        class_state *old = states + old_number;
        const uint32_t rest = old->largest ^ size; /* 0 for the first of the largest */
        const uint32_t moves = (rest | old->size) != 0;
        const uint32_t is_alone = size == 1;
        old->largest &= -(uint32_t)(rest != 0);
        const uint32_t number = old_number ^ ((old_number ^ state_count) & -moves);
        states[number].size = size;
        own->class_number = number ^ ((number ^ vertex_count) & -is_alone);
        own->size = moves;
        state_count += moves & ~is_alone;
        moving_count += moves;
        alone_count += is_alone;
    }
    grouping->state_count = state_count;
    grouping->class_count += moving_count;
    grouping->alone_count += alone_count;
}

uint32_t group_vertices(grouping *grouping, const uint32_t *listed, uint32_t count,
                        uint32_t *hashes) {
    grouping->group_count = find_groups(grouping, listed, count, hashes);
    number_groups(grouping);
    const group *groups = grouping->groups;
    const uint32_t vertex_count = grouping->vertex_count;
    uint32_t *classes = grouping->classes;
    size_t moved = 0;
    for (size_t item = 0; item < count; item++) {
        const uint32_t vertex = listed[item];
        const group own = groups[hashes[item]];
        classes[vertex] =
            own.class_number + (vertex & -(uint32_t)(own.class_number == vertex_count));
        hashes[moved] = vertex;
        moved += own.size;
    }
    return (uint32_t)moved;
}
