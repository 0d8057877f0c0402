/* The command "relation": every pair with its degree. */
#include "cli/commands/pairs.h"
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/question.h"

enum { WIDEST_COLUMN = 30, PAIRS_BETWEEN_REPORTS = 1 << 16 };

typedef struct pair_stream {
    session *run;
    output *out;
    uint64_t count;
    size_t columns[2]; /* of the two names, in text */
} pair_stream;

static size_t widest_name(const result *shown, uint32_t start, uint32_t end) {
    size_t widest = 0;
    for (uint32_t vertex = start; vertex < end; vertex++) {
        const size_t width = vertex_width(shown, vertex);
        if (width > widest && width <= WIDEST_COLUMN) widest = width;
    }
    return widest;
}

static int put_pair(void *context, uint32_t x, uint32_t y, double degree) {
    pair_stream *pairs = context;
    const result *shown = &pairs->run->shown;
    const format *chosen = pairs->run->asked.format;
    output *out = pairs->out;
    if (chosen->kind == FORMAT_TABLE) {
        put_pair_row(shown, out, x, (fbisim_match){degree, y}, chosen->separator);
    } else if (chosen->kind == FORMAT_JSON) {
        put_text(out, pairs->count ? ",\n  [" : "\n  [");
        put_json_vertex(shown, out, x);
        put_text(out, ", ");
        put_json_vertex(shown, out, y);
        put_text(out, ", ");
        put_degree(out, degree);
        put_char(out, ']');
    } else {
        put_gap(out, put_vertex(shown, out, x), pairs->columns[0]);
        put_gap(out, put_vertex(shown, out, y), pairs->columns[1]);
        put_styled_degree(out, degree);
        put_char(out, '\n');
    }
    if (++pairs->count % PAIRS_BETWEEN_REPORTS == 0) {
        progress_report(&pairs->run->phases, "writing", (double)x / shown->first_count);
    }
    return out->failure;
}

static bool run_relation(session *run) {
    const result *shown = &run->shown;
    const format *chosen = run->asked.format;
    const double least = run->asked.given[OPTION_AT] ? run->asked.degree : 0;
    if (shown->matrix) return write_matrix(run, least);
    if (chosen->kind == FORMAT_TEXT && is_one_way(shown) && !run->asked.given[OPTION_QUIET])
        print_note("each line tells how far the second can do what the first does");
    pair_stream pairs = {.run = run, .out = session_start_writing(run)};
    if (chosen->kind == FORMAT_TEXT) {
        pairs.columns[0] = widest_name(shown, 0, shown->first_count);
        pairs.columns[1] = widest_name(shown, first_partner(shown), shown->vertex_count);
    }
    if (chosen->kind == FORMAT_JSON) {
        put_json_opening(shown, pairs.out);
        put_text(pairs.out, "\"pairs\": [");
    }
    if (chosen->kind == FORMAT_TABLE) put_pair_header(pairs.out, chosen->separator);
    const fbisim_status status =
        fbisim_partition_relation(shown->partition, least, put_pair, &pairs, &run->error);
    if (chosen->kind == FORMAT_JSON) put_text(pairs.out, "\n]}\n");
    if (chosen->kind == FORMAT_TEXT && status == FBISIM_OK && !pairs.count &&
        !run->asked.given[OPTION_QUIET]) {
        print_note(least > 0 ? "no pair reaches that degree" : "every pair is at degree 0");
    }
    /* A failed write is reported when the output is committed. */
    return pairs.out->failure || succeeded(status, &run->error);
}

const command relation_command = {
    .name = "relation",
    .usage = "FILE [FILE2]",
    .summary = "every pair with Z above 0",
    .description = "Streams every pair X, Y with Z(X, Y) above 0. With one file it has both orders "
                   "and each X with itself; with two, X is from the first and Y from the second. "
                   "There can be as many pairs as the square of the number of vertices.",
    .example = "relation --at 0.5 first.json second.json",
    .at_help = "only the pairs with Z >= D",
    .least_files = 1,
    .most_files = 2,
    .refines = true,
    .options = TAKES(MATRIX),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_relation,
};
