/* Messages are written with options as flags, such as --max-memory. A host that has no command line
 * gets them in its own terms. */
#ifndef FBISIM_CORE_BASE_OPTION_NAMES_H
#define FBISIM_CORE_BASE_OPTION_NAMES_H

#include <stdint.h>

/* Rewrites `message` in place. What stands in double quotes is a user's, and stays as it is. */
void respell_options(char *message, uint32_t spelling);

#endif
