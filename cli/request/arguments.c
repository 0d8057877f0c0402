/* Sorts the arguments into the command's options, the adapter's options and other words. */
#include "cli/io/console.h"
#include "cli/request/request.h"
#include "cli/request/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct scanner {
    request *asked;
    catalogue *adapters;
    char **next, **end;
} scanner;

/* "NAME" or "NAME=VALUE", taken apart. */
typedef struct flag {
    char name[2 * LONGEST_SUGGESTION];
    const char *value;
} flag;

static flag split_flag(const char *text) {
    const size_t length = strcspn(text, "=");
    flag split = {.value = text[length] ? text + length + 1 : NULL};
    memcpy(split.name, text, length < sizeof split.name ? length : sizeof split.name - 1);
    return split;
}

/* Completes the flag with the next argument, if it needs a value and has none. */
static bool take_value(scanner *scan, flag *typed, const char *placeholder) {
    if (!placeholder) return !typed->value || fail("--%s takes no value", typed->name);
    if (typed->value) return true;
    if (scan->next == scan->end || strncmp(*scan->next, "--", 2) == 0) {
        return fail("--%s needs a value: --%s %s", typed->name, typed->name, placeholder);
    }
    typed->value = *scan->next++;
    return true;
}

static void consider_options_of(suggestion *nearest, const fbisim_adapter *adapter) {
    for (const fbisim_option *own = fbisim_adapter_describe(adapter)->options; own->name; own++) {
        consider(nearest, own->name);
    }
}

static bool fail_on_option(catalogue *adapters, const char *name) {
    if (!catalogue_load_all(adapters, false)) return false;
    listing owners = {0};
    for (size_t i = 0; i < adapters->count; i++) {
        if (find_adapter_option(adapters->all[i], name)) {
            list_item(&owners, fbisim_adapter_describe(adapters->all[i])->name);
        }
    }
    if (owners.length) {
        return fail("the adapter %s has no option --%s, which is for %s",
                    fbisim_adapter_describe(adapters->named)->name, name, owners.text);
    }
    suggestion nearest = suggestion_for(name);
    for (option_id id = 0; id < option_count(); id++)
        consider(&nearest, option_at(id).name);
    size_t count = 0;
    fbisim_adapter *const *in_play = catalogue_in_play(adapters, &count);
    for (size_t i = 0; i < count; i++)
        consider_options_of(&nearest, in_play[i]);
    if (nearest.best[0])
        return fail("unknown option '--%s'; did you mean '--%s'?", name, nearest.best);
    return fail("unknown option '--%s'; " PROGRAM " --help lists the options", name);
}

/* Where no adapter is named, any of them may turn out to read the file. */
static bool load_candidates(const scanner *scan) {
    const request *asked = scan->asked;
    if (scan->adapters->named) return true;
    if (asked->word_count >= 2 && find_command(asked->words[0]) == &check_adapter_command) {
        return catalogue_load_named(scan->adapters, asked->words[1]);
    }
    return catalogue_load_all(scan->adapters, false);
}

/* `is_short` tells "--NAME VALUE" from "--option NAME=VALUE". */
static bool take_adapter_option(scanner *scan, flag typed, bool is_short) {
    if (!load_candidates(scan)) return false;
    size_t count = 0;
    fbisim_adapter *const *in_play = catalogue_in_play(scan->adapters, &count);
    const fbisim_option *found = NULL;
    for (size_t i = 0; i < count; i++) {
        const fbisim_option *own = find_adapter_option(in_play[i], typed.name);
        if (!own) continue;
        if (found && !found->value != !own->value) {
            return fail("adapters differ on whether --%s takes a value; name one with --adapter",
                        typed.name);
        }
        found = own;
    }
    if (!found) return fail_on_option(scan->adapters, typed.name);
    if (!is_short && found->value && !typed.value) {
        return fail("--option %s needs a value: --option %s=%s", found->name, found->name,
                    found->value);
    }
    if (!take_value(scan, &typed, found->value)) return false;
    request *asked = scan->asked;
    asked->settings[asked->setting_count++] = (setting){found->name, typed.value};
    asked->given[OPTION_OPTION] = found->name;
    return true;
}

