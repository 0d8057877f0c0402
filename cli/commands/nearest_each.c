/* Writes the table of "nearest --each": the nearest vertices of every vertex. */
#include "cli/commands/nearest.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum { WIDEST_NAME = 24 };

/* "0.9: b, c; 0.5: d and 3 more" */
static void put_row(const result *shown, output *out, const fbisim_match *matches, size_t top,
                    uint32_t ties) {
    for (size_t start = 0, end = 0; start < top; start = end) {
        const double degree = matches[start].degree;
        while (end < top && matches[end].degree == degree)
            end++;
        char text[DEGREE_TEXT_BYTES];
        print_with_weight(shown, degree, end < top ? matches[end].degree : 0,
                          start ? matches[start - 1].degree : 1, text);
        put_text(out, start ? "; " : "");
        put_degree_text(out, text);
        if (degree == 0) {
            put_text(out, start ? ": all the rest" : ": all");
            return;
        }
        for (size_t i = start; i < end; i++) {
            put_text(out, i == start ? ": " : ", ");
            put_vertex(shown, out, matches[i].vertex);
        }
    }
    if (!top) put_text(out, "no other");
    if (!ties) return;
    put_text(out, " and ");
    put_counted(out, ties, "more", "more");
}

static void write_text(const result *shown, output *out, const match_table *found) {
    put_question(shown, out);
    put_text(out, "Nearest to each ");
    put_visible(out, shown->adapter->vertex_word);
    if (shown->model_count == 2) {
        put_text(out, ", in ");
        put_visible(out, shown->files[1]);
    }
    put_depth(shown, out);
    put_text(out, is_one_way(shown) ? ", by how far they can do what it does:\n\n" : ":\n\n");
    size_t columns = 1;
    for (uint32_t x = 0; x < found->count; x++) {
        const size_t width = vertex_width(shown, x);
        if (width > columns && width <= WIDEST_NAME) columns = width;
    }
    for (uint32_t x = 0; x < found->count && !out->failure; x++) {
        put_gap(out, put_vertex(shown, out, x), columns);
        put_row(shown, out, found->matches + x * found->top, found->top, found->ties[x]);
        put_char(out, '\n');
    }
    if (found->count < shown->first_count) {
        put_text(out, "... and ");
        put_counted(out, shown->first_count - found->count, "more row", "more rows");
        put_char(out, '\n');
        put_rest_hint(shown, out);
    }
    put_advice(shown, out);
}

static void write_json(const result *shown, output *out, const match_table *found) {
    put_json_opening(shown, out);
    put_text(out, "\"each\": [");
    for (uint32_t x = 0; x < found->count && !out->failure; x++) {
        put_text(out, x ? ",\n  {\"vertex\": " : "\n  {\"vertex\": ");
        put_json_vertex(shown, out, x);
        put_text(out, ", ");
        put_json_matches(shown, out, found, x, false);
        put_char(out, '}');
    }
    put_text(out, "\n]}\n");
}

static void write_table(const result *shown, output *out, const match_table *found,
                        char separator) {
    put_format(out, "source%ctarget%cdegree%crank%cties\n", separator, separator, separator,
               separator);
    for (uint32_t x = 0; x < found->count && !out->failure; x++) {
        for (size_t i = 0; i < found->top; i++) {
            const fbisim_match match = found->matches[x * found->top + i];
            put_vertex_cell(shown, out, x, separator);
            put_char(out, separator);
            put_vertex_cell(shown, out, match.vertex, separator);
            put_char(out, separator);
            put_degree(out, match.degree);
            put_char(out, separator);
            put_count(out, i + 1);
            put_char(out, separator);
            put_count(out, found->ties[x]);
            put_char(out, '\n');
        }
    }
}

void write_each(session *run, output *out, const match_table *found) {
    const format *chosen = run->asked.format;
    if (chosen->kind == FORMAT_TEXT) write_text(&run->shown, out, found);
    if (chosen->kind == FORMAT_JSON) write_json(&run->shown, out, found);
    if (chosen->kind == FORMAT_TABLE) write_table(&run->shown, out, found, chosen->separator);
}
