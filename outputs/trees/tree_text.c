/* The tree for a person. A large tree is cut down to its largest blocks. Under --all, a block that
 * lies too deep to indent gets a number, and is drawn later as a part of its own. */
#include "outputs/text/layout.h"
#include "outputs/trees/tree.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

#include <stdlib.h>

enum {
    MOST_INDENTS = 8,
    INDENT_COLUMNS = 3,
    MOST_CHILDREN = 10, /* of one block, in the top of a large tree */
    TOP_ROWS = 30
};

/* A block whose children are being drawn. */
typedef struct frame {
    uint32_t next_child;
    uint32_t rows_left;
    uint32_t hidden_blocks, hidden_vertices;
    size_t guide_length; /* of the guide that its rows start with */
} frame;

typedef struct drawing {
    const result *shown;
    output *out;
    uint32_t *ends;
    bool *chosen;    /* which blocks get a row, or NULL for all */
    uint32_t *parts; /* the roots of the parts, in the order of their numbers */
    size_t part_count;
    bool left_out;
    frame frames[MOST_INDENTS];
    size_t depth;
    char guide[MOST_INDENTS * sizeof "│  "];
} drawing;

/* Chooses the largest children of a block. Returns how many, and whether there were more. */
static size_t choose_children(const drawing *page, uint32_t parent, uint32_t *largest,
                              bool *has_more) {
    const fbisim_block *blocks = page->shown->blocks;
    size_t count = 0;
    for (uint32_t child = parent + 1; child < page->ends[parent]; child = page->ends[child]) {
        size_t place = count;
        for (; place && blocks[largest[place - 1]].size < blocks[child].size; place--) {
            if (place < MOST_CHILDREN) largest[place] = largest[place - 1];
        }
        if (place < MOST_CHILDREN) largest[place] = child;
        *has_more = count == MOST_CHILDREN;
        if (count < MOST_CHILDREN) count++;
    }
    for (size_t i = 0; i < count; i++)
        page->chosen[largest[i]] = true;
    return count;
}

/* Opens the largest closed block, again and again, until the rows run out. */
static void choose_top(const drawing *page) {
    const fbisim_block *blocks = page->shown->blocks;
    uint32_t rows[TOP_ROWS + MOST_CHILDREN] = {0};
    size_t depths[TOP_ROWS + MOST_CHILDREN] = {0};
    size_t count = 1;
    for (size_t elisions = 0; count + elisions < TOP_ROWS;) {
        size_t best = count;
        for (size_t i = 0; i < count; i++) {
            if (is_leaf(&blocks[rows[i]]) || depths[i] >= MOST_INDENTS) continue;
            if (best == count || blocks[rows[i]].size > blocks[rows[best]].size) best = i;
        }
        if (best == count) return;
        bool has_more = false;
        size_t added = choose_children(page, rows[best], rows + count, &has_more);
        while (added--)
            depths[count++] = depths[best] + 1;
        elisions += has_more;
        depths[best] = MOST_INDENTS; /* so that it is not opened again */
    }
}

static frame frame_of(const drawing *page, uint32_t parent) {
    frame opened = {.next_child = parent + 1, .guide_length = strlen(page->guide)};
    for (uint32_t child = parent + 1; child < page->ends[parent]; child = page->ends[child]) {
        if (!page->chosen || page->chosen[child]) {
            opened.rows_left++;
        } else {
            opened.hidden_blocks++;
            opened.hidden_vertices += page->shown->blocks[child].size;
        }
    }
    return opened;
}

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
        const margin place = {column, page->guide, indent,
                              lines_per_row(shown, shown->block_count)};
        page->left_out |= put_members(shown, out, shown->order + block->start, block->size, place);
        return;
    }
    put_style(out, STYLE_FAINT);
    put_char(out, '(');
    put_vertex_count(shown, out, block->size);
    frame opened = frame_of(page, index);
    if (!opened.rows_left) {
        put_text(out, ", not shown");
    } else if (page->depth == MOST_INDENTS) {
        page->parts[page->part_count++] = index;
        put_text(out, ", see part ");
        put_count(out, page->part_count);
    } else {
        opened.rows_left += opened.hidden_blocks > 0;
        page->frames[page->depth++] = opened;
    }
    put_char(out, ')');
    put_style(out, STYLE_PLAIN);
    put_char(out, '\n');
}

static void put_hidden(const drawing *page, const frame *open) {
    put_style(page->out, STYLE_FAINT);
    put_text(page->out, "... ");
    put_counted(page->out, open->hidden_blocks, "more block", "more blocks");
    put_text(page->out, " (");
    put_vertex_count(page->shown, page->out, open->hidden_vertices);
    put_char(page->out, ')');
    put_style(page->out, STYLE_PLAIN);
    put_char(page->out, '\n');
}

static void put_next_row(drawing *page, frame *open) {
    const bool is_last = --open->rows_left == 0;
    put_bytes(page->out, page->guide, open->guide_length);
    put_text(page->out, is_last ? "└─ " : "├─ ");
    if (is_last && open->hidden_blocks) {
        put_hidden(page, open);
        return;
    }
    const char *step = is_last ? "   " : "│  ";
    memcpy(page->guide + open->guide_length, step, strlen(step) + 1);
    uint32_t child = open->next_child;
    while (page->chosen && !page->chosen[child])
        child = page->ends[child];
    open->next_child = page->ends[child];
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
            if (open->rows_left) {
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
    if (page->chosen) choose_top(page);
    put_parts(page);
    if (page->chosen || page->left_out) put_rest_hint(out);
    put_advice(shown, out);
}

bool write_tree_text(const result *shown, output *out) {
    const bool is_cut = !shown->whole && shown->block_count > MOST_ROWS;
    drawing page = {.shown = shown,
                    .out = out,
                    .ends = subtree_ends(shown),
                    .chosen = is_cut ? calloc(shown->block_count, sizeof *page.chosen) : NULL,
                    .parts = calloc(shown->block_count, sizeof *page.parts)};
    const bool has_memory = page.ends && page.parts && (page.chosen || !is_cut);
    if (has_memory) put_page(&page);
    free(page.ends);
    free(page.chosen);
    free(page.parts);
    return has_memory;
}
