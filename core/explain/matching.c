/* Lists the vertex label that caps a degree, if one does, and then all edges, the costliest first.
 */
#include "core/explain/matching.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/explain/wording.h"
#include "core/matching/matching.h"
#include "core/matching/pairing.h"
#include "core/matching/profiles.h"

typedef struct draft_step {
    fbisim_reason_step step;
    uint32_t label, position;
    size_t text_start, label_start;
} draft_step;

typedef struct draft {
    const explanation *asked;
    const view *view;
    uint8_t *label_weights;
    draft_step *steps;
    uint32_t count;
} draft;

/* With no bound on the depth, the result itself may have Z for the targets. */
static bool can_reuse(const fbisim_partition *partition, uint32_t row, uint32_t column) {
    return partition->plan.question.depth == FBISIM_NONE &&
           pairing_is_covered(&partition->view.graph, partition->solution.matrix, row, column);
}

static arc_pair *find_pairs(const draft *work, uint32_t *count) {
    job *job = work->asked->job;
    const fbisim_partition *partition = work->asked->partition;
    const uint32_t *ends = work->asked->ends;
    question shallower = partition->plan.question;
    shallower.depth -= shallower.depth != FBISIM_NONE;
    bool turned = !can_reuse(partition, ends[0], ends[1]) && can_reuse(partition, ends[1], ends[0]);
    pairing_problem problem = {&work->view->graph,
                               work->label_weights,
                               shallower.discount,
                               {ends[turned], ends[!turned]},
                               partition->solution.matrix};
    pair_matrix *own = NULL;
    if (!can_reuse(partition, ends[turned], ends[!turned]))
        problem.targets = own =
            matching_solve(job, &(pairs_problem){.graph = problem.graph,
                                                 .question = &shallower,
                                                 .rows = {ends[0], ends[0] + 1},
                                                 .columns = {ends[1], ends[1] + 1},
                                                 .with_successors = true});
    arc_pair *pairs = problem.targets ? pairing_find(job, &problem, count) : NULL;
    pair_matrix_free(own);
    for (uint32_t index = 0; pairs && turned && index < *count; index++) {
        arc_pair *pair = &pairs[index];
        *pair = (arc_pair){{pair->arcs[1], pair->arcs[0]}, pair->likeness, pair->cost};
    }
    return pairs;
}

static double shown(double degree) {
    return round_to_scale(degree, ARITHMETIC_SCALE);
}

static void add_pair(draft *work, const arc_pair *pair) {
    const graph *graph = &work->view->graph;
    uint32_t side = pair->arcs[0] == FBISIM_NONE;
    uint32_t own = pair->arcs[side];
    uint32_t answer = pair->arcs[!side];
    uint32_t label = graph->arcs[own].label;
    fbisim_reason_step step = {.kind = FBISIM_REASON_UNPAIRED,
                               .backward = work->view->labels[label].kind == LABEL_INVERSE,
                               .vertex = work->asked->ends[side],
                               .other = work->asked->ends[!side],
                               .target = graph->arcs[own].target,
                               .answer = FBISIM_NONE,
                               .degree = graph_degree(graph, own),
                               .cost = shown(pair->cost),
                               .mutual = work->label_weights[label] == 2};
    if (answer != FBISIM_NONE) {
        step.kind = FBISIM_REASON_PAIRED;
        step.answer = graph->arcs[answer].target;
        step.answer_degree = graph_degree(graph, answer);
        step.likeness = shown(pair->likeness);
    }
    work->steps[work->count] = (draft_step){step, label, own};
    work->count++;
}

static int costliest_first(const void *left, const void *right) {
    const draft_step *one = left;
    const draft_step *other = right;
    if (one->step.cost != other->step.cost) return one->step.cost > other->step.cost ? -1 : 1;
    return one->position < other->position ? -1 : 1;
}

