/* The command "explain": what tells two vertices apart. */
#include "cli/commands/costs.h"
#include "cli/commands/formula.h"
#include "cli/commands/session.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum { STEP_INDENT = 5 };

/* The file is named only where the name alone would not tell. */
static void put_operand(const session *run, output *out, size_t index) {
    const char *const *operands = run->asked.operands;
    put_name(out, operands[index]);
    if (run->shown.model_count == 1 || strcmp(operands[0], operands[1]) != 0) return;
    put_text(out, " in ");
    put_visible(out, run->shown.files[index]);
}

static bool is_by_matching(const result *shown) {
    return (shown->question.flags & FBISIM_MATCHING) != 0;
}

static void put_verdict(const session *run, output *out, double degree) {
    const result *shown = &run->shown;
    put_question(shown, out);
    if (is_simulation(shown)) {
        put_operand(run, out, 1);
        put_text(out, " can do what ");
        put_operand(run, out, 0);
        put_text(out, " does to degree ");
    } else {
        put_operand(run, out, 0);
        put_text(out, is_one_way(shown) ? " is related to " : " and ");
        put_operand(run, out, 1);
        put_text(out, is_one_way(shown) ? " to degree " : " are alike to degree ");
    }
    char text[DEGREE_TEXT_BYTES];
    print_with_weight(shown, degree, 0, 1, text);
    put_degree_text(out, text);
    put_depth(shown, out);
    put_text(out, ".\n");
}

static void put_reason(output *out, const fbisim_explanation *found) {
    if (found->step_count > 0) put_char(out, '\n');
    for (uint32_t i = 0; i < found->step_count; i++) {
        put_format(out, "  %u. ", i + 1);
        put_wrapped(out, found->steps[i]->text, STEP_INDENT, STEP_INDENT);
    }
    if (!found->complete) put_text(out, "  ... and more differences lie further on.\n");
}

static void put_formula(const session *run, output *out, const fbisim_explanation *found) {
    put_text(out, "\nThis formula tells them apart:\n\n  ");
    put_heading(out, found->formula);
    for (size_t i = 0; i < 2; i++) {
        put_text(out, i ? " and " : "\n\nIts value is ");
        put_styled_degree(out, found->values[i]);
        put_text(out, " at ");
        put_operand(run, out, i);
    }
    char buffer[FBISIM_NUMBER_BYTES];
    const char *logic = fbisim_question_value(&run->shown.question, "logic", 0, buffer);
    if (logic) put_format(out, ", by eval --logic %s", logic);
    put_text(out, ".\n");
}

static void write_text(const session *run, output *out, const fbisim_explanation *found) {
    put_verdict(run, out, found->degree);
    if (is_by_matching(&run->shown)) {
        put_costs(&run->shown, out, run->vertices, found);
        return;
    }
    put_reason(out, found);
    if (found->formula) {
        put_formula(run, out, found);
    } else if (found->no_formula) {
        put_char(out, '\n');
        put_wrapped(out, found->no_formula, 0, 0);
    } else if (is_one_way(&run->shown) || run->shown.question.discount < 1) {
        put_text(out, "Every label and edge has a full answer.\n");
    } else {
        put_text(out, "No formula that this question sees tells them apart.\n");
    }
}

static void put_json_end(const result *shown, output *out, const char *key, uint32_t vertex) {
    put_format(out, ", \"%s\": ", key);
    if (vertex == FBISIM_NONE) {
        put_text(out, "null");
    } else {
        put_json_vertex(shown, out, vertex);
    }
}

