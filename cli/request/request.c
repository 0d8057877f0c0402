/* Finds the command among the words, and checks that all the rest makes sense for it. */
#include "cli/request/request.h"

#include "cli/io/console.h"
#include "cli/request/suggest.h"

#include <strings.h>
#include <sys/stat.h>

static bool is_file(const char *path) {
    struct stat about;
    return strcmp(path, "-") == 0 || (stat(path, &about) == 0 && !S_ISDIR(about.st_mode));
}

/* The first word names no command. It is a file, unless it can only have been meant as one. */
static bool refuse_mistyped_command(const request *asked) {
    const char *word = asked->words[0];
    if (strpbrk(word, "./") || is_file(word)) return true;
    suggestion nearest = suggestion_for(word);
    listing choices = {0};
    for (const command *const *each = command_table; *each; each++) {
        consider(&nearest, (*each)->name);
        list_item(&choices, (*each)->name);
    }
    if (!nearest.best[0] && asked->word_count == 1 && !asked->given[OPTION_HELP]) return true;
    return fail_as_unknown("command", &nearest, &choices);
}

bool choose_command(request *asked) {
    asked->command = command_table[0];
    if (!asked->word_count || asked->first_word_is_file) return true;
    if (strcmp(asked->words[0], "help") == 0 && !is_file("help")) {
        asked->given[OPTION_HELP] = "";
        asked->words[0] = asked->words[1];
        if (--asked->word_count == 0) return true;
    }
    const command *named = find_command(asked->words[0]);
    if (!named) return refuse_mistyped_command(asked);
    /* Alone, a command that needs a file would be an error, so a file of its name is meant. */
    asked->command_was_named = asked->word_count > 1 || !named->least_files ||
                               asked->given[OPTION_HELP] || !is_file(asked->words[0]);
    if (asked->command_was_named) asked->command = named;
    return true;
}

static bool split_words(request *asked) {
    const command *chosen = asked->command;
    const size_t count = asked->word_count - asked->command_was_named;
    const bool each = asked->given[OPTION_EACH] && command_takes(chosen, OPTION_EACH);
    asked->operand_count = each ? 0 : chosen->operand_count;
    const bool too_few = count < chosen->least_files + asked->operand_count;
    if (chosen->takes_any_operands && !too_few) asked->operand_count = count - chosen->most_files;
    if (too_few || count > chosen->most_files + asked->operand_count) {
        if (!asked->command_was_named && count > 1 && find_command(asked->words[1])) {
            return fail("the command comes before the file: " PROGRAM " %s %s", asked->words[1],
                        find_command(asked->words[1])->usage);
        }
        return fail("too %s arguments; usage: " PROGRAM " %s%s%s (--help tells more)",
                    too_few ? "few" : "many", chosen->name, *chosen->usage ? " " : "",
                    chosen->usage);
    }
    asked->files = asked->words + asked->command_was_named;
    asked->file_count = count - asked->operand_count;
    asked->operands = asked->files + asked->file_count;
    for (size_t i = 0; i < asked->file_count; i++) {
        if (!*asked->files[i]) return fail("the name of a file is empty");
    }
    if (asked->file_count == 2 && !strcmp(asked->files[0], "-") && !strcmp(asked->files[1], "-")) {
        return fail("standard input can serve for only one of the two files");
    }
    return true;
}

static bool refuse_together(const request *asked, option_id first, option_id second) {
    return !asked->given[first] || !asked->given[second] ||
           fail("--%s and --%s cannot be given together", option_at(first).name,
                option_at(second).name);
}

