/* Work on several threads. Tasks take no job: they neither allocate nor fail. */
#ifndef FBISIM_CORE_BASE_PARALLEL_H
#define FBISIM_CORE_BASE_PARALLEL_H

#include "core/base/job.h"

enum { MAX_THREADS = 64 };

typedef void (*task_function)(void *context, uint32_t index);

/* Runs tasks 0 to count - 1 on up to `threads` threads, task 0 on this one. The share of a thread
 * that cannot start falls to the others. Task 0 starts at once, so the others may wait for it, but
 * it must not wait for one that has not begun. */
void parallel_run(job *job, uint32_t threads, uint32_t count, task_function task, void *context);

/* Ends a job's threads. `crew` may be NULL. */
void crew_dismiss(crew *crew);

/* The threads worth starting for a pass over `size` items. */
static inline uint32_t parallel_threads(const job *job, size_t size) {
    return size < job->options.tuning.large_size ? 1 : job->options.threads;
}

/* Where part `index` of `parts` equal parts of `size` items starts. */
static inline uint32_t part_start(uint32_t size, uint32_t index, uint32_t parts) {
    return (uint32_t)((uint64_t)size * index / parts);
}

#endif
