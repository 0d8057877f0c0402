/* Counts the work of a search, which may be exponential, and stops it at a limit. */
#ifndef FBISIM_CORE_WORDS_EFFORT_H
#define FBISIM_CORE_WORDS_EFFORT_H

#include "core/base/job.h"

/* A step is a nanosecond or two. The count is the same on every machine, and so is the outcome. */
#define WORDS_WORK_LIMIT UINT64_C(30000000000)
/* For a search that need not end at all. */
#define ENDLESS_WORK_LIMIT UINT64_C(2000000000)

/* For memory that is kept, so that the limit bounds that too. */
enum { STEPS_PER_BYTE = 2 };

/* How long a method runs before another has its turn. */
static inline uint64_t steps_in_turn(const job *job) {
    return job->options.tuning.large_size / 4 + 1;
}

typedef struct effort {
    job *job;
    uint64_t spent, limit, next_report;
} effort;

effort effort_begin(job *job, uint64_t limit);
/* Reports progress now and then. Returns false once the job has failed, which it makes it do with
 * FBISIM_TOO_LARGE at the limit. */
bool effort_spend(effort *meter, uint64_t steps);
/* Whether the job has run out of work or memory, so that it should tell how far it came. */
bool effort_ran_out(const effort *meter);
/* Adds to the message of that failure. Options are marked as for JOB_FAIL. */
__attribute__((format(printf, 2, 3))) void effort_tell(const effort *meter, const char *format,
                                                       ...);

#endif