static bool check_options(const request *asked) {
    for (option_id id = 0; id < option_count(); id++) {
        if (!asked->given[id] || command_takes(asked->command, id)) continue;
        if (id == OPTION_OPTION) {
            return fail("%s reads no model, so --%s has no use", asked->command->name,
                        asked->given[id]);
        }
        listing owners = {0};
        for (const command *const *each = command_table; *each; each++) {
            if (command_takes(*each, id)) list_item(&owners, (*each)->name);
        }
        return fail("%s has no option --%s, which is for %s", asked->command->name,
                    option_at(id).name, owners.text);
    }
    const char *words = asked->given[OPTION_WORDS];
    if (words && strcmp(words, "included") != 0 && strcmp(words, "equal") != 0)
        return fail("--words takes included or equal, not '%.200s'", words);
    if (asked->given[OPTION_AXIOMS] && !asked->given[OPTION_KEEP_AXIOMS])
        return fail("--axioms has no use without --keep-axioms");
    return refuse_together(asked, OPTION_AT, OPTION_ABOVE) &&
           refuse_together(asked, OPTION_AT, OPTION_COUNT) &&
           refuse_together(asked, OPTION_ABOVE, OPTION_COUNT) &&
           refuse_together(asked, OPTION_WORDS, OPTION_ENTRY) &&
           refuse_together(asked, OPTION_WORDS, OPTION_NO_ENTRIES) &&
           refuse_together(asked, OPTION_DETERMINISTIC, OPTION_AT) &&
           refuse_together(asked, OPTION_DETERMINISTIC, OPTION_MAP) &&
           refuse_together(asked, OPTION_ENTRY, OPTION_NO_ENTRIES);
}

static bool refuse_compressed(const char *path) {
    return !has_extension(path, "gz xz bz2 zst zip") ||
           fail_at(path, "output is never compressed; write to standard output and pipe it to a "
                         "compressor");
}

/* Text under such a name would pass for a damaged file. */
static bool refuse_foreign(const char *path) {
    if (has_extension(path, "png jpg jpeg gif webp tif tiff pdf ps eps")) {
        return fail_at(path, "no picture is written in this format; write partition as .svg or "
                             "reduce as .dot, and convert that");
    }
    return !has_extension(path, "xls xlsx ods parquet") ||
           fail_at(path, "no table is written in this format; write .csv or .tsv");
}

static bool check_map_format(const char *map, catalogue *adapters) {
    const char *other = NULL;
    if (!catalogue_find_format(adapters, map, &other)) return false;
    const format *of_result = format_of_path(map);
    if (of_result && of_result->kind == FORMAT_TREE) other = of_result->name;
    return !other ||
           fail_at(map, "the map cannot be written as %s; write .json, .csv or .tsv", other);
}

static bool check_extensions(const request *asked, catalogue *adapters) {
    const char *path = asked->given[OPTION_OUTPUT];
    const char *map = asked->given[OPTION_MAP];
    return refuse_compressed(path) && (asked->given[OPTION_FORMAT] || refuse_foreign(path)) &&
           refuse_compressed(map) && refuse_foreign(map) && check_map_format(map, adapters);
}

static bool fail_on_format(const request *asked, const char *known) {
    const char *name = known ? known : asked->given[OPTION_FORMAT];
    suggestion nearest = suggestion_for(name);
    listing choices = {0};
    for (const format *each = format_table; each->name; each++) {
        if (!command_writes(asked->command, each)) continue;
        consider(&nearest, each->name);
        list_item(&choices, each->name);
    }
    if (!known) return fail_as_unknown("format", &nearest, &choices);
    return fail("%s cannot be written as %s; with --format, choose one of %s", asked->command->name,
                name, choices.text);
}

static bool choose_format(request *asked, catalogue *adapters) {
    const char *name = asked->given[OPTION_FORMAT];
    const bool matrix = asked->given[OPTION_MATRIX] != NULL;
    if (asked->command->formats & FORMAT_MODEL) return true;
    const char *path = asked->given[OPTION_OUTPUT];
    const char *of_model = NULL;
    if (!name && !catalogue_find_format(adapters, path, &of_model)) return false;
    if (of_model) return fail_on_format(asked, of_model);
    const format *chosen = name ? find_format(name) : format_of_path(path);
    if (!name && !chosen) chosen = find_format(matrix ? "csv" : "text");
    if (!chosen) return fail_on_format(asked, NULL);
    if (!command_writes(asked->command, chosen)) return fail_on_format(asked, chosen->name);
    if (matrix && chosen->kind != FORMAT_TABLE) {
        return fail("--matrix is written as csv or tsv, not as %s", chosen->name);
    }
    if (asked->given[OPTION_ALL] && chosen->kind != FORMAT_TEXT) {
        return fail("--all is for text, not for %s", chosen->name);
    }
    asked->format = chosen;
    return true;
}

bool check_request(request *asked, catalogue *adapters) {
    return split_words(asked) && check_options(asked) && read_values(asked) &&
           check_extensions(asked, adapters) && choose_format(asked, adapters);
}
