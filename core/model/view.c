/* Builds the graph that a question is asked of. */
#include "core/model/view.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/model/view_parts.h"

enum { KIND_COUNT = LABEL_ENTRY + 1 };

typedef struct viewer {
    job *job;
    view *view;
    size_t label_count, label_capacity;
    /* For each kind and model, the view's label for each name. NULL if the kind is not seen. */
    uint32_t *numbers[KIND_COUNT][2];
    bool merges_labels;
    edge_list edges;
    edge_batch batch;
} viewer;

static bool is_seen(label_kind kind, uint32_t features) {
    static const uint32_t needs[KIND_COUNT] = {
        [LABEL_EDGE] = FBISIM_FORWARD | FBISIM_MIXED,
        [LABEL_INVERSE] = FBISIM_BACKWARD | FBISIM_MIXED,
        [LABEL_SET] = UINT32_MAX,
        [LABEL_NOMINAL] = FBISIM_NOMINALS,
        [LABEL_SELF] = FBISIM_SELF,
        [LABEL_ENTRY] = FBISIM_MIXED,
    };
    return features & needs[kind];
}

static uint32_t list_of(label_kind kind, uint32_t features) {
    if (kind == LABEL_SET) return observed_list(features);
    if (kind == LABEL_ENTRY) return entry_list(features);
    return kind == LABEL_NOMINAL ? FBISIM_INDIVIDUALS : FBISIM_EDGE_LABELS;
}

/* A name of the second model that the first has too takes the first's label, and every silent name
 * takes that of the first such. */
static bool add_labels(viewer *work, label_kind kind, uint32_t side) {
    view *view = work->view;
    uint32_t list = list_of(kind, view->features);
    const name_list *names = &view->models[side]->names[list];
    uint32_t *numbers = work->numbers[kind][side] = ALLOCATE(work->job, names->count, uint32_t);
    if (!numbers) return false;
    if (work->label_count + names->count >= FBISIM_NONE)
        return JOB_FAIL(work->job, FBISIM_TOO_LARGE, "too many labels");
    for (uint32_t number = 0; number < names->count; number++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = names_get(names, number, buffer);
        uint32_t shared =
            side ? names_find(&view->models[0]->names[list], name, strlen(name)) : FBISIM_NONE;
        bool is_silent = kind <= LABEL_INVERSE && view_is_silent(view, side, number);
        if (is_silent && view->silent_label != FBISIM_NONE) {
            numbers[number] = view->silent_label;
            work->merges_labels = true;
            continue;
        }
        if (is_silent) {
            view->silent_label = (uint32_t)work->label_count;
        } else if (shared != FBISIM_NONE) {
            numbers[number] = work->numbers[kind][0][shared];
            continue;
        }
        if (!RESERVE(work->job, view->labels, work->label_capacity, work->label_count + 1))
            return false;
        view->labels[work->label_count] = (view_label){kind, side, list, number};
        numbers[number] = (uint32_t)work->label_count++;
    }
    return true;
}

static void add_arc(viewer *work, const uint32_t *numbers, fbisim_edge edge) {
    if (!numbers) return;
    edge.label = numbers[edge.label];
    edge_batch_add(&work->batch, edge);
}

/* The edges of an auxiliary vertex are part of a transition, and so are never left out. */
static void add_edges(viewer *work, uint32_t side) {
    const view *view = work->view;
    const graph *edges = &view->models[side]->edges;
    for (uint32_t vertex = 0; vertex < edges->vertex_count; vertex++) {
        uint32_t source = view_vertex(view, side, vertex);
        for (uint32_t index = edges->first[vertex]; index < edges->first[vertex + 1]; index++) {
            uint32_t label = edges->arcs[index].label;
            if (source < view->listed_count &&
                view_leaves_out(view, side, FBISIM_EDGE_LABELS, label))
                continue;
            uint32_t target = view_vertex(view, side, edges->arcs[index].target);
            double degree = graph_degree(edges, index);
            add_arc(work, work->numbers[LABEL_EDGE][side],
                    (fbisim_edge){source, label, target, degree});
            add_arc(work, work->numbers[LABEL_INVERSE][side],
                    (fbisim_edge){target, label, source, degree});
            if (source == target)
                add_arc(work, work->numbers[LABEL_SELF][side],
                        (fbisim_edge){source, label, 0, degree});
        }
    }
}