/* Adds the vertex label with the least ratio, if that is what decides the degree. */
static void add_cap(draft *work, double by_edges) {
    const graph *graph = &work->view->graph;
    const uint32_t *ends = work->asked->ends;
    double least = 1;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t own = graph->first[ends[side]]; own < graph->first[ends[side] + 1]; own++) {
            uint32_t label = graph->arcs[own].label;
            if (label < graph->step_label_count) continue;
            uint32_t answer = graph_find_arc(graph, ends[!side], label, 0);
            double answer_degree = answer == FBISIM_NONE ? 0 : graph_degree(graph, answer);
            double ratio = answer_degree / graph_degree(graph, own);
            if (ratio >= least || ratio > by_edges) continue;
            least = ratio;
            bool is_loop = work->view->labels[label].kind == LABEL_SELF;
            fbisim_reason_step step = {.kind = is_loop ? FBISIM_REASON_LOOP : FBISIM_REASON_LABEL,
                                       .vertex = ends[side],
                                       .other = ends[!side],
                                       .target = FBISIM_NONE,
                                       .answer = FBISIM_NONE,
                                       .degree = graph_degree(graph, own),
                                       .answer_degree = answer_degree,
                                       .cost = shown(by_edges - ratio),
                                       .likeness = shown(ratio)};
            work->steps[0] = (draft_step){step, label};
            work->count = 1;
        }
    }
}

static bool draft_steps(draft *work, wording *words) {
    job *job = work->asked->job;
    uint32_t count = 0;
    arc_pair *pairs = work->asked->partition->plan.question.depth ? find_pairs(work, &count) : NULL;
    if (!pairs) count = 0;
    work->steps = ALLOCATE(job, (size_t)count + 1, draft_step);
    if (work->steps) {
        double by_edges = 1;
        for (uint32_t index = 0; index < count; index++)
            by_edges -= pairs[index].cost;
        add_cap(work, by_edges > 0 ? by_edges : 0);
        for (uint32_t index = 0; index < count; index++)
            add_pair(work, &pairs[index]);
        qsort(work->steps + work->count - count, count, sizeof *work->steps, costliest_first);
    }
    memory_release(pairs);
    for (uint32_t index = 0; work->steps && index < work->count; index++) {
        draft_step *own = &work->steps[index];
        char buffer[FBISIM_NUMBER_BYTES];
        own->text_start = wording_add_cost(words, &own->step, own->label);
        own->label_start =
            wording_add_string(words, view_label_name(work->view, own->label, buffer));
    }
    return job->status == FBISIM_OK;
}

static fbisim_explanation *publish(const draft *work, const wording *words) {
    const explanation *asked = work->asked;
    size_t step_bytes = sizeof(fbisim_reason_step) + sizeof(fbisim_reason_step *);
    fbisim_explanation *result =
        memory_allocate(asked->job, 1, sizeof *result + work->count * step_bytes + words->length);
    if (!result) return NULL;
    fbisim_reason_step *steps = (fbisim_reason_step *)(result + 1);
    const fbisim_reason_step **list = (const fbisim_reason_step **)(steps + work->count);
    char *text = (char *)(list + work->count);
    if (words->text) memcpy(text, words->text, words->length);
    for (uint32_t index = 0; index < work->count; index++) {
        steps[index] = work->steps[index].step;
        steps[index].text = text + work->steps[index].text_start;
        steps[index].label = text + work->steps[index].label_start;
        list[index] = &steps[index];
    }
    *result = (fbisim_explanation){.version = FBISIM_ABI_VERSION,
                                   .size = sizeof *result,
                                   .degree = asked->degree,
                                   .steps = list,
                                   .step_count = work->count,
                                   .complete = true,
                                   .no_formula = asked->no_formula,
                                   .values = {asked->degree, asked->degree}};
    return result;
}

fbisim_explanation *explain_matching(const explanation *asked) {
    const view *view = &asked->partition->view;
    draft work = {asked, view, profiles_label_weights(asked->job, &view->graph, view->features)};
    wording words = {asked->job, view};
    fbisim_explanation *result =
        work.label_weights && draft_steps(&work, &words) ? publish(&work, &words) : NULL;
    memory_release(work.label_weights);
    memory_release(work.steps);
    memory_release(words.text);
    return result;
}
