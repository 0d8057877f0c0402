/* What changes from one level to the next: arcs die, clusters break up, and the partition that the
 * result must refine gets finer. */
#include "core/base/memory.h"
#include "core/silent/ledger.h"
#include "core/silent/prefetch.h"

static bool list_deaths(solver *solver, level_events *result) {
    const graph *graph = solver->graph;
    uint32_t *ends = ALLOCATE(solver->job, (size_t)graph->top_rank + 2, uint32_t);
    if (!ends) return false;
    result->deaths_end = ends;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (solver->marks[vertex] == MARK_ALONE) continue;
        EACH_LIVE_ARC(solver, vertex, step) {
            ends[graph_rank(graph, (uint32_t)(step - graph->arcs)) + 1]++;
        }
    }
    for (uint32_t rank = 1; rank <= graph->top_rank; rank++)
        ends[rank] += ends[rank - 1];
    result->deaths = ALLOCATE(solver->job, ends[graph->top_rank], sort_word);
    for (uint32_t vertex = 0; result->deaths && vertex < graph->vertex_count; vertex++) {
        if (solver->marks[vertex] == MARK_ALONE) continue;
        EACH_LIVE_ARC(solver, vertex, step) {
            uint32_t index = (uint32_t)(step - graph->arcs);
            uint32_t rank = graph_rank(graph, index);
            if (rank < graph->top_rank)
                result->deaths[ends[rank]++] = (uint64_t)vertex << 32 | index;
        }
    }
    return result->deaths;
}

bool level_events_list(solver *solver, const ordering *start, level_events *result) {
    *result = (level_events){.start = start};
    size_t capacity = 0;
    for (uint32_t position = 1; start && position < start->count; position++) {
        uint64_t gap = start->gaps[position];
        if (gap == 0 || gap == solver->graph->top_rank) continue;
        if (!RESERVE(solver->job, result->cuts, capacity, result->cut_count + 1)) return false;
        result->cuts[result->cut_count++] = gap << 32 | position;
    }
    sort_keys(result->cuts, NULL, result->cut_count);
    return need_incoming(solver) && list_deaths(solver, result);
}

void level_events_free(level_events *events) {
    memory_release(events->deaths);
    memory_release(events->deaths_end);
    memory_release(events->cuts);
}

/* Lists a cluster that may have lost an exit. Until that is checked, only the vertex that names it
 * has the mark. */
static void suspect(solver *solver, uint32_t cluster) {
    uint32_t *mark = &solver->marks[solver->clusters.line[cluster]];
    if (*mark != MARK_CLEAN) return;
    *mark = MARK_DIRTY;
    solver->dirty[solver->dirty_count++] = cluster;
}

static void check_suspects(solver *solver) {
    uint32_t count = solver->dirty_count;
    solver->dirty_count = 0;
    for (uint32_t index = 0; index < count; index++) {
        prefetch_dirty(solver, index, count, FETCH_OUTGOING | FETCH_BLOCK);
        uint32_t cluster = solver->dirty[index];
        uint32_t vertex = solver->clusters.line[cluster];
        solver->marks[vertex] = MARK_CLEAN;
        /* A block that is to have a ledger gets it from any dirty cluster, before any signing. */
        if (solver->blocks[solver->block_of[vertex]].ledger == LEDGER_WANTED ||
            has_lost_exit(solver, cluster))
            make_dirty(solver, cluster);
    }
}

static void break_off(solver *solver, uint32_t cluster) {
    clusters *found = &solver->clusters;
    uint32_t parent = found->cluster_of[found->line[cluster]];
    if (solver->marks[found->line[cluster]] == MARK_LEDGER) ledger_break_off(solver, cluster);
    EACH_MEMBER(solver, cluster, vertex) found->cluster_of[vertex] = cluster;
    span *left = &found->spans[parent];
    while (found->cluster_of[found->line[left->start]] != parent)
        left->start++;
    while (found->cluster_of[found->line[left->end - 1]] != parent)
        left->end--;
    solver->work += found->spans[cluster].end - found->spans[cluster].start;
    suspect(solver, cluster);
    suspect(solver, parent);
}

/* Splits every block by the shorter of the two runs of `start` that part at this position. Cuts of
 * one level come from left to right. */
static void cut(solver *solver, const ordering *start, uint32_t position) {
    span run = {position - 1, position + 1};
    while (start->gaps[run.start] > solver->level && run.end < start->count &&
           start->gaps[run.end] >= solver->level)
        run = (span){run.start - 1, run.end + 1};
    *(start->gaps[run.start] <= solver->level ? &run.end : &run.start) = position;
    solver->work += run.end - run.start;
    for (uint32_t index = run.start; index < run.end; index++)
        mark_vertex(solver, start->order[index]);
    for (uint32_t index = run.start; index < run.end; index++)
        split_marked(solver, solver->block_of[start->order[index]]);
}

void raise_level(solver *solver, level_events *events) {
    const clusters *found = &solver->clusters;
    uint32_t level = ++solver->level;
    span deaths = {events->deaths_end[level - 1], events->deaths_end[level]};
    solver->work += 1 + deaths.end - deaths.start;
    for (uint32_t index = deaths.start; index < deaths.end; index++) {
        uint32_t source = (uint32_t)(events->deaths[index] >> 32);
        if (deaths.end - index > 4 * LOOK_AHEAD) {
            __builtin_prefetch(solver->marks + (events->deaths[index + 4 * LOOK_AHEAD] >> 32));
            __builtin_prefetch(found->cluster_of + (events->deaths[index + 4 * LOOK_AHEAD] >> 32));
        }
        if (solver->marks[source] == MARK_LEDGER)
            ledger_count(solver, source, solver->graph->arcs[(uint32_t)events->deaths[index]], -1);
        else if (solver->marks[source] == MARK_CLEAN)
            suspect(solver, found->cluster_of[source]);
    }
    while (events->births_taken < found->birth_count &&
           found->births[events->births_taken] >> 32 == level)
        break_off(solver, (uint32_t)found->births[events->births_taken++]);
    check_suspects(solver);
    while (events->cuts_taken < events->cut_count &&
           events->cuts[events->cuts_taken] >> 32 == level)
        cut(solver, events->start, (uint32_t)events->cuts[events->cuts_taken++]);
}
