/* Puts a command line together from the request. */
#include "cli/commands/offer.h"

#include "outputs/text/layout.h"
#include "outputs/words/question.h"

static void add_words(phrase *line, const char *const *words, size_t count, bool *options_ended) {
    for (size_t i = 0; words && i < count && words[i]; i++) {
        const bool looks_like_option = words[i][0] == '-' && words[i][1] && !*options_ended;
        phrase_add(line, looks_like_option ? " -- " : " ");
        *options_ended |= looks_like_option;
        name_for_shell(words[i], line);
    }
}

static void add_setting(const result *shown, setting own, phrase *line) {
    if (find_option(own.name) == option_count()) {
        name_option(shown, own.name, own.value, line);
        return;
    }
    phrase joined = {0};
    phrase_add(&joined, "%s%s%s", own.name, own.value ? "=" : "", own.value ? own.value : "");
    name_option(shown, "option", joined.text, line);
}

void offer_command(const session *run, output *out, const command_offer *offer) {
    const request *asked = &run->asked;
    const result *shown = &run->shown;
    if (fbisim_check_question(run->models[0], run->models[1], run->options, offer->use, NULL) !=
        FBISIM_OK)
        return;
    phrase line = {0};
    phrase_add(&line, PROGRAM " %s", offer->name);
    if (asked->given[OPTION_ADAPTER])
        name_option(shown, "adapter", asked->given[OPTION_ADAPTER], &line);
    for (size_t i = 0; i < asked->setting_count; i++)
        add_setting(shown, asked->settings[i], &line);
    name_flags(shown, &shown->question, fbisim_options_question(NULL), &line);
    bool options_ended = false;
    add_words(&line, asked->files, asked->file_count, &options_ended);
    add_words(&line, offer->operands, SIZE_MAX, &options_ended);
    /* A line that was cut short would ask something else. */
    if (line.length + FBISIM_NUMBER_BYTES >= PHRASE_BYTES) return;
    put_char(out, '\n');
    put_wrapped(out, offer->opening, 0, 0);
    put_text(out, "  ");
    put_visible(out, line.text);
    put_char(out, '\n');
}
