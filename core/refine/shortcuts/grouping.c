/* Finds the groups in a hash table, and turns them into classes. */
#include "core/refine/shortcuts/grouping.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"

/* A round starts with a table that stays in the cache, and grows it as the groups come. */
enum { LOOK_AHEAD = 16, BATCH = 128, FIRST_GROUPS = 1 << 12, TABLE_GROWTH = 4 };
enum { CACHED_GROUPS = FIRST_GROUPS * TABLE_GROWTH * TABLE_GROWTH };

static uint32_t slots_for(uint64_t groups) {
    return (uint32_t)1 << bit_width(2 * groups - 1);
}

static uint32_t most_room(uint32_t vertex_count) {
    if (vertex_count <= BATCH) return 4 * BATCH;
    return vertex_count > CACHED_GROUPS ? vertex_count : CACHED_GROUPS;
}

bool grouping_begin(job *job, uint32_t vertex_count, grouping *result) {
    *result = (grouping){
        .classes = ALLOCATE(job, vertex_count, uint32_t),
        .states = ALLOCATE(job, vertex_count, class_state),
        .class_count = 1,
        .closed = ALLOCATE(job, vertex_count, uint8_t),
        .groups = ALLOCATE(job, (size_t)vertex_count + 1, group),
        .slots = ALLOCATE(job, slots_for(most_room(vertex_count)), uint32_t),
        .group_mask = (uint32_t)(((uint64_t)1 << bit_width(vertex_count)) - 1),
    };
    if (job->status != FBISIM_OK) return false;
    result->states[0].size = vertex_count;
    return true;
}

void grouping_free(grouping *grouping) {
    memory_release(grouping->classes);
    memory_release(grouping->states);
    memory_release(grouping->closed);
    memory_release(grouping->groups);
    memory_release(grouping->slots);
}

/* Makes a table for `room` groups that holds the first `count`, and returns its mask. */
static uint32_t make_table(grouping *grouping, uint64_t room, uint32_t count) {
    uint32_t mask = slots_for(room) - 1;
    uint32_t *slots = memset(grouping->slots, 0, ((size_t)mask + 1) * sizeof *slots);
    const group *groups = grouping->groups + 1;
    for (uint32_t number = 0; number < count; number++) {
        if (count - number > LOOK_AHEAD)
            __builtin_prefetch(slots + (groups[number + LOOK_AHEAD].hash & mask), 1);
        uint32_t place = groups[number].hash;
        while (slots[place & mask])
            place++;
        slots[place & mask] = (groups[number].hash & ~grouping->group_mask) | (number + 1);
    }
    return mask;
}

/* Replaces these hashes by their groups, and returns the new count of those. The table has room. */
static uint32_t look_up(const grouping *grouping, uint32_t mask, uint32_t group_count,
                        const uint32_t *listed, uint32_t *hashes, size_t count) {
    const uint32_t *classes = grouping->classes;
    const uint32_t group_mask = grouping->group_mask;
    uint32_t *slots = grouping->slots;
    group *groups = grouping->groups;
    for (size_t item = 0; item < count; item++) {
        const uint32_t hash = hashes[item];
        const uint32_t class_number = classes[listed[item]];
        size_t number = 0;
        for (size_t place = hash & mask;; place = (place + 1) & mask) {
            /* With the same high bits of the hash, this leaves just the group. */
            number = slots[place] ^ (hash & ~group_mask);
            if (slots[place] == 0) {
                groups[number = ++group_count] = (group){hash, 0, class_number};
                slots[place] = (hash & ~group_mask) | group_count;
                break;
            }
            if (number <= group_mask && groups[number].hash == hash &&
                groups[number].class_number == class_number)
                break;
        }
        groups[number].size++;
        hashes[item] = (uint32_t)number;
    }
    return group_count;
}

/* Replaces each hash by its group, and returns the count of those. The table is sparse while it is
 * small, since each pair of groups that meet in it costs wrong branches. */
static uint32_t find_groups(grouping *grouping, const uint32_t *listed, uint32_t count,
                            uint32_t *hashes) {
    uint32_t group_count = 0;
    uint32_t room = count < FIRST_GROUPS / 2 ? 2 * count : FIRST_GROUPS;
    uint32_t mask = make_table(grouping, room, 0);
    for (uint32_t start = 0, size = 0; start < count; start += size) {
        size = count - start < BATCH ? count - start : BATCH;
        if (group_count + size > room || (room < CACHED_GROUPS && 2 * group_count > room)) {
            uint64_t more = (uint64_t)room * TABLE_GROWTH;
            room = (uint32_t)(more < count || more <= CACHED_GROUPS ? more : count);
            mask = make_table(grouping, room, group_count);
        }
        for (uint32_t item = start; room > FIRST_GROUPS && item < start + size; item++)
            __builtin_prefetch(grouping->slots + (hashes[item] & mask), 1);
        for (uint32_t item = start; room > CACHED_GROUPS && item < start + size; item++)
            __builtin_prefetch(grouping->groups +
                               (grouping->slots[hashes[item] & mask] & grouping->group_mask));
        group_count = look_up(grouping, mask, group_count, listed + start, hashes + start, size);
    }
    return group_count;
}

static void number_groups(grouping *grouping, uint32_t count) {
    group *groups = grouping->groups + 1;
    class_state *states = grouping->states;
    for (uint32_t number = 0; number < count; number++) {
        if (count - number > LOOK_AHEAD)
            __builtin_prefetch(states + groups[number + LOOK_AHEAD].class_number, 1);
        class_state *old = &states[groups[number].class_number];
        old->size -= groups[number].size;
        uint32_t rival = old->largest ? old->largest - 1 : number;
        old->largest = (groups[number].size > groups[rival].size ? number : rival) + 1;
    }
    uint32_t class_count = grouping->class_count;
    for (uint32_t number = 0; number < count; number++) {
        group *own = &groups[number];
        class_state *old = &states[own->class_number];
        bool is_largest = old->largest == number + 1;
        bool stays = is_largest & (old->size == 0);
        old->largest = is_largest ? 0 : old->largest;
        own->class_number = stays ? own->class_number : class_count;
        class_count += !stays;
        states[own->class_number].size = own->size;
        grouping->alone_count += own->size == 1;
    }
    grouping->class_count = class_count;
}

uint32_t group_vertices(grouping *grouping, const uint32_t *listed, uint32_t count,
                        uint32_t *hashes) {
    uint32_t first_new = grouping->class_count;
    number_groups(grouping, find_groups(grouping, listed, count, hashes));
    const group *groups = grouping->groups;
    uint32_t *classes = grouping->classes;
    uint8_t *restrict closed = grouping->closed;
    uint32_t moved = 0;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t vertex = listed[item];
        const group own = groups[hashes[item]];
        closed[vertex] = own.size == 1;
        classes[vertex] = own.class_number;
        hashes[moved] = vertex;
        moved += own.class_number >= first_new;
    }
    return moved;
}
