/* The tries of sets. */
#include "core/words/crisp/antichains.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/words/effort.h"

enum { MOST_KEYS = 16, BURST_SIZE = 64, NODE_STEPS = 12, PROBE_STEPS = 8 };

typedef struct kept_set {
    pooled_set members;
    uint32_t key_count;
    size_t keys; /* each is 64 * the index of a piece of the set + a bit of it */
    /* Many owners share a set, so the outcome is kept: twice the query's number, + 1 if within. */
    uint64_t verdict;
} kept_set;

typedef struct trie_link {
    piece guard;
    uint32_t target; /* a set or a node */
} trie_link;

/* Its room is the next power of two. */
typedef struct __attribute__((packed, aligned(4))) link_list {
    uint64_t start;
    uint32_t count;
} link_list;

/* Once it has burst, it keeps only the sets that have run out of keys. */
typedef struct trie_node {
    link_list sets, children;
    bool has_burst;
} trie_node;

typedef struct trie_slot {
    uint32_t node, key, position; /* `position` in the node's children counts from 1 */
} trie_slot;

bool antichains_begin(job *job, uint32_t owner_count, uint32_t member_count, antichains *result) {
    uint32_t large = job->options.tuning.large_size;
    *result = (antichains){.job = job,
                           .node_count = owner_count,
                           .node_capacity = owner_count,
                           .burst_size = large < BURST_SIZE ? large : BURST_SIZE};
    result->nodes = ALLOCATE(job, owner_count, trie_node);
    result->frequencies = ALLOCATE(job, member_count, uint32_t);
    return result->frequencies && RESERVE(job, result->stack, result->stack_capacity, 2);
}

void antichains_free(antichains *index) {
    void *blocks[] = {index->pool.pieces, index->sets, index->nodes,       index->links,
                      index->slots,       index->keys, index->frequencies, index->stack};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        memory_release(blocks[i]);
}

/* The slot of that child, or the empty one that it would take. */
static trie_slot *find_slot(const antichains *index, uint32_t node, uint32_t key) {
    size_t mask = index->slot_count - 1;
    size_t at = hash_mix((uint64_t)node << 32 | key, HASH_MULTIPLIER) & mask;
    while (index->slots[at].position &&
           (index->slots[at].node != node || index->slots[at].key != key))
        at = (at + 1) & mask;
    return &index->slots[at];
}

/* ---- Asking ---- */

void antichains_ask(antichains *index, const open_set *query, uint32_t size) {
    index->query = query;
    index->query_size = size;
    index->query_number++;
}

static inline bool lies_within(piece part, const uint64_t *bits) {
    return !(part.bits & ~bits[part.place]);
}

static bool is_within(antichains *index, kept_set *set) {
    if (set->verdict / 2 == index->query_number) return set->verdict & 1;
    const piece *pieces = index->pool.pieces + set->members.start;
    uint32_t i = 0;
    while (i < set->members.count && lies_within(pieces[i], index->query->bits))
        i++;
    index->work += NODE_STEPS + i;
    set->verdict = 2 * index->query_number + (i == set->members.count);
    return i == set->members.count;
}

/* Returns the new height of the stack. */
static size_t push_children(antichains *index, uint32_t number, size_t height) {
    link_list children = index->nodes[number].children;
    const trie_link *links = index->links + children.start;
    const uint64_t *bits = index->query->bits;
    uint32_t *stack = index->stack;
    if (children.count / PROBE_STEPS <= index->query_size) {
        for (uint32_t i = children.count; i-- > 0;) {
            stack[height] = links[i].target;
            height += lies_within(links[i].guard, bits);
        }
        index->work += children.count;
        return height;
    }
    FOR_EACH_STATE(state, index->query) {
        uint32_t position = find_slot(index, number, state)->position;
        if (position) stack[height++] = links[position - 1].target;
    }
    index->work += (uint64_t)PROBE_STEPS * index->query_size;
    return height;
}

bool antichains_cover(antichains *index, uint32_t owner) {
    const uint64_t *bits = index->query->bits;
    index->stack[0] = owner;
    for (size_t height = 1; height > 0;) {
        uint32_t number = index->stack[--height];
        const trie_node *node = &index->nodes[number];
        index->work += NODE_STEPS + node->sets.count / 2;
        for (uint64_t i = node->sets.start, end = i + node->sets.count; i < end; i++)
            if (lies_within(index->links[i].guard, bits) &&
                is_within(index, &index->sets[index->links[i].target]))
                return true;
        if (node->children.count > 0) height = push_children(index, number, height);
    }
    return false;
}

/* ---- Adding ---- */

/* Frequencies count by their magnitude alone. So the order seldom changes, and sets share paths. */
static uint32_t choose_keys(antichains *index, pooled_set members, uint32_t *keys) {
    uint64_t rarities[MOST_KEYS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        piece each = index->pool.pieces[members.start + i];
        for (uint64_t bits = each.bits; bits; bits &= bits - 1) {
            uint32_t state = lowest_state(each.place, bits);
            uint64_t rarity = (uint64_t)bit_width(++index->frequencies[state]) << 32 | state;
            if (count == MOST_KEYS && rarity > rarities[count - 1]) continue;
            count += count < MOST_KEYS;
            uint32_t at = count - 1;
            for (; at > 0 && rarities[at - 1] > rarity; at--) {
                rarities[at] = rarities[at - 1];
                keys[at] = keys[at - 1];
            }
            rarities[at] = rarity;
            keys[at] = lowest_state(i, bits);
        }
    }
    return count;
}

