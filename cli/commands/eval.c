/* The command "eval": the values of a formula. */
#include "cli/commands/formula.h"
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/question.h"

#include <stdlib.h>

enum { WIDEST_COLUMN = 30, MOST_ENTRY_LISTS = 3 };

/* A vertex or an entry point, with the formula's value there. */
typedef struct row {
    uint32_t list, number;
    double value;
} row;

typedef struct evaluation {
    const result *shown;
    double *values; /* at the vertices */
    row *entries;
    size_t entry_count;
} evaluation;

static size_t row_count(const evaluation *found, bool of_entries) {
    return of_entries ? found->entry_count : found->shown->vertex_count;
}

static row row_at(const evaluation *found, bool of_entries, size_t index) {
    if (of_entries) return found->entries[index];
    return (row){FBISIM_VERTICES, (uint32_t)index, found->values[index]};
}

static const char *row_name(const evaluation *found, row named, char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_graph *graph = found->shown->graphs[0];
    return graph->name(graph->context, named.list, named.number, buffer);
}

/* Returns whether rows were left out. */
static bool put_text_rows(const evaluation *found, output *out, bool of_entries) {
    char buffer[FBISIM_NUMBER_BYTES];
    const char *heading = of_entries ? "entry point" : found->shown->adapter->vertex_word;
    const size_t count = row_count(found, of_entries);
    const size_t rows = found->shown->whole || count <= MOST_ROWS ? count : MOST_ROWS / 2;
    size_t columns = visible_width(heading);
    for (size_t i = 0; i < rows; i++) {
        const size_t width = name_width(row_name(found, row_at(found, of_entries, i), buffer));
        if (width > columns && width <= WIDEST_COLUMN) columns = width;
    }
    put_heading(out, heading);
    put_gap(out, visible_width(heading), columns);
    put_heading(out, "value");
    put_char(out, '\n');
    for (size_t i = 0; i < rows && !out->failure; i++) {
        const row next = row_at(found, of_entries, i);
        const char *name = row_name(found, next, buffer);
        put_name(out, name);
        put_gap(out, name_width(name), columns);
        put_styled_degree(out, next.value);
        put_char(out, '\n');
    }
    if (rows == count) return false;
    put_text(out, "... and ");
    put_grouped(out, count - rows);
    put_text(out, " more\n");
    return true;
}

static void write_text(const evaluation *found, output *out) {
    bool left_out = put_text_rows(found, out, false);
    if (found->entry_count) {
        put_char(out, '\n');
        left_out |= put_text_rows(found, out, true);
    }
    if (left_out) put_rest_hint(found->shown, out);
}

static void put_json_rows(const evaluation *found, output *out, bool of_entries) {
    char buffer[FBISIM_NUMBER_BYTES];
    const size_t count = row_count(found, of_entries);
    put_char(out, '{');
    for (size_t i = 0; i < count && !out->failure; i++) {
        const row next = row_at(found, of_entries, i);
        put_text(out, i ? ",\n  " : "\n  ");
        put_json_string(out, row_name(found, next, buffer));
        put_text(out, ": ");
        put_degree(out, next.value);
    }
    put_text(out, count ? "\n}" : "}");
}

static void put_table_rows(const evaluation *found, output *out, bool of_entries, char separator) {
    char buffer[FBISIM_NUMBER_BYTES];
    for (size_t i = 0; i < row_count(found, of_entries) && !out->failure; i++) {
        const row next = row_at(found, of_entries, i);
        put_cell(out, row_name(found, next, buffer), separator);
        put_char(out, separator);
        put_degree(out, next.value);
        put_char(out, separator);
        put_text(out, of_entries ? "entry\n" : "vertex\n");
    }
}

static void write_evaluation(const evaluation *found, output *out, const format *chosen) {
    if (chosen->kind == FORMAT_TEXT) {
        write_text(found, out);
    } else if (chosen->kind == FORMAT_JSON) {
        put_json_opening(found->shown, out);
        put_text(out, "\"values\": ");
        put_json_rows(found, out, false);
        put_text(out, ", \"entries\": ");
        put_json_rows(found, out, true);
        put_text(out, "}\n");
    } else {
        put_format(out, "name%cvalue%ckind\n", chosen->separator, chosen->separator);
        put_table_rows(found, out, false, chosen->separator);
        put_table_rows(found, out, true, chosen->separator);
    }
}