static void put_json_step(const result *shown, output *out, const fbisim_reason_step *step) {
    static const char *const kinds[] = {
        [FBISIM_REASON_LABEL] = "label",       [FBISIM_REASON_EDGE] = "edge",
        [FBISIM_REASON_COUNT] = "count",       [FBISIM_REASON_LOOP] = "loop",
        [FBISIM_REASON_ANYWHERE] = "anywhere", [FBISIM_REASON_PAIRED] = "paired",
        [FBISIM_REASON_UNPAIRED] = "unpaired"};
    put_format(out, "{\"kind\": \"%s\", \"label\": ",
               step->kind < sizeof kinds / sizeof *kinds ? kinds[step->kind] : "other");
    put_json_string_or_null(out, step->label);
    put_format(out, ", \"backward\": %s", step->backward ? "true" : "false");
    put_json_end(shown, out, "vertex", step->vertex);
    put_json_end(shown, out, "target", step->target);
    put_text(out, ", \"degree\": ");
    put_degree(out, step->degree);
    put_json_end(shown, out, "other", step->other);
    put_json_end(shown, out, "answer", step->answer);
    put_text(out, ", \"answer_degree\": ");
    put_degree(out, step->answer_degree);
    if (step->kind == FBISIM_REASON_COUNT) {
        put_format(out, ", \"count\": %u, \"answer_count\": %u", step->count, step->answer_count);
    }
    if (is_by_matching(shown)) {
        put_text(out, ", \"cost\": ");
        put_degree(out, step->cost);
        if (step->kind != FBISIM_REASON_UNPAIRED) {
            put_text(out, ", \"likeness\": ");
            put_degree(out, step->likeness);
        }
        put_format(out, ", \"mutual\": %s", step->mutual ? "true" : "false");
    }
    put_text(out, ", \"text\": ");
    put_json_string(out, step->text);
    put_char(out, '}');
}

static void write_json(const result *shown, output *out, const fbisim_explanation *found) {
    put_json_opening(shown, out);
    put_text(out, "\"degree\": ");
    put_degree(out, found->degree);
    put_text(out, ", \"reason\": [");
    for (uint32_t i = 0; i < found->step_count; i++) {
        put_text(out, i ? ",\n  " : "\n  ");
        put_json_step(shown, out, found->steps[i]);
    }
    put_text(out, found->step_count ? "\n]" : "]");
    put_format(out, ", \"complete\": %s, \"formula\": ", found->complete ? "true" : "false");
    put_json_string_or_null(out, found->formula);
    if (found->no_formula) {
        put_text(out, ", \"no_formula\": ");
        put_json_string(out, found->no_formula);
    }
    put_text(out, ", \"values\": [");
    put_degree(out, found->values[0]);
    put_text(out, ", ");
    put_degree(out, found->values[1]);
    put_text(out, "]}\n");
}

static bool run_explain(session *run) {
    fbisim_explanation *found = NULL;
    const fbisim_status status =
        fbisim_partition_explain(run->shown.partition, run->vertices[0], run->vertices[1],
                                 run->options, &found, &run->error);
    if (!succeeded(status, &run->error)) return false;
    output *out = session_start_writing(run);
    if (run->asked.format->kind == FORMAT_JSON) {
        write_json(&run->shown, out, found);
    } else {
        write_text(run, out, found);
    }
    fbisim_explanation_free(found);
    return true;
}

const command explain_command = {
    .name = "explain",
    .usage = "FILE [FILE2] X Y",
    .summary = "why two vertices differ, in words and as a formula",
    .description =
        "Says which label or edge of one vertex has no good enough answer in the other, and so on "
        "for a few steps. Then it gives a formula that tells the two apart, which eval accepts as "
        "it "
        "is. By default the formula's value is Z(X, Y) at one of the two, and higher at the other. "
        "There is no formula at degree 1, nor with --discount, --shares, --logic zadeh or a mixed "
        "direction. With --matching it lists which edges were paired, and what each pair and each "
        "unpaired edge costs.",
    .terms = formula_key,
    .terms_title = FORMULA_KEY_TITLE,
    .example = "explain model.json q0 q1",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 2,
    .refines = true,
    .options = TAKES(ALL),
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_explain,
};
