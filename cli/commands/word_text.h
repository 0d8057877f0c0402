/* A word as text: its symbols with spaces between them, each quoted as a shell needs. So the same
 * text serves as the arguments of "accept" and as a line of its --from file. */
#ifndef CLI_COMMANDS_WORD_TEXT_H
#define CLI_COMMANDS_WORD_TEXT_H

#include "outputs/text/output.h"

void put_word(output *out, const char *const *symbols, size_t count);

/* Unquotes `line` in place, and leaves its `*count` symbols at its start, each with a NUL. Returns
 * NULL, or what is wrong with it. */
const char *split_word(char *line, size_t *count);

#endif
