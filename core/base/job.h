/* One public call in flight: its options, its memory account and its first failure.
 *
 * Functions that take a job return false or NULL once they have recorded a failure in it. A job
 * belongs to the thread that began it. */
#ifndef FBISIM_CORE_BASE_JOB_H
#define FBISIM_CORE_BASE_JOB_H

#include "core/base/options.h"

typedef struct crew crew;

typedef struct job {
    fbisim_options options; /* a shallow copy, with `account` set and `threads` at least 1 */
    fbisim_status status;
    fbisim_error *error; /* the caller's; may be NULL */
    const char *phase;
    const char *place; /* if not NULL, messages start with "PLACE:LINE: ", or "PLACE: " at line 0 */
    uint64_t line;
    crew *crew; /* its other threads, once it has needed any */
} job;

/* Call job_end whether or not this succeeds. */
bool job_begin(job *job, const fbisim_options *options, fbisim_error *error);
fbisim_status job_end(job *job);

/* Records a failure unless there is one already. */
__attribute__((format(printf, 3, 4))) void job_record_failure(job *job, fbisim_status status,
                                                              const char *format, ...);
/* The same as an expression that is plainly false, to readers and to static analysis. */
#define JOB_FAIL(...) (job_record_failure(__VA_ARGS__), false)

__attribute__((format(printf, 2, 3))) void job_note(job *job, const char *format, ...);

/* Every format above may mark options, as option_names.h describes. These two are for its "%s". */
typedef struct spelt_text {
    char text[512];
} spelt_text;

/* `marked` is our own text, never a user's. */
spelt_text job_spell(const job *job, const char *marked);
/* `value` is NULL for a switch, and "" for the name alone. */
spelt_text job_option(const job *job, const char *name, const char *value);

/* Both return false if the caller's progress function cancelled. `phase` is a literal. */
bool job_phase(job *job, const char *phase);
bool job_progress(job *job, double done);

/* For a public function that needs no job. Returns `status`. */
__attribute__((format(printf, 3, 4))) fbisim_status
report_error(fbisim_error *error, fbisim_status status, const char *format, ...);

/* Reports that the public function of this name was given NULL for something that it needs. */
fbisim_status report_null(fbisim_error *error, const char *function);

#endif
