/* The public calls that list the nearest vertices. */
#include "core/result/nearest.h"

#include "core/result/queries.h"

int best_match_first(const void *left, const void *right) {
    const fbisim_match *one = left;
    const fbisim_match *other = right;
    if (one->degree != other->degree) return one->degree > other->degree ? -1 : 1;
    return one->vertex < other->vertex ? -1 : 1;
}

bool nearest_progress(job *job, const nearest_table *table, uint32_t row, uint64_t row_work) {
    uint64_t rows_a_report = job->options.tuning.progress_interval / row_work + 1;
    return (row + 1ULL) % rows_a_report != 0 ||
           job_progress(job, (double)row / (table->rows.end - table->rows.start));
}

/* Whether the result holds Z from these vertices, which are in range, to all their candidates. */
static bool check_rows(job *job, const fbisim_partition *partition, vertex_range rows,
                       vertex_range candidates) {
    const solution *solution = &partition->solution;
    if (solution->rows.start == rows.start && solution->rows.end == rows.end &&
        solution->columns.start == candidates.start && solution->columns.end == candidates.end)
        return true;
    return partition_check_whole(job, partition) &&
           (rows.start < partition->view.second_start || plan_is_symmetric(&partition->plan) ||
            refuse_pair(job));
}

/* `table` lacks its candidates, and its `top` may be more than there are. Both are set. */
static bool fill_table(job *job, const fbisim_partition *partition, nearest_table *table) {
    const view *view = &partition->view;
    bool in_first = view->models[1] && table->rows.start < view->second_start;
    table->candidates = in_first ? (vertex_range){view->second_start, view->listed_count}
                                 : (vertex_range){0, view->second_start};
    size_t most = table->candidates.end - table->candidates.start - !view->models[1];
    if (table->top > most) table->top = most;
    return check_rows(job, partition, table->rows, table->candidates) &&
           (table->top == 0 || (partition->solution.matrix ? nearest_in_matrix : nearest_in_tree)(
                                   job, partition, table));
}

fbisim_status fbisim_partition_nearest(const fbisim_partition *partition, uint32_t x, size_t top,
                                       fbisim_match *matches, size_t *count, fbisim_error *error) {
    if (!partition || (!matches && top > 0) || !count) return report_null(error, __func__);
    nearest_table table = {{x, x + 1}, .top = top, .matches = matches};
    job job;
    bool done = job_begin(&job, &partition->options, error) &&
                partition_check_vertex(&job, partition, x) && fill_table(&job, partition, &table);
    *count = done ? table.top : 0;
    return job_end(&job);
}

fbisim_status fbisim_partition_nearest_table(const fbisim_partition *partition, uint32_t start,
                                             uint32_t count, size_t top,
                                             const fbisim_options *options, fbisim_match *matches,
                                             uint32_t *ties, fbisim_error *error) {
    if (!partition || (!matches && top > 0 && count > 0)) return report_null(error, __func__);
    uint32_t rows = partition->view.second_start;
    if ((uint64_t)start + count > rows)
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "%u rows from row %u on are out of range: there are %u", count, start,
                            rows);
    nearest_table table = {
        {start, start + count}, .top = top, .stride = top, .matches = matches, .ties = ties};
    job job;
    bool done = job_begin(&job, options ? options : &partition->options, error) && count > 0 &&
                fill_table(&job, partition, &table);
    for (size_t row = 0; done && row < count; row++) {
        for (size_t place = table.top; place < top; place++)
            matches[row * top + place] = (fbisim_match){0, FBISIM_NONE};
        if (ties && table.top == 0) ties[row] = 0;
    }
    return job_end(&job);
}
