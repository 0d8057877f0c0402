/* Words and measures the labels of the SVG dendrogram. */
#include "outputs/report/label.h"

#include "outputs/text/character.h"
#include "outputs/text/layout.h"

enum {
    MOST_NAMES = 512,  /* more than the lines of a label can hold */
    PIECE_BYTES = 256, /* for either end of a name that is cut */
    LEAST_NAME_ROOM = 40
};

#define ELLIPSIS "\xe2\x80\xa6"

static double glyph_width(character glyph) {
    if (glyph.unsafe) return 3.6 * LABEL_FONT;
    if (glyph.length > 1) return (character_width(glyph.code) ? 1.05 : 0.3) * LABEL_FONT;
    const int code = (int)glyph.code;
    if (strchr(" !'(),-./:;I[\\]fijlrt|", code)) return 0.33 * LABEL_FONT;
    if (strchr("%@MWm", code)) return LABEL_FONT;
    if ((code >= 'A' && code <= 'Z') || strchr("&w", code)) return 0.75 * LABEL_FONT;
    return 0.58 * LABEL_FONT;
}

double text_width(const char *text) {
    double width = 0;
    while (*text) {
        const character glyph = read_character(text);
        width += glyph_width(glyph);
        text += glyph.length;
    }
    return width;
}

/* Measures text, and writes it too unless `out` is NULL. */
typedef struct pen {
    output *out;
    double used; /* of the current line */
} pen;

static void write_text(pen *line, const char *text) {
    line->used += text_width(text);
    if (line->out) put_markup(line->out, text);
}

static void write_tag(const pen *line, const char *tag) {
    if (line->out) put_text(line->out, tag);
}

static void write_count(pen *line, const char *before, uint32_t count, const char *after) {
    char number[FBISIM_NUMBER_BYTES];
    print_grouped(count, number);
    write_text(line, before);
    write_text(line, number);
    write_text(line, after);
}

/* Leaves out the middle, since long names tend to differ at their ends. */
static void write_cut(pen *line, const char *name, double room) {
    char head[PIECE_BYTES] = "";
    size_t kept = 0;
    double left = text_width(name);
    room -= text_width(ELLIPSIS);
    for (double width = 0; *name && width < room / 3 && kept + 4 < PIECE_BYTES;) {
        const character glyph = read_character(name);
        memcpy(head + kept, name, glyph.length);
        kept += glyph.length;
        name += glyph.length;
        width += glyph_width(glyph);
        left -= glyph_width(glyph);
    }
    room -= text_width(head);
    while (*name && left > room) {
        const character glyph = read_character(name);
        name += glyph.length;
        left -= glyph_width(glyph);
    }
    write_text(line, head);
    write_text(line, ELLIPSIS);
    write_text(line, name);
}

/* A name that could be misread in a list is quoted. */
static const char *quote_for(const char *name) {
    return !*name || strchr(name, ',') ? "\"" : "";
}

static double listed_width(const char *name) {
    return text_width(name) + 2 * text_width(quote_for(name));
}

static void write_name(pen *line, const char *name, double room) {
    const char *quote = quote_for(name);
    write_text(line, quote);
    if (listed_width(name) <= room) {
        write_text(line, name);
    } else {
        write_cut(line, name, room - 2 * text_width(quote));
    }
    write_text(line, quote);
}

typedef struct name_list {
    const result *shown;
    uint32_t vertices[MOST_NAMES];
    uint32_t known, total, next;
    bool counted; /* whether the label starts with the total */
} name_list;

/* What ends a line when `left` names are still to come. */
static void write_ending(pen *line, const name_list *list, uint32_t left, bool last_line) {
    if (!left) return;
    if (!last_line) {
        write_text(line, ",");
    } else if (list->counted) {
        write_text(line, ", " ELLIPSIS);
    } else {
        write_tag(line, "<tspan fill=\"#666\" font-style=\"italic\">");
        write_count(line, " and ", left, " more");
        write_tag(line, "</tspan>");
    }
}

static void write_names(pen *line, name_list *list, bool last_line) {
    char buffer[FBISIM_NUMBER_BYTES];
    const uint32_t first = list->next;
    for (; list->next < list->known; list->next++) {
        const char *name = vertex_name(list->shown, list->vertices[list->next], buffer);
        const char *separator = list->next == first ? "" : ", ";
        pen trial = {.used = line->used + text_width(separator)};
        write_ending(&trial, list, list->total - list->next - 1, last_line);
        const double room = LABEL_ROOM - trial.used;
        if (listed_width(name) > room && (*separator || room < LEAST_NAME_ROOM)) break;
        write_text(line, separator);
        write_name(line, name, room);
    }
    if (list->next > first) write_ending(line, list, list->total - list->next, last_line);
}

static void write_size(pen *line, const result *shown, const outline_row *row) {
    write_tag(line, "<tspan fill=\"" FOLDED_COLOUR "\" font-style=\"italic\">");
    write_count(line, "", row->vertices, " ");
    write_text(line, shown->adapter->vertices_word);
    if (row->kind == ROW_REST) write_count(line, " in ", row->children, " blocks");
    write_text(line, ": ");
    write_tag(line, "</tspan>");
}

static label_extent set_label(const result *shown, const outline *drawn, const outline_row *row,
                              uint32_t most_lines, double left, double top, output *out) {
    name_list list = {.shown = shown, .total = row->vertices, .counted = row->kind != ROW_CLASS};
    list.known = outline_members(shown, drawn, row, list.vertices, MOST_NAMES);
    label_extent extent = {0};
    while (extent.lines < most_lines && list.next < list.known) {
        pen line = {.out = out};
        extent.lines++;
        if (out) {
            put_format(out, "<text x=\"%.1f\" y=\"%.1f\">", left,
                       top + (extent.lines - 0.22) * LABEL_LINE);
        }
        if (list.counted && extent.lines == 1) write_size(&line, shown, row);
        write_names(&line, &list, extent.lines == most_lines);
        write_tag(&line, "</text>\n");
        if (line.used > extent.width) extent.width = line.used;
    }
    extent.is_whole = list.next == list.total;
    return extent;
}

label_extent measure_label(const result *shown, const outline *drawn, const outline_row *row,
                           uint32_t most_lines) {
    return set_label(shown, drawn, row, most_lines, 0, 0, NULL);
}

void put_label(const result *shown, const outline *drawn, const outline_row *row,
               uint32_t most_lines, double left, double top, output *out) {
    set_label(shown, drawn, row, most_lines, left, top, out);
}

void set_paragraph(const char *text, paragraph *place, output *out) {
    const double room = place->width * LABEL_FONT / CAPTION_FONT;
    while (*text) {
        phrase line = {0};
        for (double used = 0; *text; text += strspn(text, " ")) {
            phrase word = {0};
            const size_t length = unbroken_length(text);
            phrase_add(&word, "%s%.*s", line.length ? " " : "", (int)length, text);
            used += text_width(word.text);
            if (line.length && used > room) break;
            phrase_add(&line, "%s", word.text);
            text += length;
        }
        place->bottom += LABEL_LINE;
        if (!out) continue;
        put_format(out, "<text x=\"%.0f\" y=\"%.1f\">", place->left, place->bottom);
        put_markup(out, line.text);
        put_text(out, "</text>\n");
    }
}
