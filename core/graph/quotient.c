/* Builds the quotient of a graph. */
#include "core/graph/quotient.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/sort.h"

/* Appends the arcs of `vertex`. `ranks` is scratch with room for them. */
static void add_arcs(const graph *whole, uint32_t vertex, const uint32_t *classes,
                     bool keep_repeats, sort_word *ranks, graph *result) {
    uint32_t start = whole->first[vertex];
    uint32_t count = whole->first[vertex + 1] - start;
    arc *arcs = result->arcs + result->arc_count;
    sort_word *keys = (sort_word *)arcs;
    for (uint32_t index = 0; index < count; index++) {
        arc own = whole->arcs[start + index];
        arcs[index] = (arc){classes[own.target], own.label};
        ranks[index] = graph_rank(whole, start + index);
    }
    sort_keys(keys, ranks, count);
    uint32_t kept = 0;
    for (uint32_t index = 0; index < count; index++) {
        bool merges = !keep_repeats && kept > 0 && keys[kept - 1] == keys[index];
        kept += !merges;
        keys[kept - 1] = keys[index];
        if (!merges || ranks[index] > ranks[kept - 1]) ranks[kept - 1] = ranks[index];
    }
    for (uint32_t index = 0; result->ranks && index < kept; index++)
        result->ranks[result->arc_count + index] = (uint32_t)ranks[index];
    result->arc_count += kept;
}

bool graph_quotient(job *job, const graph *whole, const uint32_t *classes, uint32_t class_count,
                    bool keep_repeats, graph *result) {
    uint32_t total = 0;
    uint32_t most = 0;
    for (uint32_t vertex = 0, number = 0; number < class_count; vertex++) {
        if (classes[vertex] != number) continue;
        uint32_t count = whole->first[vertex + 1] - whole->first[vertex];
        total += count;
        most = count > most ? count : most;
        number++;
    }
    *result = (graph){.vertex_count = class_count,
                      .label_count = whole->label_count,
                      .step_label_count = whole->step_label_count,
                      .top_rank = whole->top_rank};
    result->first = ALLOCATE(job, (size_t)class_count + 1, uint32_t);
    result->arcs = ALLOCATE(job, total, arc);
    if (whole->ranks) result->ranks = ALLOCATE(job, total, uint32_t);
    result->degrees = ALLOCATE(job, (size_t)whole->top_rank + 1, double);
    sort_word *ranks = ALLOCATE(job, most, sort_word);
    if (!ranks) return false;
    memcpy(result->degrees, whole->degrees, ((size_t)whole->top_rank + 1) * sizeof(double));
    for (uint32_t vertex = 0, number = 0; number < class_count; vertex++) {
        if (classes[vertex] != number) continue;
        add_arcs(whole, vertex, classes, keep_repeats, ranks, result);
        result->first[++number] = result->arc_count;
    }
    memory_release(ranks);
    return true;
}
