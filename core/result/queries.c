/* The public queries of a result. Each checks its arguments, and asks the tree or the matrix. */
#include "core/result/queries.h"

const fbisim_level *fbisim_partition_level_near(const fbisim_partition *partition, uint32_t count) {
    if (partition->level_count == 0) return NULL;
    const fbisim_level *level = partition->levels;
    const fbisim_level *last = level + partition->level_count - 1;
    while (level < last && (uint64_t)level[0].classes + level[1].classes < 2ULL * count)
        level++;
    return level;
}

fbisim_status fbisim_partition_blocks(const fbisim_partition *partition,
                                      const fbisim_block **blocks, size_t *count,
                                      const uint32_t **order, fbisim_error *error) {
    if (!partition || !blocks || !count || !order) return report_null(error, __func__);
    job job;
    job_begin(&job, &partition->options, error);
    const block_tree *tree = partition_tree(&job, partition);
    *blocks = tree ? tree->blocks : NULL;
    *count = tree ? tree->block_count : 0;
    *order = tree ? tree->ordering.order : NULL;
    return job_end(&job);
}

/* Returns false if that would take a job: to build the tree, or to fail. */
static bool look_up(const fbisim_partition *partition, uint32_t x, uint32_t y, double *degree) {
    if (x >= partition->view.listed_count || y >= partition->view.listed_count) return false;
    if (partition->solution.matrix) return matrix_degree(partition, x, y, degree);
    if (!partition->has_tree) return false;
    *degree = partition_tree_degree(partition, &partition->tree, x, y);
    return true;
}

bool refuse_pair(job *job) {
    return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "on two models, this question has degrees only from a vertex of the first to "
                    "one of the second");
}

bool partition_degree(job *job, const fbisim_partition *partition, uint32_t x, uint32_t y,
                      double *degree) {
    if (!partition_check_vertex(job, partition, x) || !partition_check_vertex(job, partition, y) ||
        (!partition->solution.matrix && !partition_tree(job, partition)))
        return false;
    return look_up(partition, x, y, degree) ||
           (partition_check_whole(job, partition) && refuse_pair(job));
}

fbisim_status fbisim_partition_degree(const fbisim_partition *partition, uint32_t x, uint32_t y,
                                      double *degree, fbisim_error *error) {
    if (!partition || !degree) return report_null(error, __func__);
    /* The usual call begins no job, so threads that share the partition write to nothing shared. */
    if (look_up(partition, x, y, degree)) return FBISIM_OK;
    job job;
    if (job_begin(&job, &partition->options, error))
        partition_degree(&job, partition, x, y, degree);
    return job_end(&job);
}

fbisim_status fbisim_partition_relation(const fbisim_partition *partition, double least,
                                        pair_function visit, void *context, fbisim_error *error) {
    if (!partition || !visit) return report_null(error, __func__);
    if (!(least >= 0 && least <= 1))
        return report_error(error, FBISIM_BAD_ARGUMENT, "the least degree must be in [0, 1]");
    job job;
    if (job_begin(&job, &partition->options, error) && partition_check_whole(&job, partition) &&
        !(partition->solution.matrix ? matrix_relation : tree_relation)(&job, partition, least,
                                                                        visit, context))
        job_record_failure(&job, FBISIM_CANCELLED, "cancelled while listing the relation");
    return job_end(&job);
}

typedef struct pair_arrays {
    uint32_t *xs, *ys;
    double *degrees;
    size_t capacity;
    uint64_t count;
} pair_arrays;

static int store_pair(void *context, uint32_t x, uint32_t y, double degree) {
    pair_arrays *pairs = context;
    if (pairs->count < pairs->capacity) {
        pairs->xs[pairs->count] = x;
        pairs->ys[pairs->count] = y;
        pairs->degrees[pairs->count] = degree;
    }
    pairs->count++;
    return 0;
}

fbisim_status fbisim_partition_pairs(const fbisim_partition *partition, double least,
                                     size_t capacity, uint32_t *xs, uint32_t *ys, double *degrees,
                                     uint64_t *count, fbisim_error *error) {
    if (!partition || !count || (capacity > 0 && (!xs || !ys || !degrees)))
        return report_null(error, __func__);
    pair_arrays pairs = {xs, ys, degrees, capacity};
    fbisim_status status = fbisim_partition_relation(partition, least, store_pair, &pairs, error);
    *count = pairs.count;
    return status;
}

fbisim_status fbisim_partition_matrix(const fbisim_partition *partition, uint32_t start,
                                      uint32_t count, double *rows, fbisim_error *error) {
    if (!partition || (!rows && count > 0)) return report_null(error, __func__);
    const solution *solution = &partition->solution;
    job job;
    if (job_begin(&job, &partition->options, error) && partition_check_whole(&job, partition) &&
        (uint64_t)start + count > solution->rows.end)
        job_record_failure(&job, FBISIM_BAD_ARGUMENT,
                           "%u rows from row %u on are out of range: there are %u", count, start,
                           solution->rows.end);
    if (!solution->matrix) partition_tree(&job, partition);
    for (uint32_t x = start; job.status == FBISIM_OK && x - start < count; x++)
        for (uint32_t y = solution->columns.start; y < solution->columns.end; y++)
            look_up(partition, x, y, rows++);
    return job_end(&job);
}

fbisim_status fbisim_partition_count_pairs(const fbisim_partition *partition, uint64_t *count,
                                           fbisim_error *error) {
    if (!partition || !count) return report_null(error, __func__);
    job job;
    if (job_begin(&job, &partition->options, error) && partition_check_whole(&job, partition)) {
        if (partition->solution.matrix)
            pair_matrix_count_ones(&job, partition->solution.matrix, count);
        else
            *count = tree_count_pairs(partition);
    }
    return job_end(&job);
}
