/* A job's threads: each task runs once, and no thread outlives the job. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "core/base/parallel.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

enum { MOST_TASKS = 40, THREADS = 4 };

typedef struct batch {
    job *job;
    pthread_t caller;
    uint32_t runs[MOST_TASKS];
    _Atomic uint32_t started, at_work;
    atomic_bool is_wrong;
    uint32_t threads;
} batch;

static void count_run(void *context, uint32_t index) {
    batch *own = context;
    if (++own->at_work > own->threads ||
        (index == 0 && !pthread_equal(pthread_self(), own->caller)))
        own->is_wrong = true;
    own->runs[index]++;
    sched_yield();
    own->at_work--;
}

static bool runs_rightly(job *job, uint32_t threads, uint32_t count, task_function task) {
    batch own = {.job = job, .caller = pthread_self(), .threads = threads};
    parallel_run(job, threads, count, task, &own);
    bool right = !own.is_wrong;
    for (uint32_t index = 0; index < MOST_TASKS; index++)
        right &= own.runs[index] == (index < count);
    return right;
}

static void each_task_runs_once_on_no_more_threads_than_allowed(void) {
    random_source random = {1};
    job job;
    job_begin(&job, NULL, NULL);
    for (uint32_t round = 0; round < 300; round++) {
        const uint32_t threads = 1 + random_below(&random, THREADS);
        CU_ASSERT(runs_rightly(&job, threads, random_below(&random, MOST_TASKS), count_run));
    }
    job_end(&job);
}

/* Only the first task may use the job. */
static void run_a_batch_within(void *context, uint32_t index) {
    batch *own = context;
    if (index == 0 && !runs_rightly(own->job, THREADS, MOST_TASKS, count_run)) own->is_wrong = true;
    own->runs[index]++;
}

static void a_task_may_run_tasks_of_its_own(void) {
    job job;
    job_begin(&job, NULL, NULL);
    CU_ASSERT(runs_rightly(&job, THREADS, MOST_TASKS, run_a_batch_within));
    job_end(&job);
}

/* Ends only if all tasks run at once. */
static void meet(void *context, uint32_t index) {
    batch *own = context;
    own->runs[index]++;
    for (own->started++; own->started < own->threads;)
        sched_yield();
}

static size_t count_threads(void) {
    return count_entries("/proc/self/task");
}

static void threads_wake_for_later_tasks_and_end_with_the_job(void) {
    job job;
    job_begin(&job, NULL, NULL);
    for (uint32_t round = 0; round < 3; round++) {
        CU_ASSERT(runs_rightly(&job, THREADS, THREADS, meet));
        usleep(20000);
    }
    const size_t remaining = count_threads() - (THREADS - 1);
    job_end(&job);
    /* The kernel lists a thread for a moment after it has been joined. */
    for (uint32_t look = 0; look < 1000 && count_threads() > remaining; look++)
        usleep(10000);
    CU_ASSERT_EQUAL(count_threads(), remaining);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(each_task_runs_once_on_no_more_threads_than_allowed),
                                      TEST(a_task_may_run_tasks_of_its_own),
                                      TEST(threads_wake_for_later_tasks_and_end_with_the_job)};
    return RUN_SUITE(tests, argc, argv);
}
