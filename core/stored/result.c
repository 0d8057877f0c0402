/* The body of a stored result:
 *
 *     2 u64     the fingerprints of its models
 *     options   of the question, each a name and a value as texts; then the name ""
 *     u32       the number of vertices in the view
 *     u32       1 if it is for one pair, or 2 for one row, and then its first pair as 2 u32; else 0
 *     u32       the number of vertices in the tree, or 0 for none. If there is a tree:
 *       2 u32     its top rank and its cap rank
 *       degrees   one for each rank
 *       u32 each  the order, and then the gaps
 *     u32       1 if a matrix follows, as matrix.c describes; else 0
 *
 * Only the solution is stored. The plan and the view are made again, as they cost little. */
#include "core/base/memory.h"
#include "core/question/values.h"
#include "core/result/partition.h"
#include "core/stored/matrix.h"
#include "core/stored/model.h"

static void put_question(stored_writer *out, const question *asked) {
    char buffer[FBISIM_NUMBER_BYTES];
    for (const trait *row = trait_table; row->option.name; row++) {
        const char *value = NULL;
        for (uint32_t repeat = 0;
             (value = fbisim_question_value(asked, row->option.name, repeat, buffer)); repeat++) {
            stored_put_text(out, row->option.name);
            stored_put_text(out, value);
        }
    }
    stored_put_text(out, "");
}

static void put_solution(stored_writer *out, const solution *found, uint32_t vertex_count) {
    const fuzzy_partition *tree = &found->tree;
    stored_put_u32(out, vertex_count);
    bool is_row = found->for_one_pair && found->columns.end - found->columns.start > 1;
    stored_put_u32(out, (uint32_t)found->for_one_pair + is_row);
    if (found->for_one_pair) {
        stored_put_u32(out, found->rows.start);
        stored_put_u32(out, found->columns.start);
    }
    stored_put_u32(out, tree->ordering.count);
    if (tree->ordering.count > 0) {
        stored_put_u32(out, tree->top_rank);
        stored_put_u32(out, found->cap_rank);
        stored_put_items(out, tree->degrees, (size_t)tree->top_rank + 1, sizeof(double));
        stored_put_items(out, tree->ordering.order, tree->ordering.count, sizeof(uint32_t));
        stored_put_items(out, tree->ordering.gaps, tree->ordering.count, sizeof(uint32_t));
    }
    stored_put_u32(out, found->matrix != NULL);
    if (found->matrix) stored_put_matrix(out, found->matrix, vertex_count);
}

fbisim_status fbisim_partition_save(const fbisim_partition *partition, stored_sink sink,
                                    void *context, const fbisim_options *options,
                                    fbisim_error *error) {
    if (!partition || !sink) return report_null(error, __func__);
    job job;
    if (job_begin(&job, options, error) && job_phase(&job, "writing")) {
        uint64_t fingerprints[2] = {model_fingerprint(&job, partition->view.models[0]),
                                    model_fingerprint(&job, partition->view.models[1])};
        stored_writer out;
        stored_begin(&out, &job, sink, context);
        stored_put_head(&out, STORED_RESULT);
        stored_put_items(&out, fingerprints, 2, sizeof *fingerprints);
        put_question(&out, &partition->options.question);
        put_solution(&out, &partition->solution, partition->view.graph.vertex_count);
        stored_finish(&out);
    }
    return job_end(&job);
}

static bool check_model(stored_reader *in, const fbisim_model *model) {
    return stored_take_u64(in) == model_fingerprint(in->job, model) ||
           JOB_FAIL(in->job, FBISIM_BAD_ARGUMENT,
                    "the stored result is not of these models; give those that it was computed "
                    "from, in their order");
}

/* Into the job's own question, which then owns its lists. */
static bool take_question(stored_reader *in) {
    job *job = in->job;
    for (const char *name = stored_take_text(in); *name; name = stored_take_text(in)) {
        const trait *row = find_trait(name);
        const char *value = stored_take_text(in);
        if (!row)
            return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                            "the stored result's question has the option \"%.200s\", which fbisim "
                            "%s lacks; load it with a later fbisim",
                            name, FBISIM_VERSION);
        question_ask(job, &job->options.question, row, value);
    }
    return job->status == FBISIM_OK;
}

