/* Builds the reduced model from the classes, and from the stand-ins if there are any. */
#include <string.h>

#include "core/base/memory.h"
#include "core/reduce/reduction.h"

enum { RECENT_BITS = 12, NAME_BATCH = 256 };

/* An edge that was added lately. `source` counts from 1, so that zeros match nothing. */
typedef struct recent_edge {
    uint32_t source, label, target, rank;
} recent_edge;

/* Copies `count` names: those numbered in `chosen`, or the first ones if that is NULL. */
static bool copy_names(reduction *turn, uint32_t list, const uint32_t *chosen, uint32_t count) {
    char buffers[NAME_BATCH][FBISIM_NUMBER_BYTES];
    fbisim_text names[NAME_BATCH];
    uint32_t numbers[NAME_BATCH];
    for (uint32_t next = 0; next < count;) {
        size_t size = 0;
        for (; size < NAME_BATCH && next < count; size++, next++) {
            const char *name =
                names_get(&turn->model->names[list], chosen ? chosen[next] : next, buffers[size]);
            names[size] = (fbisim_text){name, strlen(name)};
        }
        if (!names_add(turn->job, &turn->builder.model->names[list], names, size, numbers)) {
            return false;
        }
    }
    return true;
}

/* No individual comes to clash with a vertex: one that shares a vertex's name is on that vertex,
 * and the name stays only with that vertex's own class. */
static bool add_vertices(reduction *turn) {
    uint32_t *kept = ALLOCATE(turn->job, turn->class_count, uint32_t);
    if (!kept) return false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < turn->class_count; i++) {
        bool dropped = turn->stand_ins && turn->stand_ins[i] != i;
        turn->numbers[i] = dropped ? FBISIM_NONE : count;
        if (!dropped) kept[count++] = turn->first_members[i];
    }
    bool still_numbered =
        turn->model->names[FBISIM_VERTICES].numbered && count > 0 && kept[count - 1] == count - 1;
    bool done = still_numbered ? builder_number_vertices(&turn->builder, count)
                               : copy_names(turn, FBISIM_VERTICES, kept, count);
    memory_release(kept);
    return done;
}

/* Every name stays, used or not: an automaton keeps its alphabet, and comparing asks for the same
 * entry points on both sides. */
static bool add_other_names(reduction *turn) {
    for (uint32_t list = FBISIM_EDGE_LABELS; list < LIST_COUNT; list++) {
        if (!copy_names(turn, list, NULL, turn->model->names[list].count)) return false;
    }
    return true;
}

static bool add_members(reduction *turn) {
    for (size_t i = 0; i < turn->model->member_count; i++) {
        fbisim_member member = turn->model->members[i];
        member.vertex = is_entry_list(turn->view.features, member.list)
                            ? reduction_target(turn, member.vertex)
                            : turn->numbers[turn->classes[member.vertex]];
        if (member.vertex == FBISIM_NONE) continue;
        if (!builder_add_members(&turn->builder, &member, 1)) return false;
    }
    return true;
}

/* `recent`, unless NULL, catches most repeats before the builder has to sort them. */
static bool add_edges_from(reduction *turn, uint32_t vertex, recent_edge *recent) {
    const graph *edges = &turn->model->edges;
    uint32_t source = turn->classes[vertex];
    for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
        uint32_t label = edges->arcs[i].label;
        uint32_t target = turn->classes[edges->arcs[i].target];
        uint32_t rank = graph_rank(edges, i);
        if (recent) {
            uint32_t hash = (target + (label * 0x85EBCA6BU)) * 0x9E3779B1U;
            recent_edge *seen = &recent[hash >> (32 - RECENT_BITS)];
            if (seen->source == source + 1 && seen->label == label && seen->target == target &&
                seen->rank >= rank) {
                continue;
            }
            *seen = (recent_edge){source + 1, label, target, rank};
        }
        if (!edge_batch_add(&turn->batch,
                            (fbisim_edge){source, label, target, edges->degrees[rank]})) {
            return false;
        }
    }
    return true;
}