/* Adds the sets of lists[index], except those whose names an earlier list has taken. */
static bool evaluate_list(session *run, evaluation *found, const uint32_t *lists, size_t index) {
    char buffer[FBISIM_NUMBER_BYTES];
    const fbisim_model *model = run->shown.models[0];
    const fbisim_graph *graph = run->shown.graphs[0];
    const uint32_t count = graph->count(graph->context, lists[index]);
    if (!count) return true;
    row *entries = found->entries;
    double *values = allocate(run->shown.memory, count, sizeof *values);
    if (!values) return fail_for_allowance(run);
    const fbisim_status status = fbisim_evaluate_at_sets(model, lists[index], found->values,
                                                         run->options, values, &run->error);
    for (uint32_t set = 0; set < count && status == FBISIM_OK; set++) {
        const row next = {lists[index], set, values[set]};
        const char *name = row_name(found, next, buffer);
        size_t owner = 0;
        while (owner < index && fbisim_model_find(model, lists[owner], name) == FBISIM_NONE)
            owner++;
        if (owner == index) entries[found->entry_count++] = next;
    }
    fbisim_free(values);
    return succeeded(status, &run->error);
}

static bool evaluate(session *run, const formula *asked, evaluation *found) {
    static const uint32_t lists[MOST_ENTRY_LISTS] = {FBISIM_ENTRIES, FBISIM_INDIVIDUALS,
                                                     FBISIM_LABELS};
    const fbisim_graph *graph = run->shown.graphs[0];
    const bool labels_are_entries = (graph->features & FBISIM_SWAPPED) != 0;
    const size_t list_count = MOST_ENTRY_LISTS - !labels_are_entries;
    size_t set_count = 0;
    for (size_t i = 0; i < list_count; i++)
        set_count += graph->count(graph->context, lists[i]);
    found->entries = allocate(run->shown.memory, set_count, sizeof *found->entries);
    found->values = allocate(run->shown.memory, run->shown.vertex_count, sizeof *found->values);
    if (!found->entries || !found->values) return fail_for_allowance(run);
    const fbisim_status status = fbisim_evaluate(run->shown.models[0], asked->text, asked->name,
                                                 run->options, found->values, &run->error);
    if (!succeeded(status, &run->error)) {
        point_at_error(asked, &run->error);
        return false;
    }
    for (size_t i = 0; i < list_count; i++) {
        if (!evaluate_list(run, found, lists, i)) return false;
    }
    return true;
}

static bool run_eval(session *run) {
    const request *asked = &run->asked;
    if (strcmp(asked->files[0], "-") == 0 && strcmp(asked->operands[0], "@-") == 0) {
        return fail("standard input can serve for the model or the formula, but not both");
    }
    formula given;
    evaluation found = {.shown = &run->shown};
    const bool done = read_formula(&given, asked->operands[0], asked->max_memory) &&
                      evaluate(run, &given, &found);
    if (done) write_evaluation(&found, session_start_writing(run), asked->format);
    free(given.storage);
    fbisim_free(found.values);
    fbisim_free(found.entries);
    return done;
}

const command eval_command = {
    .name = "eval",
    .usage = "FILE FORMULA|@FILE",
    .summary = "a formula's value at every vertex and entry point",
    .description =
        "Evaluates a formula, in Gödel logic unless --logic names another. @FILE reads the formula "
        "from a file, and @- from standard input.",
    .terms = formula_key,
    .terms_title = FORMULA_KEY_TITLE,
    .example = "eval model.json '<x><y>final'",
    .least_files = 1,
    .most_files = 1,
    .operand_count = 1,
    .options = TAKES(ALL),
    .traits = (const char *const[]){"logic", NULL},
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_eval,
};
