/* For each state of one machine, sets of states of another, indexed to answer one question: is
 * any of them within a given set?
 *
 * Each state has a trie. A set has *keys*: its rarest members, rarest first. It is filed down the
 * path of its keys as far as the trie has burst, so a query that lacks a key skips all below it,
 * and a rare key is one that most queries lack. Every link carries a *guard*, a piece that all the
 * sets behind it contain, so most are turned down without a look at them. */
#ifndef FBISIM_CORE_WORDS_CRISP_ANTICHAINS_H
#define FBISIM_CORE_WORDS_CRISP_ANTICHAINS_H

#include "core/words/crisp/state_set.h"

typedef struct antichains {
    job *job;
    set_pool pool; /* of the sets that were kept */
    uint64_t work; /* for the caller to read and reset */

    const open_set *query;
    uint32_t query_size;
    uint64_t query_number;

    struct kept_set *sets;
    struct trie_node *nodes; /* the roots come first */
    struct trie_link *links;
    struct trie_slot *slots; /* finds a node's child by its key */
    uint32_t *keys, *frequencies, *stack;
    size_t set_count, set_capacity, node_count, node_capacity, link_count, link_capacity;
    size_t slot_count, child_count, key_count, key_capacity, stack_capacity;
    uint32_t burst_size;
} antichains;

/* Call antichains_free whether or not this succeeds. */
bool antichains_begin(job *job, uint32_t owner_count, uint32_t member_count, antichains *result);
void antichains_free(antichains *index);

/* Names the set of `size` states that the next calls are about. It must not change meanwhile. */
void antichains_ask(antichains *index, const open_set *query, uint32_t size);
/* Whether `owner` has a set within it. */
bool antichains_cover(antichains *index, uint32_t owner);
/* Gives it to each state of `owners`. `stored` is its place in the pool. */
bool antichains_add(antichains *index, const open_set *owners, pooled_set *stored);

#endif
