/* Inner blocks are ellipses that show their degree, and leaves are boxes that list their members.
 */
#include "outputs/text/escape.h"
#include "outputs/trees/tree.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum { LINE_COLUMNS = 40 };

static void put_leaf_label(const result *shown, output *out, const fbisim_block *leaf) {
    char buffer[FBISIM_NUMBER_BYTES];
    size_t column = 0;
    for (uint32_t i = 0; i < leaf->size; i++) {
        const char *name = vertex_name(shown, shown->order[leaf->start + i], buffer);
        const size_t width = visible_width(name) + 2;
        const bool breaks = column + width > LINE_COLUMNS;
        if (i) put_text(out, breaks ? ",\\n" : ", ");
        column = breaks ? width : column + width;
        put_dot_text(out, name);
    }
}

static void put_caption(const result *shown, output *out) {
    phrase question = {0};
    name_question(shown, &question);
    put_text(out, "  fontname=\"Helvetica\";\n  label=\"Question: ");
    put_dot_text(out, question.text);
    if (is_one_way(shown)) put_text(out, ", taken both ways");
    if (is_linkage(shown)) put_text(out, "\\nThis is " LINKAGE_WORDS);
    put_text(out, "\";\n");
}

bool write_tree_dot(const result *shown, output *out) {
    put_text(out, "digraph partition {\n  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n"
                  "  edge [arrowhead=none];\n");
    put_caption(shown, out);
    for (size_t i = 0; i < shown->block_count && !out->failure; i++) {
        const fbisim_block *block = &shown->blocks[i];
        put_text(out, "  b");
        put_count(out, i);
        put_text(out, is_leaf(block) ? " [shape=box, label=\"" : " [label=\"");
        if (is_leaf(block)) {
            put_leaf_label(shown, out, block);
        } else {
            char degree[DEGREE_TEXT_BYTES];
            print_level(shown, level_of(shown, block->degree), degree);
            put_text(out, degree);
        }
        put_text(out, "\"];\n");
        if (!i) continue;
        put_text(out, "  b");
        put_count(out, block->parent);
        put_text(out, " -> b");
        put_count(out, i);
        put_text(out, ";\n");
    }
    put_text(out, "}\n");
    return true;
}
