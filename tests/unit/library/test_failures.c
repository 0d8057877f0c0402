/* Every allocation, progress call and thread fails in its turn. The job must end in a clean error
 * or in the right answer, and leave nothing behind. */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

#include "core/base/memory.h"
#include "tests/support/plain_graph.h"
#include "tests/support/suite.h"
#include "tests/support/whole_job.h"

/* malloc itself is replaced, so that cJSON, expat and zlib meet the failures too. Under a sanitizer
 * the real one is the sanitizer's, which then also looks for the leaks. */
#define WEAK __attribute__((weak))
/* These run before a sanitizer is ready. */
#define UNCHECKED __attribute__((no_sanitize("address", "thread")))
#define REPLACEMENT __attribute__((visibility("default"))) UNCHECKED
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);
WEAK void *__interceptor_malloc(size_t size);
WEAK void *__interceptor_calloc(size_t count, size_t size);
WEAK void *__interceptor_realloc(void *block, size_t size);
WEAK void __interceptor_free(void *block);
#define REAL(name) (__interceptor_##name ? __interceptor_##name : __libc_##name)
void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void *realloc(void *block, size_t size);
void free(void *block);

static atomic_long countdown; /* the call that takes it from 1 to 0 fails */
static atomic_long live_blocks;

UNCHECKED static bool fails_now(void) {
    if (countdown <= 0 || --countdown > 0) return false;
    errno = ENOMEM;
    return true;
}

UNCHECKED static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

REPLACEMENT void *malloc(size_t size) {
    return fails_now() ? NULL : counted(REAL(malloc)(size));
}

/* serd does not check what it gets from calloc and realloc, so those calls are left alone. */
UNCHECKED static bool fails_for(void *caller) {
    Dl_info about;
    bool spared = countdown == 1 && dladdr(caller, &about) && strstr(about.dli_fname, "libserd");
    return !spared && fails_now();
}

REPLACEMENT void *calloc(size_t count, size_t size) {
    return fails_for(__builtin_return_address(0)) ? NULL : counted(REAL(calloc)(count, size));
}

REPLACEMENT void *realloc(void *block, size_t size) {
    if (fails_for(__builtin_return_address(0))) return NULL;
    return block ? REAL(realloc)(block, size) : counted(REAL(malloc)(size));
}

REPLACEMENT void free(void *block) {
    live_blocks -= block != NULL;
    REAL(free)(block);
}

void *__real_mmap(void *address, size_t length, int protection, int flags, int file, off_t offset);
void *__wrap_mmap(void *address, size_t length, int protection, int flags, int file, off_t offset);
void *__wrap_mmap(void *address, size_t length, int protection, int flags, int file, off_t offset) {
    return fails_now() ? MAP_FAILED : __real_mmap(address, length, protection, flags, file, offset);
}

static long threads_asked;
static long thread_period = 1; /* one thread in so many starts, or none for 0 */
typedef void *(*thread_function)(void *argument);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_function run,
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_function run,
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_function run,
                          void *argument) {
    threads_asked++;
    if (thread_period == 0 || threads_asked % thread_period != 0) return EAGAIN;
    return __real_pthread_create(thread, attributes, run, argument);
}

static uint64_t undisturbed_digest(whole_job *job) {
    if (whole_job_run(job) != FBISIM_OK) fail_test(job->error.message, __FILE__, __LINE__);
    return job->digest;
}

/* Returns whether the outcome was right, and says why not. */
static bool run_disturbed(whole_job *job, uint64_t digest, fbisim_status expected, long turn) {
    long live_before = live_blocks;
    countdown = turn;
    fbisim_status status = whole_job_run(job);
    long left = countdown;
    countdown = 0;
    long leaked = __interceptor_malloc ? 0 : live_blocks - live_before;
    bool right = leaked == 0 && (status == FBISIM_OK ? job->digest == digest
                                                     : status == expected && job->error.message[0]);
    if (!right)
        printf("\n%s, turn %ld: status %d, %ld blocks leaked: %s\n", job->path, turn, status,
               leaked, status ? job->error.message : "");
    CU_ASSERT(right);
    return right && left == 0;
}

static void fail_each_allocation(whole_job *job) {
    uint64_t digest = undisturbed_digest(job);
    long turn = 1;
    while (run_disturbed(job, digest, FBISIM_NO_MEMORY, turn))
        turn++;
    CU_ASSERT(turn > 20);
}

static void any_allocation_may_fail(void) {
    CU_ASSERT(for_each_whole_job(fail_each_allocation) > 25);
}

static int cancel_in_turn(void *context, const char *phase, double done) {
    long *calls_left = context;
    CU_ASSERT(phase[0] && done <= 1 && *calls_left > 0);
    return --*calls_left == 0;
}

static void cancel_at_each_call(whole_job *job) {
    uint64_t digest = undisturbed_digest(job);
    static long calls_left;
    calls_left = 0;
    job->progress = cancel_in_turn;
    job->progress_context = &calls_left;
    for (long turn = 1; calls_left == 0; turn++) {
        calls_left = turn;
        run_disturbed(job, digest, FBISIM_CANCELLED, 0);
        CU_ASSERT_EQUAL(job->error.status, calls_left == 0 ? FBISIM_CANCELLED : FBISIM_OK);
        CU_ASSERT(turn > 3 || calls_left == 0);
    }
}

