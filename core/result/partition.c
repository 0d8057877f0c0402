/* Makes and frees a partition, and answers what needs no tree. */
#include "core/result/partition.h"

#include "core/base/memory.h"

static bool check_features(job *job, const fbisim_model *first, const fbisim_model *second) {
    return !second || second->features == first->features ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                    "the two models must be read with the same adapter and options");
}

static bool count_levels(job *job, fbisim_partition *partition) {
    const fuzzy_partition *tree = &partition->solution.tree;
    uint32_t *counts = ALLOCATE(job, (size_t)tree->top_rank + 1, uint32_t);
    if (!counts) return false;
    size_t level_count = 1;
    for (uint32_t position = 1; position < tree->ordering.count; position++) {
        uint32_t gap = tree->ordering.gaps[position];
        if (gap < tree->top_rank) level_count += counts[gap]++ == 0;
    }
    counts[tree->top_rank] = 1;
    partition->levels = ALLOCATE(job, level_count, fbisim_level);
    for (uint32_t rank = 0, classes = 1; partition->levels && partition->level_count < level_count;
         classes += counts[rank++])
        if (counts[rank] > 0)
            partition->levels[partition->level_count++] =
                (fbisim_level){tree->degrees[rank], classes};
    memory_release(counts);
    return partition->levels;
}

static fbisim_partition *make_partition(job *job, const plan *plan, const fbisim_model *first,
                                        const fbisim_model *second) {
    fbisim_partition *partition = ALLOCATE(job, 1, fbisim_partition);
    if (!partition) return NULL;
    partition->options = (fbisim_options){
        .account = job->options.account, /* kept alive by the partition's own block */
        .question = job->options.question,
        .threads = job->options.threads,
        .spelling = job->options.spelling,
        .tuning = job->options.tuning,
    };
    pthread_mutex_init(&partition->tree_lock, NULL);
    partition->plan = *plan;
    if (view_build(job, model_hold(first), model_hold(second), plan->features, &partition->view) &&
        solve(job, plan, &partition->view, &partition->solution) && count_levels(job, partition))
        return partition;
    fbisim_partition_free(partition);
    return NULL;
}

fbisim_status fbisim_refine(const fbisim_model *first, const fbisim_model *second,
                            const fbisim_options *options, fbisim_partition **partition,
                            fbisim_error *error) {
    if (partition) *partition = NULL;
    if (!first || !partition) return report_null(error, __func__);
    job job;
    plan plan;
    if (job_begin(&job, options, error) && check_features(&job, first, second) &&
        plan_question(&job, first, second, first->features, &plan) && job_phase(&job, "refining"))
        *partition = make_partition(&job, &plan, first, second);
    return job_end(&job);
}

void fbisim_partition_free(fbisim_partition *partition) {
    if (!partition) return;
    block_tree_free(&partition->tree);
    pthread_mutex_destroy(&partition->tree_lock);
    memory_release(partition->levels);
    solution_free(&partition->solution);
    fbisim_model_free((fbisim_model *)partition->view.models[0]);
    fbisim_model_free((fbisim_model *)partition->view.models[1]);
    view_free(&partition->view);
    memory_release(partition);
}

const fbisim_level *fbisim_partition_levels(const fbisim_partition *partition, size_t *count) {
    *count = partition->level_count;
    return partition->levels;
}

fbisim_status fbisim_partition_classes(const fbisim_partition *partition, double degree,
                                       uint32_t cut, uint32_t *classes, uint32_t *count,
                                       fbisim_error *error) {
    if (!partition || !classes || !count) return report_null(error, __func__);
    if (cut > FBISIM_ABOVE || !(degree >= 0 && degree <= 1) || (cut == FBISIM_ABOVE && degree == 1))
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "a cut is at a degree in [0, 1], or above one in [0, 1)");
    const fuzzy_partition *tree = &partition->solution.tree;
    uint32_t rank = rank_at_least(tree->degrees, tree->top_rank, degree);
    rank += cut == FBISIM_ABOVE && tree->degrees[rank] == degree;
    *count = ordering_classes(&tree->ordering, rank, classes);
    return FBISIM_OK;
}

const block_tree *partition_tree(job *job, const fbisim_partition *partition) {
    fbisim_partition *shared = (fbisim_partition *)partition;
    if (!shared->has_tree) {
        pthread_mutex_lock(&shared->tree_lock);
        if (!shared->has_tree)
            shared->has_tree = block_tree_build(job, &shared->solution.tree, &shared->tree);
        pthread_mutex_unlock(&shared->tree_lock);
    }
    return job->status == FBISIM_OK ? &shared->tree : NULL;
}

uint32_t partition_rank(const fbisim_partition *partition, const block_tree *tree, uint32_t x,
                        uint32_t y) {
    if (x == y) return partition->solution.tree.top_rank;
    return range_minimum_between(&tree->least_gap, tree->positions[x], tree->positions[y]);
}

bool partition_check_vertex(job *job, const fbisim_partition *partition, uint32_t vertex) {
    uint32_t count = partition->view.graph.vertex_count;
    return vertex < count ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "vertex %u is out of range: there are %u vertices",
                    vertex, count);
}
