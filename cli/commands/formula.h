/* The formula that `eval` is given, on the command line or in a file, and the key to its syntax. */
#ifndef CLI_COMMANDS_FORMULA_H
#define CLI_COMMANDS_FORMULA_H

#include "cli/commands/command.h"
#include "fbisim.h"

#include <stdbool.h>

typedef struct formula {
    const char *name; /* what stands for it in messages */
    const char *text;
    char *storage; /* to be freed, even if reading failed */
} formula;

/* For the help of `eval` and `explain`. */
#define FORMULA_KEY_TITLE "Formulas:"
extern const help_term formula_key[];

/* `operand` is the formula, or "@FILE". A file of more than `most_bytes` (0 for the usual limit) is
 * refused. Prints its own error. */
bool read_formula(formula *read, const char *operand, uint64_t most_bytes);
/* After an error "NAME:LINE:COLUMN: ...", shows that place in the formula. */
void point_at_error(const formula *wrong, const fbisim_error *error);

#endif
