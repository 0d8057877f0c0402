/* Makes and frees a partition, and answers what needs no tree. */
#include "core/result/partition.h"

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/model/declared_logic.h"
#include "core/question/values.h"
#include "core/silent/checks.h"

static bool count_levels(job *job, fbisim_partition *partition) {
    const fuzzy_partition *tree = &partition->listed;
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

/* Leaves out the auxiliary vertices, whose gaps still part their neighbours. */
static bool list_tree(job *job, fbisim_partition *partition) {
    const ordering *whole = &partition->solution.tree.ordering;
    uint32_t count = partition->view.listed_count;
    partition->listed = partition->solution.tree;
    if (whole->count <= count) return true;
    ordering *listed = &partition->listed.ordering;
    if (!ordering_allocate(job, count, listed)) return false;
    for (uint32_t position = 0, kept = 0, gap = 0; position < whole->count; position++) {
        if (whole->gaps[position] < gap) gap = whole->gaps[position];
        if (whole->order[position] >= count) continue;
        listed->order[kept] = whole->order[position];
        listed->gaps[kept++] = gap;
        gap = UINT32_MAX;
    }
    return true;
}

static void describe_question(fbisim_partition *partition) {
    question *asked = &partition->options.question;
    bool has_tree = partition->listed.ordering.count > 0;
    asked->features = partition->plan.question.features;
    asked->traits = (plan_is_symmetric(&partition->plan) ? FBISIM_SYMMETRIC : 0) |
                    (has_tree ? FBISIM_HAS_TREE : 0) |
                    (has_tree && !question_is_arithmetic(asked) ? FBISIM_EXACT_TREE : 0);
}

bool partition_finish(job *job, fbisim_partition *partition) {
    if (!list_tree(job, partition)) return false;
    describe_question(partition);
    return partition->listed.ordering.count == 0 || count_levels(job, partition);
}

fbisim_partition *partition_begin(job *job, const plan *plan, const fbisim_model *first,
                                  const fbisim_model *second) {
    fbisim_partition *partition = ALLOCATE(job, 1, fbisim_partition);
    if (!partition) return NULL;
    partition->options = (fbisim_options){
        .account = job->options.account, /* kept alive by the partition's own block */
        .threads = job->options.threads,
        .spelling = job->options.spelling,
        .tuning = job->options.tuning,
    };
    pthread_mutex_init(&partition->tree_lock, NULL);
    partition->plan = *plan;
    partition->plan.question = default_options.question; /* until it has lists of its own */
    if (view_build(job, model_hold(first), model_hold(second), plan->question.features,
                   &partition->view) &&
        question_copy(job, &job->options.question, &partition->options.question) &&
        question_copy(job, &plan->question, &partition->plan.question))
        return partition;
    fbisim_partition_free(partition);
    return NULL;
}

fbisim_partition *partition_make(job *job, const plan *plan, const fbisim_model *first,
                                 const fbisim_model *second, const focus *pair) {
    fbisim_partition *partition = partition_begin(job, plan, first, second);
    if (partition &&
        (!pair || (partition_check_vertex(job, partition, pair->x) &&
                   partition_check_vertex(job, partition, pair->y))) &&
        solve(job, &partition->plan, &partition->view, pair, &partition->solution) &&
        partition_finish(job, partition))
        return partition;
    fbisim_partition_free(partition);
    return NULL;
}

/* An iteration stops when its steps are tiny, and near 1 a discount makes tiny steps add up. */
static void note_weak_discount(job *job, const question *asked) {
    if (question_is_arithmetic(asked) && asked->discount > 0.999 && asked->discount < 1)
        job_note(job,
                 "with {--discount=} so near 1, only the first decimals are sure: a degree can be "
                 "too high by 1e-10 / (1 - discount)");
}

static fbisim_status refine(const fbisim_model *first, const fbisim_model *second,
                            const focus *pair, const fbisim_options *options,
                            fbisim_partition **partition, fbisim_error *error) {
    job job;
    plan plan;
    if (job_begin(&job, options, error) &&
        plan_question(&job, first, second, first->features, &plan)) {
        model_note_ignored_options(&job, first);
        note_weak_discount(&job, &plan.question);
        if (!note_declared_logic(&job, first, LOGIC_TO_COMPARE) && second)
            note_declared_logic(&job, second, LOGIC_TO_COMPARE);
        if (silent_give_notes(&job, &plan.question, first, second) && job_phase(&job, "refining"))
            *partition = partition_make(&job, &plan, first, second, pair);
    }
    return job_end(&job);
}

fbisim_status fbisim_refine(const fbisim_model *first, const fbisim_model *second,
                            const fbisim_options *options, fbisim_partition **partition,
                            fbisim_error *error) {
    if (partition) *partition = NULL;
    if (!first || !partition) return report_null(error, __func__);
    return refine(first, second, NULL, options, partition, error);
}

fbisim_status fbisim_refine_pair(const fbisim_model *first, const fbisim_model *second, uint32_t x,
                                 uint32_t y, const fbisim_options *options,
                                 fbisim_partition **partition, fbisim_error *error) {
    if (partition) *partition = NULL;
    if (!first || !partition) return report_null(error, __func__);
    return refine(first, second, &(focus){x, y}, options, partition, error);
}

fbisim_status fbisim_refine_row(const fbisim_model *first, const fbisim_model *second, uint32_t x,
                                const fbisim_options *options, fbisim_partition **partition,
                                fbisim_error *error) {
    if (partition) *partition = NULL;
    if (!first || !partition) return report_null(error, __func__);
    if (second && x >= model_vertex_count(first))
        return report_error(error, FBISIM_BAD_ARGUMENT, "vertex %u is not in the first model", x);
    return refine(first, second, &(focus){x, .whole_row = true}, options, partition, error);
}

void fbisim_partition_free(fbisim_partition *partition) {
    if (!partition) return;
    block_tree_free(&partition->tree);
    nearest_index_free(partition->nearest);
    pthread_mutex_destroy(&partition->tree_lock);
    memory_release(partition->levels);
    if (partition->listed.ordering.order != partition->solution.tree.ordering.order)
        ordering_free(&partition->listed.ordering);
    question_free(&partition->options.question);
    question_free(&partition->plan.question);
    solution_free(&partition->solution);
    fbisim_model_free((fbisim_model *)partition->view.models[0]);
    fbisim_model_free((fbisim_model *)partition->view.models[1]);
    view_free(&partition->view);
    memory_release(partition);
}

const fbisim_question *fbisim_partition_question(const fbisim_partition *partition) {
    return &partition->options.question;
}

const fbisim_model *fbisim_partition_model(const fbisim_partition *partition, uint32_t index) {
    return index < 2 ? partition->view.models[index] : NULL;
}

static bool check_tree(job *job, const fbisim_partition *partition) {
    return partition_check_whole(job, partition) &&
           (partition->listed.ordering.count > 0 ||
            JOB_FAIL(job, FBISIM_UNSUPPORTED,
                     "on two models, this question has degrees across them and no tree or classes; "
                     "ask it of one model"));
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
    if (partition->listed.ordering.count == 0) {
        job job;
        if (job_begin(&job, &partition->options, error)) check_tree(&job, partition);
        return job_end(&job);
    }
    const fuzzy_partition *tree = &partition->listed;
    uint32_t rank = rank_at_least(tree->degrees, tree->top_rank, degree);
    rank += cut == FBISIM_ABOVE && tree->degrees[rank] == degree;
    *count = ordering_classes(&tree->ordering, rank, classes);
    return FBISIM_OK;
}

const block_tree *partition_tree(job *job, const fbisim_partition *partition) {
    fbisim_partition *shared = (fbisim_partition *)partition;
    if (!check_tree(job, partition)) return NULL;
    if (!shared->has_tree) {
        pthread_mutex_lock(&shared->tree_lock);
        if (!shared->has_tree)
            shared->has_tree = block_tree_build(job, &shared->listed, &shared->tree);
        pthread_mutex_unlock(&shared->tree_lock);
    }
    return job->status == FBISIM_OK ? &shared->tree : NULL;
}

double partition_tree_degree(const fbisim_partition *partition, const block_tree *tree, uint32_t x,
                             uint32_t y) {
    if (x == y) return 1;
    return partition->listed
        .degrees[range_minimum_between(&tree->least_gap, tree->positions[x], tree->positions[y])];
}

bool partition_check_vertex(job *job, const fbisim_partition *partition, uint32_t vertex) {
    uint32_t count = partition->view.listed_count;
    if (vertex == FBISIM_NONE)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "the vertex is FBISIM_NONE, which fbisim_model_find returns for a name "
                        "that the model does not have");
    return vertex < count ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "vertex %u is out of range: there are %u vertices",
                    vertex, count);
}

bool partition_check_whole(job *job, const fbisim_partition *partition) {
    return !partition->solution.for_one_pair ||
           JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "this result is for one pair of vertices, or for one row; fbisim_refine gives "
                    "one for all");
}
