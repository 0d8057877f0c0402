/* Hashes each vertex's labels and edges, and counts the distinct hashes. */
#include "outputs/model/profiles.h"

/* Open addressing, in which 0 is a free slot. */
static bool count_distinct(const uint64_t *profiles, uint32_t length, allowance memory,
                           uint32_t *count) {
    const size_t capacity = 2 * (size_t)length;
    uint32_t *slots = allocate(memory, capacity, sizeof *slots);
    if (!slots) return false;
    *count = 0;
    for (uint32_t i = 0; i < length; i++) {
        size_t place = scramble(profiles[i]) % capacity;
        while (slots[place] && profiles[slots[place] - 1] != profiles[i])
            place = (place + 1) % capacity;
        *count += !slots[place];
        slots[place] = i + 1;
    }
    fbisim_free(slots);
    return true;
}

static void add_edge(uint64_t *profile, const fbisim_edge *edge, bool incoming,
                     profile_detail detail) {
    const uint64_t kind = 2 * (uint64_t)edge->label + incoming;
    if (detail == PROFILE_LABELS) {
        *profile |= (uint64_t)1 << kind % 64;
    } else {
        *profile += scramble(1 + kind + (detail == PROFILE_DEGREES) * hash_label_and_degree(edge));
    }
}

bool count_profiles(const fbisim_graph *graph, const census *counted, profile_detail detail,
                    uint32_t *count) {
    const uint32_t vertex_count = graph->count(graph->context, FBISIM_VERTICES);
    uint64_t *profiles = allocate(counted->memory, vertex_count, sizeof *profiles);
    if (!profiles) return false;
    const bool backward = (graph->features & FBISIM_BACKWARD) != 0;
    const bool forward = !backward || (graph->features & FBISIM_FORWARD);
    fbisim_edge edge;
    for (uint64_t cursor = 0; next_any_edge(graph, &cursor, &edge);) {
        if (edge.source >= FBISIM_AUXILIARY || counted->edge_labels.ignored[edge.label]) continue;
        if (forward) add_edge(&profiles[edge.source], &edge, false, detail);
        if (backward && edge.target < FBISIM_AUXILIARY)
            add_edge(&profiles[edge.target], &edge, true, detail);
    }
    const label_tally *labels = &counted->vertex_labels;
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        const bool is_label = member.list == labels->list && !labels->ignored[member.set];
        const bool is_nominal =
            member.list == FBISIM_INDIVIDUALS && (graph->features & FBISIM_NOMINALS);
        if (is_label || is_nominal)
            profiles[member.vertex] += scramble((uint64_t)member.list << 32 | member.set);
    }
    const bool has_memory = count_distinct(profiles, vertex_count, counted->memory, count);
    fbisim_free(profiles);
    return has_memory;
}
