/* Keeps the proofs and the lower bounds of each pair in two lists. */
#include "core/explain/pairs/proofs.h"

#include "core/base/memory.h"

uint32_t proofs_enter_pair(proof_table *table, pair pair) {
    const game *game = table->game;
    job *job = game->result->job;
    size_t known = table->numbers.count;
    if (!RESERVE(job, table->pairs, table->pair_capacity, known + 1)) return FBISIM_NONE;
    uint32_t number = triples_add(job, &table->numbers, (triple){pair.at[0], pair.at[1], 0, 0});
    if (number != known) return number;
    move worst = game_worst_label(game, pair);
    table->pairs[number] = (known_pair){worst.value, FBISIM_NONE, FBISIM_NONE};
    if (worst.value == 1) return number;
    double answer = worst.answer == FBISIM_NONE ? 0 : graph_degree(game->graph, worst.answer);
    proof by_label = {worst.value, answer, 0, worst.side, worst.challenge};
    return proofs_add(table, number, by_label, NULL) ? number : FBISIM_NONE;
}

bool proofs_add(proof_table *table, uint32_t pair_number, proof added, const rebuttal *rebuttals) {
    job *job = table->game->result->job;
    if (!RESERVE(job, table->proofs, table->proof_capacity, table->proof_count + 1) ||
        !RESERVE(job, table->rebuttals, table->rebuttal_capacity,
                 table->rebuttal_count + added.rebuttal_count)) {
        return false;
    }
    added.first_rebuttal = (uint32_t)table->rebuttal_count;
    for (uint32_t i = 0; rebuttals && i < added.rebuttal_count; i++)
        table->rebuttals[table->rebuttal_count++] = rebuttals[i];
    added.next = table->pairs[pair_number].first_proof;
    table->pairs[pair_number].first_proof = (uint32_t)table->proof_count;
    table->proofs[table->proof_count++] = added;
    return true;
}

/* Z(depth) falls as the depth grows, so a bound replaces one that is no deeper and no higher. */
bool proofs_add_lower_bound(proof_table *table, uint32_t pair_number, uint32_t depth,
                            double bound) {
    uint32_t first = table->pairs[pair_number].first_lower_bound;
    for (uint32_t i = first; i != FBISIM_NONE; i = table->lower_bounds[i].next) {
        lower_bound *old = &table->lower_bounds[i];
        if (old->depth > depth || old->bound > bound) continue;
        *old = (lower_bound){bound, depth, old->next};
        return true;
    }
    if (!RESERVE(table->game->result->job, table->lower_bounds, table->lower_bound_capacity,
                 table->lower_bound_count + 1)) {
        return false;
    }
    table->pairs[pair_number].first_lower_bound = (uint32_t)table->lower_bound_count;
    table->lower_bounds[table->lower_bound_count++] = (lower_bound){bound, depth, first};
    return true;
}

uint32_t proofs_find(const proof_table *table, uint32_t pair_number, double bound, uint32_t depth) {
    uint32_t best = FBISIM_NONE;
    for (uint32_t i = table->pairs[pair_number].first_proof; i != FBISIM_NONE;
         i = table->proofs[i].next) {
        work_add(&table->game->result->meter, 1);
        if (table->proofs[i].bound > bound || table->proofs[i].depth > depth) continue;
        best = i;
        depth = table->proofs[i].depth;
    }
    return best;
}

lower_bound proofs_find_lower_bound(const proof_table *table, uint32_t pair_number, double bound) {
    const known_pair *known = &table->pairs[pair_number];
    lower_bound best = {known->label_bound, 0, FBISIM_NONE};
    for (uint32_t i = known->first_lower_bound; i != FBISIM_NONE; i = table->lower_bounds[i].next) {
        work_add(&table->game->result->meter, 1);
        lower_bound next = table->lower_bounds[i];
        if (next.bound > bound && next.depth > best.depth) best = next;
    }
    return best;
}

void proofs_clear(proof_table *table) {
    triples_free(&table->numbers);
    memory_release(table->pairs);
    memory_release(table->proofs);
    memory_release(table->rebuttals);
    memory_release(table->lower_bounds);
    *table = (proof_table){.game = table->game};
}
