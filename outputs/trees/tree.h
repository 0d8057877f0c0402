/* The formats of the tree of blocks, and what they share. */
#ifndef OUTPUTS_TREES_TREE_H
#define OUTPUTS_TREES_TREE_H

#include "outputs/result.h"

tree_writer write_tree_text, write_tree_json, write_tree_csv, write_tree_tsv, write_tree_dot,
    write_newick, write_linkage, write_braces;

/* The part of the text that shows a tree too large for a screen. It has more than one block. */
void put_folded_tree(const result *shown, output *out);

static inline bool is_leaf(const fbisim_block *block) {
    return block->degree == 1;
}

/* For each block, the number of the first block after its subtree. So its children are block + 1,
 * ends[block + 1] and so on, up to ends[block]. NULL if there is no memory. */
uint32_t *subtree_ends(const result *shown);

/* A row of SciPy's linkage matrix. */
typedef struct merger {
    uint32_t first, second, size;
    double distance;
} merger;

typedef void merger_visitor(void *context, const merger *next);

/* Returns false, before the first visit, if there is no memory. */
bool visit_mergers(const result *shown, merger_visitor *visit, void *context);

typedef void block_visitor(const result *shown, output *out, const fbisim_block *block);

/* For nested formats: calls `enter` before a block's children and `leave` after them, and writes a
 * comma between siblings. */
void walk_tree(const result *shown, output *out, block_visitor *enter, block_visitor *leave);

#endif
