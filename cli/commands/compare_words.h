/* The part of the command "compare" that is about words. */
#ifndef CLI_COMMANDS_COMPARE_WORDS_H
#define CLI_COMMANDS_COMPARE_WORDS_H

#include "cli/commands/session.h"

/* Answers --words, from the models alone. */
bool run_compare_words(session *run);
/* After two automata were found to differ in another way. Writes nothing for other models.
 * It leaves the session with the flags of the question that it offers. */
void offer_words(session *run, output *out);
/* A line on how the degree stands to --at, unless that is 1. */
void put_wanted(const session *run, output *out);

#endif
