/* Reverses, measures, merges and cuts automata. */
#include "core/words/nfa.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/refine/refine.h"

bool nfa_allocate(job *job, const nfa *like, uint32_t states, size_t arcs, nfa *result) {
    *result = (nfa){.state_count = states, .silent = like->silent, .top_rank = like->top_rank};
    result->first = ALLOCATE(job, (size_t)states + 2, uint32_t);
    result->arcs = ALLOCATE(job, arcs, arc);
    result->ranks = ALLOCATE(job, arcs, uint32_t);
    result->initial = ALLOCATE(job, states, uint32_t);
    result->final = ALLOCATE(job, states, uint32_t);
    return result->first && result->arcs && result->ranks && result->initial && result->final;
}

void nfa_free(nfa *machine) {
    memory_release(machine->first);
    memory_release(machine->arcs);
    memory_release(machine->ranks);
    memory_release(machine->initial);
    memory_release(machine->final);
    *machine = (nfa){0};
}

/* Two counting sorts: by label, and then by target. */
bool nfa_reverse(job *job, const nfa *machine, nfa *result) {
    typedef struct placed_arc {
        uint32_t source, index;
    } placed_arc;
    const uint32_t states = machine->state_count;
    const uint32_t arcs = nfa_arc_count(machine);
    uint32_t *next = ALLOCATE(job, (size_t)machine->silent + 2, uint32_t);
    placed_arc *by_label = ALLOCATE(job, arcs, placed_arc);
    bool done = nfa_allocate(job, machine, states, arcs, result) && next && by_label;
    if (done) {
        for (uint32_t i = 0; i < arcs; i++) {
            next[machine->arcs[i].label + 1]++;
            result->first[machine->arcs[i].target + 2]++;
        }
        for (uint32_t label = 0; label < machine->silent; label++)
            next[label + 1] += next[label];
        for (uint32_t state = 0; state < states; state++) {
            result->first[state + 2] += result->first[state + 1];
            for (uint32_t i = machine->first[state]; i < machine->first[state + 1]; i++)
                by_label[next[machine->arcs[i].label]++] = (placed_arc){state, i};
        }
        for (const placed_arc *each = by_label; each < by_label + arcs; each++) {
            arc forward = machine->arcs[each->index];
            uint32_t place = result->first[forward.target + 1]++;
            result->arcs[place] = (arc){each->source, forward.label};
            result->ranks[place] = machine->ranks[each->index];
        }
        memcpy(result->initial, machine->final, states * sizeof *result->initial);
        memcpy(result->final, machine->initial, states * sizeof *result->final);
    }
    memory_release(next);
    memory_release(by_label);
    return done && job_progress(job, -1);
}

uint32_t *nfa_distances(job *job, const nfa *machine) {
    uint32_t *queue = ALLOCATE(job, machine->state_count, uint32_t);
    uint32_t *distances = queue ? ALLOCATE(job, machine->state_count, uint32_t) : NULL;
    uint32_t end = 0;
    for (uint32_t state = 0; distances && state < machine->state_count; state++) {
        distances[state] = machine->initial[state] ? 0 : FBISIM_NONE;
        if (machine->initial[state]) queue[end++] = state;
    }
    /* The states at one distance are completed by silent arcs before any symbol is read. */
    for (uint32_t start = 0, stop = 0; start < end; start = stop) {
        for (uint32_t step = 0; step < 2; step++) {
            for (uint32_t at = start; at < (step ? stop : end); at++) {
                uint32_t state = queue[at];
                for (uint32_t i = machine->first[state + 1]; i-- > machine->first[state];) {
                    arc each = machine->arcs[i];
                    if (!step && each.label != machine->silent) break;
                    if (distances[each.target] != FBISIM_NONE) continue;
                    distances[each.target] = distances[state] + step;
                    queue[end++] = each.target;
                }
            }
            if (!step) stop = end;
        }
    }
    memory_release(queue);
    return distances;
}

/* Dijkstra's method for widest paths, with a stack of offers for each rank. */
uint32_t *nfa_prospects(job *job, const nfa *machine) {
    typedef struct offer {
        uint32_t state, below;
    } offer;
    nfa back = {0};
    nfa_reverse(job, machine, &back);
    uint32_t *tops = ALLOCATE(job, (size_t)machine->top_rank + 1, uint32_t);
    offer *offers = ALLOCATE(job, (size_t)machine->state_count + nfa_arc_count(machine) + 1, offer);
    uint32_t *prospects = tops && offers ? ALLOCATE(job, machine->state_count, uint32_t) : NULL;
    uint32_t count = 0;
    for (uint32_t state = 0; prospects && state < machine->state_count; state++) {
        uint32_t rank = prospects[state] = machine->final[state];
        offers[++count] = (offer){state, tops[rank]};
        tops[rank] = count;
    }
    for (uint32_t rank = machine->top_rank; prospects && rank > 0; rank--) {
        while (tops[rank]) {
            uint32_t state = offers[tops[rank]].state;
            tops[rank] = offers[tops[rank]].below;
            if (prospects[state] != rank) continue;
            for (uint32_t i = back.first[state]; i < back.first[state + 1]; i++) {
                uint32_t source = back.arcs[i].target;
                uint32_t through = back.ranks[i] < rank ? back.ranks[i] : rank;
                if (through <= prospects[source]) continue;
                prospects[source] = through;
                offers[++count] = (offer){source, tops[through]};
                tops[through] = count;
            }
        }
    }
    nfa_free(&back);
    memory_release(tops);
    memory_release(offers);
    return prospects;
}

