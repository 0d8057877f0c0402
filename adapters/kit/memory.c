/* Copies a graph that the host program holds in memory. */
#include "adapters/kit/entry.h"
#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/json/model.h"

static bool names_are_numbers(const fbisim_graph *graph, uint32_t count) {
    char buffer[FBISIM_NUMBER_BYTES];
    char digits[FBISIM_NUMBER_BYTES];
    size_t length = 0;
    for (uint32_t number = 0; number < count; number++) {
        if (number % 10 == 0) length = kit_print_unsigned(number, digits);
        digits[length - 1] = (char)('0' + number % 10);
        if (!kit_is((fbisim_text){digits, length},
                    graph->name(graph->context, FBISIM_VERTICES, number, buffer)))
            return false;
    }
    return true;
}

/* The host numbers names as the graph does, provided that they all differ. */
static bool copy_names(kit_context *kit, const fbisim_graph *graph, uint32_t list) {
    char buffer[FBISIM_NUMBER_BYTES];
    uint32_t count = graph->count(graph->context, list);
    for (uint32_t number = 0; number < count; number++) {
        fbisim_text name = kit_string(graph->name(graph->context, list, number, buffer));
        if (kit_name(kit, list, name, 0) != number)
            return kit_fail(kit, 0, "the name \"%s\" is given twice in one list",
                            kit_show(name).text);
    }
    return true;
}

/* Adds them in batches. Only if one is missing then are they gone through singly, to find it. */
static bool copy_vertices(kit_context *kit, const fbisim_graph *graph) {
    char buffer[FBISIM_NUMBER_BYTES];
    uint32_t count = graph->count(graph->context, FBISIM_VERTICES);
    if (count > FBISIM_MAX_VERTICES || names_are_numbers(graph, count))
        return kit_number_vertices(kit, count, 0);
    for (uint32_t number = 0; number < count; number++)
        if (!kit_add_vertex(
                kit, kit_string(graph->name(graph->context, FBISIM_VERTICES, number, buffer)), 0))
            return false;
    return kit_count(kit, FBISIM_VERTICES) == count || copy_names(kit, graph, FBISIM_VERTICES);
}

/* Edges that the sink would pass on unchanged go straight to the host. */
static bool copy_plain_edges(kit_context *kit, const fbisim_graph *graph) {
    enum { BATCH = 256 };
    fbisim_edge edges[BATCH];
    size_t count = 0;
    double limit = kit_plain_weight_limit(kit);
    bool going = kit_flush(kit);
    for (uint64_t cursor = 0; going && graph->next_edge(graph->context, &cursor, edges + count);) {
        const fbisim_edge *edge = edges + count;
        if (!(edge->degree > 0 && edge->degree <= limit) ||
            (edge->source | edge->target) >= FBISIM_AUXILIARY) {
            going = kit_add_numbered_edge(kit, *edge, false, 0);
        } else if (++count == BATCH) {
            going = kit_check(kit, kit->host->add_edges(kit->call, edges, count));
            count = 0;
        }
    }
    return going && kit_check(kit, kit->host->add_edges(kit->call, edges, count));
}

static bool copy_edges(kit_context *kit, const fbisim_graph *graph) {
    const char *const *members = kit->domain->shape->members;
    fbisim_edge edge;
    if (members[KIT_ROLE_TRANSITIONS] || members[KIT_ROLE_RELATIONS]) {
        if (!copy_plain_edges(kit, graph)) return false;
    } else if (graph->next_edge(graph->context, &(uint64_t){0}, &edge)) {
        return kit_fail(kit, 0,
                        "each %s must lead to an auxiliary vertex, which stands for a fuzzy "
                        "set of %s",
                        kit->domain->edge_word, kit->domain->vertices_word);
    }
    /* The host refuses the graph if it has auxiliary vertices and the model gets none. */
    if (FBISIM_AUXILIARY_COUNT(graph) == 0 || !members[KIT_ROLE_SET_TRANSITIONS]) return true;
    kit_add_auxiliary_vertices(kit, graph->auxiliary_count);
    for (uint64_t cursor = 0; graph->next_auxiliary_edge(graph->context, &cursor, &edge);)
        if (!kit_add_numbered_edge(kit, edge, false, 0)) return false;
    return kit_ok(kit);
}

bool kit_copy_graph(kit_context *kit, const fbisim_graph *graph) {
    fbisim_member member;
    if (!copy_vertices(kit, graph)) return false;
    for (uint32_t list = FBISIM_EDGE_LABELS; list <= FBISIM_INDIVIDUALS; list++)
        if (!copy_names(kit, graph, list)) return false;
    if (!copy_edges(kit, graph)) return false;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        if (!kit_add_numbered_member(kit, member, 0)) return false;
    return true;
}
