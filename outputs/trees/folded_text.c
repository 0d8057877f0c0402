/* A large tree for a person, in one screen: its outline, with a line for each row. Every vertex is
 * counted in some row. Where one block holds most of its parent, as it does all the way down a
 * chain, it is drawn below its siblings and not indented. */
#include "outputs/text/layout.h"
#include "outputs/trees/outline.h"
#include "outputs/trees/tree.h"
#include "outputs/words/degrees.h"

enum {
    ROWS = 19,
    DEEPEST_INDENTED = 8, /* an outline no deeper than this is indented throughout */
    INDENT_COLUMNS = 3,
    MOST_NAMES = OUTPUT_MOST_COLUMNS / 2 + 2 /* more than a line can hold */
};

/* A fork whose children are being drawn. */
typedef struct frame {
    uint32_t fork, heir; /* the heir is the child that is not indented, or FBISIM_NONE */
    uint32_t children_left;
    size_t guide_length;
} frame;

typedef struct drawing {
    const result *shown;
    output *out;
    outline drawn;
    bool is_deep;
    bool row_is_drawn[ROWS], fork_is_drawn[ROWS];
    frame frames[ROWS];
    size_t depth;
    char guide[ROWS * sizeof "│  "];
} drawing;

static const fbisim_block *block_of_fork(const drawing *page, uint32_t fork) {
    return &page->shown->blocks[page->drawn.forks[fork].block];
}

static size_t put_block_degree(const drawing *page, const fbisim_block *block) {
    char text[DEGREE_TEXT_BYTES];
    print_level(page->shown, level_of(page->shown, block->degree), text);
    const size_t width = put_degree_text(page->out, text);
    put_spaces(page->out, 2);
    return width + 2;
}

static void put_row(const drawing *page, const outline_row *row) {
    const result *shown = page->shown;
    output *out = page->out;
    size_t column = page->depth * INDENT_COLUMNS;
    if (!is_bar(row)) column += put_block_degree(page, &shown->blocks[row->block]);
    if (row->kind != ROW_CLASS) {
        phrase size = {0};
        phrase_add_counted(&size, row->vertices, shown->adapter->vertex_word,
                           shown->adapter->vertices_word);
        if (row->kind == ROW_REST) {
            phrase_add(&size, " in ");
            phrase_add_counted(&size, row->children, "block", "blocks");
        }
        phrase_add(&size, row->kind == ROW_RUN ? " split off first: " : ": ");
        put_style(out, STYLE_FAINT);
        put_visible(out, size.text);
        put_style(out, STYLE_PLAIN);
        column += visible_width(size.text);
    }
    uint32_t members[MOST_NAMES];
    outline_members(shown, &page->drawn, row, members, MOST_NAMES);
    put_members(shown, out, members, row->vertices,
                (margin){.column = column, .most_lines = 1, .counted = row->kind != ROW_CLASS});
}

static void open_fork(drawing *page, uint32_t fork, bool is_heir) {
    const outline *drawn = &page->drawn;
    const fbisim_block *block = block_of_fork(page, fork);
    put_block_degree(page, block);
    put_style(page->out, STYLE_FAINT);
    put_text(page->out, is_heir ? "(the other " : "(");
    put_vertex_count(page->shown, page->out, block->size);
    put_char(page->out, ')');
    put_style(page->out, STYLE_PLAIN);
    put_char(page->out, '\n');

    frame opened = {.fork = fork, .heir = FBISIM_NONE, .guide_length = strlen(page->guide)};
    for (uint32_t i = 0; i < drawn->row_count; i++)
        opened.children_left += drawn->rows[i].fork == fork;
    for (uint32_t i = 0; i < drawn->fork_count; i++) {
        if (drawn->forks[i].fork != fork) continue;
        opened.children_left++;
        if (page->is_deep && block_of_fork(page, i)->size > block->size / 3 * 2) opened.heir = i;
    }
    page->frames[page->depth++] = opened;
}

/* Draws whichever of the frame's rows and forks comes first in the tree, the heir aside. */
static void put_next_child(drawing *page, const frame *open) {
    const outline *drawn = &page->drawn;
    uint32_t row = 0;
    while (row < drawn->row_count &&
           (drawn->rows[row].fork != open->fork || page->row_is_drawn[row]))
        row++;
    uint64_t place = row < drawn->row_count ? drawn->rows[row].place : UINT64_MAX;
    uint32_t fork = FBISIM_NONE;
    for (uint32_t i = 0; i < drawn->fork_count; i++) {
        const uint64_t own = 2 * (uint64_t)block_of_fork(page, i)->start;
        if (drawn->forks[i].fork != open->fork || i == open->heir || page->fork_is_drawn[i] ||
            own >= place) {
            continue;
        }
        fork = i;
        place = own;
    }
    if (fork == FBISIM_NONE) {
        page->row_is_drawn[row] = true;
        put_row(page, &drawn->rows[row]);
    } else {
        page->fork_is_drawn[fork] = true;
        open_fork(page, fork, false);
    }
}

static bool is_deep(const outline *drawn) {
    uint32_t depths[ROWS] = {0};
    for (uint32_t i = 1; i < drawn->fork_count; i++) {
        depths[i] = depths[drawn->forks[i].fork] + 1;
        if (depths[i] >= DEEPEST_INDENTED) return true;
    }
    return false;
}

void put_folded_tree(const result *shown, output *out) {
    drawing page = {.shown = shown, .out = out};
    outline_tree(shown, ROWS, &page.drawn);
    page.is_deep = is_deep(&page.drawn);
    put_char(out, '\n');
    open_fork(&page, 0, false);
    while (page.depth) {
        frame *open = &page.frames[page.depth - 1];
        if (!open->children_left) {
            page.depth--;
            continue;
        }
        page.guide[open->guide_length] = '\0';
        put_text(out, page.guide);
        const bool is_last = --open->children_left == 0;
        if (is_last && open->heir != FBISIM_NONE) {
            page.depth--;
            open_fork(&page, open->heir, true);
            continue;
        }
        put_text(out, is_last ? "└─ " : "├─ ");
        const char *step = is_last ? "   " : "│  ";
        memcpy(page.guide + open->guide_length, step, strlen(step) + 1);
        put_next_child(&page, open);
    }
}
