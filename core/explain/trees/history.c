/* Records when vertices were parted, and looks that up. */
#include "core/explain/trees/history.h"

#include "core/base/memory.h"

/* Takes over the ordering. There is room for the stage. */
static bool add_stage(job *job, history *history, ordering *ordering) {
    stage *added = &history->stages[history->count++];
    *added = (stage){.positions = ordering_positions(job, ordering), .gaps = ordering->gaps};
    memory_release(history->order);
    history->order = ordering->order;
    for (uint32_t i = 0; i < ordering->count; i++)
        added->gap_sum += ordering->gaps[i];
    return added->positions &&
           range_minimum_build(job, added->gaps, ordering->count, &added->least_gap);
}

bool history_deepen(job *job, const plan *plan, const graph *graph, history *history) {
    if (!RESERVE(job, history->stages, history->capacity, history->count + 1)) return false;
    ordering next;
    if (history->count == 0) {
        return plan->trace->step(job, graph, &plan->question, NULL, &next) &&
               add_stage(job, history, &next);
    }
    ordering last = {graph->vertex_count, history->order, history->stages[history->count - 1].gaps};
    return plan->trace->step(job, graph, &plan->question, &last, &next) &&
           add_stage(job, history, &next);
}

bool history_is_settled(const history *history) {
    return history->count > 1 && history->stages[history->count - 1].gap_sum ==
                                     history->stages[history->count - 2].gap_sum;
}

bool history_record(job *job, const plan *plan, const graph *graph, history *history) {
    ordering ordering;
    uint32_t *times = NULL;
    if (!RESERVE(job, history->stages, history->capacity, 1) ||
        !plan->trace->with_times(job, graph, &plan->question, &ordering, &times)) {
        return false;
    }
    history->times = times;
    return add_stage(job, history, &ordering) &&
           range_minimum_build(job, times, ordering.count, &history->least_time);
}

void history_clear(history *history) {
    for (size_t i = 0; i < history->count; i++) {
        memory_release(history->stages[i].positions);
        memory_release(history->stages[i].gaps);
        range_minimum_free(&history->stages[i].least_gap);
    }
    memory_release(history->stages);
    memory_release(history->order);
    memory_release(history->times);
    range_minimum_free(&history->least_time);
    *history = (struct history){0};
}

static uint32_t stage_rank(const stage *stage, uint32_t one, uint32_t other) {
    return range_minimum_between(&stage->least_gap, stage->positions[one], stage->positions[other]);
}

uint32_t history_rank(const history *history, uint32_t one, uint32_t other) {
    return stage_rank(&history->stages[history->count - 1], one, other);
}

parting history_parting(const history *history, uint32_t one, uint32_t other, uint32_t threshold) {
    const stage *stages = history->stages;
    if (history->times) {
        const uint32_t *positions = stages[0].positions;
        return (parting){
            range_minimum_between(&history->least_time, positions[one], positions[other]),
            stage_rank(&stages[0], one, other)};
    }
    size_t low = 0;
    size_t high = history->count - 1;
    while (low < high) {
        size_t middle = low + ((high - low) / 2);
        if (stage_rank(&stages[middle], one, other) > threshold) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (parting){(uint32_t)low, stage_rank(&stages[low], one, other)};
}

snapshot history_before(const history *history, uint32_t time, uint32_t threshold) {
    if (history->times) {
        return (snapshot){history->stages[0].positions, &history->least_time, time, true};
    }
    const stage *stage = &history->stages[time - 1];
    return (snapshot){stage->positions, &stage->least_gap, threshold + 1, false};
}