static bool add_edges_of_all_members(reduction *turn) {
    uint32_t vertex_count = turn->solution.tree.ordering.count;
    uint32_t *next_members = ALLOCATE(turn->job, vertex_count, uint32_t);
    recent_edge *recent = ALLOCATE(turn->job, (size_t)1 << RECENT_BITS, recent_edge);
    bool done = next_members && recent;
    /* Chains each class behind its first member. Vertex 0 follows no other, so 0 ends a chain. */
    for (uint32_t vertex = vertex_count; done && vertex-- > 0;) {
        uint32_t first = turn->first_members[turn->classes[vertex]];
        if (vertex == first) continue;
        next_members[vertex] = next_members[first];
        next_members[first] = vertex;
    }
    for (uint32_t i = 0; done && i < turn->class_count; i++) {
        uint32_t vertex = turn->first_members[i];
        do {
            done = add_edges_from(turn, vertex, recent);
            vertex = next_members[vertex];
        } while (done && vertex != 0);
    }
    memory_release(next_members);
    memory_release(recent);
    return done;
}

static bool add_quotient_edges(reduction *turn) {
    /* Fully bisimilar vertices have the same crisp edges into classes, so one can speak for all.
     * Not so fuzzy ones: an edge of degree d may be matched into a class that is only d alike. */
    bool members_agree = !turn->model->edges.ranks && (turn->view.features & FBISIM_FORWARD) &&
                         turn->rank == turn->solution.tree.top_rank &&
                         turn->job->options.question.depth == FBISIM_NONE;
    if (!members_agree) return add_edges_of_all_members(turn);
    for (uint32_t i = 0; i < turn->class_count; i++) {
        if (!add_edges_from(turn, turn->first_members[i], NULL)) return false;
    }
    return true;
}

/* An edge is cut down to the level of its class, or a stand-in that must be right to a higher
 * level would see it from the other end. Nothing is kept above the first level, so edges there
 * keep their degrees, and a crisp model stays crisp. */
static bool add_kept_edges(reduction *turn, uint32_t kept) {
    const graph *graph = &turn->view.graph;
    uint32_t vertex = turn->first_members[kept];
    uint32_t limit = turn->levels[kept] == turn->rank ? graph->top_rank : turn->levels[kept];
    for (uint32_t i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        if (graph->arcs[i].label >= graph->step_label_count) break;
        const view_label *label = &turn->view.labels[graph->arcs[i].label];
        uint32_t near = turn->numbers[kept];
        uint32_t far = reduction_target(turn, graph->arcs[i].target);
        uint32_t rank = graph_rank(graph, i);
        bool inverse = label->kind == LABEL_INVERSE;
        fbisim_edge edge = {inverse ? far : near, label->number, inverse ? near : far,
                            graph->degrees[rank < limit ? rank : limit]};
        if (!edge_batch_add(&turn->batch, edge)) return false;
    }
    return true;
}

static bool add_pruned_edges(reduction *turn) {
    for (uint32_t i = 0; i < turn->class_count; i++) {
        if (turn->stand_ins[i] == i && !add_kept_edges(turn, i)) return false;
    }
    return true;
}

fbisim_model *reduction_assemble(reduction *turn) {
    turn->batch = (edge_batch){turn->job, &turn->builder.edges};
    turn->numbers = ALLOCATE(turn->job, turn->class_count, uint32_t);
    bool done = turn->numbers && builder_begin(&turn->builder, turn->job) &&
                builder_inherit(&turn->builder, turn->model) && add_vertices(turn) &&
                add_other_names(turn) && add_members(turn) &&
                (turn->stand_ins ? add_pruned_edges(turn) : add_quotient_edges(turn)) &&
                edge_batch_flush(&turn->batch);
    return done ? builder_finish(&turn->builder) : NULL;
}