/* The piece that has the set's key at this depth, or its last key. */
static piece guard_at(const antichains *index, const kept_set *set, uint32_t depth) {
    if (set->key_count == 0) return (piece){0, 0};
    uint32_t key = index->keys[set->keys + (depth < set->key_count ? depth : set->key_count - 1)];
    return index->pool.pieces[set->members.start + key / PIECE_BITS];
}

static bool append(antichains *index, link_list *list, trie_link link) {
    if ((list->count & (list->count - 1)) == 0) {
        size_t room = list->count ? 2 * (size_t)list->count : 1;
        if (!RESERVE(index->job, index->links, index->link_capacity, index->link_count + room))
            return false;
        for (uint32_t i = 0; i < list->count; i++)
            index->links[index->link_count + i] = index->links[list->start + i];
        list->start = index->link_count;
        index->link_count += room;
        index->work += room * sizeof link;
    }
    index->links[list->start + list->count++] = link;
    index->work += NODE_STEPS;
    return true;
}

static bool make_room_for_child(antichains *index) {
    job *job = index->job;
    if (!RESERVE(job, index->nodes, index->node_capacity, index->node_count + 1) ||
        !RESERVE(job, index->stack, index->stack_capacity, index->child_count + 3))
        return false;
    if (2 * index->child_count < index->slot_count) return true;
    trie_slot *old = index->slots;
    size_t old_count = index->slot_count;
    trie_slot *slots = ALLOCATE(job, old_count ? 2 * old_count : 2, trie_slot);
    if (!slots) return false;
    index->slots = slots;
    index->slot_count = old_count ? 2 * old_count : 2;
    for (size_t i = 0; i < old_count; i++)
        if (old[i].position) *find_slot(index, old[i].node, old[i].key) = old[i];
    memory_release(old);
    return true;
}

/* The child of `node` for the set's key at this depth, or FBISIM_NONE on failure. */
static uint32_t descend(antichains *index, uint32_t node, const kept_set *set, uint32_t depth) {
    if (!make_room_for_child(index)) return FBISIM_NONE;
    piece guard = guard_at(index, set, depth);
    uint32_t key = guard.place * PIECE_BITS + index->keys[set->keys + depth] % PIECE_BITS;
    trie_slot *slot = find_slot(index, node, key);
    link_list *children = &index->nodes[node].children;
    if (!slot->position) {
        if (!append(index, children, (trie_link){guard, (uint32_t)index->node_count}))
            return FBISIM_NONE;
        index->nodes[index->node_count++] = (trie_node){0};
        index->child_count++;
        index->work += sizeof(trie_node) + 2 * sizeof(trie_slot);
        *slot = (trie_slot){node, key, children->count};
    }
    trie_link *link = &index->links[children->start + slot->position - 1];
    link->guard.bits &= guard.bits;
    index->work += NODE_STEPS;
    return link->target;
}

/* Returns the node that took the set, and leaves its depth in `*depth`. */
static uint32_t file_set(antichains *index, uint32_t node, uint32_t *depth, uint32_t number) {
    const kept_set *set = &index->sets[number];
    while (node != FBISIM_NONE && index->nodes[node].has_burst && *depth < set->key_count)
        node = descend(index, node, set, (*depth)++);
    trie_link link = {guard_at(index, set, *depth), number};
    return node != FBISIM_NONE && append(index, &index->nodes[node].sets, link) ? node
                                                                                : FBISIM_NONE;
}

static bool give(antichains *index, uint32_t owner, uint32_t number) {
    uint32_t depth = 0;
    uint32_t node = file_set(index, owner, &depth, number);
    if (node == FBISIM_NONE) return false;
    link_list full = index->nodes[node].sets;
    if (full.count < index->burst_size || index->nodes[node].has_burst) return true;
    index->nodes[node] = (trie_node){.has_burst = true};
    for (uint32_t i = 0; i < full.count; i++) {
        uint32_t own_depth = depth;
        if (file_set(index, node, &own_depth, index->links[full.start + i].target) == FBISIM_NONE)
            return false;
    }
    return true;
}

bool antichains_add(antichains *index, const open_set *owners, pooled_set *stored) {
    job *job = index->job;
    if (!RESERVE(job, index->sets, index->set_capacity, index->set_count + 1) ||
        !RESERVE(job, index->keys, index->key_capacity, index->key_count + MOST_KEYS) ||
        !open_set_store(job, index->query, &index->pool, stored))
        return false;
    uint32_t number = (uint32_t)index->set_count++;
    uint32_t key_count = choose_keys(index, *stored, index->keys + index->key_count);
    index->sets[number] = (kept_set){*stored, key_count, index->key_count};
    index->key_count += key_count;
    index->work += index->query_size + STEPS_PER_BYTE * (sizeof(kept_set) + key_count * 4ULL +
                                                         stored->count * sizeof(piece));
    FOR_EACH_STATE(owner, owners) {
        if (!give(index, owner, number)) return false;
    }
    return true;
}
