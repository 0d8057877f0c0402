/* A row for each inner block, and one for each member of a leaf. */
#include "outputs/text/layout.h"
#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

static bool write_table(const result *shown, output *out, char separator) {
    put_format(out, "block%cparent%cdegree%cvertex", separator, separator, separator);
    end_tree_header(shown, out, separator);
    for (size_t i = 0; i < shown->block_count && !out->failure; i++) {
        const fbisim_block *block = &shown->blocks[i];
        for (uint32_t row = 0; row < (is_leaf(block) ? block->size : 1); row++) {
            put_count(out, i);
            put_char(out, separator);
            if (i) put_count(out, block->parent);
            put_char(out, separator);
            put_degree(out, block->degree);
            put_char(out, separator);
            if (is_leaf(block)) {
                put_vertex_cell(shown, out, shown->order[block->start + row], separator);
            }
            end_tree_row(shown, out, separator);
        }
    }
    return true;
}

bool write_tree_csv(const result *shown, output *out) {
    return write_table(shown, out, ',');
}

bool write_tree_tsv(const result *shown, output *out) {
    return write_table(shown, out, '\t');
}
