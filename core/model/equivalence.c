/* Both jobs rest on one fact. Let p be the vertex before x that is most like x. If the relation f
 * is transitive on the vertices before x, it stays so with x exactly when
 * f(x, y) = min(f(x, p), f(p, y)) for every y before x. */
#include "core/model/equivalence.h"

#include <stdio.h>

#include "core/base/sort.h"
#include "core/base/union_find.h"

enum { PAIR_BYTES = 512 };

static uint32_t rank_of(const graph *relation, uint32_t x, uint32_t y) {
    uint32_t index = graph_find_arc(relation, x, 0, y);
    return index == FBISIM_NONE ? 0 : graph_rank(relation, index);
}

/* The arc to that vertex p, or FBISIM_NONE if x is like none before it. */
static uint32_t closest_earlier(const graph *relation, uint32_t x) {
    uint32_t best = FBISIM_NONE;
    for (uint32_t index = relation->first[x];
         index < relation->first[x + 1] && relation->arcs[index].target < x; index++)
        if (best == FBISIM_NONE || graph_rank(relation, index) > graph_rank(relation, best))
            best = index;
    return best;
}

static const char *describe(const fbisim_model *model, uint32_t x, uint32_t y,
                            char text[PAIR_BYTES]) {
    char buffers[3][FBISIM_NUMBER_BYTES];
    fbisim_print_number(model->edges.degrees[rank_of(&model->edges, x, y)], buffers[2]);
    (void)snprintf(text, PAIR_BYTES, "(\"%.200s\", \"%.200s\") has %s",
                   names_get(&model->names[FBISIM_VERTICES], x, buffers[0]),
                   names_get(&model->names[FBISIM_VERTICES], y, buffers[1]), buffers[2]);
    return text;
}

static bool check_path(job *job, const fbisim_model *model, uint32_t from, uint32_t via,
                       uint32_t to) {
    uint32_t direct = rank_of(&model->edges, from, to);
    if (direct >= rank_of(&model->edges, from, via) || direct >= rank_of(&model->edges, via, to))
        return true;
    char texts[3][PAIR_BYTES];
    return JOB_FAIL(job, FBISIM_BAD_INPUT,
                    "not a fuzzy equivalence, as it is not transitive: %s and %s, but %s",
                    describe(model, from, via, texts[0]), describe(model, via, to, texts[1]),
                    describe(model, from, to, texts[2]));
}

static bool check_pairs(job *job, const fbisim_model *model, uint32_t x) {
    const graph *relation = &model->edges;
    char texts[2][PAIR_BYTES];
    if (rank_of(relation, x, x) != relation->top_rank)
        return JOB_FAIL(job, FBISIM_BAD_INPUT,
                        "not a fuzzy equivalence, as it is not reflexive: %s instead of 1",
                        describe(model, x, x, texts[0]));
    for (uint32_t index = relation->first[x]; index < relation->first[x + 1]; index++) {
        uint32_t y = relation->arcs[index].target;
        if (rank_of(relation, y, x) != graph_rank(relation, index))
            return JOB_FAIL(job, FBISIM_BAD_INPUT,
                            "not a fuzzy equivalence, as it is not symmetric: %s, but %s",
                            describe(model, x, y, texts[0]), describe(model, y, x, texts[1]));
    }
    return true;
}

/* Checks the path from `from` through `via` to each vertex before `end` that `via` is like. */
static bool check_paths(job *job, const fbisim_model *model, uint32_t from, uint32_t via,
                        uint32_t end) {
    const graph *relation = &model->edges;
    for (uint32_t index = relation->first[via];
         index < relation->first[via + 1] && relation->arcs[index].target < end; index++)
        if (!check_path(job, model, from, via, relation->arcs[index].target)) return false;
    return true;
}

bool equivalence_check(job *job, const fbisim_model *model) {
    const graph *relation = &model->edges;
    if (relation->label_count > 1 || model->names[FBISIM_LABELS].count > 0)
        return JOB_FAIL(job, FBISIM_BAD_INPUT,
                        "a fuzzy equivalence is one relation, with no other label");
    for (uint32_t x = 0; x < relation->vertex_count; x++)
        if (!check_pairs(job, model, x)) return false;
    for (uint32_t x = 0; x < relation->vertex_count; x++) {
        uint32_t index = closest_earlier(relation, x);
        if (index == FBISIM_NONE) continue;
        uint32_t closest = relation->arcs[index].target;
        if (!check_paths(job, model, x, closest, x) || !check_paths(job, model, closest, x, x))
            return false;
    }
    return true;
}

/* A run of vertices that will stand together, as a linked list. Its first vertex is its root in
 * the union-find. */
typedef struct link {
    uint32_t last;      /* of the run that it leads */
    uint32_t next, gap; /* the vertex after it, and the gap before it */
} link;

/* Joins each x to its p, highest degrees first. A vertex with no p joins vertex 0 at degree 0. */
bool equivalence_ordering(job *job, const graph *relation, ordering *result) {
    uint32_t count = relation->vertex_count;
    link *links = ALLOCATE(job, count, link);
    uint32_t *parents = union_find_allocate(job, count);
    sort_word *ranks = ALLOCATE(job, count, sort_word);
    sort_word *pairs = ALLOCATE(job, count, sort_word);
    bool done = ordering_allocate(job, count, result);
    for (uint32_t x = 0; done && x < count; x++) {
        uint32_t index = closest_earlier(relation, x);
        links[x] = (link){.last = x};
        ranks[x] = index == FBISIM_NONE ? 0 : graph_rank(relation, index);
        pairs[x] = (uint64_t)x << 32 | (index == FBISIM_NONE ? 0 : relation->arcs[index].target);
    }
    if (done) sort_keys(ranks + 1, pairs + 1, count - 1);
    for (uint32_t index = count - 1; done && index > 0; index--) {
        uint32_t front = union_find_root(parents, (uint32_t)pairs[index]);
        uint32_t back = union_find_root(parents, (uint32_t)(pairs[index] >> 32));
        links[links[front].last].next = back;
        links[front].last = links[back].last;
        parents[back] = front;
        links[back].gap = (uint32_t)ranks[index];
    }
    for (uint32_t index = 0, vertex = 0; done && index < count; index++) {
        result->order[index] = vertex;
        result->gaps[index] = links[vertex].gap;
        vertex = links[vertex].next;
    }
    memory_release(links);
    memory_release(parents);
    memory_release(ranks);
    memory_release(pairs);
    return done;
}
