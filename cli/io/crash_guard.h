/* Tells an adapter's author at which rule it crashed, which the library cannot: it has no business
 * with the process's signals. */
#ifndef CLI_IO_CRASH_GUARD_H
#define CLI_IO_CRASH_GUARD_H

#include "fbisim.h"

/* From now on a crash ends the run with status 1, and names the last phase of a call that was made
 * with these options. It takes the place of their progress function. */
void guard_against_crashes(fbisim_options *options);

#endif
