/* The command "nearest": the vertices most like a given one. */
#include "cli/commands/pairs.h"
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

#include <stdlib.h>

static uint32_t candidate_count(const result *shown) {
    return shown->vertex_count - (shown->model_count == 2 ? shown->first_count : 1);
}

static void put_unlike(const result *shown, output *out, uint32_t count, size_t columns) {
    if (!count) {
        put_text(out, "There is no other ");
        put_visible(out, shown->adapter->vertex_word);
        put_text(out, ".\n");
        return;
    }
    put_gap(out, put_styled_degree(out, 0), columns);
    put_text(out, count < candidate_count(shown) ? "all the rest (" : "all (");
    put_vertex_count(shown, out, count);
    put_text(out, ")\n");
}

/* Leaves `text` as it is for a match that ties with the one before. */
static size_t print_match(const result *shown, const fbisim_match *matches, size_t count,
                          size_t index, char text[DEGREE_TEXT_BYTES]) {
    const double degree = matches[index].degree;
    if (index && matches[index - 1].degree == degree) return strlen(text);
    size_t next = index;
    while (next < count && matches[next].degree == degree)
        next++;
    return print_with_weight(shown, degree, next < count ? matches[next].degree : 0,
                             index ? matches[index - 1].degree : 1, text);
}

static void write_text(const session *run, output *out, const fbisim_match *matches, size_t count) {
    const result *shown = &run->shown;
    put_question(shown, out);
    put_text(out, "Nearest to ");
    put_name(out, run->asked.operands[0]);
    if (shown->model_count == 2) {
        put_text(out, " in ");
        put_visible(out, shown->files[1]);
    }
    put_depth(shown, out);
    if (is_one_way(shown)) {
        put_text(out, ", by how far each can do what ");
        put_name(out, run->asked.operands[0]);
        put_text(out, " does");
    }
    put_text(out, ":\n\n");

    char text[DEGREE_TEXT_BYTES];
    uint32_t alike = 0;
    size_t columns = 1;
    for (; alike < count && matches[alike].degree > 0; alike++) {
        const size_t width = print_match(shown, matches, count, alike, text);
        if (width > columns) columns = width;
    }
    for (size_t i = 0; i < alike && !out->failure; i++) {
        print_match(shown, matches, count, i, text);
        put_gap(out, put_degree_text(out, text), columns);
        put_vertex(shown, out, matches[i].vertex);
        put_char(out, '\n');
    }
    if (alike < count || !count) put_unlike(shown, out, candidate_count(shown) - alike, columns);
    /* That the rest of the model is at 0 matters little to a vertex that has matches. */
    if (!alike || !shown->level_count || shown->levels[0].degree > 0) put_advice(shown, out);
}

static void write_json(const result *shown, output *out, const fbisim_match *matches,
                       size_t count) {
    put_json_opening(shown, out);
    put_text(out, "\"nearest\": [");
    for (size_t i = 0; i < count && !out->failure; i++) {
        put_text(out, i ? ",\n  [" : "\n  [");
        put_json_vertex(shown, out, matches[i].vertex);
        put_text(out, ", ");
        put_degree(out, matches[i].degree);
        put_char(out, ']');
    }
    put_text(out, "\n]}\n");
}

static void write_matches(session *run, const fbisim_match *matches, size_t count) {
    const format *chosen = run->asked.format;
    output *out = session_start_writing(run);
    if (chosen->kind == FORMAT_TEXT) write_text(run, out, matches, count);
    if (chosen->kind == FORMAT_JSON) write_json(&run->shown, out, matches, count);
    if (chosen->kind != FORMAT_TABLE) return;
    put_pair_header(out, chosen->separator);
    for (size_t i = 0; i < count && !out->failure; i++) {
        put_pair_row(&run->shown, out, run->vertices[0], matches[i], chosen->separator);
    }
}

static bool run_nearest(session *run) {
    if (run->asked.format->for_people && !session_survey(run)) return false;
    const uint32_t most = run->shown.vertex_count;
    const size_t top = run->asked.top < most ? run->asked.top : most;
    fbisim_match *matches = calloc(top, sizeof *matches);
    if (!matches) return fail_for_memory();
    size_t count = 0;
    const fbisim_status status = fbisim_partition_nearest(run->shown.partition, run->vertices[0],
                                                          top, matches, &count, &run->error);
    if (status == FBISIM_OK) write_matches(run, matches, count);
    free(matches);
    return succeeded(status, &run->error);
}

const command nearest_command = {
    .name = "nearest",
    .usage = "FILE [FILE2] X",
    .summary = "the vertices most like X",
    .description = "Lists the vertices most like X, best first, with ties in the order of the "
                   "input. X itself is left out. With two files, X is from the first and the "
                   "answers are from the second. With --simulation, they are those that can best "
                   "do what X does.",
    .example = "nearest --top 3 model.json q0",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 1,
    .refines = true,
    .options = TAKES(TOP),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_nearest,
};
