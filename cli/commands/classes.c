/* The command "classes": one cut of the tree. */
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

typedef struct cut {
    uint32_t count;
    uint32_t *class_of;
    uint32_t *members; /* class c is members[starts[c]] to members[starts[c + 1] - 1] */
    uint32_t *starts;
} cut;

static void group_members(const cut *found, uint32_t vertex_count) {
    uint32_t *starts = found->starts;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        starts[found->class_of[vertex]]++;
    for (uint32_t i = 1; i <= found->count; i++)
        starts[i] += starts[i - 1];
    for (uint32_t vertex = vertex_count; vertex--;) {
        found->members[--starts[found->class_of[vertex]]] = vertex;
    }
}

static void put_cut(const result *shown, output *out, double degree) {
    const size_t level = level_of(shown, degree);
    const size_t next = level + (shown->levels[level].degree == degree && degree < 1);
    char text[DEGREE_TEXT_BYTES];
    print_with_weight(shown, degree, level ? shown->levels[level - 1].degree : 0,
                      shown->levels[next].degree, text);
    put_text(out, text);
}

/* What to type for a degree: its weight over the largest where that is exact, and else all digits.
 */
static void add_exact_degree(const result *shown, double degree, phrase *words) {
    char above[FBISIM_NUMBER_BYTES];
    char below[FBISIM_NUMBER_BYTES];
    double weight = 0;
    (void)fbisim_parse_number(above, print_weight(shown, degree, above), &weight);
    if (weight_scale(shown) != 1 && weight / shown->divisor == degree) {
        fbisim_print_number(shown->divisor, below);
        phrase_add(words, "%s/%s", above, below);
    } else {
        fbisim_print_number(degree, above);
        phrase_add(words, "%s", above);
    }
}

/* A degree that is copied from the tree may have been rounded past the one that was meant. */
static void note_rounded_cut(const session *run) {
    const result *shown = &run->shown;
    const bool above = run->asked.given[OPTION_ABOVE] != NULL;
    const size_t next = level_of(shown, run->asked.degree);
    if (run->asked.given[OPTION_QUIET] || (!above && next == 0)) return;
    const size_t level = above ? next : next - 1;
    const double meant = shown->levels[level].degree;
    char text[DEGREE_TEXT_BYTES];
    double printed = 0;
    print_level(shown, level, text);
    (void)fbisim_parse_number(text, strcspn(text, " "), &printed);
    if (printed != run->asked.degree || printed == meant) return;
    phrase words = {0};
    phrase_add(&words,
               "the degree that the tree shows as %s is a little %s; to cut at it, give --%s ",
               text, above ? "higher" : "lower", above ? "above" : "at");
    add_exact_degree(shown, meant, &words);
    print_note(words.text);
}

/* Sets the degree of the cut, if the result has a tree. */
static void cut_by_count(session *run) {
    const result *shown = &run->shown;
    const uint32_t wanted = run->asked.class_count;
    const fbisim_level *level = fbisim_partition_level_near(shown->partition, wanted);
    if (!level) return;
    run->asked.degree = level->degree;
    if (level->classes == wanted || run->asked.given[OPTION_QUIET]) return;
    const fbisim_level *fewer = level - (level->classes > wanted);
    phrase words = {0};
    phrase_add(&words, "no cut has %u classes; ", wanted);
    if (fewer->degree == 1) {
        phrase_add(&words, "the finest has %u", fewer->classes);
    } else {
        phrase_add(&words, "the nearest have %u and %u", fewer[0].classes, fewer[1].classes);
    }
    print_note(words.text);
}