static bool rises_from_0_to_1(const double *degrees, uint32_t top_rank) {
    for (uint32_t rank = 0; rank < top_rank; rank++)
        if (!(degrees[rank] < degrees[rank + 1])) return false;
    return degrees[0] == 0 && degrees[top_rank] == 1;
}

static bool check_ordering(stored_reader *in, const ordering *own, uint32_t top_rank) {
    bool *seen = ALLOCATE(in->job, own->count, bool);
    bool fits = seen && own->gaps[0] == 0;
    for (uint32_t position = 0; fits && position < own->count; position++) {
        uint32_t vertex = own->order[position];
        fits = vertex < own->count && !seen[vertex] && own->gaps[position] <= top_rank;
        if (fits) seen[vertex] = true;
    }
    memory_release(seen);
    return stored_expect(in, fits, "its tree is no tree of the vertices");
}

static bool take_tree(stored_reader *in, uint32_t count, solution *found) {
    fuzzy_partition *tree = &found->tree;
    if (!stored_expect(in, stored_take_u32(in) == count, "its tree does not fit its question"))
        return false;
    if (count == 0) return true;
    tree->top_rank = stored_take_u32(in);
    found->cap_rank = stored_take_u32(in);
    tree->degrees = tree->own_degrees =
        stored_take_items(in, (uint64_t)tree->top_rank + 1, sizeof(double));
    tree->ordering.count = count;
    tree->ordering.order = stored_take_items(in, count, sizeof(uint32_t));
    tree->ordering.gaps = stored_take_items(in, count, sizeof(uint32_t));
    return tree->ordering.gaps &&
           stored_expect(in,
                         rises_from_0_to_1(tree->degrees, tree->top_rank) &&
                             found->cap_rank <= tree->top_rank,
                         "the degrees of its tree do not rise from 0 to 1") &&
           check_ordering(in, &tree->ordering, tree->top_rank);
}

static bool take_solution(stored_reader *in, fbisim_partition *partition) {
    const view *view = &partition->view;
    solution *found = &partition->solution;
    uint32_t vertex_count = stored_take_u32(in);
    uint32_t pair[2] = {0, 0};
    uint32_t extent = stored_take_u32(in);
    bool has_pair = extent && stored_take_into(in, pair, 2, sizeof *pair);
    if (!stored_expect(in,
                       vertex_count == view->graph.vertex_count && pair[0] < view->listed_count &&
                           pair[1] < view->listed_count,
                       "its vertices are not those of its models"))
        return false;
    solution_begin(&partition->plan, view,
                   has_pair ? &(focus){pair[0], pair[1], extent == 2} : NULL, found);
    bool has_matrix = plan_has_matrix(&partition->plan);
    if (has_matrix) vertex_count = found->for_one_pair || view->models[1] ? 0 : view->listed_count;
    if (!take_tree(in, vertex_count, found) ||
        !stored_expect(in, stored_take_u32(in) == has_matrix, "it does not fit its question"))
        return false;
    if (has_matrix)
        found->matrix =
            stored_take_matrix(in, view->graph.vertex_count, found->rows, found->columns);
    return stored_close(in);
}

static fbisim_partition *take_partition(stored_reader *in, const fbisim_model *first,
                                        const fbisim_model *second) {
    job *job = in->job;
    plan plan;
    if (!check_model(in, first) || !check_model(in, second) || !take_question(in) ||
        !plan_question(job, first, second, first->features, &plan))
        return NULL;
    fbisim_partition *partition = partition_begin(job, &plan, first, second);
    if (partition && take_solution(in, partition) && partition_finish(job, partition))
        return partition;
    fbisim_partition_free(partition);
    return NULL;
}

fbisim_status fbisim_partition_load(const fbisim_model *first, const fbisim_model *second,
                                    const void *bytes, size_t length, const fbisim_options *options,
                                    fbisim_partition **partition, fbisim_error *error) {
    if (partition) *partition = NULL;
    if (!first || !bytes || !partition) return report_null(error, __func__);
    job job;
    stored_reader in;
    bool going = job_begin(&job, options, error);
    job.options.question = default_options.question;
    job.options.note = NULL; /* the notes were given when it was computed */
    if (going && job_phase(&job, "reading") && stored_open(&in, &job, STORED_RESULT, bytes, length))
        *partition = take_partition(&in, first, second);
    question_free(&job.options.question);
    return job_end(&job);
}
