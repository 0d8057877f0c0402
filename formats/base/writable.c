/* Checks that a format can hold a model. */
#include "formats/base/writable.h"

kit_shown kit_show_graph_name(kit_output *output, uint32_t list, uint32_t number) {
    return kit_show(kit_string(kit_graph_name(output, list, number)));
}

bool kit_check_names(kit_output *output, uint32_t list, bool (*is_writable)(fbisim_text name),
                     const char *rule) {
    uint32_t count = kit_graph_count(output, list);
    for (uint32_t i = 0; i < count; i++) {
        fbisim_text name = kit_string(kit_graph_name(output, list, i));
        if (!is_writable(name))
            return kit_cannot_hold(output, "the name \"%s\": %s", kit_show(name).text, rule);
    }
    return true;
}

bool kit_check_none_isolated(kit_output *output) {
    kit_context *kit = output->kit;
    uint32_t count = kit_graph_count(output, FBISIM_VERTICES);
    bool *mentioned = kit_allocate(kit, count, sizeof *mentioned);
    if (!mentioned) return false;
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        mentioned[edge.source] = mentioned[edge.target] = true;
    fbisim_member member;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);)
        mentioned[member.vertex] = true;
    for (uint32_t vertex = 0; vertex < count && kit_ok(kit); vertex++)
        if (!mentioned[vertex])
            kit_cannot_hold(output, "the %s \"%s\", which has no %s", kit->domain->vertex_word,
                            kit_show_graph_name(output, FBISIM_VERTICES, vertex).text,
                            kit->domain->edges_word);
    kit_release(kit, mentioned);
    return kit_ok(kit);
}
