/* The command "nearest": the vertices most like a given one, or like each. */
#include "cli/commands/nearest.h"

#include "cli/commands/pairs.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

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

static void write_text(const session *run, output *out, const match_table *found) {
    const fbisim_match *matches = found->matches;
    const size_t count = found->top;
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
    if (alike < count || !count) {
        put_unlike(shown, out, candidate_count(shown) - alike, columns);
    } else if (found->ties[0]) {
        put_gap(out, put_degree_text(out, text), columns);
        put_text(out, "... and ");
        put_counted(out, found->ties[0], "more", "more");
        put_char(out, '\n');
    }
    /* That the rest of the model is at 0 matters little to a vertex that has matches. */
    if (!alike || !shown->level_count || shown->levels[0].degree > 0) put_advice(shown, out);
}

void put_json_matches(const result *shown, output *out, const match_table *found, uint32_t row,
                      bool as_lines) {
    const fbisim_match *matches = found->matches + row * found->top;
    put_text(out, "\"nearest\": [");
    for (size_t i = 0; i < found->top && !out->failure; i++) {
        put_text(out, i ? "," : "");
        put_text(out, as_lines ? "\n  [" : i ? " [" : "[");
        put_json_vertex(shown, out, matches[i].vertex);
        put_text(out, ", ");
        put_degree(out, matches[i].degree);
        put_char(out, ']');
    }
    put_text(out, as_lines ? "\n], \"ties\": " : "], \"ties\": ");
    put_count(out, found->ties[row]);
}

static void write_one(session *run, output *out, const match_table *found) {
    const format *chosen = run->asked.format;
    if (chosen->kind == FORMAT_TEXT) write_text(run, out, found);
    if (chosen->kind == FORMAT_JSON) {
        put_json_opening(&run->shown, out);
        put_json_matches(&run->shown, out, found, 0, true);
        put_text(out, "}\n");
    }
    if (chosen->kind != FORMAT_TABLE) return;
    put_pair_header(out, chosen->separator);
    for (size_t i = 0; i < found->top && !out->failure; i++) {
        put_pair_row(&run->shown, out, run->vertices[0], found->matches[i], chosen->separator);
    }
}

/* The table for one vertex has no column for them. */
static void note_ties(const session *run, uint32_t ties) {
    if (!ties || run->asked.format->kind != FORMAT_TABLE || run->asked.given[OPTION_QUIET]) return;
    phrase words = {0};
    phrase_add(&words, "%u more %s the degree of the last row", ties, ties == 1 ? "has" : "have");
    print_note(words.text);
}

static bool find_and_write(session *run, const match_table *found) {
    const bool each = run->asked.given[OPTION_EACH] != NULL;
    progress_report(&run->phases, "listing", -1);
    const fbisim_status status = fbisim_partition_nearest_table(
        run->shown.partition, run->vertices[0], found->count, found->top, run->options,
        found->matches, found->ties, &run->error);
    if (!succeeded(status, &run->error)) return false;
    if (!each) note_ties(run, found->ties[0]);
    (each ? write_each : write_one)(run, session_start_writing(run), found);
    return true;
}

static bool run_nearest(session *run) {
    const result *shown = &run->shown;
    if (run->asked.format->for_people && !session_survey(run)) return false;
    const uint32_t most = candidate_count(shown);
    match_table found = {run->asked.given[OPTION_EACH] ? shown->first_count : 1,
                         run->asked.top < most ? run->asked.top : most};
    if (run->asked.format->kind == FORMAT_TEXT && !shown->whole && found.count > MOST_ROWS)
        found.count = MOST_ROWS;
    found.matches = allocate(shown->memory, found.count * found.top, sizeof *found.matches);
    found.ties = found.matches ? allocate(shown->memory, found.count, sizeof *found.ties) : NULL;
    const bool done = found.ties ? find_and_write(run, &found) : fail_for_allowance(run);
    fbisim_free(found.matches);
    fbisim_free(found.ties);
    return done;
}

const command nearest_command = {
    .name = "nearest",
    .usage = "FILE [FILE2] X",
    .summary = "the vertices most like X",
    .description = "Lists the vertices most like X, best first, with ties in the order of the "
                   "input. X itself is left out. With two files, X is from the first and the "
                   "answers are from the second. With --simulation, they are those that can best "
                   "do what X does. It also tells how many more tie for the last place. With a "
                   "small --depth it needs no matrix, and so works on a model of any size. With "
                   "--each, the table has a row for each vertex and rank.",
    .example = "nearest --top 3 model.json q0",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 1,
    .refines = true,
    .options = TAKES(TOP) | TAKES(EACH) | TAKES(ALL),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_nearest,
};