static void add_members(viewer *work, uint32_t side, label_kind kind) {
    const view *view = work->view;
    uint32_t list = list_of(kind, view->features);
    size_t count = 0;
    const fbisim_member *members = model_members(view->models[side], list, FBISIM_NONE, &count);
    for (const fbisim_member *member = members; member < members + count; member++)
        if (!view_leaves_out(view, side, list, member->set))
            add_arc(work, work->numbers[kind][side],
                    (fbisim_edge){view_vertex(view, side, member->vertex), member->set, 0,
                                  member->degree});
}

/* Whether the model's own edges are the whole view, as they are for a plain transition system. */
static bool is_as_written(const viewer *work) {
    const view *view = work->view;
    size_t members = 0;
    model_members(view->models[0], observed_list(view->features), FBISIM_NONE, &members);
    return !view->models[1] && members == 0 && !work->merges_labels &&
           !view->left_out[0][FBISIM_EDGE_LABELS] &&
           !(view->features & (FBISIM_BACKWARD | FBISIM_NOMINALS | FBISIM_SELF | FBISIM_MIXED));
}

static bool build(viewer *work) {
    view *view = work->view;
    uint32_t sides = view->models[1] ? 2 : 1;
    uint32_t step_label_count = 0;
    for (label_kind kind = LABEL_EDGE; kind <= LABEL_ENTRY; kind++) {
        if (kind == LABEL_SET) step_label_count = (uint32_t)work->label_count;
        for (uint32_t side = 0; side < sides && is_seen(kind, view->features); side++)
            if (!add_labels(work, kind, side)) return false;
    }
    view->borrows_arcs = view->borrows_degrees = is_as_written(work);
    if (view->borrows_arcs) {
        view->graph = view->models[0]->edges;
    } else {
        uint32_t vertex_count = 0;
        for (uint32_t side = 0; side < sides; side++) {
            add_edges(work, side);
            add_members(work, side, LABEL_SET);
            add_members(work, side, LABEL_NOMINAL);
            add_members(work, side, LABEL_ENTRY);
            vertex_count += view->models[side]->edges.vertex_count;
        }
        edge_batch_flush(&work->batch);
        if (!edge_list_to_graph(work->job, &work->edges, vertex_count, 0, &view->graph))
            return false;
    }
    view->graph.label_count = (uint32_t)work->label_count;
    view->graph.step_label_count = step_label_count;
    return true;
}

bool view_build(job *job, const fbisim_model *first, const fbisim_model *second, uint32_t features,
                view *result) {
    *result = (view){
        .models = {first, second},
        .second_start = model_vertex_count(first),
        .listed_count = model_vertex_count(first) + (second ? model_vertex_count(second) : 0),
        .features = features,
        .silent_label = FBISIM_NONE,
        .silent_name = model_silent_name(&job->options.question, first),
    };
    viewer work = {.job = job, .view = result, .batch = {job, &work.edges}};
    bool done =
        view_choose_labels(job, result) && model_find_silent(job, result->models, result->silent) &&
        build(&work) &&
        (!(features & FBISIM_UNQUALIFIED_NUMBERS) || view_add_numbers(job, result)) &&
        (!question_has(&job->options.question, FBISIM_SHARES) || view_take_shares(job, result));
    for (uint32_t kind = 0; kind < KIND_COUNT; kind++) {
        memory_release(work.numbers[kind][0]);
        memory_release(work.numbers[kind][1]);
    }
    return done;
}

void view_free(view *view) {
    if (view->borrows_arcs) {
        view->graph.first = NULL;
        view->graph.arcs = NULL;
    }
    if (!view->borrows_degrees) graph_free(&view->graph);
    for (uint32_t list = 0; list < LIST_COUNT; list++) {
        memory_release(view->left_out[0][list]);
        memory_release(view->left_out[1][list]);
    }
    memory_release(view->silent[0]);
    memory_release(view->silent[1]);
    memory_release(view->labels);
    *view = (struct view){0};
}

const char *view_label_name(const view *view, uint32_t label, char buffer[FBISIM_NUMBER_BYTES]) {
    if (label == view->silent_label) return view->silent_name;
    const view_label *meaning = &view->labels[label];
    return names_get(&view->models[meaning->model]->names[meaning->list], meaning->number, buffer);
}
