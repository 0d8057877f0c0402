/* A command is one file that defines a `command`, and one name in EACH_COMMAND. */
#ifndef CLI_COMMANDS_COMMAND_H
#define CLI_COMMANDS_COMMAND_H

#include "cli/request/options.h"
#include "outputs/formats.h"

/* In the order of the help. The first is the default. */
#define EACH_COMMAND(DO) \
    DO(partition) \
    DO(summary) \
    DO(classes) \
    DO(degree) \
    DO(nearest) \
    DO(relation) \
    DO(compare) \
    DO(reduce) \
    DO(explain) \
    DO(accept) \
    DO(eval) \
    DO(adapters) \
    DO(check_adapter)

typedef struct session session;

typedef struct help_term {
    const char *term, *help;
} help_term;

typedef struct command {
    const char *name, *usage, *summary, *description, *example;
    /* A table for its help, which ends with a NULL term, and the title above that. Both may be
     * NULL. */
    const help_term *terms;
    const char *terms_title;
    const char *at_help; /* what --at means to it */
    /* The models that are read before `run`, and the words that follow their files. */
    size_t least_files, most_files, operand_count;
    bool takes_any_operands;
    /* The partition is computed before `run` too, and the operands are vertices. */
    bool refines;
    option_set options;        /* beyond those that follow from the above */
    const char *const *traits; /* if it takes only some options of the question; ends with NULL */
    uint32_t formats;
    /* Returns false after it has printed an error. What it left in the stream is then dropped. */
    bool (*run)(session *run);
} command;

#define DECLARE_COMMAND(name) extern const command name##_command;
EACH_COMMAND(DECLARE_COMMAND)

/* Ends with NULL. */
extern const command *const command_table[];

const command *find_command(const char *name);
option_set command_options(const command *about);
bool command_takes(const command *about, option_id id);
bool command_writes(const command *about, const format *wanted);
/* `about` may be NULL. */
const char *option_help(const command *about, option_id id);

#endif
