/* The table of commands, and the options that each takes. */
#include "cli/commands/command.h"

#define LIST_COMMAND(name) &name##_command,
const command *const command_table[] = {EACH_COMMAND(LIST_COMMAND) NULL};

const command *find_command(const char *name) {
    const command *const *each = command_table;
    while (*each && strcmp((*each)->name, name) != 0)
        each++;
    return *each;
}

option_set command_options(const command *about) {
    option_set traits = 0;
    for (const char *const *name = about->traits; name && *name; name++)
        traits |= (option_set)1 << find_option(*name);
    return about->options | traits | TAKES_ALWAYS | (about->least_files ? TAKES_WITH_MODELS : 0) |
           (about->refines ? TAKES_QUESTION : 0) | (about->at_help ? TAKES(AT) : 0);
}

bool command_takes(const command *about, option_id id) {
    return command_options(about) >> id & 1;
}

bool command_writes(const command *about, const format *wanted) {
    return (about->formats & wanted->kind) != 0;
}

const char *option_help(const command *about, option_id id) {
    return about && id == OPTION_AT ? about->at_help : option_at(id).help;
}
