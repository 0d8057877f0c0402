/* How far two models agree. Two fuzzy sets s and t agree to the least, over both of them, of
 * s(x) => sup_y min(t(y), Z(x, y)), where a => b is 1 if a <= b and otherwise b. */
#include <string.h>

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/result/partition.h"

typedef struct comparer {
    job *job;
    const fbisim_partition *partition;
    const block_tree *tree;
    fbisim_comparison *result;
} comparer;

/* The members of both sets, in the order of the tree. */
typedef struct lineup {
    size_t count;
    sort_word *positions;
    sort_word *degrees; /* doubles */
    fbisim_match *best;
} lineup;

static double degree_at(const lineup *members, size_t index) {
    return ((const double *)members->degrees)[index];
}

/* Z to a vertex further back is the least gap on the way, so one pass carries each set's best offer
 * along. A pass in each direction finds every member's best match. */
static void sweep(const comparer *work, lineup *members, bool backward) {
    const view *view = &work->partition->view;
    fbisim_match offers[2] = {{-1, FBISIM_NONE}, {-1, FBISIM_NONE}};
    uint32_t previous = FBISIM_NONE;
    for (size_t step = 0; step < members->count; step++) {
        size_t index = backward ? members->count - 1 - step : step;
        uint32_t vertex = work->tree->ordering.order[members->positions[index]];
        uint32_t rank = step ? partition_rank(work->partition, work->tree, previous, vertex) : 0;
        for (size_t side = 0; side < 2; side++)
            if (offers[side].degree > work->partition->solution.tree.degrees[rank])
                offers[side].degree = work->partition->solution.tree.degrees[rank];
        bool own = vertex >= view->second_start;
        if (!backward || offers[!own].degree > members->best[index].degree)
            members->best[index] = offers[!own];
        if (degree_at(members, index) > offers[own].degree)
            offers[own] = (fbisim_match){degree_at(members, index), vertex};
        previous = vertex;
    }
}

/* Among equally bad vertices the lowest takes the blame, and an earlier entry point keeps it. */
static void blame(const comparer *work, const lineup *members, const char *entry) {
    fbisim_comparison worst = {1, entry, FBISIM_NONE, FBISIM_NONE};
    for (size_t index = 0; index < members->count; index++) {
        uint32_t vertex = work->tree->ordering.order[members->positions[index]];
        double degree = members->best[index].degree < 0 ? 0 : members->best[index].degree;
        if (degree >= degree_at(members, index)) continue;
        if (degree < worst.degree || (degree == worst.degree && vertex < worst.vertex))
            worst = (fbisim_comparison){degree, entry, vertex, members->best[index].vertex};
    }
    if (worst.degree < work->result->degree) *work->result = worst;
}

/* With `entry` NULL, compares the sets of all vertices. */
static bool compare_sets(const comparer *work, const char *entry, uint32_t list,
                         const uint32_t sets[2]) {
    const view *view = &work->partition->view;
    const fbisim_member *given[2] = {NULL, NULL};
    size_t counts[2];
    for (size_t side = 0; side < 2; side++) {
        counts[side] = view->models[side]->edges.vertex_count;
        if (entry) given[side] = model_members(view->models[side], list, sets[side], &counts[side]);
    }
    lineup members = {0};
    members.positions = ALLOCATE(work->job, counts[0] + counts[1], sort_word);
    members.degrees = ALLOCATE(work->job, counts[0] + counts[1], sort_word);
    members.best = ALLOCATE(work->job, counts[0] + counts[1], fbisim_match);
    for (size_t side = 0; members.best && side < 2; side++) {
        for (size_t item = 0; item < counts[side]; item++) {
            size_t vertex = side * view->second_start + (entry ? given[side][item].vertex : item);
            members.positions[members.count] = work->tree->positions[vertex];
            ((double *)members.degrees)[members.count++] = entry ? given[side][item].degree : 1;
        }
    }
    sort_keys(members.positions, members.degrees, members.count);
    sweep(work, &members, false);
    sweep(work, &members, true);
    blame(work, &members, entry);
    memory_release(members.positions);
    memory_release(members.degrees);
    memory_release(members.best);
    return work->job->status == FBISIM_OK;
}

/* Returns whether either model has the name in `list`. A failure stays in the job. */
static bool compare_entry(const comparer *work, uint32_t list, const char *name) {
    const fbisim_model *const *models = work->partition->view.models;
    uint32_t sets[2];
    for (size_t side = 0; side < 2; side++)
        sets[side] = names_find(&models[side]->names[list], name, strlen(name));
    if (sets[0] == FBISIM_NONE && sets[1] == FBISIM_NONE) return false;
    char buffer[FBISIM_NUMBER_BYTES];
    if (sets[0] != FBISIM_NONE && sets[1] != FBISIM_NONE)
        compare_sets(work, names_get(&models[0]->names[list], sets[0], buffer), list, sets);
    else
        job_record_failure(
            work->job, FBISIM_BAD_INPUT,
            "only the %s model has the entry point \"%.200s\"; pick shared ones with "
            "--entry NAME, or compare all vertices with --no-entries",
            sets[0] == FBISIM_NONE ? "second" : "first", name);
    return true;
}

/* Returns whether the list has any name. */
static bool compare_list(const comparer *work, uint32_t list) {
    const name_list *first = &work->partition->view.models[0]->names[list];
    const name_list *second = &work->partition->view.models[1]->names[list];
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t number = 0; number < first->count; number++)
        compare_entry(work, list, names_get(first, number, buffer));
    for (uint32_t number = 0; number < second->count; number++) {
        const char *name = names_get(second, number, buffer);
        if (names_find(first, name, strlen(name)) == FBISIM_NONE) compare_entry(work, list, name);
    }
    return first->count > 0 || second->count > 0;
}

static void compare_entries(const comparer *work, const char *const *entries, size_t count) {
    uint32_t lists[2] = {entry_list(work->partition->view.features), FBISIM_INDIVIDUALS};
    bool any = false;
    for (size_t which = 0; count == FBISIM_ALL_ENTRIES && which < 2; which++)
        any |= compare_list(work, lists[which]);
    for (size_t item = 0; count != FBISIM_ALL_ENTRIES && item < count; item++) {
        any = compare_entry(work, lists[0], entries[item]);
        any |= compare_entry(work, lists[1], entries[item]);
        if (!any)
            job_record_failure(work->job, FBISIM_NOT_FOUND,
                               "neither model has an entry point \"%.200s\"", entries[item]);
    }
    if (!any) compare_sets(work, NULL, 0, NULL);
}

fbisim_status fbisim_partition_compare(const fbisim_partition *partition,
                                       const char *const *entries, size_t count,
                                       fbisim_comparison *comparison, fbisim_error *error) {
    if (!partition || !comparison || (!entries && count > 0 && count != FBISIM_ALL_ENTRIES))
        return report_null(error, __func__);
    if (!partition->view.models[1])
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "comparing needs a partition of two models");
    job job;
    job_begin(&job, &partition->options, error);
    *comparison = (fbisim_comparison){1, NULL, FBISIM_NONE, FBISIM_NONE};
    comparer work = {&job, partition, partition_tree(&job, partition), comparison};
    if (work.tree) compare_entries(&work, entries, count);
    return job_end(&job);
}
