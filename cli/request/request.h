/* What the command line asks for. Its texts point into argv or into an adapter's table. */
#ifndef CLI_REQUEST_REQUEST_H
#define CLI_REQUEST_REQUEST_H

#include "cli/commands/command.h"
#include "cli/request/catalogue.h"
#include "outputs/formats.h"

typedef struct request {
    /* From read_arguments. */
    const char *given[MOST_OPTIONS]; /* each option's value, "" for a flag, or NULL */
    const char **words;              /* all that is not an option */
    size_t word_count;
    bool first_word_is_file; /* it came after "--" */
    const char **entries;
    size_t entry_count;
    const char **axiom_files;
    size_t axiom_file_count;
    setting *traits; /* the options of the question */
    size_t trait_count;
    setting *settings; /* the adapter's options */
    size_t setting_count;

    /* From choose_command. */
    const command *command;
    bool command_was_named;

    /* From check_request. */
    const char *const *files;
    size_t file_count;
    const char *const *operands; /* what follows the files */
    size_t operand_count;
    const format *format; /* NULL where the command writes a model */
    double degree;        /* of --at or --above */
    uint32_t threads, top, class_count;
    uint64_t max_memory;
} request;

/* Each prints its own error. Free the request even if one fails. */
bool read_arguments(request *asked, catalogue *adapters, int count, char **arguments);
bool choose_command(request *asked);
bool check_request(request *asked, catalogue *adapters);
bool check_choices(const request *asked, const catalogue *adapters);
void request_free(request *asked);

/* Sets the question in `options`. */
bool ask_traits(const request *asked, fbisim_options *options);
/* Sets the numbers of a request from the texts of its options. */
bool read_values(request *asked);

#endif
