/* The dendrogram as plain shapes and text, with no style sheet, so that any converter reads it. */
#include "outputs/report/axis.h"
#include "outputs/report/label.h"
#include "outputs/report/report.h"
#include "outputs/text/escape.h"
#include "outputs/words/question.h"

enum {
    MOST_LINES = 68, /* of all labels together: with the axis and caption, one printed page */
    MOST_LINES_FOR_ALL = 160, /* a longer picture is worth it if it names every vertex */
    MARGIN = 10,
    LABEL_LEFT = AXIS_RIGHT + 7,
    LEAST_WIDTH = 440, /* the caption's */
    ROOMY_ROWS = 24    /* up to this many, rows stand further apart */
};

typedef struct span {
    double top, bottom;
} span;

typedef struct drawing {
    const result *shown;
    outline drawn;
    axis along;
    uint32_t label_lines; /* the most that one label has */
    bool names_all;
    uint32_t folded_vertices, class_rows, largest_fold;
    bool has_wedges, has_bars;
    span rows[OUTLINE_ROWS];
    span forks[OUTLINE_ROWS]; /* from the first child's line to the last one's */
    double width, bottom;
} drawing;

static double middle(span range) {
    return (range.top + range.bottom) / 2;
}

/* Places the rows, and returns the lines of text that they take. */
static uint32_t place_rows(drawing *page) {
    const double gap = page->drawn.row_count <= ROOMY_ROWS ? 6 : 1;
    uint32_t lines = 0;
    page->width = LEAST_WIDTH;
    page->names_all = true;
    page->bottom = axis_height(page->shown) + 6;
    for (uint32_t i = 0; i < page->drawn.row_count; i++) {
        const label_extent label =
            measure_label(page->shown, &page->drawn, &page->drawn.rows[i], page->label_lines);
        const double right = LABEL_LEFT + label.width + MARGIN;
        if (right > page->width) page->width = right;
        page->rows[i] = (span){page->bottom, page->bottom + label.lines * LABEL_LINE};
        page->bottom = page->rows[i].bottom + gap;
        lines += label.lines;
        page->names_all &= label.is_whole;
    }
    return lines;
}

static void attach(drawing *page, uint32_t fork, double height) {
    if (fork == FBISIM_NONE) return;
    span *range = &page->forks[fork];
    if (range->top == 0 || height < range->top) range->top = height;
    if (height > range->bottom) range->bottom = height;
}

static void lay_out(drawing *page) {
    const outline *drawn = &page->drawn;
    page->label_lines = LABEL_MOST_LINES;
    if (place_rows(page) > MOST_LINES_FOR_ALL || !page->names_all) {
        while (place_rows(page) > MOST_LINES && page->label_lines > 1)
            page->label_lines--;
    }
    for (uint32_t i = 0; i < drawn->row_count; i++) {
        const outline_row *row = &drawn->rows[i];
        attach(page, row->fork, middle(page->rows[i]));
        page->class_rows += row->kind == ROW_CLASS;
        if (row->kind == ROW_CLASS) continue;
        page->folded_vertices += row->vertices;
        if (row->vertices > page->largest_fold) page->largest_fold = row->vertices;
        page->has_wedges |= !is_bar(row);
        page->has_bars |= is_bar(row);
    }
    for (uint32_t i = drawn->fork_count; i--;)
        attach(page, drawn->forks[i].fork, middle(page->forks[i]));
}

static double block_place(const drawing *page, uint32_t block) {
    return axis_place(&page->along, page->shown->blocks[block].degree);
}

/* The line from a fork, or for the root from just before the axis, to one of its children. */
static void put_branch(const drawing *page, uint32_t fork, double right, double height,
                       output *out) {
    const double left =
        fork == FBISIM_NONE ? AXIS_LEFT - 8 : block_place(page, page->drawn.forks[fork].block);
    put_format(out, "M%.1f %.1fH%.1f", left, height, right);
}

static void put_folds(const drawing *page, output *out) {
    put_text(out, "<g fill=\"#d9e8f7\" stroke=\"" FOLDED_COLOUR "\" stroke-width=\"0.6\">\n");
    for (uint32_t i = 0; i < page->drawn.row_count; i++) {
        const outline_row *row = &page->drawn.rows[i];
        const double left = block_place(page, row->block);
        const double height = middle(page->rows[i]);
        if (row->kind == ROW_CLASS) continue;
        /* The more vertices a row holds, the thicker its mark. */
        const double thickness = 4 + 7.0 * row->vertices / page->largest_fold;
        const double top = height - thickness / 2;
        if (is_bar(row)) {
            put_format(out, "<path d=\"M%.1f %.1fH%dv%.1fH%.1fz\"/>\n", left, top, AXIS_RIGHT,
                       thickness, left);
        } else {
            put_format(out, "<path d=\"M%.1f %.1fL%d %.1fv%.1fz\"/>\n", left, height, AXIS_RIGHT,
                       top, thickness);
        }
    }
    put_text(out, "</g>\n");
}

