/* The command's own options, with their help. */
#include "cli/request/options.h"

#include <string.h>

#include "fbisim.h"

static const option own_options[OPTION_QUESTION] = {
    [OPTION_AT] = {.name = "at", .value = "D", .help = "the degree to work at, from 0 to 1"},
    [OPTION_ABOVE] = {.name = "above", .value = "D", .help = "give the classes of Z > D instead"},
    [OPTION_COUNT] = {.name = "count",
                      .value = "K",
                      .help = "give the cut with about K classes instead"},
    [OPTION_TOP] = {.name = "top", .value = "K", .help = "how many to list (default 10)"},
    [OPTION_EACH] = {.name = "each", .help = "list them for every vertex, and give no X"},
    [OPTION_ENTRY] = {.name = "entry",
                      .value = "NAME",
                      .help = "compare this entry point only; repeat it for several",
                      .repeats = true},
    [OPTION_NO_ENTRIES] = {.name = "no-entries",
                           .help = "compare the sets of all vertices, not the entry points"},
    [OPTION_WORDS] = {.name = "words",
                      .value = "included|equal",
                      .help = "compare the words that they accept, and show one that differs",
                      .choices = "included|equal"},
    [OPTION_FROM] = {.name = "from",
                     .value = "FILE",
                     .help = "take a word from each line of FILE, or of a pipe for -"},
    [OPTION_DETERMINISTIC] = {.name = "deterministic",
                              .help = "the smallest deterministic automaton with the same words"},
    [OPTION_PRUNE] = {.name = "prune", .help = "keep only what the entry points can tell"},
    [OPTION_MAP] = {.name = "map",
                    .value = "FILE",
                    .help = "write which vertex went where: JSON, or a table for .csv and .tsv"},
    [OPTION_KEEP_AXIOMS] = {.name = "keep-axioms",
                            .help = "keep an ontology's axioms, and the concepts that a reasoner "
                                    "finds for each individual"},
    [OPTION_AXIOMS] = {.name = "axioms",
                       .value = "FILE",
                       .help =
                           "with --keep-axioms, more axioms that count and are not copied, such "
                           "as an import; repeat it for several",
                       .repeats = true},
    [OPTION_MATRIX] = {.name = "matrix", .help = "write all of Z as a matrix, in csv or tsv"},
    [OPTION_ALL] = {.name = "all", .help = "leave nothing out of the text, as -o does"},
    [OPTION_ADAPTER] = {.name = "adapter",
                        .value = "NAME|PATH",
                        .help = "the kind of model, unless the file tells"},
    [OPTION_OPTION] = {.name = "option",
                       .value = "NAME[=VALUE]",
                       .help = "an adapter's own option; --NAME VALUE for short",
                       .repeats = true},
    [OPTION_FORMAT] = {.name = "format",
                       .value = "NAME",
                       .help = "the output format (default: by the extension of -o)"},
    [OPTION_OUTPUT] = {.name = "output",
                       .letter = 'o',
                       .value = "FILE",
                       .help = "write to FILE, replacing it only on success"},
    [OPTION_THREADS] = {.name = "threads",
                        .value = "N",
                        .help = "use at most N threads (default: all processors)"},
    [OPTION_MAX_MEMORY] = {.name = "max-memory",
                           .value = "SIZE",
                           .help = "refuse to use more, such as 512MiB or 2G"},
    [OPTION_TIMINGS] = {.name = "timings", .help = "print seconds per phase on standard error"},
    [OPTION_QUIET] = {.name = "quiet", .help = "hide notes and the progress bar"},
    [OPTION_HELP] = {.name = "help",
                     .letter = 'h',
                     .help = "show help, for a command if one is named"},
    [OPTION_VERSION] = {.name = "version", .help = "show the version"},
};

option_id option_count(void) {
    uint32_t traits = 0;
    while (OPTION_QUESTION + traits < MOST_OPTIONS && fbisim_trait_at(traits))
        traits++;
    return OPTION_QUESTION + traits;
}

option option_at(option_id id) {
    if (id < OPTION_QUESTION) return own_options[id];
    const fbisim_trait *trait = fbisim_trait_at(id - OPTION_QUESTION);
    return (option){.name = trait->name,
                    .value = trait->value,
                    .help = trait->help,
                    .choices = trait->choices,
                    .repeats = trait->kind == FBISIM_TRAIT_LABELS};
}

option_id find_option(const char *name) {
    option_id id = 0;
    while (id < option_count() && strcmp(option_at(id).name, name) != 0)
        id++;
    return id;
}
