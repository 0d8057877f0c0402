/* Goes backward in time, from the highest rank down, so that parts merge. One search with the links
 * above a middle rank tells of each link whether its ends merge above that rank or below. So each
 * link takes part in one search for each halving of the ranks. */
#include "core/silent/breakup.h"

#include <string.h>

#include "core/base/union_find.h"

enum { MOST_TASKS = 34 }; /* one for each halving */

/* A vertex of the cluster. The root of a part also has the part's list, in its order. */
typedef struct member {
    uint32_t vertex, next, head, size, tail;
    uint32_t number; /* in the search at hand, plus one */
    uint32_t birth;  /* the rank at which its part merged into a larger one, or 0 */
} member;

/* These links merge their ends at a time from `low` to `high`. */
typedef struct task {
    uint32_t start, end, low, high;
} task;

void breakup_free(breakup *work) {
    memory_release(work->members);
    memory_release(work->parents);
    memory_release(work->times);
    memory_release(work->ends);
    memory_release(work->ranks);
    memory_release(work->roots);
    memory_release(work->groups);
    memory_release(work->largest);
    link_graph_free(&work->part);
    *work = (breakup){work->job, work->top_rank, work->result};
}

static bool make_room(breakup *work, uint32_t member_count, uint32_t link_count) {
    if (member_count <= work->member_room && link_count <= work->link_room) return true;
    if (member_count < work->member_room) member_count = work->member_room;
    if (link_count < work->link_room) link_count = work->link_room;
    breakup_free(work);
    job *job = work->job;
    work->member_room = member_count;
    work->link_room = link_count;
    work->members = ALLOCATE(job, member_count, member);
    work->parents = ALLOCATE(job, member_count, uint32_t);
    work->times = ALLOCATE(job, link_count, sort_word);
    work->ends = ALLOCATE(job, link_count, sort_word);
    work->ranks = ALLOCATE(job, link_count, uint32_t);
    work->roots = ALLOCATE(job, member_count, uint32_t);
    work->groups = ALLOCATE(job, member_count, uint32_t);
    work->largest = ALLOCATE(job, member_count, uint32_t);
    return link_graph_allocate(job, member_count, link_count, &work->part);
}

/* Returns the first task. Until the cluster has its place, `cluster_of` has its members' numbers.
 */
static task gather(breakup *work, const link_graph *links, const uint32_t *ranks, span whole) {
    uint32_t *numbers = work->result->cluster_of;
    for (uint32_t own = 0; own < whole.end - whole.start; own++) {
        uint32_t vertex = links->line[whole.start + own];
        work->members[own] = (member){vertex, FBISIM_NONE, own, 1, own};
        work->parents[own] = numbers[vertex] = own;
    }
    uint32_t count = 0;
    for (uint32_t own = 0; own < whole.end - whole.start; own++) {
        uint32_t vertex = work->members[own].vertex;
        for (uint32_t index = links->first[vertex]; index < links->first[vertex + 1]; index++) {
            uint32_t target = links->targets[index];
            if (links->components[target] != links->components[vertex]) continue;
            work->times[count] = ranks[index];
            work->ends[count++] = (uint64_t)own << 32 | numbers[target];
        }
    }
    sort_keys(work->times, work->ends, count);
    uint32_t time = 0;
    for (uint32_t index = 0; index < count; index++) {
        time += index > 0 && work->times[index] != work->ranks[time];
        work->ranks[time] = (uint32_t)work->times[index];
        work->times[index] = time;
    }
    return (task){0, count, 0, time};
}

static uint32_t number_of(breakup *work, uint32_t own) {
    uint32_t root = union_find_root(work->parents, own);
    if (work->members[root].number == 0) {
        work->roots[work->part.vertex_count] = root;
        work->members[root].number = ++work->part.vertex_count;
    }
    return work->members[root].number - 1;
}

/* Makes the parts that the task's links touch the vertices of the search, and those their ends. */
static void number_parts(breakup *work, task at) {
    work->part.vertex_count = 0;
    for (uint32_t index = at.start; index < at.end; index++) {
        uint64_t source = number_of(work, (uint32_t)(work->ends[index] >> 32));
        work->ends[index] = source << 32 | number_of(work, (uint32_t)work->ends[index]);
    }
    for (uint32_t number = 0; number < work->part.vertex_count; number++)
        work->members[work->roots[number]].number = 0;
}

static void search(breakup *work, task at, uint32_t least_time) {
    uint32_t *first = work->part.first;
    memset(first, 0, ((size_t)work->part.vertex_count + 2) * sizeof *first);
    for (uint32_t index = at.start; index < at.end; index++)
        first[(work->ends[index] >> 32) + 2] += work->times[index] >= least_time;
    for (uint32_t number = 0; number < work->part.vertex_count; number++)
        first[number + 2] += first[number + 1];
    for (uint32_t index = at.start; index < at.end; index++)
        if (work->times[index] >= least_time)
            work->part.targets[first[(work->ends[index] >> 32) + 1]++] =
                (uint32_t)work->ends[index];
    find_components(&work->part);
}

