/* The tree for a person, with a line for every block unless it is large and may be folded. A block
 * that lies too deep to indent gets a number, and is drawn later as a part of its own. */
#include "outputs/text/layout.h"
#include "outputs/trees/tree.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum { MOST_INDENTS = 8, INDENT_COLUMNS = 3 };

/* A block whose children are being drawn. */
typedef struct frame {
    uint32_t next_child, end;
    size_t guide_length; /* of the guide that its rows start with */
} frame;

typedef struct drawing {
    const result *shown;
    output *out;
    uint32_t *ends;
    uint32_t *parts; /* the roots of the parts, in the order of their numbers */
    size_t part_count;
    bool is_folded, left_out;
    frame frames[MOST_INDENTS];
    size_t depth;
    char guide[MOST_INDENTS * sizeof "│  "];
} drawing;

/* Draws the rest of a block's row, and opens the block if its children come next. */
static void put_block(drawing *page, uint32_t index) {
    const result *shown = page->shown;
    const fbisim_block *block = &shown->blocks[index];
    output *out = page->out;
    const size_t indent = page->depth * INDENT_COLUMNS;
    char degree[DEGREE_TEXT_BYTES];
    print_level(shown, level_of(shown, block->degree), degree);
    const size_t column = indent + put_degree_text(out, degree) + 2;
    put_spaces(out, 2);
    if (is_leaf(block)) {
        const margin place = {.column = column,
                              .guide = page->guide,
                              .guide_width = indent,
                              .most_lines = lines_per_row(shown, shown->block_count)};
        page->left_out |= put_members(shown, out, shown->order + block->start, block->size, place);
        return;
    }
    put_style(out, STYLE_FAINT);
    put_char(out, '(');
    put_vertex_count(shown, out, block->size);
    if (page->depth == MOST_INDENTS) {
        page->parts[page->part_count++] = index;
        put_text(out, ", see part ");
        put_count(out, page->part_count);
    } else {
        page->frames[page->depth++] = (frame){index + 1, page->ends[index], strlen(page->guide)};
    }
    put_char(out, ')');
    put_style(out, STYLE_PLAIN);
    put_char(out, '\n');
}

static void put_next_row(drawing *page, frame *open) {
    const uint32_t child = open->next_child;
    open->next_child = page->ends[child];
    const bool is_last = open->next_child == open->end;
    put_bytes(page->out, page->guide, open->guide_length);
    put_text(page->out, is_last ? "└─ " : "├─ ");
    const char *step = is_last ? "   " : "│  ";
    memcpy(page->guide + open->guide_length, step, strlen(step) + 1);
    put_block(page, child);
}

static void put_parts(drawing *page) {
    output *out = page->out;
    page->part_count = 1;
    for (size_t part = 0; part < page->part_count && !out->failure; part++) {
        put_char(out, '\n');
        if (part) put_format(out, "Part %zu:\n", part + 1);
        page->guide[0] = '\0';
        put_block(page, page->parts[part]);
        while (page->depth && !out->failure) {
            frame *open = &page->frames[page->depth - 1];
            if (open->next_child < open->end) {
                put_next_row(page, open);
            } else {
                page->depth--;
            }
        }
    }
}

static void put_page(drawing *page) {
    const result *shown = page->shown;
    output *out = page->out;
    put_overview(shown, out);
    if (shown->block_count > 1 && !is_linkage(shown)) {
        put_text(out, "Two ");
        put_visible(out, shown->adapter->vertices_word);
        put_text(out, " are alike to the degree of the smallest block with both.\n");
    }
    if (page->is_folded) {
        put_folded_tree(shown, out);
    } else {
        put_parts(page);
    }
    if (page->is_folded || page->left_out) put_rest_hint(shown, out);
    if (page->is_folded && !shown->advice.length) {
        put_wrapped(out,
                    shown->as_keywords ? "For groups, cut the tree with classes(at=D). To explore "
                                         "it, write(\"report.html\")."
                                       : "For groups, cut the tree with classes --at D. To explore "
                                         "it, add -o report.html.",
                    0, 0);
    }
    put_advice(shown, out);
}

bool write_tree_text(const result *shown, output *out) {
    drawing page = {
        .shown = shown, .out = out, .is_folded = !shown->whole && shown->block_count > MOST_ROWS};
    if (!page.is_folded) {
        page.ends = subtree_ends(shown);
        page.parts = allocate(shown->memory, shown->block_count, sizeof *page.parts);
    }
    const bool has_memory = page.is_folded || (page.ends && page.parts);
    if (has_memory) put_page(&page);
    fbisim_free(page.ends);
    fbisim_free(page.parts);
    return has_memory;
}
