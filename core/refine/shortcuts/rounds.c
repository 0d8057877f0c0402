/* Chooses the vertices that each round signs, and decides when to stop. */
#include "core/refine/shortcuts/rounds.h"

#include "core/base/memory.h"
#include "core/refine/shortcuts/grouping.h"
#include "core/refine/shortcuts/predecessors.h"
#include "core/refine/shortcuts/signatures.h"

/* In signings of an average vertex: the work that the rounds get for nothing for each vertex, and
 * that the splitter loop would spend on one that moves. */
enum { FREE_WORK = 5, WORK_OF_A_MOVE = 16 };

/* The index of predecessors costs about as much as this many rounds over everything. So until it is
 * there, such rounds are tried a little longer. */
enum { INDEX_PASSES = 2, IDLE_ROUNDS = 2 };

typedef struct rounds {
    job *job;
    const graph *graph;
    signer signer;
    grouping grouping;
    predecessors predecessors; /* made when a round first needs them */
    uint32_t *listed;          /* the vertices to sign, and room for one more */
    uint32_t listed_count;
    uint32_t *scratch; /* their hashes, and then the vertices that moved */
    uint64_t work, allowance;
    uint32_t idle_rounds;
    bool lists_all; /* that were not alone at the time */
    bool has_reseeded;
    bool is_a_try; /* it may well come to nothing, so it builds no index */
} rounds;

static void list_all(rounds *run) {
    const uint32_t *classes = run->grouping.classes;
    uint32_t *listed = run->listed;
    const uint32_t vertex_count = run->graph->vertex_count;
    const uint32_t count = vertex_count - run->grouping.alone_count;
    if (run->lists_all && count == run->listed_count) return;
    for (uint32_t vertex = 0, item = 0; item < count; vertex++) {
        listed[item] = vertex;
        item += classes[vertex] < vertex_count;
    }
    run->lists_all = true;
    run->listed_count = count;
    run->work += vertex_count / 8;
}

/* Signing all that are not alone streams through memory on every thread, and needs no index. That
 * is best when much has moved, and when so much less moves each time that the end is near. */
static bool list_next(rounds *run, uint64_t moved, uint64_t moved_before) {
    const graph *graph = run->graph;
    uint64_t open = graph->vertex_count - run->grouping.alone_count;
    uint64_t reach = 2 * (uint64_t)run->signer.mean_arcs;
    bool has_index = run->predecessors.first;
    bool is_much = moved * reach * (has_index ? 1 : INDEX_PASSES) > open;
    bool is_ending = !has_index && 4 * moved < moved_before &&
                     (run->idle_rounds++ < IDLE_ROUNDS || run->is_a_try);
    if (is_much || is_ending) {
        list_all(run);
        return true;
    }
    if (run->is_a_try) return false;
    if (!has_index &&
        !predecessors_build(run->job, graph, &run->grouping, run->listed, &run->predecessors))
        return false;
    run->lists_all = false;
    run->listed_count = predecessors_list(&run->predecessors, run->scratch, (uint32_t)moved,
                                          &run->grouping, run->listed, &run->work);
    return true;
}

/* Among a million classes, some hashes do collide. Where few vertices are left to sign, one more
 * round with other hashes parts those for less than the splitter loop would take. */
static bool list_again(rounds *run) {
    uint32_t vertex_count = run->graph->vertex_count;
    if (run->has_reseeded || vertex_count - run->grouping.alone_count > vertex_count / 8)
        return false;
    run->has_reseeded = true;
    signer_reseed(&run->signer);
    list_all(run);
    return run->listed_count > 0;
}

static bool refine(rounds *run, uint32_t class_limit) {
    job *job = run->job;
    const tuning *tuning = &job->options.tuning;
    grouping *grouping = &run->grouping;
    uint64_t size = (uint64_t)run->graph->arc_count + run->graph->vertex_count;
    uint64_t move_work = WORK_OF_A_MOVE * size / run->graph->vertex_count;
    uint64_t next_progress = 0;
    run->allowance = FREE_WORK * size;
    list_all(run);
    for (uint32_t moved_before = 0; run->listed_count > 0 || list_again(run);) {
        if (run->work >= run->allowance || run->work >= tuning->round_limit * size) return false;
        if (run->work >= next_progress) {
            if (!job_progress(job, (double)grouping->class_count / class_limit)) return false;
            next_progress = run->work + 4 * (uint64_t)tuning->progress_interval;
        }
        run->work += sign_vertices(&run->signer, grouping->classes, grouping->class_count,
                                   run->listed, run->listed_count, run->scratch);
        uint32_t moved = group_vertices(grouping, run->listed, run->listed_count, run->scratch);
        if (grouping->class_count == run->graph->vertex_count) break;
        if (moved == 0) run->listed_count = 0;
        if (grouping->class_count > class_limit || (moved && !list_next(run, moved, moved_before)))
            return false;
        run->allowance += moved * move_work;
        moved_before = moved;
    }
    return true;
}

bool run_rounds(job *job, const signature_rule *rule, uint32_t class_limit, raw_classes *result) {
    uint32_t vertex_count = rule->graph->vertex_count;
    rounds run = {.job = job, .graph = rule->graph, .is_a_try = class_limit < vertex_count};
    run.listed = ALLOCATE(job, (size_t)vertex_count + 1, uint32_t);
    run.scratch = ALLOCATE(job, vertex_count, uint32_t);
    bool settled = class_limit > 0 && signer_begin(job, rule, &run.signer) &&
                   grouping_begin(job, vertex_count, &run.grouping) && refine(&run, class_limit);
    if (job->status == FBISIM_OK && run.grouping.class_count <= class_limit) {
        for (uint32_t item = 0; !settled && item < run.listed_count; item++)
            run.grouping.classes[run.listed[item]] &= ~LISTED;
        *result =
            (raw_classes){run.grouping.classes, run.grouping.class_count, run.grouping.state_count};
        run.grouping.classes = NULL;
    }
    if (job->options.tuning.work) *job->options.tuning.work += run.work;
    signer_free(&run.signer);
    grouping_free(&run.grouping);
    predecessors_free(&run.predecessors);
    memory_release(run.listed);
    memory_release(run.scratch);
    return settled;
}
