/* "reduce --keep-axioms", which reads its file itself. */
#ifndef CLI_COMMANDS_KEEP_AXIOMS_H
#define CLI_COMMANDS_KEEP_AXIOMS_H

#include "cli/commands/session.h"

bool reduce_keeping_axioms(session *run);

#endif
