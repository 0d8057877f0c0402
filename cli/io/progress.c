/* The progress bar, and the times of the phases. */
#include "cli/io/progress.h"

#include "cli/io/console.h"
#include "outputs/text/escape.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { NAME_COLUMNS = 12 };
static const double seconds_before_bar = 1;
static const double seconds_between_draws = 0.1;

static double now(void) {
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void progress_start(progress *run, bool wants_bar) {
    const char *terminal = getenv("TERM");
    run->shows_bar =
        wants_bar && !(terminal && strcmp(terminal, "dumb") == 0) && isatty(STDERR_FILENO);
    run->started = now();
    run->phase_started = run->started;
    run->next_draw = run->started + seconds_before_bar;
}

static void close_phase(progress *run, double time) {
    if (run->phase_count) run->phases[run->current].seconds += time - run->phase_started;
    run->phase_started = time;
}

/* A phase that comes again, as with two files, adds to its earlier time. */
static void enter_phase(progress *run, const char *name, double time) {
    size_t found = 0;
    while (found < run->phase_count &&
           strncmp(run->phases[found].name, name, PHASE_NAME_BYTES - 1) != 0) {
        found++;
    }
    if (found == MOST_PHASES) return;
    close_phase(run, time);
    if (found == run->phase_count) {
        (void)snprintf(run->phases[run->phase_count++].name, PHASE_NAME_BYTES, "%s", name);
    }
    run->current = found;
}

int progress_report(void *context, const char *name, double done) {
    progress *run = context;
    const double time = now();
    enter_phase(run, name, time);
    if (run->shows_bar && time >= run->next_draw) {
        run->next_draw = time + seconds_between_draws;
        draw_progress_bar(name, done, time - run->started);
    }
    return 0;
}

void progress_end_bar(progress *run) {
    run->shows_bar = false;
    wipe_progress_bar();
}

static void put_timing(output *out, const char *name, double seconds) {
    put_spaces(out, NAME_COLUMNS - put_visible_within(out, name, NAME_COLUMNS));
    put_format(out, " %8.3f s\n", seconds);
}

void progress_print_timings(progress *run) {
    const double time = now();
    output *out = console();
    close_phase(run, time);
    for (size_t i = 0; i < run->phase_count; i++) {
        put_timing(out, run->phases[i].name, run->phases[i].seconds);
    }
    put_timing(out, "total", time - run->started);
    flush_output(out);
}
