/* Runs during the build, and writes what is drawn from the command's tables. */
#ifndef CLI_HELP_GENERATE_GENERATE_H
#define CLI_HELP_GENERATE_GENERATE_H

#include "cli/commands/command.h"

void write_man_page(output *out);
void write_bash_completion(output *out);
void write_zsh_completion(output *out);

/* For shell scripts: each writes its words with `between` between them. */
void put_command_names(output *out, const char *between);
void put_flags_with_values(output *out, const char *between);
/* For a command that writes a model, these are the formats beyond the adapter's. */
void put_format_names(output *out, const command *about, const char *between);

/* Defines the shell function `_fbisim_run_query PROGRAM ADAPTER KIND [NAME]`, which prints the
 * names of that kind that the installed adapters have, or the value of the one called NAME. */
extern const char query_function[];

#endif