static void write_text(const session *run, output *out, const cut *found) {
    const result *shown = &run->shown;
    put_vertex_count(shown, out, shown->vertex_count);
    put_text(out, " in ");
    put_counted(out, found->count, "class", "classes");
    put_text(out, run->asked.given[OPTION_ABOVE] ? " of Z > " : " of Z >= ");
    put_cut(shown, out, run->asked.degree);
    put_depth(shown, out);
    put_text(out, ".\n");
    put_question(shown, out);
    put_tree_reading(shown, out);
    put_char(out, '\n');

    char number[FBISIM_NUMBER_BYTES];
    const uint32_t rows = shown->whole || found->count <= MOST_ROWS ? found->count : MOST_ROWS;
    const size_t columns = print_grouped(rows - 1, number);
    const margin place = {
        .column = columns + 3, .guide = "", .most_lines = lines_per_row(shown, rows)};
    bool left_out = rows < found->count;
    for (uint32_t i = 0; i < rows && !out->failure; i++) {
        put_spaces(out, columns - print_grouped(i, number));
        put_style(out, STYLE_FAINT);
        put_text(out, number);
        put_text(out, ":  ");
        put_style(out, STYLE_PLAIN);
        left_out |= put_members(shown, out, found->members + found->starts[i],
                                found->starts[i + 1] - found->starts[i], place);
    }
    if (rows < found->count) {
        put_text(out, "... and ");
        put_counted(out, found->count - rows, "more class", "more classes");
        put_char(out, '\n');
    }
    if (left_out) put_rest_hint(shown, out);
    put_advice(shown, out);
}

static void write_json(const session *run, output *out, const cut *found) {
    const result *shown = &run->shown;
    put_json_tree_opening(shown, out);
    if (run->asked.class_count) {
        put_text(out, "\"degree\": ");
        put_degree(out, run->asked.degree);
        put_text(out, ", ");
    }
    put_text(out, "\"classes\": [");
    for (uint32_t i = 0; i < found->count && !out->failure; i++) {
        put_text(out, i ? ",\n  " : "\n  ");
        put_json_vertices(shown, out, found->members + found->starts[i],
                          found->starts[i + 1] - found->starts[i]);
    }
    put_text(out, "\n]}\n");
}

static void write_table(const result *shown, output *out, const cut *found, char separator) {
    put_format(out, "vertex%cclass", separator);
    end_tree_header(shown, out, separator);
    for (uint32_t vertex = 0; vertex < shown->vertex_count && !out->failure; vertex++) {
        put_vertex_cell(shown, out, vertex, separator);
        put_char(out, separator);
        put_count(out, found->class_of[vertex]);
        end_tree_row(shown, out, separator);
    }
}

static bool cut_and_write(session *run, cut *found) {
    const result *shown = &run->shown;
    const format *chosen = run->asked.format;
    if (run->asked.class_count) cut_by_count(run);
    const uint32_t side = run->asked.given[OPTION_ABOVE] ? FBISIM_ABOVE : FBISIM_AT_LEAST;
    const fbisim_status status = fbisim_partition_classes(
        shown->partition, run->asked.degree, side, found->class_of, &found->count, &run->error);
    if (!succeeded(status, &run->error) || !session_survey(run)) return false;
    if (!run->asked.class_count) note_rounded_cut(run);
    output *out = session_start_writing(run);
    if (chosen->kind == FORMAT_TABLE) {
        write_table(shown, out, found, chosen->separator);
        return true;
    }
    group_members(found, shown->vertex_count);
    if (chosen->kind == FORMAT_TEXT) write_text(run, out, found);
    if (chosen->kind == FORMAT_JSON) write_json(run, out, found);
    return true;
}

static bool run_classes(session *run) {
    const size_t count = run->shown.vertex_count;
    uint32_t *arrays = allocate(run->shown.memory, count + 1, 3 * sizeof *arrays);
    if (!arrays) return fail_for_allowance(run);
    cut found = {.class_of = arrays, .members = arrays + count, .starts = arrays + 2 * count};
    const bool done = cut_and_write(run, &found);
    fbisim_free(arrays);
    return done;
}

const command classes_command = {
    .name = "classes",
    .usage = "FILE",
    .summary = "the classes of vertices alike to some degree",
    .description = "Cuts the tree at one degree, and lists the classes of Z >= D. They are "
                   "numbered from 0 in the order of their first vertices. The table has a row for "
                   "each vertex, with its class. --count takes the cut whose number of classes is "
                   "nearest to K, and of two the coarser.",
    .example = "classes --at 0.5 model.json -o classes.csv",
    .at_help = "give the classes of Z >= D, such as 0.5 or 4/96 (default 1)",
    .least_files = 1,
    .most_files = 1,
    .refines = true,
    .options = TAKES(ABOVE) | TAKES(COUNT) | TAKES(ALL),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_classes,
};
