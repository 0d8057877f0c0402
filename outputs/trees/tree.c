/* Walks the tree of blocks without recursion. */
#include "outputs/trees/tree.h"

uint32_t *subtree_ends(const result *shown) {
    uint32_t *ends = allocate(shown->memory, shown->block_count, sizeof *ends);
    if (!ends) return NULL;
    /* Going backwards, a parent hears from its last child first. */
    for (uint32_t block = (uint32_t)shown->block_count; block--;) {
        const uint32_t parent = shown->blocks[block].parent;
        if (!ends[block]) ends[block] = block + 1;
        if (block && !ends[parent]) ends[parent] = ends[block];
    }
    return ends;
}

void walk_tree(const result *shown, output *out, block_visitor *enter, block_visitor *leave) {
    const fbisim_block *blocks = shown->blocks;
    for (uint32_t block = 0; block < shown->block_count && !out->failure; block++) {
        const uint32_t next_parent =
            block + 1 < shown->block_count ? blocks[block + 1].parent : FBISIM_NONE;
        enter(shown, out, &blocks[block]);
        for (uint32_t open = block; open != next_parent; open = blocks[open].parent) {
            leave(shown, out, &blocks[open]);
        }
        if (next_parent != block && next_parent != FBISIM_NONE) put_char(out, ',');
    }
}
