/* Gathers the nodes and edges of a DOT file, and chooses how they become a model. */
#include "formats/dot/graph.h"

#include "formats/dot/dot.h"

#include <inttypes.h>
#include <stdio.h>

#define OWN_MARK "fbisim model"
/* Release 1.0 wrote no mark. */
#define OWN_UNMARKED_START \
    "digraph model {\n  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n" \
    "  edge [fontname=\"Helvetica\"];\n  v0 [label="

void dot_override(uint32_t *values, const dot_attributes *given, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (given->values[i]) values[i] = given->values[i];
}

uint32_t dot_mention_node(dot_graph *graph, fbisim_text id, const dot_attributes *defaults,
                          uint64_t line) {
    uint32_t node = kit_name(graph->kit, DOT_NODE_IDS, id, line);
    if (node == graph->nodes.count &&
        !KIT_PUSH(graph->kit, &graph->nodes, (dot_node){*defaults, line}))
        return FBISIM_NONE;
    return node;
}

bool dot_add_edge(dot_graph *graph, dot_edge edge, const dot_attributes *defaults,
                  const dot_attributes *given) {
    kit_context *kit = graph->kit;
    if (!kit_tick(kit, 1)) return false;
    uint32_t key = graph->strict ? 0 : given->values[DOT_KEY];
    if (graph->strict || key) {
        char identity[3 * FBISIM_NUMBER_BYTES];
        (void)snprintf(identity, sizeof identity, "%" PRIx32 " %" PRIx32 " %" PRIx32, edge.source,
                       edge.target, key);
        uint32_t number = kit_name(kit, DOT_EDGE_IDENTITIES, kit_string(identity), edge.line);
        if (number < graph->edge_of_identity.count) {
            dot_edge *known = &graph->edges.items[graph->edge_of_identity.items[number]];
            uint32_t label = given->values[DOT_LABEL];
            if (label && known->values[DOT_LABEL] && label != known->values[DOT_LABEL] &&
                !graph->noted_replacement) {
                kit_note(kit, edge.line,
                         "as in Graphviz, this edge replaces the one on line %" PRIu64
                         "; take out %s to keep both labels",
                         known->line, key ? "its key" : "the word \"strict\"");
                graph->noted_replacement = true;
            }
            dot_override(known->values, given, DOT_EDGE_ATTRIBUTES);
            return true;
        }
        if (!KIT_PUSH(kit, &graph->edge_of_identity, (uint32_t)graph->edges.count)) return false;
    }
    dot_override(edge.values, defaults, DOT_EDGE_ATTRIBUTES);
    dot_override(edge.values, given, DOT_EDGE_ATTRIBUTES);
    return KIT_PUSH(kit, &graph->edges, edge);
}

/* The host writes into the buffer only for vertices that were made by their count. */
static fbisim_text stored_name(const dot_graph *graph, uint32_t list, uint32_t number) {
    char unused[FBISIM_NUMBER_BYTES];
    return kit_string(graph->kit->host->name(graph->kit->call, list, number, unused));
}

fbisim_text dot_value(const dot_graph *graph, uint32_t value) {
    return value ? stored_name(graph, DOT_VALUES, value - 1) : KIT_TEXT("");
}

fbisim_text dot_node_id(const dot_graph *graph, uint32_t node) {
    return stored_name(graph, DOT_NODE_IDS, node);
}

bool dot_check_shared(const dot_graph *graph, const dot_attributes *given, uint64_t line) {
    for (size_t i = 0; i < DOT_ATTRIBUTES && kit_ok(graph->kit); i++)
        if (dot_value(graph, given->values[i]).length > DOT_MAX_SHARED_BYTES)
            kit_fail_as(graph->kit, FBISIM_TOO_LARGE, line,
                        "a value for several nodes or edges is longer than the limit of %d bytes",
                        DOT_MAX_SHARED_BYTES);
    return kit_ok(graph->kit);
}

bool kit_dot_read(kit_context *kit, kit_text *text) {
    dot_graph graph = {.kit = kit, .has_plain_labels = true};
    bool own = kit_is(kit_text_peek(text, strlen(OWN_UNMARKED_START)), OWN_UNMARKED_START);
    if (dot_parse(&graph, text)) {
        if (own || kit_is(dot_value(&graph, graph.comment), OWN_MARK))
            dot_make_own_model(&graph);
        else if (dot_settle_labels(&graph))
            dot_make_learned_model(&graph);
    }
    kit_release(kit, graph.nodes.items);
    kit_release(kit, graph.edges.items);
    kit_release(kit, graph.edge_of_identity.items);
    return kit_ok(kit);
}
