/* Chooses the way to a result: merges exact copies, and then calls the solver for the question. */
#include "core/refine/refine.h"

#include "core/graph/quotient.h"
#include "core/refine/engine/engine.h"
#include "core/refine/shortcuts/classes.h"
#include "core/refine/solvers.h"

/* Once the cuts below some degree are final, each step adds a class to the next cut until that is
 * final too. There are at most n classes, so Z(n - 1) is Z. */
static bool can_bind(const graph *graph, uint32_t depth) {
    return depth < graph->vertex_count - 1;
}

static bool is_plain(const graph *graph, const question *question) {
    return question->discount == 1 && !can_bind(graph, question->depth);
}

/* Only the plain question starts from the classes of "Z > 0". */
static bool find_lowest(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                        vertex_classes *lowest) {
    return !(shortcuts & SHORTCUT_ROUNDS) || !is_plain(graph, question) ||
           classify_lowest_level(job, graph, question, lowest);
}

static bool refine_as_given(job *job, const graph *graph, const question *question,
                            vertex_classes *lowest, fuzzy_partition *result) {
    if (question->discount < 1)
        return (can_bind(graph, question->depth) ? refine_discounted_steps
                                                 : refine_discounted)(job, graph, question, result);
    *result = (fuzzy_partition){.degrees = graph->degrees, .top_rank = graph->top_rank};
    return can_bind(graph, question->depth)
               ? refine_bounded(job, graph, question, &result->ordering)
               : refine_unbounded(job, graph, question, lowest, &result->ordering);
}

static bool refine_through_copies(job *job, const graph *whole, const vertex_classes *copies,
                                  const question *question, uint32_t shortcuts,
                                  fuzzy_partition *result) {
    graph merged;
    vertex_classes lowest = {0};
    if (graph_quotient(job, whole, copies->classes, copies->class_count,
                       question_has(question, FBISIM_COUNTING), &merged) &&
        find_lowest(job, &merged, question, shortcuts, &lowest) &&
        refine_as_given(job, &merged, question, &lowest, result)) {
        ordering of_classes = result->ordering;
        ordering_expand(job, copies->classes, whole->vertex_count, copies->class_count, &of_classes,
                        result->top_rank, &result->ordering);
        ordering_free(&of_classes);
        if (!result->own_degrees) result->degrees = whole->degrees;
    }
    vertex_classes_free(&lowest);
    graph_free(&merged);
    return job->status == FBISIM_OK;
}

/* Where no arc dies, the copies are the classes of Z, and finding them would be the whole job. They
 * are never fewer than the lowest classes. */
static bool copies_can_help(const graph *graph, const question *question,
                            const vertex_classes *lowest) {
    return !is_plain(graph, question) ||
           (has_levels(graph, matching_for(graph, question)) && !lowest->is_final &&
            lowest->class_count <= most_copies(graph));
}

static bool refine_once(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                        fuzzy_partition *result) {
    *result = (fuzzy_partition){0};
    vertex_classes lowest = {0};
    vertex_classes copies = {0};
    bool done = find_lowest(job, graph, question, shortcuts, &lowest) &&
                (!(shortcuts & SHORTCUT_COPIES) || !copies_can_help(graph, question, &lowest) ||
                 classify_copies(job, graph, question, &copies));
    if (copies.classes) vertex_classes_free(&lowest);
    done = done &&
           (copies.classes ? refine_through_copies(job, graph, &copies, question, shortcuts, result)
                           : refine_as_given(job, graph, question, &lowest, result));
    vertex_classes_free(&lowest);
    vertex_classes_free(&copies);
    return done;
}

bool refine_graph(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                  fuzzy_partition *result, ordering *before) {
    bool done = refine_once(job, graph, question, shortcuts, result);
    if (before) *before = (ordering){0};
    if (done && before && can_bind(graph, question->depth - 1)) {
        fbisim_question shallower = *question;
        shallower.depth--;
        fuzzy_partition earlier;
        done = refine_once(job, graph, &shallower, shortcuts, &earlier);
        *before = earlier.ordering;
    } else if (done && before) {
        done = ordering_copy(job, &result->ordering, before);
    }
    if (!done) fuzzy_partition_free(result);
    return done;
}
