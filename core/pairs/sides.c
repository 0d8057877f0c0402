/* Cuts a problem down to what its ranges reach, and merges crisp-bisimilar vertices. */
#include "core/pairs/sides.h"

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/graph/quotient.h"
#include "core/refine/refine.h"

/* Up to this depth, vertices are merged when that many steps cannot tell them apart. Beyond it,
 * refining step by step would cost more than the few further merges save. */
enum { SHALLOW_DEPTH = 16 };

/* Vertices of a graph that are to be those of a new one. */
typedef struct selection {
    uint32_t *numbers; /* for each old vertex, its new number plus one, or 0 */
    uint32_t *members; /* for each new vertex, the old one whose arcs it takes */
    uint32_t count;
    uint32_t inner_count; /* later members lie at the full depth, and keep only vertex labels */
} selection;

static bool selection_begin(job *job, const graph *whole, selection *result) {
    *result = (selection){0};
    result->numbers = ALLOCATE(job, whole->vertex_count, uint32_t);
    result->members = ALLOCATE(job, whole->vertex_count, uint32_t);
    return result->members;
}

static void selection_add(selection *chosen, uint32_t vertex) {
    if (chosen->numbers[vertex]) return;
    chosen->members[chosen->count++] = vertex;
    chosen->numbers[vertex] = chosen->count;
}

/* Adds what the members reach in `depth` steps, nearest first. */
static void selection_spread(selection *chosen, const graph *whole, uint32_t depth) {
    for (uint32_t step = 0; step < depth && chosen->inner_count < chosen->count; step++) {
        for (uint32_t end = chosen->count; chosen->inner_count < end; chosen->inner_count++) {
            if (chosen->count == whole->vertex_count) continue;
            uint32_t vertex = chosen->members[chosen->inner_count];
            for (uint32_t index = whole->first[vertex]; index < whole->first[vertex + 1]; index++)
                if (whole->arcs[index].label < whole->step_label_count)
                    selection_add(chosen, whole->arcs[index].target);
        }
    }
}

static bool selection_to_graph(job *job, const selection *chosen, const graph *whole,
                               graph *result) {
    edge_list edges = {0};
    edge_batch batch = {job, &edges};
    for (uint32_t number = 0; number < chosen->count; number++) {
        uint32_t vertex = chosen->members[number];
        for (uint32_t index = whole->first[vertex]; index < whole->first[vertex + 1]; index++) {
            arc old = whole->arcs[index];
            bool step = old.label < whole->step_label_count;
            if (step && number >= chosen->inner_count) continue;
            uint32_t target = step ? chosen->numbers[old.target] - 1 : 0;
            edge_batch_add(&batch,
                           (fbisim_edge){number, old.label, target, graph_degree(whole, index)});
        }
    }
    edge_batch_flush(&batch);
    bool done = edge_list_to_graph(job, &edges, chosen->count, whole->label_count, result);
    result->step_label_count = whole->step_label_count;
    return done;
}

/* Returns the class of each vertex, which the caller releases, or NULL. */
static uint32_t *merge_bisimilar(job *job, const graph *whole, uint32_t depth, graph *quotient) {
    const question crisp = {.depth = depth <= SHALLOW_DEPTH ? depth : FBISIM_NONE,
                            .flags = FBISIM_CRISP,
                            .discount = 1};
    fuzzy_partition tree = {0};
    if (!refine_graph(job, whole, &crisp, SHORTCUT_COPIES | SHORTCUT_ROUNDS, &tree, NULL))
        return NULL;
    uint32_t *classes = ALLOCATE(job, whole->vertex_count, uint32_t);
    uint32_t count = classes ? ordering_classes(&tree.ordering, tree.top_rank, classes) : 0;
    fuzzy_partition_free(&tree);
    if (classes && graph_quotient(job, whole, classes, count, false, quotient)) return classes;
    memory_release(classes);
    return NULL;
}

