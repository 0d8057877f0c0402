/* Wraps and aligns text for a person. */
#include "outputs/text/layout.h"

#include "outputs/words/question.h"

#include <stdio.h>

enum {
    WORD_BYTES = 1024,
    WIDEST_PARAGRAPH = 100,
    LONGEST_UNBROKEN = 72,
    ELISION_COLUMNS = sizeof " ... (1,000,000 more)" - 1
};

/* Whether a shell that has read so much of the text is inside single quotes. */
static bool is_inside_quotes(const char *text, size_t length) {
    bool inside = false;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\'') inside = !inside;
        if (text[i] == '\\' && !inside) i++;
    }
    return inside;
}

/* Whether the word is the flag of an option of the question that has a value. */
static bool awaits_value(const char *word) {
    const size_t length = strcspn(word, " ");
    if (strncmp(word, "--", 2) != 0) return false;
    const fbisim_trait *trait = NULL;
    for (uint32_t index = 0; (trait = fbisim_trait_at(index)); index++) {
        if (strlen(trait->name) == length - 2 && !strncmp(word + 2, trait->name, length - 2)) break;
    }
    return trait && trait->value;
}

size_t unbroken_length(const char *text) {
    size_t length = strcspn(text, " ");
    for (const char *word = text; text[length] && strncmp(text, "--", 2) == 0;) {
        const char *next = text + length + 1;
        const bool takes_value = is_inside_quotes(text, length) || awaits_value(word) ||
                                 (*word == '-' && *next >= '0' && *next <= '9');
        const size_t longer = length + 1 + strcspn(next, " ");
        if ((!takes_value && strncmp(next, "--", 2) != 0) || longer > LONGEST_UNBROKEN) break;
        word = next;
        length = longer;
    }
    return length;
}

void put_wrapped(output *out, const char *text, size_t column, size_t indent) {
    const size_t limit = out->width < WIDEST_PARAGRAPH ? out->width : WIDEST_PARAGRAPH;
    for (bool first = true; *text; first = false) {
        char word[WORD_BYTES];
        const size_t length = unbroken_length(text);
        (void)snprintf(word, sizeof word, "%.*s", (int)length, text);
        const size_t width = visible_width(word);
        if (!first && column + 1 + width > limit) {
            put_char(out, '\n');
            put_spaces(out, indent);
            column = indent;
        } else if (!first) {
            put_char(out, ' ');
            column++;
        }
        put_visible(out, word);
        column += width;
        text += length + strspn(text + length, " ");
    }
    put_char(out, '\n');
}

void put_heading(output *out, const char *text) {
    put_style(out, STYLE_BOLD);
    put_visible(out, text);
    put_style(out, STYLE_PLAIN);
}

void put_term(output *out, const char *term, const char *help, size_t indent) {
    size_t column = 2 + visible_width(term);
    put_spaces(out, 2);
    put_visible(out, term);
    if (!help || !*help) {
        put_char(out, '\n');
        return;
    }
    if (column + 2 > indent) {
        put_char(out, '\n');
        column = 0;
    }
    put_spaces(out, indent - column);
    put_wrapped(out, help, indent, indent);
}

void put_gap(output *out, size_t width, size_t columns) {
    put_spaces(out, 2 + (width < columns ? columns - width : 0));
}

size_t put_styled_degree(output *out, double degree) {
    put_style(out, STYLE_DEGREE);
    put_degree(out, degree);
    put_style(out, STYLE_PLAIN);
    return degree == 1 ? 1 : out->last_length;
}

size_t put_vertex(const result *shown, output *out, uint32_t vertex) {
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name = vertex_name(shown, vertex, buffer);
    put_name(out, name);
    return name_width(name);
}

size_t vertex_width(const result *shown, uint32_t vertex) {
    char buffer[FBISIM_NUMBER_BYTES];
    return name_width(vertex_name(shown, vertex, buffer));
}

void put_json_vertex(const result *shown, output *out, uint32_t vertex) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_json_string(out, vertex_name(shown, vertex, buffer));
}

void put_vertex_cell(const result *shown, output *out, uint32_t vertex, char separator) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_cell(out, vertex_name(shown, vertex, buffer), separator);
}

