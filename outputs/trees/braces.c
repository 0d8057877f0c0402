/* The tree as nested sets, in the paper's notation. */
#include "outputs/text/escape.h"
#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

static void enter(const result *shown, output *out, const fbisim_block *block) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_char(out, '{');
    for (uint32_t i = 0; is_leaf(block) && i < block->size; i++) {
        if (i) put_char(out, ',');
        put_name(out, vertex_name(shown, shown->order[block->start + i], buffer));
    }
}

static void leave(const result *shown, output *out, const fbisim_block *block) {
    (void)shown;
    put_text(out, "}_");
    put_degree(out, block->degree);
}

bool write_braces(const result *shown, output *out) {
    walk_tree(shown, out, enter, leave);
    put_char(out, '\n');
    if (is_linkage(shown)) put_text(out, "# " LINKAGE_WORDS "\n");
    return true;
}
