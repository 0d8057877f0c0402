/* Turns the labels of nodes and edges into the text that Graphviz draws for them. */
#include "formats/dot/graph.h"
#include "formats/network/entities.h"

/* In a record, "<name>" at the start of a field is a port, where arrows may end. */
static size_t remove_ports(char *text, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        const char *end = text[i] == '<' ? memchr(text + i, '>', length - i) : NULL;
        if (end) {
            for (i = (size_t)(end - text); i + 1 < length && text[i + 1] == ' ';)
                i++;
            continue;
        }
        if (text[i] == '<') {
            memmove(text + kept, text + i, length - i);
            return kept + length - i;
        }
        if (text[i] == '\\' && i + 1 < length) text[kept++] = text[i++];
        text[kept++] = text[i];
    }
    return kept;
}

/* Gives `values` one label, and returns the attribute with text that is still left, if any. */
static const char *settle(dot_graph *graph, uint32_t *values, bool is_record, kit_bytes *copy,
                          uint64_t line) {
    const char *left = NULL;
    if (dot_value(graph, values[DOT_END_LABEL]).length > 0) left = "headlabel or taillabel";
    if (dot_value(graph, values[DOT_XLABEL]).length > 0) {
        if (dot_value(graph, values[DOT_LABEL]).length == 0)
            values[DOT_LABEL] = values[DOT_XLABEL];
        else if (values[DOT_LABEL] != values[DOT_XLABEL])
            left = "xlabel beside its label";
    }
    fbisim_text label = dot_value(graph, values[DOT_LABEL]);
    copy->count = 0;
    if (!strpbrk(label.bytes, is_record ? "&<" : "&") || !kit_append(graph->kit, copy, label))
        return left;
    size_t length = is_record ? remove_ports(copy->items, copy->count) : copy->count;
    label = network_decode_entities(copy->items, length, true);
    values[DOT_LABEL] = kit_name(graph->kit, DOT_VALUES, label, line) + 1;
    return left;
}

bool dot_settle_labels(dot_graph *graph) {
    kit_context *kit = graph->kit;
    kit_bytes copy = {0};
    bool noted = false;
    for (uint32_t i = 0; i < graph->nodes.count && kit_tick(kit, 1); i++) {
        dot_node *node = &graph->nodes.items[i];
        bool is_record = kit_is_one_of(dot_node_value(graph, i, DOT_SHAPE), "record Mrecord");
        const char *left = settle(graph, node->attributes.values,
                                  is_record && !graph->html_label_line, &copy, node->line);
        if (left && !noted) kit_guess(kit, node->line, "did not use a node's %s", left);
        noted |= left != NULL;
    }
    noted = false;
    for (size_t i = 0; !graph->has_plain_labels && i < graph->edges.count && kit_tick(kit, 1);
         i++) {
        dot_edge *edge = &graph->edges.items[i];
        const char *left = settle(graph, edge->values, false, &copy, edge->line);
        if (left && !noted)
            kit_guess(kit, edge->line, "did not use an edge's %s; only its label counts", left);
        noted |= left != NULL;
    }
    kit_release(kit, copy.items);
    return kit_ok(kit);
}
