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
static bool copy_names(reduction *pass, uint32_t list, const uint32_t *chosen, uint32_t count) {
    char buffers[NAME_BATCH][FBISIM_NUMBER_BYTES];
    fbisim_text names[NAME_BATCH];
    uint32_t numbers[NAME_BATCH];
    for (uint32_t next = 0; next < count;) {
        size_t size = 0;
        for (; size < NAME_BATCH && next < count; size++, next++) {
            const char *name =
                names_get(&pass->model->names[list], chosen ? chosen[next] : next, buffers[size]);
            names[size] = (fbisim_text){name, strlen(name)};
        }
        if (!names_add(pass->job, &pass->builder.model->names[list], names, size, numbers)) {
            return false;
        }
    }
    return true;
}

/* No individual comes to clash with a vertex: one that shares a vertex's name is on that vertex,
 * and the name stays only with that vertex's own class. */
static bool add_vertices(reduction *pass) {
    uint32_t *kept = ALLOCATE(pass->job, pass->class_count, uint32_t);
    if (!kept) return false;
    uint32_t count = 0;
    uint32_t auxiliary_count = 0;
    for (uint32_t i = 0; i < pass->class_count; i++) {
        if (pass->stand_ins && pass->stand_ins[i] != i) {
            pass->numbers[i] = FBISIM_NONE;
        } else if (pass->first_members[i] >= model_vertex_count(pass->model)) {
            pass->numbers[i] = FBISIM_AUXILIARY + auxiliary_count++;
        } else {
            pass->numbers[i] = count;
            kept[count++] = pass->first_members[i];
        }
    }
    bool still_numbered =
        pass->model->names[FBISIM_VERTICES].numbered && count > 0 && kept[count - 1] == count - 1;
    bool done = still_numbered ? builder_number_vertices(&pass->builder, count)
                               : copy_names(pass, FBISIM_VERTICES, kept, count);
    memory_release(kept);
    uint32_t first = 0;
    return done && builder_add_auxiliary_vertices(&pass->builder, auxiliary_count, &first);
}

static bool merge_silent_names(reduction *pass) {
    const name_list *names = &pass->model->names[FBISIM_EDGE_LABELS];
    pass->labels = ALLOCATE(pass->job, names->count, uint32_t);
    for (uint32_t label = 0; pass->job->status == FBISIM_OK && label < names->count; label++) {
        char buffer[FBISIM_NUMBER_BYTES];
        bool is_silent = view_is_silent(pass->view, 0, label);
        pass->labels[label] =
            names_add_one(pass->job, &pass->builder.model->names[FBISIM_EDGE_LABELS],
                          is_silent ? pass->view->silent_name : names_get(names, label, buffer));
        if (is_silent) pass->silent_label = pass->labels[label];
    }
    return pass->job->status == FBISIM_OK;
}

/* Every name stays, used or not: an automaton keeps its alphabet, and comparing asks for the same
 * entry points on both sides. */
static bool add_other_names(reduction *pass) {
    for (uint32_t list = FBISIM_EDGE_LABELS; list < LIST_COUNT; list++) {
        bool hides_one = list == FBISIM_EDGE_LABELS && pass->model->hides_last_label;
        if (list == FBISIM_EDGE_LABELS && pass->hides_silent_steps
                ? !merge_silent_names(pass)
                : !copy_names(pass, list, NULL, pass->model->names[list].count - hides_one))
            return false;
    }
    return true;
}

static bool add_members(reduction *pass) {
    for (size_t i = 0; i < pass->model->member_count; i++) {
        fbisim_member member = pass->model->members[i];
        member.vertex = is_entry_list(pass->view->features, member.list)
                            ? reduction_target(pass, member.vertex)
                            : pass->numbers[pass->classes[member.vertex]];
        if (member.vertex == FBISIM_NONE || view_leaves_out(pass->view, 0, member.list, member.set))
            continue;
        if (!builder_add_members(&pass->builder, &member, 1)) return false;
    }
    return true;
}