/* The arcs of `machine` must be ordered by target too, with no repeats. */
bool nfa_bisimulation(job *job, const nfa *machine, const uint32_t *prospects, bool crisp,
                      ordering *result) {
    const uint32_t final_label = machine->silent + 1;
    const size_t room = (size_t)nfa_arc_count(machine) + machine->state_count;
    graph whole = {.vertex_count = machine->state_count,
                   .label_count = final_label + 1,
                   .step_label_count = final_label,
                   .top_rank = machine->top_rank};
    whole.first = ALLOCATE(job, (size_t)machine->state_count + 1, uint32_t);
    whole.arcs = ALLOCATE(job, room, arc);
    if (machine->top_rank > 1) whole.ranks = ALLOCATE(job, room, uint32_t);
    whole.degrees = ALLOCATE(job, (size_t)machine->top_rank + 1, double);
    bool done = job->status == FBISIM_OK;
    /* Only their order counts. */
    for (uint32_t rank = 0; done && rank <= whole.top_rank; rank++)
        whole.degrees[rank] = (double)rank / whole.top_rank;
    for (uint32_t state = 0; done && state < machine->state_count; state++) {
        for (uint32_t i = machine->first[state]; i < machine->first[state + 1]; i++) {
            if (prospects && !prospects[machine->arcs[i].target]) continue;
            if (whole.ranks) whole.ranks[whole.arc_count] = machine->ranks[i];
            whole.arcs[whole.arc_count++] = machine->arcs[i];
        }
        if (machine->final[state]) {
            if (whole.ranks) whole.ranks[whole.arc_count] = machine->final[state];
            whole.arcs[whole.arc_count++] = (arc){0, final_label};
        }
        whole.first[state + 1] = whole.arc_count;
    }
    const question asked = {.depth = FBISIM_NONE, .flags = crisp ? FBISIM_CRISP : 0, .discount = 1};
    fuzzy_partition found = {0};
    done =
        done && refine_graph(job, &whole, &asked, SHORTCUT_COPIES | SHORTCUT_ROUNDS, &found, NULL);
    *result = done ? found.ordering : (ordering){0};
    graph_free(&whole);
    return done;
}

typedef struct cutter {
    nfa_part part;
    uint32_t *numbers;
    uint32_t *members; /* for each state of the result: the one whose arcs it takes */
    uint32_t count;
} cutter;

/* FBISIM_NONE if nothing is accepted by way of a state that is entered at this rank. */
static uint32_t enter(cutter *work, uint32_t state, uint32_t rank) {
    if (rank <= work->part.floor || work->part.prospects[state] <= work->part.floor)
        return FBISIM_NONE;
    uint32_t *number = &work->numbers[work->part.classes[state]];
    if (*number == FBISIM_NONE) work->members[ *number = work->count++] = state;
    return *number;
}

/* `places` has, for each target, one more than the index of the last arc to it. */
static void cut_arcs(cutter *work, const nfa *machine, uint32_t *places, nfa *result) {
    uint32_t count = 0;
    for (uint32_t state = 0; state < work->count; state++) {
        uint32_t member = work->members[state];
        for (uint32_t i = machine->first[member]; i < machine->first[member + 1]; i++) {
            uint32_t rank = machine->ranks[i];
            arc made = {enter(work, machine->arcs[i].target, rank), machine->arcs[i].label};
            if (made.target == FBISIM_NONE) continue;
            uint32_t *place = &places[made.target];
            if (*place <= result->first[state] || result->arcs[*place - 1].label != made.label) {
                result->arcs[count] = made;
                *place = ++count;
            }
            if (rank > result->ranks[*place - 1]) result->ranks[*place - 1] = rank;
        }
        result->first[state + 1] = count;
        if (machine->final[member] > work->part.floor)
            result->final[state] = machine->final[member];
    }
    result->state_count = work->count;
}

bool nfa_cut(job *job, const nfa *machine, nfa_part part, uint32_t *numbers, nfa *result) {
    const uint32_t states = part.end - part.start;
    cutter work = {part, numbers, ALLOCATE(job, states, uint32_t)};
    uint32_t *places = ALLOCATE(job, states, uint32_t);
    bool done = nfa_allocate(job, machine, states,
                             machine->first[part.end] - machine->first[part.start], result) &&
                work.members && places;
    if (done) {
        memset(numbers, 0xFF, machine->state_count * sizeof *numbers);
        for (uint32_t state = part.start; state < part.end; state++) {
            uint32_t number = enter(&work, state, machine->initial[state]);
            if (number != FBISIM_NONE && machine->initial[state] > result->initial[number])
                result->initial[number] = machine->initial[state];
        }
        cut_arcs(&work, machine, places, result);
    }
    memory_release(work.members);
    memory_release(places);
    return done && job_progress(job, -1);
}
