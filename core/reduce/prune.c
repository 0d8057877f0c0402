/* Chooses what the entry points can tell. This is a search for widest paths: classes are taken in
 * falling order of the degree with which they are reached, and one that is reached with degree d
 * is kept only if no kept class is like it to degree d. */
#include "core/base/union_find.h"
#include "core/reduce/reduction.h"

/* Items wait in one queue for each rank. Links count from 1, so that 0 ends a queue. */
typedef struct waiting {
    uint32_t group, other, next;
} waiting;

typedef struct rank_queues {
    uint32_t *heads, *tails;
    waiting *items;
    size_t count, capacity;
} rank_queues;

typedef struct pruner {
    reduction *pass;
    rank_queues arrivals; /* classes, by the rank with which they are reached */
    rank_queues unions;   /* pairs of classes, by the rank of Z between them */
    uint32_t *parents;    /* a union-find forest: the classes of Z at the present level */
    uint32_t *keepers;    /* for each root: a kept class of its tree, or FBISIM_NONE */
} pruner;

static bool queues_begin(job *job, rank_queues *queues, uint32_t top_rank) {
    queues->heads = ALLOCATE(job, (size_t)top_rank + 1, uint32_t);
    queues->tails = ALLOCATE(job, (size_t)top_rank + 1, uint32_t);
    queues->capacity = 64;
    queues->items = ALLOCATE(job, queues->capacity, waiting);
    return queues->heads && queues->tails && queues->items;
}

static void queues_free(rank_queues *queues) {
    memory_release(queues->heads);
    memory_release(queues->tails);
    memory_release(queues->items);
}

static bool enqueue(job *job, rank_queues *queues, uint32_t rank, uint32_t group, uint32_t other) {
    if (queues->count == UINT32_MAX) return JOB_FAIL(job, FBISIM_TOO_LARGE, "too much to prune");
    if (!RESERVE(job, queues->items, queues->capacity, queues->count + 1)) return false;
    queues->items[queues->count++] = (waiting){group, other, 0};
    uint32_t tail = queues->tails[rank];
    *(tail ? &queues->items[tail - 1].next : &queues->heads[rank]) = (uint32_t)queues->count;
    queues->tails[rank] = (uint32_t)queues->count;
    return true;
}

/* The least keeper wins, so the order of unions, which may differ between runs, does not show. */
static void unite(pruner *pruner, uint32_t one, uint32_t other) {
    one = union_find_root(pruner->parents, one);
    other = union_find_root(pruner->parents, other);
    pruner->parents[other] = one;
    if (pruner->keepers[other] < pruner->keepers[one]) {
        pruner->keepers[one] = pruner->keepers[other];
    }
}

/* Until a class is settled, its level is 1 + the best rank with which it has been queued. */
static bool arrive(pruner *pruner, uint32_t vertex, uint32_t rank, uint32_t level) {
    reduction *pass = pruner->pass;
    uint32_t group = pass->classes[vertex];
    pass->work++;
    if (rank > level) rank = level;
    if (pass->stand_ins[group] != FBISIM_NONE || pass->levels[group] > rank) return true;
    pass->levels[group] = rank + 1;
    return enqueue(pass->job, &pruner->arrivals, rank, group, 0);
}

static bool settle(pruner *pruner, uint32_t group, uint32_t level) {
    reduction *pass = pruner->pass;
    if (pass->stand_ins[group] != FBISIM_NONE) return true;
    uint32_t *keeper = &pruner->keepers[union_find_root(pruner->parents, group)];
    if (*keeper == FBISIM_NONE) *keeper = group;
    pass->stand_ins[group] = *keeper;
    pass->levels[group] = level;
    if (*keeper != group) return true;

    const graph *graph = &pass->view->graph;
    uint32_t vertex = pass->first_members[group];
    for (uint32_t i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        if (graph->arcs[i].label >= graph->step_label_count) break;
        if (!arrive(pruner, graph->arcs[i].target, graph_rank(graph, i), level)) return false;
    }
    return true;
}

static bool queue_unions(pruner *pruner) {
    const reduction *pass = pruner->pass;
    const uint32_t *order = pass->tree->ordering.order;
    for (uint32_t i = 1; i < pass->tree->ordering.count; i++) {
        uint32_t gap = pass->tree->ordering.gaps[i];
        if (gap == 0 || gap >= pass->rank) continue;
        if (!enqueue(pass->job, &pruner->unions, gap, pass->classes[order[i - 1]],
                     pass->classes[order[i]])) {
            return false;
        }
    }
    return true;
}

/* An entry point's degree may lie between two ranks. No degree of the graph does, so the next rank
 * up asks for just the same. */
static bool queue_entries(pruner *pruner) {
    const reduction *pass = pruner->pass;
    for (size_t i = 0; i < pass->model->member_count; i++) {
        const fbisim_member *member = &pass->model->members[i];
        if (!is_entry_list(pass->view->features, member->list)) continue;
        uint32_t rank = graph_rank_at_least(&pass->view->graph, member->degree);
        if (!arrive(pruner, member->vertex, rank, pass->rank)) return false;
    }
    return true;
}

static bool descend(pruner *pruner) {
    for (uint32_t level = pruner->pass->rank + 1; level-- > 0;) {
        const waiting *unions = pruner->unions.items;
        for (uint32_t link = pruner->unions.heads[level]; link; link = unions[link - 1].next) {
            unite(pruner, unions[link - 1].group, unions[link - 1].other);
        }
        /* Settling lengthens this queue, and may move its items. */
        const rank_queues *arrivals = &pruner->arrivals;
        for (uint32_t link = arrivals->heads[level]; link; link = arrivals->items[link - 1].next) {
            if (!settle(pruner, arrivals->items[link - 1].group, level)) return false;
        }
    }
    return true;
}

bool reduction_prune(reduction *pass) {
    job *job = pass->job;
    uint32_t count = pass->class_count;
    pruner pruner = {.pass = pass};
    pass->stand_ins = ALLOCATE(job, count, uint32_t);
    pass->levels = ALLOCATE(job, count, uint32_t);
    pruner.parents = union_find_allocate(job, count);
    pruner.keepers = ALLOCATE(job, count, uint32_t);
    bool done = pass->stand_ins && pass->levels && pruner.parents && pruner.keepers &&
                queues_begin(job, &pruner.arrivals, pass->rank) &&
                queues_begin(job, &pruner.unions, pass->rank);
    for (uint32_t group = 0; done && group < count; group++) {
        pass->stand_ins[group] = pruner.keepers[group] = FBISIM_NONE;
    }
    done = done && queue_unions(&pruner) && queue_entries(&pruner) && descend(&pruner);
    queues_free(&pruner.arrivals);
    queues_free(&pruner.unions);
    memory_release(pruner.parents);
    memory_release(pruner.keepers);
    return done;
}
