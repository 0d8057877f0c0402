/* Finds and applies the cap of the universal role. */
#include "core/result/universal.h"

static uint32_t least(uint32_t one, uint32_t other) {
    return one < other ? one : other;
}

/* Takes the order as runs from one model. A vertex's best match stands just outside its run, on one
 * side or the other. The worst of them is parted from each side by that run's lowest gap, or by
 * the second lowest where it can stand between the two. */
uint32_t universal_cap(const ordering *ordering, uint32_t second_start, uint32_t top_rank) {
    const uint32_t *order = ordering->order;
    uint32_t cap = top_rank;
    uint32_t lowest = 0; /* of this run's gaps so far, the one before it included */
    for (uint32_t position = 1; position < ordering->count; position++) {
        uint32_t gap = ordering->gaps[position];
        cap = least(cap, gap > lowest ? gap : lowest);
        bool ends_run = (order[position] < second_start) != (order[position - 1] < second_start);
        lowest = ends_run ? gap : least(lowest, gap);
    }
    return least(cap, lowest);
}

/* Appends the vertices of one model that stand in [start, end). */
static void append_side(const ordering *source, uint32_t start, uint32_t end, uint32_t second_start,
                        bool second, ordering *result) {
    uint32_t gap = UINT32_MAX;
    for (uint32_t position = start; position < end; position++) {
        gap = least(gap, source->gaps[position]);
        if ((source->order[position] >= second_start) != second) continue;
        result->order[result->count] = source->order[position];
        result->gaps[result->count++] = gap;
        gap = UINT32_MAX;
    }
}

/* Each class of "Z > cap" falls into its two models' parts. */
bool universal_apply(job *job, ordering *ordering, uint32_t second_start, uint32_t cap_rank) {
    struct ordering capped;
    if (!ordering_allocate(job, ordering->count, &capped)) return false;
    capped.count = 0;
    for (uint32_t start = 0, end = 1; start < ordering->count; start = end++) {
        while (end < ordering->count && ordering->gaps[end] > cap_rank)
            end++;
        append_side(ordering, start, end, second_start, false, &capped);
        uint32_t middle = capped.count;
        append_side(ordering, start, end, second_start, true, &capped);
        if (middle > start && middle < end) capped.gaps[middle] = cap_rank;
    }
    ordering_free(ordering);
    *ordering = capped;
    return true;
}
