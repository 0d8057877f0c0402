/* Chooses between one row alone and a matrix of all that its vertex reaches. The matrix is the
 * quicker where many walks lead to few vertices, if it fits. */
#include "core/base/memory.h"
#include "core/pairs/matrix.h"
#include "core/pairs/row.h"

/* Counts the vertices that x reaches within the depth, and the walks on which rows are found. */
static bool count_walks(job *job, const pairs_problem *problem, double *walks, uint32_t *reached) {
    const graph *graph = problem->graph;
    float *ways = ALLOCATE(job, 2 * (size_t)graph->vertex_count, float);
    bool *seen = ALLOCATE(job, graph->vertex_count, bool);
    if (seen) ways[problem->rows.start] = 1;
    for (uint32_t step = 0; seen && step <= problem->question->depth; step++) {
        float *now = ways + step % 2 * (size_t)graph->vertex_count;
        float *next = ways + (step + 1) % 2 * (size_t)graph->vertex_count;
        bool goes_on = step < problem->question->depth;
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
            if (now[vertex] == 0) continue;
            *reached += !seen[vertex];
            seen[vertex] = true;
            *walks += goes_on ? now[vertex] : 0;
            for (uint32_t index = graph->first[vertex]; goes_on && index < graph->first[vertex + 1];
                 index++)
                if (graph->arcs[index].label < graph->step_label_count)
                    next[graph->arcs[index].target] += now[vertex];
            now[vertex] = 0;
        }
    }
    memory_release(ways);
    memory_release(seen);
    return job->status == FBISIM_OK;
}

bool row_suits(job *job, const pairs_problem *problem) {
    const question *asked = problem->question;
    const graph *graph = problem->graph;
    if (problem->rows.end - problem->rows.start != 1 || problem->with_successors ||
        problem->columns.end - problem->columns.start <= 1 || asked->depth > MOST_ROW_DEPTH)
        return false;
    /* Only the matrix knows what to do with products that pass the range of a double. */
    double least = 1;
    for (uint32_t step = 0; step <= asked->depth; step++)
        least *= graph->degrees[1];
    if (question_is_arithmetic(asked) && asked->logic == FBISIM_PRODUCT && asked->discount == 1 &&
        least < DBL_MIN)
        return false;
    double walks = 0;
    uint32_t reached = 0;
    if (!count_walks(job, problem, &walks, &reached)) return false;
    bool bits = asked->discount == 1 && (question_has(asked, FBISIM_CRISP) || graph->top_rank == 1);
    double bytes = (double)reached * graph->vertex_count * (bits ? 0.5 : 17);
    return walks <= (double)reached * asked->depth || bytes > 0x1p62 ||
           !has_room(job, (uint64_t)bytes, NULL);
}
