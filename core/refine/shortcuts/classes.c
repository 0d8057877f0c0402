/* Tries the sweep and then the rounds, and numbers the classes that they find. */
#include "core/refine/shortcuts/classes.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/refine/shortcuts/rounds.h"
#include "core/refine/shortcuts/stability.h"
#include "core/refine/shortcuts/sweep.h"

static bool number_classes(job *job, uint32_t vertex_count, const raw_classes *found) {
    uint32_t *classes = found->classes;
    if (found->class_count == vertex_count) {
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
            classes[vertex] = vertex;
        return true;
    }
    const uint32_t limit = found->shared_limit;
    uint32_t *numbers = ALLOCATE(job, (size_t)limit + 1, uint32_t); /* plus one; the last stays 0 */
    if (!numbers) return false;
    for (uint32_t vertex = 0, count = 0; vertex < vertex_count; vertex++) {
        const uint32_t own = classes[vertex] < limit ? classes[vertex] : limit;
        const uint32_t number = numbers[own];
        count += number == 0;
        if ((number == 0) & (own < limit)) numbers[own] = count;
        classes[vertex] = (number ? number : count) - 1;
    }
    memory_release(numbers);
    return true;
}

/* Copies share their degrees, so a graph in which few degrees repeat has few copies. */
static bool may_have_copies(const graph *graph) {
    return graph->top_rank <= graph->arc_count / 4;
}

/* A pair must fit in a word. */
static bool fits(const signature_rule *rule) {
    uint32_t class_bits = bit_width(2 * (uint64_t)rule->graph->vertex_count);
    return class_bits < 32 &&
           bit_width(rule->graph->label_count) + class_bits + rule->rank_bits < 64;
}

static bool classify(job *job, const graph *graph, const question *question, bool copies,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    const tuning *tuning = &job->options.tuning;
    const uint32_t vertex_count = graph->vertex_count;
    const signature_rule exact = {graph, graph->ranks ? bit_width(graph->top_rank) : 0,
                                  question_has(question, FBISIM_COUNTING)};
    signature_rule rule = exact;
    if (!copies && !question_has(question, FBISIM_CRISP)) rule.rank_bits = 0;
    if ((uint64_t)graph->arc_count + vertex_count < tuning->large_size ||
        tuning->round_limit == 0 || !fits(&rule))
        return true;
    const uint32_t class_limit = copies ? most_copies(graph) : vertex_count;
    raw_classes found = {0};
    const bool swept = sweep_acyclic(job, &rule, class_limit, &found);
    const bool settled = swept || run_rounds(job, &rule, class_limit, &found);
    *result = (vertex_classes){found.classes, found.class_count};
    if (found.classes && settled) {
        /* Z is 0 between these classes. If they are stable with their degrees too, it is 1 within
         * them. That is common where the label or the kind of vertex decides a degree. */
        result->is_final = rule.rank_bits != exact.rank_bits && may_have_copies(graph) &&
                           fits(&exact) && classes_are_stable(job, &exact, &found);
        result->is_stable = result->is_final || swept || classes_are_stable(job, &rule, &found);
        result->is_final |= result->is_stable && (rule.rank_bits == exact.rank_bits ||
                                                  found.class_count == vertex_count);
    }
    if (!found.classes || (copies && !result->is_stable) ||
        !number_classes(job, vertex_count, &found))
        vertex_classes_free(result);
    return job->status == FBISIM_OK;
}

bool classify_lowest_level(job *job, const graph *graph, const question *question,
                           vertex_classes *result) {
    return classify(job, graph, question, false, result);
}

bool classify_copies(job *job, const graph *graph, const question *question,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    return !may_have_copies(graph) || classify(job, graph, question, true, result);
}

void vertex_classes_free(vertex_classes *found) {
    memory_release(found->classes);
    *found = (vertex_classes){0};
}