static void any_progress_call_may_cancel(void) {
    for_each_whole_job(cancel_at_each_call);
}

static void run_under_rising_limits(whole_job *job) {
    uint64_t digest = undisturbed_digest(job);
    long refusals = 0;
    for (job->max_memory = 64; run_disturbed(job, digest, FBISIM_NO_MEMORY, 0) && job->error.status;
         job->max_memory += job->max_memory / 4, refusals++)
        ASSERT_CONTAINS(job->error.message, "--max-memory");
    CU_ASSERT(refusals > 5);
}

static void the_memory_limit_may_bite_anywhere(void) {
    for_each_whole_job(run_under_rising_limits);
}

static void run_short_of_threads(whole_job *job) {
    if (job->only_files) return;
    uint64_t digest = undisturbed_digest(job);
    job->threads = 4;
    job->large_size = 1;
    for (thread_period = 0; thread_period <= 2; thread_period += 2)
        CU_ASSERT_EQUAL(undisturbed_digest(job), digest);
    thread_period = 1;
}

static void a_thread_that_cannot_start_changes_nothing(void) {
    threads_asked = 0;
    for_each_whole_job(run_short_of_threads);
    CU_ASSERT(threads_asked > 100);
}

static void run_with_threads_to_spare(whole_job *job) {
    job->threads = job->large_size ? 1 : 8;
    undisturbed_digest(job);
}

static void small_models_and_one_thread_start_none(void) {
    threads_asked = 0;
    for_each_whole_job(run_with_threads_to_spare);
    CU_ASSERT_EQUAL(threads_asked, 0);
}

/* gcov writes its counts when an adapter is unloaded, and does not survive a failed allocation. So
 * where it is linked in, the adapters are held meanwhile. */
WEAK void __gcov_exit(void);

/* dlopen reports its own failed allocations only as text, so the status is not checked here. */
static void detection_survives_failed_allocations(void) {
    static const char *const names[] = {"automaton", "falc", "flts", "kripke", "nfts", "social"};
    fbisim_adapter *held[COUNT_OF(names)] = {NULL};
    for (size_t index = 0; __gcov_exit && index < COUNT_OF(names); index++)
        REQUIRE(fbisim_adapter_load(names[index], &held[index], NULL) == FBISIM_OK);
    whole_job job = {.path = "examples/models/social.json", .only_files = true};
    uint64_t digest = undisturbed_digest(&job);
    for (long turn = 1, left = 0; left == 0; turn++) {
        countdown = turn;
        fbisim_status status = whole_job_run(&job);
        left = countdown;
        countdown = 0;
        REQUIRE(status == FBISIM_OK ? job.digest == digest : job.error.message[0] != '\0');
    }
    for (size_t index = 0; index < COUNT_OF(names); index++)
        fbisim_adapter_free(held[index]);
}

static void a_graph_from_memory_survives_failed_allocations(void) {
    random_source source = {7};
    plain_graph graph = plain_random(&source, 200);
    fbisim_graph table = plain_table(&graph);
    fbisim_adapter *adapter = NULL;
    REQUIRE(fbisim_adapter_load("flts", &adapter, NULL) == FBISIM_OK);
    graph.counts[FBISIM_ENTRIES] = 0;
    graph.member_count = 0;
    for (int through_adapter = 0; through_adapter < 2; through_adapter++) {
        for (long turn = 1, left = 0; left == 0; turn++) {
            long live_before = live_blocks;
            fbisim_model *model = NULL;
            countdown = turn;
            fbisim_status status = fbisim_model_from_graph(through_adapter ? adapter : NULL, &table,
                                                           NULL, &model, NULL);
            left = countdown;
            countdown = 0;
            CU_ASSERT_EQUAL(status, model ? FBISIM_OK : FBISIM_NO_MEMORY);
            CU_ASSERT(model || left == 0);
            fbisim_model_free(model);
            CU_ASSERT(__interceptor_malloc || live_blocks == live_before);
        }
    }
    fbisim_adapter_free(adapter);
    plain_free(&graph);
}

static void a_block_that_cannot_grow_stays_whole(void) {
    for (size_t size = 100; size < 4000000; size *= 30) {
        job job;
        REQUIRE(job_begin(&job, NULL, NULL));
        char *block = ALLOCATE(&job, size, char);
        REQUIRE(block);
        block[size - 1] = 'x';
        countdown = 1;
        CU_ASSERT_PTR_NULL(memory_resize(&job, block, 9000000, 1));
        countdown = 0;
        CU_ASSERT_EQUAL(block[size - 1], 'x');
        memory_release(block);
        CU_ASSERT_EQUAL(job_end(&job), FBISIM_NO_MEMORY);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(any_allocation_may_fail),
        TEST(any_progress_call_may_cancel),
        TEST(the_memory_limit_may_bite_anywhere),
        TEST(a_thread_that_cannot_start_changes_nothing),
        TEST(small_models_and_one_thread_start_none),
        TEST(detection_survives_failed_allocations),
        TEST(a_graph_from_memory_survives_failed_allocations),
        TEST(a_block_that_cannot_grow_stays_whole),
    };
    return RUN_SUITE(tests, argc, argv);
}
