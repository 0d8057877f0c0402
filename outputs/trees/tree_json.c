/* The tree as JSON. */
#include "outputs/text/layout.h"
#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

bool write_tree_json(const result *shown, output *out) {
    put_json_tree_opening(shown, out);
    put_text(out, "\"blocks\": [\n  {\"parent\": null");
    for (size_t i = 0; i < shown->block_count && !out->failure; i++) {
        const fbisim_block *block = &shown->blocks[i];
        if (i) {
            put_text(out, ",\n  {\"parent\": ");
            put_count(out, block->parent);
        }
        put_text(out, ", \"degree\": ");
        put_degree(out, block->degree);
        if (is_leaf(block)) {
            put_text(out, ", \"members\": ");
            put_json_vertices(shown, out, shown->order + block->start, block->size);
        }
        put_char(out, '}');
    }
    put_text(out, "\n]}\n");
    return true;
}
