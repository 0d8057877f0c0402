/* The command "explain": what tells two vertices apart. */
#include "cli/commands/session.h"
#include "outputs/text/layout.h"

typedef struct explanation {
    double degree;
    char *formula;
    double values[2];
} explanation;

/* The file is named only where the name alone would not tell. */
static void put_operand(const session *run, output *out, size_t index) {
    const char *const *operands = run->asked.operands;
    put_name(out, operands[index]);
    if (run->shown.model_count == 1 || strcmp(operands[0], operands[1]) != 0) return;
    put_text(out, " in ");
    put_visible(out, run->shown.files[index]);
}

static void write_text(const session *run, output *out, const explanation *found) {
    put_operand(run, out, 0);
    put_text(out, " and ");
    put_operand(run, out, 1);
    put_text(out, " are alike to degree ");
    put_styled_degree(out, found->degree);
    put_depth(&run->shown, out);
    if (!found->formula) {
        put_text(out, run->shown.depth == FBISIM_NONE
                          ? ".\nNo formula tells them apart.\n"
                          : ".\nNo formula that shallow tells them apart.\n");
        return;
    }
    put_text(out, ".\nThis formula tells them apart:\n\n  ");
    put_heading(out, found->formula);
    for (size_t i = 0; i < 2; i++) {
        put_text(out, i ? " and " : "\n\nIts value is ");
        put_styled_degree(out, found->values[i]);
        put_text(out, " at ");
        put_operand(run, out, i);
    }
    put_text(out, ".\n");
}

static void write_json(output *out, const explanation *found) {
    put_text(out, "{\"degree\": ");
    put_degree(out, found->degree);
    put_text(out, ", \"formula\": ");
    put_json_string_or_null(out, found->formula);
    put_text(out, ", \"values\": [");
    put_degree(out, found->values[0]);
    put_text(out, ", ");
    put_degree(out, found->values[1]);
    put_text(out, "]}\n");
}

static bool run_explain(session *run) {
    explanation found = {0};
    const fbisim_status status =
        fbisim_explain(run->shown.partition, run->vertices[0], run->vertices[1], run->options,
                       &found.formula, found.values, &run->error);
    if (!succeeded(status, &run->error)) return false;
    found.degree = found.values[0] < found.values[1] ? found.values[0] : found.values[1];
    output *out = session_start_writing(run);
    if (run->asked.format->kind == FORMAT_JSON) {
        write_json(out, &found);
    } else {
        write_text(run, out, &found);
    }
    fbisim_formula_free(found.formula);
    return true;
}

const command explain_command = {
    .name = "explain",
    .usage = "FILE [FILE2] X Y",
    .summary = "a formula that tells two vertices apart",
    .description = "Gives a formula whose value is exactly Z(X, Y) at one of the two vertices and "
                   "higher at the other. eval accepts it as it is. At degree 1 there is none.",
    .example = "explain model.json q0 q1",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 2,
    .refines = true,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_explain,
};
