/* A job's crew of threads. They start when first needed, and wait between batches of tasks, because
 * many batches take less time than starting a thread does. */
#include "core/base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Waking a sleeper is slow too, so a thread first looks this many times for what it waits for. That
 * takes a few tenths of a millisecond. */
enum { STACK_BYTES = 1 << 20, LOOKS = 1000 };

typedef struct task_queue {
    task_function task;
    void *context;
    uint32_t count, threads;
    _Atomic uint32_t joined; /* workers, not all of which may take tasks */
    _Atomic uint64_t next;
} task_queue;

/* A number whose change one thread waits for. */
typedef struct watched {
    _Atomic uint32_t value;
    pthread_mutex_t lock;
    pthread_cond_t changed;
} watched;

/* Each is called by itself, so that those for which there is no work sleep on. */
typedef struct worker {
    watched calls; /* grows with each batch that it may join, and at the end */
    crew *crew;
    pthread_t thread;
} worker;

struct crew {
    watched inside;            /* the workers that may be reading the queue */
    task_queue *_Atomic queue; /* NULL between batches */
    atomic_bool is_busy, is_ending;
    cpu_set_t processors; /* those that the job's thread may use, or none if that is unknown */
    uint32_t size;
    worker workers[MAX_THREADS];
};

static void watched_begin(watched *own, uint32_t value) {
    atomic_init(&own->value, value);
    pthread_mutex_init(&own->lock, NULL);
    pthread_cond_init(&own->changed, NULL);
}

static void watched_free(watched *own) {
    pthread_cond_destroy(&own->changed);
    pthread_mutex_destroy(&own->lock);
}

/* Returns the new value. */
static uint32_t await_change(watched *own, uint32_t old) {
    for (uint32_t look = 0; look < LOOKS && own->value == old; look++)
        sched_yield();
    if (own->value != old) return own->value;
    pthread_mutex_lock(&own->lock);
    while (own->value == old)
        pthread_cond_wait(&own->changed, &own->lock);
    pthread_mutex_unlock(&own->lock);
    return own->value;
}

static void announce_change(watched *own) {
    pthread_mutex_lock(&own->lock);
    pthread_cond_signal(&own->changed);
    pthread_mutex_unlock(&own->lock);
}

static void call_workers(crew *crew, uint32_t count) {
    for (uint32_t index = 0; index < count && index < crew->size; index++) {
        crew->workers[index].calls.value++;
        announce_change(&crew->workers[index].calls);
    }
}

static void drain(task_queue *queue) {
    for (uint64_t index = queue->next++; index < queue->count; index = queue->next++)
        queue->task(queue->context, (uint32_t)index);
}

static void *work(void *argument) {
    worker *own = argument;
    crew *crew = own->crew;
    if (CPU_COUNT(&crew->processors) > 1)
        sched_setaffinity(0, sizeof crew->processors, &crew->processors);
    for (uint32_t seen = 0;;) {
        seen = await_change(&own->calls, seen);
        if (crew->is_ending) return NULL;
        crew->inside.value++;
        task_queue *queue = crew->queue;
        if (queue && ++queue->joined < queue->threads) drain(queue);
        if (--crew->inside.value == 0) announce_change(&crew->inside);
    }
}

/* Linux often queues a new thread behind the one that made it, for longer than a short task takes.
 * So a worker starts on another processor, and is free to move once it runs. */
static void start_elsewhere(const crew *crew, pthread_attr_t *attributes) {
    int own = sched_getcpu();
    if (own < 0 || CPU_COUNT(&crew->processors) < 2) return;
    cpu_set_t others = crew->processors;
    CPU_CLR((size_t)own, &others);
    pthread_attr_setaffinity_np(attributes, sizeof others, &others);
}

/* A new worker has been called once. Workers block every signal: those are the host's to handle. */
static void start_workers(crew *crew, uint32_t wanted) {
    pthread_attr_t attributes;
    if (crew->size >= wanted || pthread_attr_init(&attributes) != 0) return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    start_elsewhere(crew, &attributes);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; crew->size < wanted; crew->size++) {
        worker *added = &crew->workers[crew->size];
        added->crew = crew;
        watched_begin(&added->calls, 1);
        if (pthread_create(&added->thread, &attributes, work, added) == 0) continue;
        watched_free(&added->calls);
        break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

/* NULL if there is no memory, or if this is a task of a batch in progress. */
static crew *idle_crew(job *job) {
    if (job->crew) return job->crew->is_busy ? NULL : job->crew;
    crew *made = job->crew = calloc(1, sizeof *made);
    if (!made) return NULL;
    watched_begin(&made->inside, 0);
    if (sched_getaffinity(0, sizeof made->processors, &made->processors) != 0)
        CPU_ZERO(&made->processors);
    return made;
}

void parallel_run(job *job, uint32_t threads, uint32_t count, task_function task, void *context) {
    if (count == 0) return;
    task_queue queue = {task, context, count, threads < count ? threads : count, .next = 1};
    crew *crew = queue.threads > 1 ? idle_crew(job) : NULL;
    if (crew) {
        crew->is_busy = true;
        crew->queue = &queue;
        call_workers(crew, queue.threads - 1);
        start_workers(crew, queue.threads - 1);
    }
    task(context, 0);
    drain(&queue);
    if (!crew) return;
    /* A worker that comes later finds no queue, so none is waited for unless it is at work. */
    crew->queue = NULL;
    for (uint32_t inside = crew->inside.value; inside > 0;)
        inside = await_change(&crew->inside, inside);
    crew->is_busy = false;
}

void crew_dismiss(crew *crew) {
    if (!crew) return;
    crew->is_ending = true;
    call_workers(crew, crew->size);
    for (uint32_t index = 0; index < crew->size; index++) {
        pthread_join(crew->workers[index].thread, NULL);
        watched_free(&crew->workers[index].calls);
    }
    watched_free(&crew->inside);
    free(crew);
}
