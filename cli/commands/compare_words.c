/* Tells how far two models accept the same words, and which word parts them. */
#include "cli/commands/compare_words.h"

#include "cli/commands/offer.h"
#include "cli/commands/word_text.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

void put_wanted(const session *run, output *out) {
    if (run->asked.degree == 1) return;
    put_text(out, run->answer_is_no ? "That is below the " : "That reaches the ");
    put_visible(out, run->asked.given[OPTION_AT]);
    put_text(out, " asked for.\n");
}

static void put_verdict(const session *run, output *out, bool is_equality, double degree) {
    const result *shown = &run->shown;
    const double wanted = run->asked.degree;
    char text[DEGREE_TEXT_BYTES];
    print_with_weight(shown, degree, wanted < degree ? wanted : 0, wanted > degree ? wanted : 1,
                      text);
    put_question(shown, out);
    if (is_equality) {
        put_text(out, "The models accept the same words");
    } else {
        put_visible(out, shown->files[1]);
        put_text(out, " accepts the words of ");
        put_visible(out, shown->files[0]);
    }
    put_text(out, " to degree ");
    put_degree_text(out, text);
    put_depth(shown, out);
    put_text(out, is_equality ? ": their words are " : ": they are ");
    put_style(out, degree == 1 ? STYLE_GOOD : STYLE_BAD);
    put_format(out, "%s%s", degree == 1 ? "" : "not ", shown->words);
    put_style(out, STYLE_PLAIN);
    put_text(out, shown->question.depth != FBISIM_NONE && degree == 1 ? " that far.\n" : ".\n");
    put_wanted(run, out);
}

static void put_file(const result *shown, output *out, size_t side) {
    put_text(out, " in ");
    put_visible(out, shown->files[side]);
    put_char(out, '\n');
}

static void put_witness(const result *shown, output *out, const fbisim_word_comparison *found) {
    put_text(out, found->length ? "\nWord:     " : "\nThe word is the empty one, with no symbol.");
    put_word(out, found->word, found->length);
    put_char(out, '\n');
    for (size_t side = 0; side < 2; side++) {
        put_text(out, side ? "          " : "Degree:   ");
        put_styled_degree(out, found->values[side]);
        put_file(shown, out, side);
    }
    if (!found->inputs) return;
    put_text(out, "\nInput:    ");
    put_word(out, found->inputs, found->length);
    put_char(out, '\n');
    for (size_t side = 0; side < 2; side++) {
        put_text(out, side ? "          " : "Ends in:  ");
        put_text(out, found->outputs[side] ? "the output " : "no transition");
        if (found->outputs[side]) put_name(out, found->outputs[side]);
        put_file(shown, out, side);
    }
}

static void put_json_list(output *out, const char *key, const char *const *items, size_t count) {
    put_format(out, ", \"%s\": %s", key, items ? "[" : "null");
    for (size_t i = 0; items && i < count; i++) {
        if (i > 0) put_text(out, ", ");
        put_json_string_or_null(out, items[i]);
    }
    if (items) put_char(out, ']');
}

static void write_json(const result *shown, output *out, const fbisim_word_comparison *found) {
    put_json_opening(shown, out);
    put_text(out, "\"degree\": ");
    put_degree(out, found->degree);
    put_format(out, ", \"holds\": %s", found->degree == 1 ? "true" : "false");
    put_json_list(out, "word", found->word, found->length);
    put_text(out, found->word ? ", \"values\": [" : ", \"values\": null");
    for (size_t side = 0; found->word && side < 2; side++) {
        put_degree(out, found->values[side]);
        put_text(out, side ? "]" : ", ");
    }
    if (found->inputs) {
        put_json_list(out, "inputs", found->inputs, found->length);
        put_json_list(out, "outputs", found->outputs, 2);
    }
    put_text(out, "}\n");
}

bool run_compare_words(session *run) {
    run->shown.words = run->asked.given[OPTION_WORDS];
    const bool is_equality = strcmp(run->shown.words, "equal") == 0;
    fbisim_word_comparison *found = NULL;
    const fbisim_status status = fbisim_compare_words(
        run->models[0], run->models[1], is_equality ? FBISIM_WORDS_EQUAL : FBISIM_WORDS_INCLUDED,
        run->options, &found, &run->error);
    if (!succeeded(status, &run->error)) return false;
    run->answer_is_no = found->degree < run->asked.degree;
    output *out = session_start_writing(run);
    if (run->asked.format->kind == FORMAT_JSON) {
        write_json(&run->shown, out, found);
    } else {
        put_verdict(run, out, is_equality, found->degree);
        if (found->word) put_witness(&run->shown, out, found);
    }
    fbisim_word_comparison_free(found);
    return true;
}

void offer_words(session *run, output *out) {
    const fbisim_graph *graph = run->shown.graphs[0];
    const char *kind = graph->property(graph->context, "words");
    if (!kind || strcmp(kind, "accepted") != 0) return;
    const char *name =
        is_simulation(&run->shown) ? "compare --words included" : "compare --words equal";
    run->shown.question.flags &= FBISIM_CRISP;
    fbisim_options_set_question(run->options, run->shown.question.flags);
    offer_command(run, out,
                  &(command_offer){.opening = "Their words may still agree. To find out, run:",
                                   .name = name,
                                   .use = FBISIM_TO_COMPARE_WORDS});
}
