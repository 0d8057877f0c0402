/* The help, drawn from the tables of commands, options and formats, and from the adapters' own. */
#ifndef CLI_HELP_HELP_H
#define CLI_HELP_HELP_H

#include "cli/commands/command.h"
#include "cli/request/catalogue.h"
#include "outputs/text/output.h"

#define PROGRAM_USAGE "[COMMAND] [--adapter NAME|PATH] [OPTIONS] FILE..."
#define PROGRAM_SUMMARY "find how far the vertices of a fuzzy model behave alike"

/* Paragraphs that the man page shares. */
extern const char program_description[], argument_rules[], exit_codes[];
/* What people come to do, each with its command. Ends with a NULL term. */
extern const help_term common_tasks[];

void put_short_help(output *out);
void put_general_help(output *out, const catalogue *adapters);
void put_command_help(output *out, const command *about, const catalogue *adapters);
/* The options of the adapters in play. Those that all of them have are given once. */
void put_adapter_options(output *out, const catalogue *adapters);

#endif
