/* The command "summary": counts, and the classes at each degree. */
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum { MOST_LEVELS = 12, MOST_LABELS = 20, WIDEST_LABEL = 40 };

/* The levels of a long list are sampled evenly, keeping the first two and the last. */
static size_t level_of_row(const result *shown, size_t row, size_t rows) {
    if (rows == shown->level_count || row < 2) return row;
    return 1 + (row - 1) * (shown->level_count - 2) / (rows - 2);
}

static void put_levels(const result *shown, output *out, size_t rows) {
    char text[DEGREE_TEXT_BYTES];
    size_t columns = strlen("degree");
    for (size_t row = 0; row < rows; row++) {
        const size_t width = print_level(shown, level_of_row(shown, row, rows), text);
        if (width > columns) columns = width;
    }
    const size_t widest = print_grouped(shown->levels[shown->level_count - 1].classes, text);
    const size_t count_columns = widest > strlen("classes") ? widest : strlen("classes");
    put_heading(out, "degree");
    put_gap(out, strlen("degree") + strlen("classes"), columns + count_columns);
    put_heading(out, "classes");
    put_char(out, '\n');
    for (size_t row = 0; row < rows && !out->failure; row++) {
        const size_t level = level_of_row(shown, row, rows);
        print_level(shown, level, text);
        const size_t width = put_degree_text(out, text);
        put_gap(out, width + print_grouped(shown->levels[level].classes, text),
                columns + count_columns);
        put_text(out, text);
        put_char(out, '\n');
    }
}

/* All labels in the model's order if they fit, and else the most used. Returns whether it left any
 * out. */
static bool put_labels(const result *shown, output *out, const label_tally *tally,
                       const char *heading, const char *unit) {
    if (!tally->count) return false;
    const fbisim_graph *graph = shown->graphs[0];
    const bool fits = shown->whole || tally->count <= MOST_LABELS;
    uint32_t most_used[MOST_LABELS / 2];
    const uint32_t rows = fits ? tally->count : most_used_labels(tally, most_used, MOST_LABELS / 2);
    char text[FBISIM_NUMBER_BYTES];
    size_t columns = strlen(heading);
    size_t count_columns = visible_width(unit);
    for (uint32_t row = 0; row < rows; row++) {
        const uint32_t label = fits ? row : most_used[row];
        const size_t width = name_width(graph->name(graph->context, tally->list, label, text));
        const size_t count_width = print_grouped(tally->uses[label], text);
        if (width > columns && width <= WIDEST_LABEL) columns = width;
        if (count_width > count_columns) count_columns = count_width;
    }
    put_char(out, '\n');
    put_heading(out, heading);
    put_gap(out, strlen(heading) + visible_width(unit), columns + count_columns);
    put_heading(out, unit);
    for (uint32_t row = 0; row < rows && !out->failure; row++) {
        const uint32_t label = fits ? row : most_used[row];
        const char *name = graph->name(graph->context, tally->list, label, text);
        const size_t width = name_width(name);
        put_char(out, '\n');
        put_name(out, name);
        put_gap(out, width + print_grouped(tally->uses[label], text), columns + count_columns);
        put_text(out, text);
        if (tally->ignored[label]) put_text(out, "  (left out)");
        if (tally->silent[label] && !tally->ignored[label]) put_text(out, "  (silent)");
    }
    put_char(out, '\n');
    if (fits) return false;
    put_format(out, "(the %u most used of ", rows);
    put_grouped(out, tally->count);
    put_text(out, ")\n");
    return true;
}

