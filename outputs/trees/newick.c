/* The vertices are the tips, all at height 0. A block is a node at height 1 - degree, labelled with
 * its degree, except that a leaf of one vertex is just that tip. */
#include "outputs/text/escape.h"
#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

static bool is_tip(const fbisim_block *block) {
    return block->size == 1 && block->parent != FBISIM_NONE;
}

/* Subtraction makes 0.7 - 0.4 into 0.29999999999999993. The labels have the exact degrees. */
static double tidy(double length) {
    const double scale = 1e15;
    const double rounded = (double)(((int64_t)(2 * length * scale) + 1) >> 1) / scale;
    return rounded > 0 ? rounded : length;
}

static void enter(const result *shown, output *out, const fbisim_block *block) {
    char buffer[FBISIM_NUMBER_BYTES];
    if (!is_tip(block)) put_char(out, '(');
    for (uint32_t i = 0; is_leaf(block) && i < block->size; i++) {
        if (i) put_char(out, ',');
        put_newick_name(out, vertex_name(shown, shown->order[block->start + i], buffer));
        if (!is_tip(block)) put_text(out, ":0");
    }
}

static void leave(const result *shown, output *out, const fbisim_block *block) {
    if (!is_tip(block)) {
        put_char(out, ')');
        put_degree(out, block->degree);
    }
    if (block->parent == FBISIM_NONE) return;
    put_char(out, ':');
    put_degree(out, tidy(block->degree - shown->blocks[block->parent].degree));
}

bool write_newick(const result *shown, output *out) {
    walk_tree(shown, out, enter, leave);
    if (is_linkage(shown)) put_text(out, "[" LINKAGE_WORDS "]");
    put_text(out, ";\n");
    return true;
}