void put_json_vertices(const result *shown, output *out, const uint32_t *vertices, size_t count) {
    put_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        if (i) put_text(out, ", ");
        put_json_vertex(shown, out, vertices[i]);
    }
    put_char(out, ']');
}

void put_vertex_count(const result *shown, output *out, uint64_t count) {
    put_counted(out, count, shown->adapter->vertex_word, shown->adapter->vertices_word);
}

void put_size(const result *shown, output *out, uint64_t vertices, uint64_t edges) {
    put_vertex_count(shown, out, vertices);
    put_text(out, " and ");
    put_counted(out, edges, shown->adapter->edge_word, shown->adapter->edges_word);
}

void put_depth(const result *shown, output *out) {
    if (shown->question.depth != FBISIM_NONE)
        put_format(out, " at depth %u", shown->question.depth);
}

size_t lines_per_row(const result *shown, size_t rows) {
    if (shown->whole) return SIZE_MAX;
    return rows < MOST_ROWS ? MOST_ROWS / rows : 1;
}

/* Whether vertices[0] and all after it fit in `room` columns. */
static bool all_fit(const result *shown, const uint32_t *vertices, size_t count, size_t room) {
    size_t width = 0;
    for (size_t i = 0; i < count && width <= room; i++) {
        width += vertex_width(shown, vertices[i]) + (i ? 2 : 0);
    }
    return width <= room;
}

static void put_elision(output *out, size_t count, bool counted) {
    put_style(out, STYLE_FAINT);
    put_text(out, " ...");
    if (!counted) {
        put_text(out, " (");
        put_grouped(out, count);
        put_text(out, " more)");
    }
    put_style(out, STYLE_PLAIN);
    put_char(out, '\n');
}

/* Writes one name and as many more as fit in `room`, and returns how many. */
static size_t put_member_line(const result *shown, output *out, const uint32_t *vertices,
                              size_t count, size_t room) {
    size_t width = put_vertex(shown, out, vertices[0]);
    size_t written = 1;
    for (; written < count; written++) {
        width += 2 + vertex_width(shown, vertices[written]);
        put_char(out, ',');
        if (width + (written + 1 < count) > room) break;
        put_char(out, ' ');
        put_vertex(shown, out, vertices[written]);
    }
    return written;
}

bool put_members(const result *shown, output *out, const uint32_t *vertices, size_t count,
                 margin place) {
    size_t room = out->width > place.column ? out->width - place.column : 0;
    for (size_t line = 1; !out->failure; line++) {
        const bool is_last = line == place.most_lines && !all_fit(shown, vertices, count, room);
        const size_t elision = place.counted ? strlen(" ...") : ELISION_COLUMNS;
        if (is_last) room = room > elision ? room - elision : 0;
        const size_t written = put_member_line(shown, out, vertices, count, room);
        vertices += written;
        count -= written;
        if (count && is_last) {
            put_elision(out, count, place.counted);
            return true;
        }
        put_char(out, '\n');
        if (!count) break;
        put_text(out, place.guide);
        put_spaces(out, place.column - place.guide_width);
    }
    return false;
}

void put_overview(const result *shown, output *out) {
    put_size(shown, out, shown->vertex_count, shown->edge_count);
    put_text(out, ", in ");
    put_style(out, STYLE_BOLD);
    put_counted(out, shown->levels[shown->level_count - 1].classes, "class", "classes");
    put_style(out, STYLE_PLAIN);
    put_text(out, " at degree 1");
    if (shown->question.depth != FBISIM_NONE)
        put_format(out, " and depth %u", shown->question.depth);
    put_text(out, ".\n");
    put_question(shown, out);
    put_tree_reading(shown, out);
}

void put_rest_hint(const result *shown, output *out) {
    put_char(out, '\n');
    put_wrapped(out,
                shown->as_keywords ? "Some is left out: write() gives the whole text."
                                   : "Some is left out: for the whole text, add --all or -o FILE.",
                0, 0);
}

void put_advice(const result *shown, output *out) {
    if (!shown->advice.length) return;
    put_char(out, '\n');
    put_wrapped(out, shown->advice.text, 0, 0);
}

void put_tree_reading(const result *shown, output *out) {
    phrase words = {0};
    explain_tree(shown, &words);
    if (words.length) put_wrapped(out, words.text, 0, 0);
}
