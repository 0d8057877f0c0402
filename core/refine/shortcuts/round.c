/* Shares the work of a round among the threads. */
#include "core/refine/shortcuts/round.h"

#include <sched.h>

#include "core/base/memory.h"

/* Threads pay for this much less work than elsewhere, since most of it is waiting for memory. */
enum { CHUNK_WORK = 1024, CHUNKS_A_THREAD = 128, SHARED_SOONER = 64, TARGETS_AT_ONCE = 128 };

enum { UNSIGNED, SIGNED, SIGNED_BUT_FOR_HUBS };

bool round_state_begin(job *job, const signature_rule *rule, round_state *result) {
    const size_t vertex_count = rule->graph->vertex_count;
    *result = (round_state){.job = job};
    if (!signer_begin(job, rule, &result->signer)) return false;
    result->chunk_size = CHUNK_WORK / (result->signer.mean_arcs + 1) + 1;
    result->listed = ALLOCATE_RESIDENT(job, vertex_count + 1, uint32_t);
    result->hashes = ALLOCATE_RESIDENT(job, vertex_count, uint32_t);
    result->moved = ALLOCATE(job, vertex_count, uint32_t);
    result->chunks = ALLOCATE(job, vertex_count / result->chunk_size + 1, _Atomic uint8_t);
    return grouping_begin(job, (uint32_t)vertex_count, &result->grouping);
}

void round_state_free(round_state *state) {
    signer_free(&state->signer);
    grouping_free(&state->grouping);
    memory_release(state->listed);
    memory_release(state->hashes);
    memory_release(state->moved);
    memory_release((void *)state->chunks);
}

static void list_all(round_state *state) {
    const uint8_t *closed = state->grouping.closed;
    const uint32_t count = state->grouping.vertex_count - state->grouping.alone_count;
    uint32_t *listed = state->listed;
    if (state->lists_all && count == state->listed_count) return;
    /* A list that had them all still has them, among fewer others than the graph has. */
    const bool is_from_list = state->lists_all;
    size_t place = 0;
    for (size_t item = 0; item < count; place++) {
        const uint32_t vertex = listed[item] = is_from_list ? listed[place] : (uint32_t)place;
        item += !closed[vertex];
    }
    state->listed_count = count;
    state->work += place / 8;
}

static inline void list_predecessors(round_state *state, const predecessors *index, uint32_t start,
                                     uint32_t count) {
    state->listed_count +=
        predecessors_list(index, state->moved + start, count, state->grouping.closed,
                          state->listed + state->listed_count, &state->work);
}

/* What the threads share. Each field that changes has a cache line of its own. */
typedef struct relay {
    round_state *state;
    const predecessors *index;
    const uint32_t *listed;
    uint32_t *hashes;
    _Atomic uint8_t *chunks;
    uint32_t chunk_size;
    _Alignas(64) _Atomic uint32_t known; /* twice the count listed, plus 1 once that is final */
    _Alignas(64) _Atomic uint32_t next_chunk;
    _Atomic uint64_t work;
} relay;

/* Signs the next chunk that no thread has taken. Returns false if there is none. */
static bool sign_chunk(relay *shared, uint32_t thread, uint64_t *work) {
    const uint32_t chunk = shared->next_chunk++;
    const uint32_t start = chunk * shared->chunk_size;
    uint32_t end = start + shared->chunk_size;
    uint32_t known = shared->known;
    for (; known % 2 == 0 && known / 2 < end; known = shared->known)
        sched_yield();
    end = known / 2 < end ? known / 2 : end;
    if (start >= end) return false;
    const bool is_whole = sign_vertices(&shared->state->signer, thread, shared->listed + start,
                                        end - start, shared->hashes + start, work);
    atomic_store_explicit(shared->chunks + chunk, is_whole ? SIGNED : SIGNED_BUT_FOR_HUBS,
                          memory_order_release);
    return true;
}

/* The part of the job's own thread, which signs only while it has nothing to group. */
static void lead(relay *shared) {
    round_state *state = shared->state;
    for (uint32_t start = 0; shared->index && start < state->moved_count;
         start += TARGETS_AT_ONCE) {
        const uint32_t left = state->moved_count - start;
        list_predecessors(state, shared->index, start,
                          left < TARGETS_AT_ONCE ? left : TARGETS_AT_ONCE);
        atomic_store_explicit(&shared->known, 2 * state->listed_count, memory_order_release);
    }
    const uint32_t count = state->listed_count;
    shared->known = 2 * count + 1;
    grouping_open(&state->grouping, count);
    bool has_more = true;
    _Atomic uint8_t *chunk = shared->chunks;
    for (uint32_t start = 0; start < count; start += shared->chunk_size, chunk++) {
        while (*chunk == UNSIGNED) {
            has_more = has_more && sign_chunk(shared, 0, &state->work);
            if (!has_more) sched_yield();
        }
        const uint32_t size =
            count - start < shared->chunk_size ? count - start : shared->chunk_size;
        if (*chunk == SIGNED_BUT_FOR_HUBS)
            sign_hubs(&state->signer, state->listed + start, size, state->hashes + start,
                      &state->work);
        atomic_store_explicit(chunk, UNSIGNED, memory_order_relaxed);
        grouping_add(&state->grouping, state->listed + start, size, state->hashes + start);
    }
}

static void take_part(void *context, uint32_t thread) {
    relay *shared = context;
    uint64_t work = 0;
    if (thread == 0) lead(shared);
    while (thread > 0 && sign_chunk(shared, thread, &work)) {
    }
    shared->work += work;
}

static void run_on_threads(round_state *state, const predecessors *index, uint32_t threads) {
    /* A long list has longer chunks, which let each thread stream through memory. */
    const uint32_t longer = state->listed_count / threads / CHUNKS_A_THREAD;
    relay shared = {state,         index,
                    state->listed, state->hashes,
                    state->chunks, longer > state->chunk_size ? longer : state->chunk_size};
    parallel_run(state->job, threads, threads, take_part, &shared);
    state->work += shared.work;
}

void round_run(round_state *state, const predecessors *index) {
    if (index)
        state->listed_count = 0;
    else
        list_all(state);
    state->lists_all = !index;
    signer_prepare(&state->signer, state->grouping.classes, state->grouping.class_count);
    const size_t size =
        (size_t)(index ? state->moved_count : state->listed_count) * (state->signer.mean_arcs + 1);
    const uint32_t threads = parallel_threads(state->job, size * SHARED_SOONER);
    if (threads > 1) {
        /* No more than can have a few chunks each. */
        const size_t worth = size / CHUNK_WORK / 2 + 2;
        run_on_threads(state, index, worth < threads ? (uint32_t)worth : threads);
    } else {
        if (index) list_predecessors(state, index, 0, state->moved_count);
        sign_vertices(&state->signer, 0, state->listed, state->listed_count, state->hashes,
                      &state->work);
        grouping_open(&state->grouping, state->listed_count);
        grouping_add(&state->grouping, state->listed, state->listed_count, state->hashes);
    }
    state->moved_count =
        grouping_close(&state->grouping, state->listed, state->hashes, state->moved);
}
