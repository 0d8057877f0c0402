/* Catches a mistyped choice before any file is read. A value that is near no choice is left for the
 * library to judge. */
#include "cli/io/console.h"
#include "cli/request/request.h"
#include "cli/request/suggest.h"

#include <stdio.h>

static void consider_choices(suggestion *nearest, const char *choices) {
    /* A word in capitals stands for any value. */
    if (!strchr(choices, '|') || strpbrk(choices, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")) return;
    while (*choices) {
        char choice[LONGEST_SUGGESTION + 1];
        const size_t length = strcspn(choices, "|");
        (void)snprintf(choice, sizeof choice, "%.*s", (int)length, choices);
        consider(nearest, choice);
        choices += length + (choices[length] == '|');
    }
}

static void consider_values(suggestion *nearest, const fbisim_adapter *adapter, const char *name) {
    const fbisim_option *own = find_adapter_option(adapter, name);
    if (!own || !own->value) return;
    consider_choices(nearest, own->value);
    if (strcmp(name, INPUT_FORMAT_OPTION) != 0) return;
    for (const fbisim_format *each = fbisim_adapter_describe(adapter)->formats; each->name;
         each++) {
        if (each->flags & FBISIM_FORMAT_READ) consider(nearest, each->name);
    }
}

static bool fail_on_choice(setting given, const suggestion *nearest) {
    return fail("--%s cannot be '%.200s'; did you mean '%s'?", given.name, given.value,
                nearest->best);
}

bool ask_traits(const request *asked, fbisim_options *options) {
    for (size_t i = 0; i < asked->trait_count; i++) {
        const setting given = asked->traits[i];
        fbisim_error error;
        const fbisim_status status = fbisim_options_ask(options, given.name, given.value, &error);
        if (status == FBISIM_OK) continue;
        const char *choices = option_at(find_option(given.name)).choices;
        suggestion nearest = suggestion_for(given.value);
        if (choices) consider_choices(&nearest, choices);
        return nearest.best[0] ? fail_on_choice(given, &nearest) : succeeded(status, &error);
    }
    return true;
}

bool check_choices(const request *asked, const catalogue *adapters) {
    size_t count = 0;
    fbisim_adapter *const *in_play = catalogue_in_play(adapters, &count);
    for (size_t i = 0; i < asked->setting_count; i++) {
        const setting given = asked->settings[i];
        if (!given.value) continue;
        suggestion nearest = suggestion_for(given.value);
        for (size_t j = 0; j < count; j++)
            consider_values(&nearest, in_play[j], given.name);
        if (nearest.best[0] && strcmp(nearest.best, given.value) != 0) {
            return fail_on_choice(given, &nearest);
        }
    }
    return true;
}