/* `recent`, unless NULL, catches most repeats before the builder has to sort them. */
static bool add_edges_from(reduction *pass, uint32_t vertex, recent_edge *recent) {
    const graph *edges = &pass->model->edges;
    uint32_t source = pass->numbers[pass->classes[vertex]];
    bool is_named = vertex < model_vertex_count(pass->model);
    if (source == FBISIM_NONE) return true;
    pass->work += 1 + edges->first[vertex + 1] - edges->first[vertex];
    for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
        uint32_t label = edges->arcs[i].label;
        uint32_t target = reduction_target(pass, edges->arcs[i].target);
        if (target == FBISIM_NONE || (pass->dropped_edges && pass->dropped_edges[i]) ||
            (is_named && view_leaves_out(pass->view, 0, FBISIM_EDGE_LABELS, label)))
            continue;
        if (pass->hides_silent_steps) {
            label = pass->labels[label];
            if (label == pass->silent_label && target == source) continue;
        }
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
        if (!edge_batch_add(&pass->batch,
                            (fbisim_edge){source, label, target, edges->degrees[rank]})) {
            return false;
        }
    }
    return true;
}

static bool add_silent_loop(reduction *pass, uint32_t group) {
    if (!pass->loop_ranks || pass->loop_ranks[group] == 0) return true;
    uint32_t vertex = pass->numbers[group];
    return edge_batch_add(&pass->batch,
                          (fbisim_edge){vertex, pass->silent_label, vertex,
                                        pass->view->graph.degrees[pass->loop_ranks[group]]});
}

static bool add_edges_of_all_members(reduction *pass) {
    uint32_t vertex_count = pass->model->edges.vertex_count;
    uint32_t *next_members = ALLOCATE(pass->job, vertex_count, uint32_t);
    recent_edge *recent = ALLOCATE(pass->job, (size_t)1 << RECENT_BITS, recent_edge);
    bool done = next_members && recent;
    /* Chains each class behind its first member. Vertex 0 follows no other, so 0 ends a chain. */
    for (uint32_t vertex = vertex_count; done && vertex-- > 0;) {
        uint32_t first = pass->first_members[pass->classes[vertex]];
        if (vertex == first) continue;
        next_members[vertex] = next_members[first];
        next_members[first] = vertex;
    }
    for (uint32_t i = 0; done && i < pass->class_count; i++) {
        uint32_t vertex = pass->first_members[i];
        do {
            done = add_edges_from(pass, vertex, recent);
            vertex = next_members[vertex];
        } while (done && vertex != 0);
        done = done && add_silent_loop(pass, i);
    }
    memory_release(next_members);
    memory_release(recent);
    return done;
}

static bool add_quotient_edges(reduction *pass) {
    if (!pass->members_agree) return add_edges_of_all_members(pass);
    for (uint32_t i = 0; i < pass->class_count; i++) {
        if (!add_edges_from(pass, pass->first_members[i], NULL)) return false;
    }
    return true;
}

/* An edge is cut down to the level of its class, or a stand-in that must be right to a higher
 * level would see it from the other end. Nothing is kept above the first level, so edges there
 * keep their degrees, and a crisp model stays crisp. */
static bool add_kept_edges(reduction *pass, uint32_t kept) {
    const graph *graph = &pass->view->graph;
    uint32_t vertex = pass->first_members[kept];
    uint32_t limit = pass->levels[kept] == pass->rank ? graph->top_rank : pass->levels[kept];
    for (uint32_t i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        if (graph->arcs[i].label >= graph->step_label_count) break;
        const view_label *label = &pass->view->labels[graph->arcs[i].label];
        uint32_t near = pass->numbers[kept];
        uint32_t far = reduction_target(pass, graph->arcs[i].target);
        uint32_t rank = graph_rank(graph, i);
        bool inverse = label->kind == LABEL_INVERSE;
        fbisim_edge edge = {inverse ? far : near, label->number, inverse ? near : far,
                            graph->degrees[rank < limit ? rank : limit]};
        if (!edge_batch_add(&pass->batch, edge)) return false;
    }
    return true;
}

static bool add_pruned_edges(reduction *pass) {
    for (uint32_t i = 0; i < pass->class_count; i++) {
        if (pass->stand_ins[i] == i && !add_kept_edges(pass, i)) return false;
    }
    return true;
}

fbisim_model *reduction_assemble(reduction *pass) {
    pass->batch = (edge_batch){pass->job, &pass->builder.edges};
    pass->numbers = ALLOCATE(pass->job, pass->class_count, uint32_t);
    bool done = pass->numbers && builder_begin(&pass->builder, pass->job) &&
                builder_inherit(&pass->builder, pass->model) && add_vertices(pass) &&
                add_other_names(pass) && add_members(pass) &&
                (pass->levels ? add_pruned_edges(pass) : add_quotient_edges(pass)) &&
                edge_batch_flush(&pass->batch);
    return done ? builder_finish(&pass->builder) : NULL;
}
