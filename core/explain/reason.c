/* Records the steps of a reason, with the edges that the model really has. */
#include "core/explain/reason.h"

#include "core/explain/label_walk.h"

/* A neighbourhood has one vertex for a whole class, and `source` may have no edge to that member.
 * This finds the member that its strongest edge leads to. */
static uint32_t real_target(const neighbourhood *near, uint32_t source, uint32_t label,
                            uint32_t number) {
    if (number == FBISIM_NONE) return number;
    uint32_t best = near->sources[number];
    if (label == FBISIM_NONE) return best;
    const graph *graph = &near->view->graph;
    uint32_t class = near->classes[best];
    arc_range range = arcs_with_label(graph, source, label);
    for (uint32_t i = range.start, rank = 0; i < range.end; i++) {
        if (near->classes[graph->arcs[i].target] != class || graph_rank(graph, i) <= rank) continue;
        rank = graph_rank(graph, i);
        best = graph->arcs[i].target;
    }
    return best;
}

static bool has_step_on(const reason *reason, uint32_t vertex, uint32_t other) {
    for (const reason_step *step = reason->steps; step < reason->steps + reason->count; step++) {
        if (step->label == FBISIM_NONE) continue;
        if (step->vertex == vertex && step->other == other) return true;
    }
    return false;
}

bool reason_add(reason *reason, const neighbourhood *near, uint32_t side, reason_step step,
                bool ends) {
    step.vertex = reason->pair[side];
    step.other = reason->pair[!side];
    if (near) {
        step.label = step.label == UNIVERSAL_LABEL ? FBISIM_NONE : step.label - 1;
        step.target = real_target(near, step.vertex, step.label, step.target);
        step.answer = real_target(near, step.other, step.label, step.answer);
    }
    /* Round a cycle, the same difference counts again and again. It is told once. */
    if (reason->count > 0) {
        const reason_step *last = &reason->steps[reason->count - 1];
        if (has_step_on(reason, step.vertex, step.other) && last->degree > last->answer_degree) {
            reason->complete = true;
            return false;
        }
    }
    reason->steps[reason->count++] = step;
    reason->pair[side] = step.target;
    reason->pair[!side] = step.answer;
    reason->complete = ends;
    return !ends && reason->count < MOST_REASON_STEPS;
}
