/* Runs an adapter on the sample for the rules of the checker. */
#include "plugins/check/trials.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { FEWEST_TRIALS = 4, MOST_TRIALS = 200, BYTES_FOR_TRIALS = 8 << 20 };

fbisim_model *trial_read(check *check, trial *trial, const fbisim_input *input) {
    fbisim_model *model = NULL;
    trial_begin(check->job, check->adapter, trial);
    fbisim_model_read(check->adapter, input, 1, &trial->options, &model, &trial->error);
    trial_end(check->job, check->adapter, trial);
    return model;
}

void trial_judge(check *check, const trial *trial, const char *occasion) {
    if (trial->passed_foreign_block)
        check_fault(check, "%s, it released or resized a block that it did not hold", occasion);
    if (trial->blocks_kept)
        check_fault(check, "%s, it kept %zu of its blocks: release each before returning", occasion,
                    trial->blocks_kept);
    if (trial->error.status == FBISIM_BAD_ADAPTER)
        check_fault(check, "%s: %s", occasion, trial->error.message);
}

size_t trial_budget(const check *check) {
    size_t count = BYTES_FOR_TRIALS / (check->sample.length + 1);
    return count < FEWEST_TRIALS ? FEWEST_TRIALS : count > MOST_TRIALS ? MOST_TRIALS : count;
}

void trial_fail_allocations(check *check, trial_function *use, const void *subject,
                            const char *occasion) {
    trial whole = {0};
    use(check, &whole, subject);
    uint64_t step = whole.allocations / trial_budget(check) + 1;
    for (uint64_t nth = 1; nth <= whole.allocations && check_goes_on(check); nth += step) {
        trial failing = {.failing_allocation = nth};
        use(check, &failing, subject);
        char when[128];
        snprintf(when, sizeof when, "when allocation %" PRIu64 " failed %s", nth, occasion);
        trial_judge(check, &failing, when);
    }
}

static bool same_names(const fbisim_graph *first, const fbisim_graph *second, uint32_t list) {
    uint32_t count = first->count(first->context, list);
    bool same = count == second->count(second->context, list);
    char one[FBISIM_NUMBER_BYTES], other[FBISIM_NUMBER_BYTES];
    for (uint32_t i = 0; same && i < count; i++)
        same = strcmp(first->name(first->context, list, i, one),
                      second->name(second->context, list, i, other)) == 0;
    return same;
}

static int next_edge(const fbisim_graph *graph, uint64_t *cursor, fbisim_edge *edge) {
    return FBISIM_AUXILIARY_COUNT(graph) > 0
               ? graph->next_auxiliary_edge(graph->context, cursor, edge)
               : graph->next_edge(graph->context, cursor, edge);
}

static bool same_edges(const fbisim_graph *first, const fbisim_graph *second) {
    uint64_t cursors[2] = {0, 0};
    fbisim_edge a, b;
    while (next_edge(first, &cursors[0], &a))
        if (!next_edge(second, &cursors[1], &b) || a.source != b.source || a.label != b.label ||
            a.target != b.target || a.degree != b.degree)
            return false;
    return !next_edge(second, &cursors[1], &b);
}

static bool same_members(const fbisim_graph *first, const fbisim_graph *second) {
    uint64_t cursors[2] = {0, 0};
    fbisim_member a, b;
    while (first->next_member(first->context, &cursors[0], &a))
        if (!second->next_member(second->context, &cursors[1], &b) || a.list != b.list ||
            a.set != b.set || a.vertex != b.vertex || a.degree != b.degree)
            return false;
    return !second->next_member(second->context, &cursors[1], &b);
}

const char *models_differ_in(const fbisim_model *first, const fbisim_model *second) {
    static const char *const lists[] = {"vertices", "edge labels", "vertex labels", "entry points",
                                        "individuals"};
    const fbisim_graph *one = fbisim_model_graph(first), *other = fbisim_model_graph(second);
    for (uint32_t list = 0; list < sizeof lists / sizeof *lists; list++)
        if (!same_names(one, other, list)) return lists[list];
    if (!same_edges(one, other)) return "edges";
    return same_members(one, other) ? NULL : "members of sets";
}
