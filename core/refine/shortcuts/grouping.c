/* Finds the groups in a hash table, and turns them into classes. */
#include "core/refine/shortcuts/grouping.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"

enum { LOOK_AHEAD = 16, BATCH = 128, GROWTH_BITS = 2 };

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
        .classes = ALLOCATE_RESIDENT(job, vertex_count, uint32_t),
        .states = ALLOCATE(job, (size_t)vertex_count + 1, class_state),
        .vertex_count = vertex_count,
        .class_count = 1,
        .state_count = 1,
        .closed = ALLOCATE(job, vertex_count, uint8_t),
        .table = {.groups = ALLOCATE(job, (size_t)vertex_count + 1, group),
                  .slots = ALLOCATE(job, (size_t)1 << bits_for(vertex_count), uint32_t),
                  .tag_factor = 1U << bit_width(vertex_count)},
        .hash_mask = (uint32_t)job->options.tuning.hash_mask,
    };
    if (job->status != FBISIM_OK) return false;
    result->states[0].size = vertex_count;
    return true;
}

void grouping_free(grouping *grouping) {
    memory_release(grouping->classes);
    memory_release(grouping->states);
    memory_release(grouping->closed);
    memory_release(grouping->table.groups);
    memory_release(grouping->table.slots);
}

static inline void clear_table(group_table *table, uint32_t room) {
    const uint32_t bits = bits_for(room);
    table->room = room;
    table->shift = 32 - bits;
    table->mask = (1U << bits) - 1;
    memset(table->slots, 0, sizeof *table->slots << bits);
}

static void grow_table(group_table *table, uint32_t most) {
    clear_table(table, table->room < most >> GROWTH_BITS ? table->room << GROWTH_BITS : most);
    const group_table in = *table;
    for (uint32_t number = 1; number <= in.count; number++) {
        if (in.count - number > LOOK_AHEAD)
            __builtin_prefetch(in.slots + (in.groups[number + LOOK_AHEAD].hash >> in.shift), 1);
        uint32_t place = in.groups[number].hash >> in.shift;
        while (in.slots[place])
            place = (place + 1) & in.mask;
        in.slots[place] = in.groups[number].hash * in.tag_factor | number;
    }
}

/* The table starts with room for the groups of the last round, and grows as more come. */
void grouping_open(grouping *grouping, uint32_t count) {
    const uint32_t room = grouping->table.count + grouping->table.count / 4 + 4 * BATCH;
    grouping->listed_count = count;
    grouping->table.count = 0;
    clear_table(&grouping->table, room < count ? room : count);
}

/* Returns the new count of groups. The table has room. */
static inline uint32_t look_up(const group_table in, const uint32_t *classes,
                               const uint32_t *listed, size_t count, uint32_t *hashes) {
    uint32_t group_count = in.count;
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

void grouping_add(grouping *grouping, const uint32_t *listed, uint32_t count, uint32_t *hashes) {
    group_table *table = &grouping->table;
    for (uint32_t item = 0; grouping->hash_mask != UINT32_MAX && item < count; item++)
        hashes[item] &= grouping->hash_mask;
    for (uint32_t size = 0; count > 0; listed += size, hashes += size, count -= size) {
        size = count < BATCH ? count : BATCH;
        if (table->count + size > table->room) grow_table(table, grouping->listed_count);
        const group_table in = *table;
        if (size > LOOK_AHEAD && listed[size - 1] - listed[0] > 2 * BATCH)
            for (size_t item = 0; item < size; item++)
                __builtin_prefetch(grouping->classes + listed[item], 1);
        if (in.mask >> CACHED_BITS) {
            for (size_t item = 0; item < size; item++)
                __builtin_prefetch(in.slots + (hashes[item] >> in.shift), 1);
            for (size_t item = 0; item < size; item++)
                __builtin_prefetch(in.groups +
                                   (in.slots[hashes[item] >> in.shift] & (in.tag_factor - 1)));
        }
        table->count = look_up(in, grouping->classes, listed, size, hashes);
    }
}

/* Takes all groups out of their classes, and then gives each its new one. The first of the largest
 * groups of an emptied class stays. That fills the class again, so its later groups all move. Which
 * case comes next cannot be foreseen, so masks choose in place of branches. */
static void number_groups(grouping *grouping) {
    group *const groups = grouping->table.groups + 1;
    const group *const end = groups + grouping->table.count;
    class_state *const states = grouping->states;
    for (const group *own = groups; own < end; own++) {
        class_state *old = states + own->class_number;
        old->size -= own->size;
        old->largest = own->size > old->largest ? own->size : old->largest;
    }
    const uint32_t vertex_count = grouping->vertex_count;
    uint32_t state_count = grouping->state_count;
    uint32_t moving_count = 0;
    uint32_t alone_count = 0;
    for (group *own = groups; own < end; own++) {
        const uint32_t size = own->size;
        const uint32_t old_number = own->class_number;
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

uint32_t grouping_close(grouping *grouping, const uint32_t *listed, const uint32_t *groups,
                        uint32_t *moved) {
    number_groups(grouping);
    const group *numbered = grouping->table.groups;
    const uint32_t vertex_count = grouping->vertex_count;
    uint32_t *classes = grouping->classes;
    uint8_t *closed = grouping->closed;
    size_t moved_count = 0;
    for (size_t item = 0, count = grouping->listed_count; item < count; item++) {
        const uint32_t vertex = listed[item];
        const group own = numbered[groups[item]];
        const bool is_alone = own.class_number == vertex_count;
        classes[vertex] = own.class_number + (vertex & -(uint32_t)is_alone);
        closed[vertex] = is_alone;
        moved[moved_count] = vertex;
        moved_count += own.size;
    }
    return (uint32_t)moved_count;
}
