/* The limit on the work of a search. */
#include "core/words/effort.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/option_names.h"

enum { STEPS_PER_ITEM = 64 }; /* an item of `progress_interval` */

effort effort_begin(job *job, uint64_t limit) {
    uint64_t chosen = job->options.tuning.iteration_work;
    return (effort){.job = job, .limit = chosen ? chosen : limit};
}

bool effort_spend(effort *meter, uint64_t steps) {
    job *job = meter->job;
    meter->spent += steps;
    if (meter->spent > meter->limit)
        return JOB_FAIL(job, FBISIM_TOO_LARGE,
                        "the search reached its limit of %" PRIu64 " million steps",
                        meter->limit / 1000000);
    if (meter->spent < meter->next_report) return job->status == FBISIM_OK;
    meter->next_report =
        meter->spent + (uint64_t)job->options.tuning.progress_interval * STEPS_PER_ITEM;
    return job_progress(job, (double)meter->spent / (double)meter->limit);
}

bool effort_ran_out(const effort *meter) {
    return meter->job->status == FBISIM_TOO_LARGE || meter->job->status == FBISIM_NO_MEMORY;
}

void effort_tell(const effort *meter, const char *format, ...) {
    fbisim_error *error = meter->job->error;
    if (!error) return;
    char spelt[sizeof error->message];
    spell_marks(meter->job->options.spelling, format, spelt, sizeof spelt);
    size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    (void)vsnprintf(error->message + used, sizeof error->message - used, spelt, arguments);
#pragma GCC diagnostic pop
    va_end(arguments);
}
