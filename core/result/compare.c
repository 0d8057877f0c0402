/* How far two models agree: the least degree to which their entry points do, matched by name. */
#include <string.h>

#include "core/model/word_use.h"
#include "core/result/compare_sets.h"

typedef struct comparer {
    job *job;
    const fbisim_partition *partition;
    fbisim_comparison *result;
    double wanted;
} comparer;

/* A mixed kind is two simulations, and each tests the entry points of its own direction. */
static uint8_t answers_for(const plan *plan, const char *entry, uint32_t list) {
    if (!(plan->question.features & FBISIM_MIXED) || !entry || list == FBISIM_INDIVIDUALS)
        return plan_answers(plan, LABEL_NOMINAL);
    return list == entry_list(plan->question.features) ? Y_ANSWERS : X_ANSWERS;
}

/* With `entry` NULL, compares the sets of all vertices. An earlier entry point keeps the blame. */
static void compare_sets(const comparer *work, const char *entry, uint32_t list,
                         const uint32_t numbers[2]) {
    const fbisim_partition *partition = work->partition;
    const view *view = &partition->view;
    compared_set sets[2];
    for (uint32_t side = 0; side < 2; side++) {
        sets[side] =
            (compared_set){NULL, model_vertex_count(view->models[side]), side * view->second_start};
        if (entry)
            sets[side].members =
                model_members(view->models[side], list, numbers[side], &sets[side].count);
    }
    fbisim_comparison worst = {1, entry, FBISIM_NONE, FBISIM_NONE};
    if (partition->solution.matrix)
        compare_in_matrix(work->job, partition, sets, answers_for(&partition->plan, entry, list),
                          work->wanted, &worst);
    else
        compare_in_tree(work->job, partition, sets, &worst);
    if (worst.degree < work->result->degree) *work->result = worst;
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
            work->job, FBISIM_BAD_INPUT, "only the %s model has the entry point \"%.200s\"; %s",
            sets[0] == FBISIM_NONE ? "second" : "first", name,
            work->job->options.spelling == FBISIM_SPELL_FLAGS
                ? job_spell(work->job, "pick shared ones with {--entry=NAME}, or compare all "
                                       "vertices with {--no-entries}")
                      .text
                : "name shared ones in `entries`, or give an empty list to compare all vertices");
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
    uint32_t features = work->partition->view.features;
    uint32_t lists[] = {entry_list(features), FBISIM_INDIVIDUALS, observed_list(features)};
    size_t list_count = features & FBISIM_MIXED ? 3 : 2;
    bool any = false;
    for (size_t which = 0; count == FBISIM_ALL_ENTRIES && which < list_count; which++)
        any |= compare_list(work, lists[which]);
    for (size_t item = 0; count != FBISIM_ALL_ENTRIES && item < count; item++) {
        any = false;
        for (size_t which = 0; which < list_count; which++)
            any |= compare_entry(work, lists[which], entries[item]);
        if (!any)
            job_record_failure(work->job, FBISIM_NOT_FOUND,
                               "neither model has an entry point \"%.200s\"", entries[item]);
    }
    if (!any) compare_sets(work, NULL, 0, NULL);
}

fbisim_status fbisim_partition_compare(const fbisim_partition *partition,
                                       const char *const *entries, size_t count,
                                       fbisim_comparison *comparison, fbisim_error *error) {
    return fbisim_partition_compare_at(partition, entries, count, 1, comparison, error);
}

fbisim_status fbisim_partition_compare_at(const fbisim_partition *partition,
                                          const char *const *entries, size_t count, double wanted,
                                          fbisim_comparison *comparison, fbisim_error *error) {
    if (!partition || !comparison || (!entries && count > 0 && count != FBISIM_ALL_ENTRIES))
        return report_null(error, "fbisim_partition_compare");
    if (!(wanted >= 0 && wanted <= 1))
        return report_error(error, FBISIM_BAD_ARGUMENT, "the wanted degree must be in [0, 1]");
    if (!partition->view.models[1])
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "comparing needs a partition of two models");
    for (size_t side = 0; side < 2; side++) {
        const char *stated = model_property(partition->view.models[side], "no-comparison");
        if (stated) return report_error(error, FBISIM_UNSUPPORTED, "%s", stated);
    }
    job job;
    job_begin(&job, &partition->options, error);
    *comparison = (fbisim_comparison){1, NULL, FBISIM_NONE, FBISIM_NONE};
    comparer work = {&job, partition, comparison, wanted};
    if (partition_check_whole(&job, partition) && check_same_silence(&job, partition->view.models))
        compare_entries(&work, entries, count);
    return job_end(&job);
}
