/* Counts an explainer's work, and reports progress as it grows, so that every loop that is counted
 * can also be cancelled. */
#ifndef FBISIM_CORE_EXPLAIN_WORK_METER_H
#define FBISIM_CORE_EXPLAIN_WORK_METER_H

#include "core/base/job.h"

typedef struct work_meter {
    job *job;
    uint64_t done, reported;
} work_meter;

/* Cancelling shows in the job's status. */
static inline void work_add(work_meter *meter, uint64_t items) {
    const tuning *tuning = &meter->job->options.tuning;
    meter->done += items;
    if (tuning->work) *tuning->work += items;
    if (meter->done - meter->reported < 16 * (uint64_t)tuning->progress_interval) return;
    meter->reported = meter->done;
    job_progress(meter->job, -1);
}

#endif
