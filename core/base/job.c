/* Begins and ends a job, and passes on its failure, notes and progress. */
#include "core/base/job.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/machine.h"
#include "core/base/memory.h"
#include "core/base/option_names.h"
#include "core/base/parallel.h"

enum { MESSAGE_BYTES = sizeof((fbisim_error *)NULL)->message };

bool job_begin(job *job, const fbisim_options *options, fbisim_error *error) {
    *job = (struct job){.options = options ? *options : default_options, .error = error};
    if (job->options.threads == 0) job->options.threads = machine_processors();
    if (job->options.threads > MAX_THREADS) job->options.threads = MAX_THREADS;
    if (job->options.account) {
        account_hold(job->options.account);
        return true;
    }
    job->options.account = account_open();
    return job->options.account || JOB_FAIL(job, FBISIM_NO_MEMORY, "out of memory");
}

fbisim_status job_end(job *job) {
    crew_dismiss(job->crew);
    job->crew = NULL;
    account_drop(job->options.account);
    return job->status;
}

/* A message that is too long is cut between characters, so that it stays UTF-8. */
__attribute__((format(printf, 3, 0))) static void
compose(char message[MESSAGE_BYTES], const job *job, const char *format, va_list arguments) {
    const char *place = job ? job->place : NULL;
    uint64_t line = job ? job->line : 0;
    int used = 0;
    if (place && line)
        used = snprintf(message, MESSAGE_BYTES, "%.1024s:%" PRIu64 ": ", place, line);
    if (place && !line) used = snprintf(message, MESSAGE_BYTES, "%.1024s: ", place);
    char spelt[MESSAGE_BYTES];
    if (spell_marks(job ? job->options.spelling : FBISIM_SPELL_PLAIN, format, spelt, sizeof spelt))
        format = spelt;
    int length = vsnprintf(message + used, MESSAGE_BYTES - (size_t)used, format, arguments);
    if (length >= 0 && length < MESSAGE_BYTES - used) return;
    size_t end = length < 0 ? (size_t)used : MESSAGE_BYTES - sizeof "...";
    while (length >= 0 && end > 0 && ((unsigned char)message[end] & 0xC0U) == 0x80U)
        end--;
    memcpy(message + end, "...", sizeof "...");
}

void job_record_failure(job *job, fbisim_status status, const char *format, ...) {
    if (job->status != FBISIM_OK) return;
    job->status = status;
    if (!job->error) return;
    job->error->status = status;
    va_list arguments;
    va_start(arguments, format);
    compose(job->error->message, job, format, arguments);
    va_end(arguments);
}

void job_note(job *job, const char *format, ...) {
    if (!job->options.note || job->status != FBISIM_OK) return;
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(message, job, format, arguments);
    va_end(arguments);
    job->options.note(job->options.note_context, message);
}

spelt_text job_spell(const job *job, const char *marked) {
    spelt_text spelt;
    spell_marks(job->options.spelling, marked, spelt.text, sizeof spelt.text);
    return spelt;
}

spelt_text job_option(const job *job, const char *name, const char *value) {
    spelt_text spelt;
    spell_option(job->options.spelling, name, value, spelt.text, sizeof spelt.text);
    return spelt;
}

bool job_phase(job *job, const char *phase) {
    job->phase = phase;
    return job_progress(job, 0);
}

bool job_progress(job *job, double done) {
    if (job->status != FBISIM_OK) return false;
    if (!job->options.progress || !job->phase) return true;
    return !job->options.progress(job->options.progress_context, job->phase, done) ||
           JOB_FAIL(job, FBISIM_CANCELLED, "cancelled while %s", job->phase);
}

fbisim_status report_error(fbisim_error *error, fbisim_status status, const char *format, ...) {
    if (!error) return status;
    error->status = status;
    va_list arguments;
    va_start(arguments, format);
    compose(error->message, NULL, format, arguments);
    va_end(arguments);
    return status;
}

fbisim_status report_null(fbisim_error *error, const char *function) {
    return report_error(error, FBISIM_BAD_ARGUMENT, "%s: a required argument is NULL", function);
}
