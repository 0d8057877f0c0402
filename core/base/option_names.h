/* Messages are written with options as flags, such as --max-memory. A host that has no command line
 * gets them in its own terms. */
#ifndef FBISIM_CORE_BASE_OPTION_NAMES_H
#define FBISIM_CORE_BASE_OPTION_NAMES_H

#include <stddef.h>
#include <stdint.h>

/* Rewrites `message` in place, as far as `capacity` bytes allow. What stands in double quotes is a
 * user's, and stays as it is. */
void spell_options(char *message, size_t capacity, uint32_t spelling);

#endif
