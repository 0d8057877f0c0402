/* Advice to run another command, as a line to copy that keeps the question at hand. */
#ifndef CLI_COMMANDS_OFFER_H
#define CLI_COMMANDS_OFFER_H

#include "cli/commands/session.h"

typedef struct command_offer {
    const char *opening;         /* the sentence before it */
    const char *name;            /* of the command, with any options of its own */
    uint32_t use;                /* as for fbisim_check_question */
    const char *const *operands; /* what follows the files, ending with NULL; may be NULL */
} command_offer;

/* Writes nothing unless the library allows the question for that use. */
void offer_command(const session *run, output *out, const command_offer *offer);

#endif
