/* Makes the public form of an explanation, in one block of memory. */
#include <string.h>

#include "core/base/memory.h"
#include "core/explain/explanation.h"
#include "core/explain/silent/silent_wording.h"

typedef struct published {
    fbisim_explanation explanation;
    const fbisim_reason_step *step_list[MOST_REASON_STEPS];
    fbisim_reason_step steps[MOST_REASON_STEPS];
    char text[];
} published;

static uint32_t kind_of(const view *view, const reason_step *step) {
    if (step->label == FBISIM_NONE) return FBISIM_REASON_ANYWHERE;
    if (step->silent.diverges) return FBISIM_REASON_LOOP;
    if (step->count > 0) return FBISIM_REASON_COUNT;
    if (step->label < view->graph.step_label_count) return FBISIM_REASON_EDGE;
    return view->labels[step->label].kind == LABEL_SELF ? FBISIM_REASON_LOOP : FBISIM_REASON_LABEL;
}

/* How many edges of `degree` or more the vertex has, by its labels "k-th highest degree". */
static uint32_t count_edges(const view *view, uint32_t vertex, view_label counted, double degree) {
    const graph *graph = &view->graph;
    uint32_t count = 0;
    for (uint32_t i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        const view_label *own = &view->labels[graph->arcs[i].label];
        count += own->kind == counted.kind && own->model == counted.model &&
                 own->number == counted.number && graph_degree(graph, i) >= degree;
    }
    return count;
}

/* A label of the feature N is told as the count that it stands for. */
static reason_step with_counts(const view *view, reason_step step) {
    if (step.label == FBISIM_NONE) return step;
    view_label meaning = view->labels[step.label];
    if (meaning.kind != LABEL_AT_LEAST && meaning.kind != LABEL_AT_LEAST_INVERSE) return step;
    step.count = count_edges(view, step.vertex, meaning, step.degree);
    step.answer_count = count_edges(view, step.other, meaning, step.degree);
    step.answer_degree = 0;
    step.counts_all = true;
    return step;
}

static uint32_t listed(const view *view, uint32_t vertex) {
    return vertex < view->listed_count ? vertex : FBISIM_NONE;
}

/* Its two strings go to the words, and where they start to `starts`. */
static fbisim_reason_step publish_step(wording *words, reason_step step, size_t starts[2]) {
    const view *view = words->view;
    step = with_counts(view, step);
    uint32_t kind = kind_of(view, &step);
    bool anywhere = kind == FBISIM_REASON_ANYWHERE;
    bool backward = !anywhere && (view->labels[step.label].kind == LABEL_INVERSE ||
                                  view->labels[step.label].kind == LABEL_AT_LEAST_INVERSE);
    char buffer[FBISIM_NUMBER_BYTES];
    starts[0] = step.silent.has_paths || step.silent.diverges
                    ? wording_add_silent_step(words, &step)
                    : wording_add_step(words, &step, kind, backward);
    starts[1] = anywhere ? 0 : wording_add_string(words, view_label_name(view, step.label, buffer));
    return (fbisim_reason_step){.kind = kind,
                                .backward = backward,
                                .vertex = listed(view, step.vertex),
                                .other = listed(view, step.other),
                                .target = step.counts_all ? FBISIM_NONE : listed(view, step.target),
                                .answer = listed(view, step.answer),
                                .count = step.count,
                                .answer_count = step.answer_count,
                                .degree = step.degree,
                                .answer_degree = step.answer_degree};
}

fbisim_explanation *explanation_publish(const explanation *found) {
    const fbisim_partition *partition = found->partition;
    wording words = {found->job, &partition->view,
                     question_has(&partition->plan.question, FBISIM_SHARES)};
    uint32_t count = found->reason.count;
    fbisim_reason_step steps[MOST_REASON_STEPS];
    size_t starts[MOST_REASON_STEPS][2];
    for (uint32_t i = 0; i < count; i++)
        steps[i] = publish_step(&words, found->reason.steps[i], starts[i]);
    size_t formula_start = wording_add_string(&words, found->formula ? found->formula : "");
    published *result = memory_allocate(found->job, 1, sizeof *result + words.length);
    if (result && words.text) memcpy(result->text, words.text, words.length);
    memory_release(words.text);
    if (!result) return NULL;
    for (uint32_t i = 0; i < count; i++) {
        steps[i].text = result->text + starts[i][0];
        if (steps[i].kind != FBISIM_REASON_ANYWHERE) steps[i].label = result->text + starts[i][1];
        result->steps[i] = steps[i];
        result->step_list[i] = &result->steps[i];
    }
    result->explanation = (fbisim_explanation){
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_explanation),
        .degree = found->degree,
        .steps = result->step_list,
        .step_count = count,
        .complete = found->reason.complete,
        .formula = found->formula ? result->text + formula_start : NULL,
        .no_formula = found->no_formula,
        .values = {found->values[0], found->values[1]},
    };
    return &result->explanation;
}

void fbisim_explanation_free(fbisim_explanation *explanation) {
    memory_release(explanation);
}
