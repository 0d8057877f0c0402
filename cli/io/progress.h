/* Follows the phases of a run, for the progress bar and for --timings. */
#ifndef CLI_IO_PROGRESS_H
#define CLI_IO_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_PHASES = 32, PHASE_NAME_BYTES = 32 };

typedef struct phase {
    char name[PHASE_NAME_BYTES];
    double seconds;
} phase;

typedef struct progress {
    bool shows_bar;
    double started, phase_started, next_draw;
    size_t phase_count, current;
    phase phases[MOST_PHASES];
} progress;

/* The bar is shown if it is wanted and standard error is a terminal that can redraw a line. */
void progress_start(progress *run, bool wants_bar);
/* An fbisim_progress_function, whose context is a `progress`. It never cancels. */
int progress_report(void *context, const char *name, double done);
void progress_end_bar(progress *run);
void progress_print_timings(progress *run);

#endif