static bool take_option(scanner *scan, option_id id, flag typed) {
    const option known = option_at(id);
    request *asked = scan->asked;
    if (!take_value(scan, &typed, known.value)) return false;
    const char *value = typed.value ? typed.value : "";
    const bool names_anything = known.repeats && (id == OPTION_ENTRY || id >= OPTION_QUESTION);
    if (known.value && !*value && !names_anything) {
        return fail("the value of --%s is empty", known.name);
    }
    if (id == OPTION_OPTION) return take_adapter_option(scan, split_flag(value), false);
    if (id == OPTION_ENTRY) asked->entries[asked->entry_count++] = value;
    if (id == OPTION_AXIOMS) asked->axiom_files[asked->axiom_file_count++] = value;
    if (id >= OPTION_QUESTION) asked->traits[asked->trait_count++] = (setting){known.name, value};
    if (asked->given[id] && !known.repeats && strcmp(asked->given[id], value) != 0) {
        return fail("--%s is given twice, as '%.200s' and '%.200s'", known.name, asked->given[id],
                    value);
    }
    asked->given[id] = value;
    return true;
}

/* An adapter from before the question had flags may have an option of the same name. */
static void note_shadowed(const scanner *scan, const char *name) {
    const fbisim_adapter *adapter = scan->adapters->named;
    if (!adapter || !find_adapter_option(adapter, name)) return;
    phrase words = {0};
    phrase_add(&words,
               "--%s is taken as part of the question; give the adapter's own as --option %s%s",
               name, name, find_adapter_option(adapter, name)->value ? "=VALUE" : "");
    print_note(words.text);
}

static bool take_long_option(scanner *scan, const char *argument) {
    const flag typed = split_flag(argument + 2);
    const option_id id = find_option(typed.name);
    if (id < option_count() && id >= OPTION_QUESTION && strcmp(typed.name, "depth") != 0)
        note_shadowed(scan, typed.name);
    return id < option_count() ? take_option(scan, id, typed)
                               : take_adapter_option(scan, typed, true);
}

static bool take_short_option(scanner *scan, const char *argument) {
    const flag whole = split_flag(argument + 1);
    if (find_option(whole.name) < option_count()) {
        return fail("unknown option '-%s'; did you mean '--%s'?", whole.name, whole.name);
    }
    for (option_id id = 0; id < option_count(); id++) {
        const option known = option_at(id);
        if (known.letter != argument[1] || (argument[2] && !known.value)) continue;
        flag typed = split_flag(known.name);
        if (argument[2]) typed.value = argument + 2 + (argument[2] == '=');
        return take_option(scan, id, typed);
    }
    return fail("unknown option '%.200s'; if it is a name or a file, put -- before it", argument);
}

/* The adapter's table tells how to read its options, and they may come before --adapter does. */
static const char *named_adapter(char **next, char **end) {
    for (; next < end && strcmp(*next, "--") != 0; next++) {
        if (strncmp(*next, "--", 2) != 0) continue;
        const flag typed = split_flag(*next + 2);
        if (find_option(typed.name) != OPTION_ADAPTER) continue;
        if (typed.value) return typed.value;
        return next + 1 < end && strncmp(next[1], "--", 2) != 0 ? next[1] : NULL;
    }
    return NULL;
}

/* "-" is standard input, and "-1" can only be a name. */
static bool is_option(const char *argument) {
    return argument[0] == '-' && argument[1] && !isdigit((unsigned char)argument[1]);
}

bool read_arguments(request *asked, catalogue *adapters, int count, char **arguments) {
    const size_t room = (size_t)count + 1;
    asked->words = calloc(room, sizeof *asked->words);
    asked->entries = calloc(room, sizeof *asked->entries);
    asked->axiom_files = calloc(room, sizeof *asked->axiom_files);
    asked->settings = calloc(room, sizeof *asked->settings);
    asked->traits = calloc(room, sizeof *asked->traits);
    if (!asked->words || !asked->entries || !asked->axiom_files || !asked->settings ||
        !asked->traits)
        return fail_for_memory();

    scanner scan = {asked, adapters, arguments, arguments + count};
    const char *adapter = named_adapter(scan.next, scan.end);
    if (adapter && *adapter && !catalogue_load_named(adapters, adapter)) return false;
    bool options_ended = false;
    while (scan.next < scan.end) {
        const char *argument = *scan.next++;
        if (options_ended || !is_option(argument)) {
            if (!asked->word_count) asked->first_word_is_file = options_ended;
            asked->words[asked->word_count++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (!(argument[1] == '-' ? take_long_option : take_short_option)(&scan, argument)) {
            return false;
        }
    }
    return true;
}

void request_free(request *asked) {
    free(asked->words);
    free(asked->entries);
    free(asked->axiom_files);
    free(asked->traits);
    free(asked->settings);
}
