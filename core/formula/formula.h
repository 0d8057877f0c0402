/* A formula as a graph in which equal subformulas are one node. A node is a triple whose head is
 * its kind, and it is numbered after its operands, so a rising loop visits operands first.
 *
 * A parsed formula speaks of a model, as the comments below say. An explanation in the making
 * speaks of a neighbourhood's graph: its roles and sets (in `left`) are that graph's labels. */
#ifndef FBISIM_CORE_FORMULA_FORMULA_H
#define FBISIM_CORE_FORMULA_FORMULA_H

#include "core/formula/triples.h"

/* The one limit on a formula's text: no more is parsed, and no more is printed. */
enum { FORMULA_MAX_MEBIBYTES = 64, FORMULA_MAX_BYTES = FORMULA_MAX_MEBIBYTES << 20 };

typedef enum node_kind {
    NODE_CONSTANT, /* left and right: the halves of a double */
    NODE_RANK,     /* in an explanation, a constant; left: its rank in the graph */
    NODE_SET,      /* left: the set; right: its list */
    NODE_SELF,     /* left: the edge label */
    NODE_QUANTITY, /* no formula, but the "k r" of "atleast"; left: the edge label; right: k */
    /* left: the operand; right: the edge label, or FBISIM_NONE for one that the model lacks */
    NODE_SOME,
    NODE_ALL,
    NODE_SOME_INVERSE,
    NODE_ALL_INVERSE,
    NODE_SOMEWHERE,
    NODE_EVERYWHERE,
    /* left: the operand; right: the number of a NODE_QUANTITY */
    NODE_AT_LEAST,
    NODE_AT_LEAST_INVERSE,
    NODE_AT_LEAST_ANYWHERE,
    NODE_DELTA, /* left: the operand */
    /* left and right: the operands */
    NODE_AND,
    NODE_OR,
    NODE_IMPLIES,
    NODE_IFF,
    NODE_TIMES /* the strong conjunction */
} node_kind;

typedef struct formula {
    triple_set nodes;
    uint32_t root;
} formula;

static inline uint32_t node_arity(const triple *node) {
    return (uint32_t)(node->head >= NODE_SOME) + (uint32_t)(node->head >= NODE_AND);
}

static inline bool node_is_modality(const triple *node) {
    return node->head >= NODE_SOME && node->head < NODE_DELTA;
}

static inline bool node_counts(const triple *node) {
    return node->head >= NODE_AT_LEAST && node->head <= NODE_AT_LEAST_ANYWHERE;
}

static inline uint32_t node_operand(const triple *node, uint32_t index) {
    return index == 0 ? node->left : node->right;
}

/* Returns FBISIM_NONE once the job has failed. */
static inline uint32_t formula_node(job *job, formula *formula, node_kind kind, uint32_t left,
                                    uint32_t right) {
    return triples_add(job, &formula->nodes, (triple){kind, left, right, 0});
}

typedef union constant_bits {
    double value;
    uint32_t halves[2];
} constant_bits;

static inline uint32_t formula_constant(job *job, formula *formula, double value) {
    constant_bits bits = {.value = value};
    return formula_node(job, formula, NODE_CONSTANT, bits.halves[0], bits.halves[1]);
}

static inline double node_constant(const triple *node) {
    return (constant_bits){.halves = {node->left, node->right}}.value;
}

/* For each node up to the root, how many times the formula uses it. The caller releases it. */
uint32_t *formula_uses(job *job, const formula *formula);

#endif
