/* Starts threads for a batch of tasks, and waits for them. */
#include "core/base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

enum { STACK_BYTES = 1 << 20 };

typedef struct task_queue {
    task_function task;
    void *context;
    uint32_t count;
    _Atomic uint64_t next;
    cpu_set_t processors; /* those that the caller may use */
    bool starts_elsewhere;
} task_queue;

static void drain(task_queue *queue) {
    for (uint64_t index = queue->next++; index < queue->count; index = queue->next++)
        queue->task(queue->context, (uint32_t)index);
}

static void *work(void *argument) {
    task_queue *queue = argument;
    if (queue->starts_elsewhere) sched_setaffinity(0, sizeof queue->processors, &queue->processors);
    drain(queue);
    return NULL;
}

/* Linux often queues a new thread behind the one that made it, for longer than a short task takes.
 * So a worker starts on another processor, and is free to move once it runs. */
static bool start_elsewhere(task_queue *queue, pthread_attr_t *attributes) {
    int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof queue->processors, &queue->processors) != 0)
        return false;
    cpu_set_t others = queue->processors;
    CPU_CLR((size_t)own, &others);
    return CPU_COUNT(&others) > 0 &&
           pthread_attr_setaffinity_np(attributes, sizeof others, &others) == 0;
}

/* Returns how many started. They block every signal: those are the host's to handle. */
static uint32_t start_workers(task_queue *queue, pthread_t *workers, uint32_t wanted) {
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0) return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    queue->starts_elsewhere = start_elsewhere(queue, &attributes);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    uint32_t started = 0;
    while (started < wanted && pthread_create(&workers[started], &attributes, work, queue) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

void parallel_run(uint32_t threads, uint32_t count, task_function task, void *context) {
    if (count == 0) return;
    task_queue queue = {.task = task, .context = context, .count = count, .next = 1};
    pthread_t workers[MAX_THREADS];
    uint32_t started = start_workers(&queue, workers, (threads < count ? threads : count) - 1);
    task(context, 0);
    drain(&queue);
    while (started > 0)
        pthread_join(workers[--started], NULL);
}
