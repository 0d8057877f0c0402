/* The subformulas from which a tree's explanations are built. They speak in the ranks of a graph.
 *
 * Under a crisp question each test is 0 or 1 everywhere. The explanation then has the same values
 * in Gödel, Łukasiewicz and product logic. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_NODE_MAKER_H
#define FBISIM_CORE_EXPLAIN_TREES_NODE_MAKER_H

#include "core/formula/formula.h"
#include "core/graph/graph.h"

typedef struct node_maker {
    job *job;
    const graph *graph;
    formula *formula;
    bool crisp;
} node_maker;

static inline uint32_t make(const node_maker *maker, node_kind kind, uint32_t left,
                            uint32_t right) {
    return formula_node(maker->job, maker->formula, kind, left, right);
}

static inline uint32_t make_rank(const node_maker *maker, uint32_t rank) {
    return make(maker, NODE_RANK, rank, 0);
}

/* 1 where the node is above `level`. Elsewhere it is the node's value, or 0 if crisp. */
static inline uint32_t make_above(const node_maker *maker, uint32_t node, uint32_t level) {
    uint32_t top_rank = maker->graph->top_rank;
    if (level + 1 < top_rank) node = make(maker, NODE_IMPLIES, make_rank(maker, level + 1), node);
    return maker->crisp && top_rank > 1 ? make(maker, NODE_DELTA, node, 0) : node;
}

/* 1 where the node is at most `level`. Elsewhere it is that level, or 0 if crisp. */
static inline uint32_t make_at_most(const node_maker *maker, uint32_t node, uint32_t level) {
    if (maker->crisp) node = make_above(maker, node, level);
    return make(maker, NODE_IMPLIES, node, make_rank(maker, maker->crisp ? 0 : level));
}

/* <label>body, or "atleast count label body". */
static inline uint32_t make_successors(const node_maker *maker, uint32_t count, uint32_t label,
                                       uint32_t body) {
    if (count == 1) return make(maker, NODE_SOME, body, label);
    return make(maker, NODE_AT_LEAST, body, make(maker, NODE_QUANTITY, label, count));
}

#endif
