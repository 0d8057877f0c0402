/* Finds the groups in a hash table, and turns them into classes. */
#include "core/refine/shortcuts/grouping.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"

/* A round starts with a table that stays in the cache, and grows it when it is half full. */
enum { LOOK_AHEAD = 16, FIRST_GROUPS = 1 << 13, TABLE_GROWTH = 8 };

static uint32_t slots_for(uint64_t groups) {
    return (uint32_t)1 << bit_width(2 * groups - 1);
}

bool grouping_begin(job *job, uint32_t vertex_count, grouping *result) {
    *result = (grouping){
        .classes = ALLOCATE(job, vertex_count, uint32_t),
        .states = ALLOCATE(job, vertex_count, class_state),
        .class_count = 1,
        .closed = ALLOCATE(job, vertex_count / 64 + 1, uint64_t),
        .groups = ALLOCATE(job, vertex_count, group),
        .slots = ALLOCATE(job, slots_for(vertex_count < 8 ? 16 : vertex_count), uint32_t),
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
    const group *groups = grouping->groups;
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

/* Replaces each hash by its group, and returns the count of those. */
static uint32_t find_groups(grouping *grouping, const uint32_t *listed, uint32_t count,
                            uint32_t *hashes) {
    const uint32_t *classes = grouping->classes;
    const uint32_t group_mask = grouping->group_mask;
    uint32_t *slots = grouping->slots;
    group *groups = grouping->groups;
    uint32_t group_count = 0;
    uint32_t mask = 15;
    if (count <= 8)
        memset(slots, 0, 16 * sizeof *slots);
    else
        mask = make_table(grouping, count < FIRST_GROUPS ? count : FIRST_GROUPS, 0);
    for (uint32_t item = 0; item < count; item++) {
        if (group_count > mask / 2) {
            uint64_t room = (uint64_t)group_count * TABLE_GROWTH;
            mask = make_table(grouping, room < count ? room : count, group_count);
        }
        if (group_count > FIRST_GROUPS && count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(slots + (hashes[item + 2 * LOOK_AHEAD] & mask), 1);
            __builtin_prefetch(groups + (slots[hashes[item + LOOK_AHEAD] & mask] & group_mask), 1);
        }
        const group own = {hashes[item], 0, classes[listed[item]]};
        uint32_t number = 0;
        for (uint32_t place = own.hash;; place++) {
            uint32_t slot = slots[place & mask];
            if (slot == 0) {
                groups[number = group_count++] = own;
                slots[place & mask] = (own.hash & ~group_mask) | group_count;
                break;
            }
            number = (slot & group_mask) - 1;
            if ((slot ^ own.hash) <= group_mask && groups[number].hash == own.hash &&
                groups[number].class_number == own.class_number)
                break;
        }
        groups[number].size++;
        hashes[item] = number;
    }
    return group_count;
}

static void number_groups(grouping *grouping, uint32_t count) {
    group *groups = grouping->groups;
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
    uint64_t *closed = grouping->closed;
    uint32_t moved = 0;
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > LOOK_AHEAD) __builtin_prefetch(groups + hashes[item + LOOK_AHEAD]);
        uint32_t vertex = listed[item];
        const group own = groups[hashes[item]];
        uint64_t bit = (uint64_t)1 << vertex % 64;
        closed[vertex / 64] = (closed[vertex / 64] & ~bit) | (own.size == 1 ? bit : 0);
        classes[vertex] = own.class_number;
        hashes[moved] = vertex;
        moved += own.class_number >= first_new;
    }
    return moved;
}