/* Links that are weaker than the cycle through their ends never matter, and are dropped. */
static void halve(breakup *work, task at, task halves[2]) {
    uint32_t middle = at.low + (at.high - at.low + 1) / 2;
    search(work, at, middle);
    uint32_t upper_end = at.start;
    uint32_t end = at.start;
    for (uint32_t index = at.start; index < at.end; index++) {
        uint32_t source = (uint32_t)(work->ends[index] >> 32);
        uint32_t target = (uint32_t)work->ends[index];
        uint64_t time = work->times[index];
        bool merged = work->part.components[source] == work->part.components[target];
        if (merged && time < middle) continue;
        uint32_t place = end++;
        if (merged) {
            work->times[place] = work->times[upper_end];
            work->ends[place] = work->ends[upper_end];
            place = upper_end++;
        }
        work->times[place] = time;
        work->ends[place] = (uint64_t)work->roots[source] << 32 | work->roots[target];
    }
    halves[0] = (task){upper_end, end, at.low, middle - 1};
    halves[1] = (task){at.start, upper_end, middle, at.high};
}

/* The task has one time. The links that outlive it have no cycle, and give the order of the parts
 * in each group that merges. */
static void merge(breakup *work, task at) {
    const link_graph *part = &work->part;
    member *members = work->members;
    search(work, at, at.low);
    for (uint32_t number = 0; number < part->vertex_count; number++) {
        work->groups[number] = UINT32_MAX - part->components[number];
        work->largest[number] = FBISIM_NONE;
    }
    for (uint32_t number = 0; number < part->vertex_count; number++) {
        uint32_t *best = &work->largest[work->groups[number]];
        if (*best == FBISIM_NONE || members[work->roots[number]].size > members[*best].size)
            *best = work->roots[number];
    }
    search(work, at, at.low + 1);
    /* Those before the largest part go in front of it, from the last to the first. */
    for (uint32_t backward = 0; backward < 2; backward++) {
        for (uint32_t step = 0; step < part->vertex_count; step++) {
            uint32_t number = part->line[backward ? part->vertex_count - 1 - step : step];
            uint32_t root = work->largest[work->groups[number]];
            member *own = &members[work->roots[number]];
            member *whole = &members[root];
            if (own == whole) whole->number = !backward;
            if (own == whole || own->birth || whole->number == backward) continue;
            members[backward ? own->tail : whole->tail].next = backward ? whole->head : own->head;
            *(backward ? &whole->head : &whole->tail) = backward ? own->head : own->tail;
            whole->size += own->size;
            own->birth = work->ranks[at.low];
            work->parents[work->roots[number]] = root;
        }
    }
}

static uint32_t lay_out(breakup *work, uint32_t *line, span whole) {
    clusters *result = work->result;
    member *members = work->members;
    uint32_t root = union_find_root(work->parents, 0);
    for (uint32_t own = members[root].head, place = whole.start; place < whole.end;
         own = members[own].next) {
        line[place] = members[own].vertex;
        members[own].number = place++;
    }
    for (const member *own = members; own < members + (whole.end - whole.start); own++) {
        if (own->birth == 0 || own->birth == work->top_rank) continue;
        if (!RESERVE(work->job, result->births, result->birth_capacity, result->birth_count + 1))
            break;
        result->births[result->birth_count++] = (uint64_t)own->birth << 32 | own->number;
        uint32_t start = members[own->head].number;
        result->spans[own->number] = (span){start, start + own->size};
    }
    return members[root].number;
}

uint32_t breakup_order(breakup *work, const link_graph *links, const uint32_t *ranks, span whole) {
    uint32_t link_count = 0;
    for (uint32_t place = whole.start; place < whole.end; place++)
        link_count += links->first[links->line[place] + 1] - links->first[links->line[place]];
    if (!make_room(work, whole.end - whole.start, link_count)) return whole.start;
    task tasks[MOST_TASKS] = {gather(work, links, ranks, whole)};
    for (uint32_t count = 1; count > 0;) {
        task at = tasks[--count];
        if (at.start == at.end) continue;
        const tuning *tuning = &work->job->options.tuning;
        if (tuning->work) *tuning->work += at.end - at.start;
        if (at.end - at.start > tuning->progress_interval && !job_progress(work->job, -1))
            return whole.start;
        number_parts(work, at);
        if (at.low == at.high) {
            merge(work, at);
        } else {
            halve(work, at, tasks + count);
            count += 2;
        }
    }
    return lay_out(work, links->line, whole);
}