static void write_text(const result *shown, output *out, uint64_t pairs) {
    const census *counted = &shown->counted;
    bool left_out = !shown->whole && shown->level_count > (size_t)2 * MOST_LEVELS;
    put_overview(shown, out);
    put_counted(out, pairs, "ordered pair is", "ordered pairs are");
    put_text(out, is_one_way(shown) ? " at degree 1: the second can do all that the first does.\n\n"
                                    : " at degree 1.\n\n");
    put_levels(shown, out, left_out ? MOST_LEVELS : shown->level_count);
    if (left_out) {
        put_format(out, "(%d of ", MOST_LEVELS);
        put_grouped(out, shown->level_count);
        put_text(out, " degrees)\n");
    }
    left_out |=
        put_labels(shown, out, &counted->edge_labels, "edge label", shown->adapter->edges_word);
    left_out |= put_labels(shown, out, &counted->vertex_labels, "vertex label",
                           shown->adapter->vertices_word);
    if (left_out) put_rest_hint(shown, out);
    put_advice(shown, out);
}

static void put_json_labels(const result *shown, output *out, const char *key,
                            const label_tally *tally) {
    const fbisim_graph *graph = shown->graphs[0];
    char buffer[FBISIM_NUMBER_BYTES];
    put_format(out, ", \"%s\": {", key);
    for (uint32_t label = 0; label < tally->count && !out->failure; label++) {
        put_text(out, label ? ",\n  " : "\n  ");
        put_json_string(out, graph->name(graph->context, tally->list, label, buffer));
        put_text(out, ": ");
        put_count(out, tally->uses[label]);
    }
    put_text(out, tally->count ? "\n}" : "}");
}

static void write_json(const result *shown, output *out, uint64_t pairs) {
    put_json_tree_opening(shown, out);
    put_text(out, "\"vertices\": ");
    put_count(out, shown->vertex_count);
    put_text(out, ", \"edges\": ");
    put_count(out, shown->edge_count);
    put_text(out, ", \"classes\": ");
    put_count(out, shown->levels[shown->level_count - 1].classes);
    put_text(out, ", \"pairs\": ");
    put_count(out, pairs);
    put_text(out, ", \"levels\": [");
    for (size_t i = 0; i < shown->level_count && !out->failure; i++) {
        put_text(out, i ? ",\n  [" : "\n  [");
        put_degree(out, shown->levels[i].degree);
        put_text(out, ", ");
        put_count(out, shown->levels[i].classes);
        put_char(out, ']');
    }
    put_text(out, "\n]");
    put_json_labels(shown, out, "edge_labels", &shown->counted.edge_labels);
    put_json_labels(shown, out, "vertex_labels", &shown->counted.vertex_labels);
    put_text(out, "}\n");
}

static void write_table(const result *shown, output *out, char separator) {
    put_format(out, "degree%cclasses", separator);
    end_tree_header(shown, out, separator);
    for (size_t i = 0; i < shown->level_count && !out->failure; i++) {
        put_degree(out, shown->levels[i].degree);
        put_char(out, separator);
        put_count(out, shown->levels[i].classes);
        end_tree_row(shown, out, separator);
    }
}

static bool run_summary(session *run) {
    const format *chosen = run->asked.format;
    result *shown = &run->shown;
    uint64_t pairs = 0;
    const fbisim_status status =
        fbisim_partition_count_pairs(shown->partition, &pairs, &run->error);
    if (!succeeded(status, &run->error) || !session_survey(run)) return false;
    if (chosen->kind == FORMAT_JSON &&
        !take_census(shown->models[0], &shown->question, shown->memory, &shown->counted)) {
        return fail_for_allowance(run);
    }
    output *out = session_start_writing(run);
    if (chosen->kind == FORMAT_TEXT) write_text(shown, out, pairs);
    if (chosen->kind == FORMAT_JSON) write_json(shown, out, pairs);
    if (chosen->kind == FORMAT_TABLE) write_table(&run->shown, out, chosen->separator);
    return true;
}

const command summary_command = {
    .name = "summary",
    .usage = "FILE",
    .summary = "counts, labels, and the classes by degree",
    .description = "Counts the vertices, the distinct edges and the ordered pairs at degree 1. For "
                   "each degree D of the tree, it gives the number of classes of Z >= D. It lists "
                   "the labels, which --only and --without choose from, with their counts.",
    .example = "summary --depth 2 model.json",
    .least_files = 1,
    .most_files = 1,
    .refines = true,
    .options = TAKES(ALL),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_summary,
};
