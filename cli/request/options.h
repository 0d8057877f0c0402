/* The one table of options, from which come the parser, the help, the man page and completions. */
#ifndef CLI_REQUEST_OPTIONS_H
#define CLI_REQUEST_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#define PROGRAM "fbisim-run"
/* By convention, an adapter's option of this name takes one of the formats that it reads. */
#define INPUT_FORMAT_OPTION "input-format"

typedef enum option_id {
    OPTION_AT,
    OPTION_ABOVE,
    OPTION_COUNT,
    OPTION_TOP,
    OPTION_EACH,
    OPTION_ENTRY,
    OPTION_NO_ENTRIES,
    OPTION_WORDS,
    OPTION_FROM,
    OPTION_DETERMINISTIC,
    OPTION_PRUNE,
    OPTION_MAP,
    OPTION_KEEP_AXIOMS,
    OPTION_AXIOMS,
    OPTION_MATRIX,
    OPTION_ALL,
    OPTION_ADAPTER,
    OPTION_OPTION,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_THREADS,
    OPTION_MAX_MEMORY,
    OPTION_TIMINGS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_QUESTION, /* the first of the library's, which follow in the order of its table */
    MOST_OPTIONS = 64
} option_id;

typedef uint64_t option_set;

#define TAKES(name) ((option_set)1 << OPTION_##name)
#define TAKES_ALWAYS (TAKES(FORMAT) | TAKES(OUTPUT) | TAKES(QUIET) | TAKES(HELP) | TAKES(VERSION))
#define TAKES_WITH_MODELS \
    (TAKES(ADAPTER) | TAKES(OPTION) | TAKES(THREADS) | TAKES(MAX_MEMORY) | TAKES(TIMINGS))
#define TAKES_QUESTION (~(TAKES(QUESTION) - 1))
#define COMMON_OPTIONS (TAKES_ALWAYS | TAKES_WITH_MODELS | TAKES_QUESTION)

typedef struct option {
    const char *name;
    const char *value; /* what stands for its value, or NULL for a flag; "FILE" completes files */
    const char *help;
    const char *choices; /* as "in|out", or NULL */
    char letter;         /* its short form, or 0 */
    bool repeats;
} option;

option_id option_count(void);
option option_at(option_id id);
/* Returns option_count() if there is none. */
option_id find_option(const char *name);

#endif
