/* Lets work on several threads report progress and be cancelled. Each thread has its own watch. */
#ifndef FBISIM_CORE_MATCHING_WATCH_H
#define FBISIM_CORE_MATCHING_WATCH_H

#include <stdatomic.h>

#include "core/base/job.h"

typedef struct watch {
    job *job; /* NULL but on the job's own thread */
    atomic_bool *stopped;
    uint64_t work, interval; /* since the last look, and between two looks */
    double done;
} watch;

/* Counts `work`, and returns whether to go on. */
static inline bool watch_work(watch *watch, uint64_t work) {
    watch->work += work;
    if (watch->work < watch->interval) return true;
    if (watch->job && !job_progress(watch->job, watch->done)) *watch->stopped = true;
    if (*watch->stopped) return false;
    watch->work = 0;
    return true;
}

#endif