/* Adds the vertices of a range that Z is wanted for, or with `class_of` their classes. */
static void add_wanted(selection *chosen, const pairs_problem *problem, vertex_range range,
                       const uint32_t *class_of) {
    const graph *whole = problem->graph;
    for (uint32_t vertex = range.start; vertex < range.end; vertex++)
        selection_add(chosen, class_of ? class_of[vertex] - 1 : vertex);
    for (uint32_t index = whole->first[range.start];
         problem->with_successors && index < whole->first[range.end]; index++) {
        arc step = whole->arcs[index];
        if (step.label < whole->step_label_count)
            selection_add(chosen, class_of ? class_of[step.target] - 1 : step.target);
    }
}

/* The quotient of what both ranges reach. */
static bool find_classes(job *job, const pairs_problem *problem, vertex_places *places,
                         graph *quotient) {
    const graph *whole = problem->graph;
    uint32_t depth = problem->question->depth;
    selection reached;
    graph part = {0};
    if (selection_begin(job, whole, &reached)) {
        add_wanted(&reached, problem, problem->rows, NULL);
        add_wanted(&reached, problem, problem->columns, NULL);
        selection_spread(&reached, whole, depth);
    }
    /* A copy of most of the graph would cost more memory than leaving the rest out saves. */
    bool most = reached.count > whole->vertex_count / 2;
    uint32_t *classes = NULL;
    if (most || selection_to_graph(job, &reached, whole, &part))
        classes = merge_bisimilar(job, most ? whole : &part, depth, quotient);
    for (uint32_t number = 0; classes && number < reached.count; number++) {
        uint32_t vertex = reached.members[number];
        reached.numbers[vertex] = classes[most ? vertex : number] + 1;
    }
    places->class_of = reached.numbers;
    places->class_count = quotient->vertex_count;
    bool done = classes;
    memory_release(reached.members);
    memory_release(classes);
    graph_free(&part);
    return done;
}

static bool build_side(job *job, const pairs_problem *problem, const graph *quotient, uint32_t side,
                       sides *result) {
    vertex_range range = side == ROWS ? problem->rows : problem->columns;
    selection reached;
    bool done = selection_begin(job, quotient, &reached);
    if (done) {
        add_wanted(&reached, problem, range, result->places.class_of);
        selection_spread(&reached, quotient, problem->question->depth);
        done = selection_to_graph(job, &reached, quotient, &result->graphs[side]);
    }
    result->places.place_of[side] = reached.numbers;
    memory_release(reached.members);
    return done;
}

bool sides_build(job *job, const pairs_problem *problem, sides *result) {
    *result = (sides){.square = problem->rows.start == problem->columns.start &&
                                problem->rows.end == problem->columns.end};
    graph quotient = {0};
    bool done = find_classes(job, problem, &result->places, &quotient) &&
                build_side(job, problem, &quotient, ROWS, result) &&
                (result->square || build_side(job, problem, &quotient, COLUMNS, result));
    if (result->square) {
        result->graphs[COLUMNS] = result->graphs[ROWS];
        result->places.place_of[COLUMNS] = result->places.place_of[ROWS];
    }
    graph_free(&quotient);
    return done;
}

bool sides_reorder_rows(job *job, sides *sides, const uint32_t *order) {
    graph *rows = &sides->graphs[ROWS];
    selection all;
    graph reordered;
    bool done = selection_begin(job, rows, &all);
    for (; done && all.count < rows->vertex_count; all.inner_count++)
        selection_add(&all, order[all.count]);
    done = done && selection_to_graph(job, &all, rows, &reordered);
    if (done) {
        graph_free(rows);
        *rows = reordered;
        if (sides->square) sides->graphs[COLUMNS] = reordered;
        uint32_t *row_of = sides->places.place_of[ROWS];
        for (uint32_t index = 0; index < sides->places.class_count; index++)
            if (row_of[index]) row_of[index] = all.numbers[row_of[index] - 1];
    }
    memory_release(all.numbers);
    memory_release(all.members);
    return done;
}

void vertex_places_free(vertex_places *places) {
    memory_release(places->class_of);
    if (places->place_of[COLUMNS] != places->place_of[ROWS])
        memory_release(places->place_of[COLUMNS]);
    memory_release(places->place_of[ROWS]);
    *places = (vertex_places){0};
}

void sides_free(sides *sides) {
    graph_free(&sides->graphs[ROWS]);
    if (!sides->square) graph_free(&sides->graphs[COLUMNS]);
    vertex_places_free(&sides->places);
}
