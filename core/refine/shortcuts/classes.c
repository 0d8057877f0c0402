/* Tries the sweep and then the rounds, and numbers the classes that they find. */
#include "core/refine/shortcuts/classes.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/refine/shortcuts/rounds.h"
#include "core/refine/shortcuts/stability.h"
#include "core/refine/shortcuts/sweep.h"

enum { COPIES_WORTH_MERGING = 4 };

/* Before this, a class may have any number up to `class_count`. */
static bool number_classes(job *job, uint32_t vertex_count, vertex_classes *found) {
    uint32_t *classes = found->classes;
    if (found->class_count == vertex_count) {
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
            classes[vertex] = vertex;
        return true;
    }
    uint32_t *numbers = ALLOCATE(job, (size_t)found->class_count + 1, uint32_t); /* plus one */
    for (uint32_t vertex = 0, count = 0; numbers && vertex < vertex_count; vertex++) {
        uint32_t *number = &numbers[classes[vertex]];
        count += *number == 0;
        *number = *number ? *number : count;
        classes[vertex] = *number - 1;
    }
    memory_release(numbers);
    return job->status == FBISIM_OK;
}

static bool classify(job *job, const graph *graph, const question *question, bool copies,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    const tuning *tuning = &job->options.tuning;
    uint32_t vertex_count = graph->vertex_count;
    bool by_rank = graph->ranks && (copies || question_has(question, FBISIM_CRISP));
    const signature_rule rule = {graph, by_rank ? bit_width(graph->top_rank) : 0,
                                 question_has(question, FBISIM_COUNTING)};
    /* A pair must fit in a word. */
    if ((uint64_t)graph->arc_count + vertex_count < tuning->large_size ||
        tuning->round_limit == 0 ||
        bit_width(graph->label_count) + bit_width(vertex_count) + rule.rank_bits >= 64)
        return true;
    uint32_t class_limit = vertex_count / (copies ? COPIES_WORTH_MERGING : 1);
    bool swept = sweep_acyclic(job, &rule, class_limit, result);
    bool settled = swept || run_rounds(job, &rule, class_limit, result);
    if (result->classes && number_classes(job, vertex_count, result))
        result->is_stable = swept || (settled && classes_are_stable(job, &rule, result));
    if (job->status != FBISIM_OK || (copies && !result->is_stable)) vertex_classes_free(result);
    return job->status == FBISIM_OK;
}

bool classify_lowest_level(job *job, const graph *graph, const question *question,
                           vertex_classes *result) {
    return classify(job, graph, question, false, result);
}

bool classify_copies(job *job, const graph *graph, const question *question,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    /* Copies share their degrees, so a graph in which few degrees repeat has few copies. */
    return graph->top_rank > graph->arc_count / COPIES_WORTH_MERGING ||
           classify(job, graph, question, true, result);
}

void vertex_classes_free(vertex_classes *found) {
    memory_release(found->classes);
    *found = (vertex_classes){0};
}
