/* States that wait their turn, each at most once. */
#ifndef FBISIM_CORE_WORDS_STATE_QUEUE_H
#define FBISIM_CORE_WORDS_STATE_QUEUE_H

#include "core/base/memory.h"

enum { NEVER_QUEUED, WAITING, SERVED };

typedef struct state_queue {
    uint32_t *ring;
    uint8_t *marks;
    uint32_t capacity, head, count;
} state_queue;

/* Call state_queue_free whether or not this succeeds. */
static inline bool state_queue_begin(job *job, uint32_t state_count, state_queue *result) {
    *result = (state_queue){.capacity = state_count};
    result->ring = ALLOCATE(job, state_count, uint32_t);
    result->marks = ALLOCATE(job, state_count, uint8_t);
    return result->ring && result->marks;
}

static inline void state_queue_free(state_queue *queue) {
    memory_release(queue->ring);
    memory_release(queue->marks);
}

static inline bool state_queue_has_met(const state_queue *queue, uint32_t state) {
    return queue->marks[state] != NEVER_QUEUED;
}

static inline void state_queue_add(state_queue *queue, uint32_t state) {
    if (queue->marks[state] == WAITING) return;
    queue->marks[state] = WAITING;
    queue->ring[(queue->head + queue->count++) % queue->capacity] = state;
}

static inline uint32_t state_queue_take(state_queue *queue) {
    uint32_t state = queue->ring[queue->head];
    queue->head = (queue->head + 1) % queue->capacity;
    queue->count--;
    queue->marks[state] = SERVED;
    return state;
}

#endif
