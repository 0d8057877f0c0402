/* Grows a forest of classes, the largest first, and pins the members of those that do not fit. */
#include "core/stand_ins/cycles.h"

#include "core/base/sort.h"
#include "core/base/union_find.h"

typedef struct neighbour {
    uint32_t colour;
    size_t next; /* 1 + the place of another neighbour of the same class, or 0 */
} neighbour;

typedef struct forest {
    colouring *colouring;
    uint32_t count; /* of the classes */
    neighbour *neighbours;
    size_t neighbour_count, capacity;
    size_t *first_neighbour; /* for each class, as `next` */
    uint32_t *parents;       /* the trees, as disjoint sets */
    bool *has_joined;
    uint64_t *seen; /* for each class: what last met it */
} forest;

static bool add_neighbour(forest *forest, uint32_t from, uint32_t to) {
    if (!RESERVE(forest->colouring->job, forest->neighbours, forest->capacity,
                 forest->neighbour_count + 1))
        return false;
    forest->neighbours[forest->neighbour_count++] = (neighbour){to, forest->first_neighbour[from]};
    forest->first_neighbour[from] = forest->neighbour_count;
    return true;
}

/* The first member of a class has all its edges in the quotient. They come label by label. */
static bool link_classes(forest *forest, const uint32_t *directions) {
    const colouring *colouring = forest->colouring;
    const graph *edges = &colouring->model->edges;
    for (uint32_t vertex = 0, colour = 0; vertex < colouring->vertex_count; vertex++) {
        if (colouring->colours[vertex] != colour) continue;
        for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
            arc edge = edges->arcs[i];
            uint32_t other = colouring->colours[edge.target];
            uint64_t meeting = (uint64_t)(colour + 1) << 32 | edge.label;
            if (!directions[edge.label] || colouring->sizes[colour] == 1 ||
                colouring->sizes[other] == 1 || forest->seen[other] == meeting)
                continue;
            forest->seen[other] = meeting;
            if (!add_neighbour(forest, colour, other) || !add_neighbour(forest, other, colour))
                return false;
        }
        colour++;
    }
    return true;
}

/* Whether the class has no loop, and at most one edge to each tree. */
static bool fits(forest *forest, uint32_t colour) {
    uint64_t meeting = (uint64_t)colour + 1; /* below all those of link_classes */
    for (size_t at = forest->first_neighbour[colour]; at; at = forest->neighbours[at - 1].next) {
        uint32_t other = forest->neighbours[at - 1].colour;
        if (other == colour) return false;
        if (!forest->has_joined[other]) continue;
        uint32_t tree = union_find_root(forest->parents, other);
        if (forest->seen[tree] == meeting) return false;
        forest->seen[tree] = meeting;
    }
    return true;
}

static void join(forest *forest, uint32_t colour) {
    for (size_t at = forest->first_neighbour[colour]; at; at = forest->neighbours[at - 1].next) {
        uint32_t other = forest->neighbours[at - 1].colour;
        if (forest->has_joined[other])
            forest->parents[union_find_root(forest->parents, other)] = colour;
    }
    forest->has_joined[colour] = true;
}

static void grow(forest *forest, sort_word *order, bool drastic) {
    for (uint32_t colour = 0; colour < forest->count; colour++)
        order[colour] = (uint64_t)~forest->colouring->sizes[colour] << 32 | colour;
    sort_keys(order, NULL, forest->count);
    for (uint32_t i = 0; i < forest->count; i++) {
        uint32_t colour = (uint32_t)order[i];
        if (drastic ? !forest->first_neighbour[colour] : fits(forest, colour)) join(forest, colour);
    }
}

bool break_cycles(colouring *colouring, const uint32_t *directions, bool drastic) {
    job *job = colouring->job;
    forest forest = {.colouring = colouring, .count = colouring->count};
    sort_word *order = ALLOCATE(job, forest.count, sort_word);
    forest.first_neighbour = ALLOCATE(job, forest.count, size_t);
    forest.parents = union_find_allocate(job, forest.count);
    forest.has_joined = ALLOCATE(job, forest.count, bool);
    forest.seen = ALLOCATE(job, forest.count, uint64_t);
    forest.neighbours = ALLOCATE(job, 0, neighbour);
    bool done = forest.neighbours && link_classes(&forest, directions);
    if (done) grow(&forest, order, drastic);
    for (uint32_t vertex = 0; done && vertex < colouring->vertex_count; vertex++)
        if (!forest.has_joined[colouring->colours[vertex]]) colouring_pin(colouring, vertex);
    memory_release(order);
    memory_release(forest.neighbours);
    memory_release(forest.first_neighbour);
    memory_release(forest.parents);
    memory_release(forest.has_joined);
    memory_release(forest.seen);
    return done;
}
