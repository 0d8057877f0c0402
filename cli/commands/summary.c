/* The command "summary": counts, and the classes at each degree. */
#include "cli/commands/session.h"
#include "outputs/text/layout.h"

enum { MOST_LEVELS = 12 };

/* The levels of a long list are sampled evenly, keeping the first two and the last. */
static size_t level_of_row(const result *shown, size_t row, size_t rows) {
    if (rows == shown->level_count || row < 2) return row;
    return 1 + (row - 1) * (shown->level_count - 2) / (rows - 2);
}

static void put_levels(const result *shown, output *out, size_t rows) {
    char text[FBISIM_NUMBER_BYTES];
    size_t columns = strlen("degree");
    for (size_t row = 0; row < rows; row++) {
        const double degree = shown->levels[level_of_row(shown, row, rows)].degree;
        const size_t width = fbisim_print_number(degree, text);
        if (width > columns) columns = width;
    }
    const size_t widest = print_grouped(shown->levels[shown->level_count - 1].classes, text);
    const size_t count_columns = widest > strlen("classes") ? widest : strlen("classes");
    put_heading(out, "degree");
    put_gap(out, strlen("degree") + strlen("classes"), columns + count_columns);
    put_heading(out, "classes");
    put_char(out, '\n');
    for (size_t row = 0; row < rows && !out->failure; row++) {
        const fbisim_level level = shown->levels[level_of_row(shown, row, rows)];
        const size_t width = put_styled_degree(out, level.degree);
        put_gap(out, width + print_grouped(level.classes, text), columns + count_columns);
        put_text(out, text);
        put_char(out, '\n');
    }
}

static void write_text(const result *shown, output *out) {
    const bool fits = shown->whole || shown->level_count <= (size_t)2 * MOST_LEVELS;
    put_overview(shown, out);
    put_char(out, '\n');
    put_levels(shown, out, fits ? shown->level_count : MOST_LEVELS);
    if (!fits) {
        put_format(out, "(%d of ", MOST_LEVELS);
        put_grouped(out, shown->level_count);
        put_text(out, " degrees)\n");
        put_rest_hint(out);
    }
    put_depth_hint(shown, out);
}

static void write_json(const result *shown, output *out) {
    put_text(out, "{\"vertices\": ");
    put_count(out, shown->vertex_count);
    put_text(out, ", \"edges\": ");
    put_count(out, shown->edge_count);
    put_text(out, ", \"classes\": ");
    put_count(out, shown->levels[shown->level_count - 1].classes);
    put_text(out, ", \"levels\": [");
    for (size_t i = 0; i < shown->level_count && !out->failure; i++) {
        put_text(out, i ? ",\n  [" : "\n  [");
        put_degree(out, shown->levels[i].degree);
        put_text(out, ", ");
        put_count(out, shown->levels[i].classes);
        put_char(out, ']');
    }
    put_text(out, "\n]}\n");
}

static void write_table(const result *shown, output *out, char separator) {
    put_format(out, "degree%cclasses\n", separator);
    for (size_t i = 0; i < shown->level_count && !out->failure; i++) {
        put_degree(out, shown->levels[i].degree);
        put_char(out, separator);
        put_count(out, shown->levels[i].classes);
        put_char(out, '\n');
    }
}

static bool run_summary(session *run) {
    const format *chosen = run->asked.format;
    output *out = session_start_writing(run);
    if (chosen->kind == FORMAT_TEXT) write_text(&run->shown, out);
    if (chosen->kind == FORMAT_JSON) write_json(&run->shown, out);
    if (chosen->kind == FORMAT_TABLE) write_table(&run->shown, out, chosen->separator);
    return true;
}

const command summary_command = {
    .name = "summary",
    .usage = "FILE",
    .summary = "counts, and the number of classes by degree",
    .description = "Counts the vertices and the distinct edges. For each value D that Z takes, it "
                   "gives the number of classes of Z >= D.",
    .example = "summary --depth 2 model.json",
    .least_files = 1,
    .most_files = 1,
    .refines = true,
    .options = TAKES(ALL),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_summary,
};
