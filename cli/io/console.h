/* Standard error: errors, notes and the progress bar. Every message is made visible. */
#ifndef CLI_IO_CONSOLE_H
#define CLI_IO_CONSOLE_H

#include "cli/request/options.h"
#include "outputs/text/output.h"

/* The stream, with the progress bar wiped. Flush it after each message. */
output *console(void);

/* Each of these prints an error and returns false. `place` is a file, or PROGRAM. */
__attribute__((format(printf, 2, 3))) bool fail_at(const char *place, const char *format, ...);
#define fail(...) fail_at(PROGRAM, __VA_ARGS__)
bool fail_for_memory(void);
/* Prints the error unless `status` is FBISIM_OK. */
bool succeeded(fbisim_status status, const fbisim_error *error);

void print_note(const char *message);

/* `done` is in [0, 1], or negative if unknown. */
void draw_progress_bar(const char *phase, double done, double seconds);
void wipe_progress_bar(void);

#endif
