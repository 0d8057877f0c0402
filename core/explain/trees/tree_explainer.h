/* Explains a degree of a result that is a tree. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_TREE_EXPLAINER_H
#define FBISIM_CORE_EXPLAIN_TREES_TREE_EXPLAINER_H

#include "core/explain/explanation.h"

/* The tree's rank for two of its vertices. It takes one scan, and builds no index. */
uint32_t tree_rank(const fuzzy_partition *tree, uint32_t x, uint32_t y);

/* Fills in the reason, and the formula with its values where the question has one. */
bool explain_from_tree(explanation *result);

#endif