static void put_branches(const drawing *page, output *out) {
    const outline *drawn = &page->drawn;
    put_text(out, "<path fill=\"none\" stroke=\"#222\" stroke-linecap=\"square\" d=\"");
    for (uint32_t i = 0; i < drawn->fork_count; i++) {
        const double place = block_place(page, drawn->forks[i].block);
        put_branch(page, drawn->forks[i].fork, place, middle(page->forks[i]), out);
        put_format(out, "M%.1f %.1fV%.1f\n", place, page->forks[i].top, page->forks[i].bottom);
    }
    for (uint32_t i = 0; i < drawn->row_count; i++) {
        const outline_row *row = &drawn->rows[i];
        const span lines = page->rows[i];
        if (!is_bar(row))
            put_branch(page, row->fork, block_place(page, row->block), middle(lines), out);
        if (lines.bottom - lines.top > LABEL_LINE) {
            put_format(out, "M%d %.1fh-3V%.1fh3", AXIS_RIGHT + 3, lines.top + 2, lines.bottom - 2);
        }
        put_char(out, '\n');
    }
    put_text(out, "\"/>\n");
}

static void describe_folds(const drawing *page, phrase *words) {
    const result *shown = page->shown;
    phrase_add(words, "\nFolded%s: ", page->names_all ? ", but all named" : "");
    phrase_add_counted(words, page->folded_vertices, shown->adapter->vertex_word,
                       shown->adapter->vertices_word);
    phrase_add(words, " in ");
    phrase_add_counted(words, shown->levels[shown->level_count - 1].classes - page->class_rows,
                       "class", "classes");
    phrase_add(words, ".%s%s", page->has_wedges ? " A wedge is one block." : "",
               page->has_bars ? " A bar is several blocks, which part where it starts or later."
                              : "");
}

/* Paragraphs, parted by line feeds. The question is kept apart, since it may quote a label. */
static void word_caption(const drawing *page, phrase *words) {
    const result *shown = page->shown;
    phrase_add_counted(words, shown->vertex_count, shown->adapter->vertex_word,
                       shown->adapter->vertices_word);
    phrase_add(words, " in ");
    phrase_add_counted(words, shown->levels[shown->level_count - 1].classes, "class", "classes");
    phrase_add(words, ".");
    if (shown->level_count > 1 && !is_linkage(shown))
        phrase_add(words, " Any two are similar to the degree at which their lines part.");
    explain_tree(shown, words);
    if (page->along.even)
        phrase_add(words, "\nThe degrees that occur are spaced evenly, not to scale.");
    if (page->folded_vertices) describe_folds(page, words);
}

/* Returns the bottom of the caption, which it only measures if `out` is NULL. */
static double set_caption(const drawing *page, output *out) {
    phrase question = {0};
    phrase_add(&question, "Question: ");
    name_question(page->shown, &question);
    phrase_add(&question, ".");
    phrase reading = {0};
    word_caption(page, &reading);
    paragraph place = {
        .left = MARGIN, .width = page->width - 2 * MARGIN, .bottom = page->bottom + 4};
    set_paragraph(question.text, &place, out);
    for (char *next = reading.text; next;) {
        char *end = strchr(next, '\n');
        if (end) *end++ = '\0';
        set_paragraph(next, &place, out);
        next = end;
    }
    set_paragraph(page->shown->advice.text, &place, out);
    return place.bottom;
}

bool write_svg(const result *shown, output *out) {
    drawing page = {.shown = shown};
    outline_tree(shown, OUTLINE_ROWS, &page.drawn);
    choose_axis(shown, &page.drawn, &page.along);
    lay_out(&page);
    const double height = set_caption(&page, NULL) + MARGIN;
    put_format(out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"0 0 %.0f %.0f\" role=\"img\" xml:space=\"preserve\"\n"
               " font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" font-size=\"%d\" "
               "fill=\"#111\">\n<title>The fuzzy partition of ",
               page.width * 4 / 3, height * 4 / 3, page.width, height, LABEL_FONT);
    put_grouped(out, shown->vertex_count);
    put_char(out, ' ');
    put_markup(out, shown->vertex_count == 1 ? shown->adapter->vertex_word
                                             : shown->adapter->vertices_word);
    put_text(out, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    put_axis(shown, &page.along, page.bottom, out);
    put_folds(&page, out);
    put_branches(&page, out);
    for (uint32_t i = 0; i < page.drawn.row_count; i++) {
        put_label(shown, &page.drawn, &page.drawn.rows[i], page.label_lines, LABEL_LEFT,
                  page.rows[i].top, out);
    }
    put_format(out, "<g font-size=\"%d\" fill=\"#555\">\n", CAPTION_FONT);
    set_caption(&page, out);
    put_text(out, "</g>\n</svg>\n");
    return true;
}
