/* The command "nearest": the vertices most like a given one. */
#include "cli/commands/pairs.h"
#include "cli/commands/session.h"
#include "outputs/text/layout.h"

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

static void write_text(const session *run, output *out, const fbisim_match *matches, size_t count) {
    const result *shown = &run->shown;
    put_text(out, "Nearest to ");
    put_name(out, run->asked.operands[0]);
    if (shown->model_count == 2) {
        put_text(out, " in ");
        put_visible(out, shown->files[1]);
    }
    put_depth(shown, out);
    put_text(out, ":\n\n");

    char text[FBISIM_NUMBER_BYTES];
    uint32_t alike = 0;
    size_t columns = 1;
    for (; alike < count && matches[alike].degree > 0; alike++) {
        const size_t width = fbisim_print_number(matches[alike].degree, text);
        if (width > columns) columns = width;
    }
    for (size_t i = 0; i < alike && !out->failure; i++) {
        put_gap(out, put_styled_degree(out, matches[i].degree), columns);
        put_vertex(shown, out, matches[i].vertex);
        put_char(out, '\n');
    }
    if (alike < count || !count) put_unlike(shown, out, candidate_count(shown) - alike, columns);
    if (!alike) put_depth_hint(shown, out);
}

static void write_json(const result *shown, output *out, const fbisim_match *matches,
                       size_t count) {
    put_text(out, "{\"nearest\": [");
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
                   "answers are from the second.",
    .example = "nearest --top 3 model.json q0",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 1,
    .refines = true,
    .options = TAKES(TOP),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_nearest,
};
