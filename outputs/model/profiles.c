/* Hashes each vertex's labels and edges, and counts the distinct hashes. */
#include "outputs/model/profiles.h"

#include <stdlib.h>

static int by_value(const void *left, const void *right) {
    const uint64_t first = *(const uint64_t *)left;
    const uint64_t second = *(const uint64_t *)right;
    return (first > second) - (first < second);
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
    uint64_t *profiles = calloc(vertex_count, sizeof *profiles);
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
    qsort(profiles, vertex_count, sizeof *profiles, by_value);
    *count = 1;
    for (uint32_t i = 1; i < vertex_count; i++)
        *count += profiles[i] != profiles[i - 1];
    free(profiles);
    return true;
}
