/* Makes a model of the DOT that `reduce` writes:
 *
 *     v0 [label="name\nvertex label: 0.5"];    a vertex, with a line for each of its labels
 *     e0 [label="initial"];                    an entry point; an individual is i0
 *     e0 -> v0 [label="0.5"];                  a member of it
 *     v0 -> v1 [label="symbol: 0.5"];          an edge
 *
 * A degree of 1 may be left out. */
#include "formats/base/number.h"
#include "formats/dot/graph.h"
#include "formats/network/entities.h"

/* What starts the spelling of a character that is not safe to show, such as t or x1b. */
#define SPELLING_MARK "&#92;&#92;"

/* What a node stands for. */
typedef struct meaning {
    uint32_t list, number;
} meaning;

static bool take_prefix(const char **at, const char *prefix) {
    if (strncmp(*at, prefix, strlen(prefix)) != 0) return false;
    *at += strlen(prefix);
    return true;
}

static void append_spelled(kit_context *kit, kit_bytes *name, const char **at) {
    static const char digits[] = "0123456789abcdef";
    unsigned code = 0;
    int count = 0;
    if (take_prefix(at, "t"))
        code = '\t';
    else if (take_prefix(at, "n"))
        code = '\n';
    else if (take_prefix(at, "r"))
        code = '\r';
    else if (take_prefix(at, "x"))
        count = 2;
    else if (take_prefix(at, "u"))
        count = 4;
    for (; count > 0 && **at && strchr(digits, **at); count--)
        code = code * 16 + (unsigned)(strchr(digits, *(*at)++) - digits);
    char bytes[4];
    kit_append(kit, name, (fbisim_text){bytes, network_put_utf8(bytes, code ? code : '\\')});
}

/* Decodes a label up to its next line break, and moves `*at` past that, or to NULL at the end. */
static fbisim_text take_line(kit_context *kit, const char **at, kit_bytes *name) {
    name->count = 0;
    while (**at && kit_ok(kit)) {
        if (take_prefix(at, "\\n")) return kit_bytes_text(name);
        if (take_prefix(at, SPELLING_MARK))
            append_spelled(kit, name, at);
        else if (take_prefix(at, "\\\\"))
            kit_append(kit, name, KIT_TEXT("\\"));
        else if (take_prefix(at, "&amp;"))
            kit_append(kit, name, KIT_TEXT("&"));
        else
            kit_append(kit, name, (fbisim_text){(*at)++, 1});
    }
    *at = NULL;
    return kit_bytes_text(name);
}

/* Takes a last ": 0.5" off the name, and gives that degree, or else 1. */
static double take_degree(const kit_context *kit, fbisim_text *name) {
    const char *colon = memrchr(name->bytes, ':', name->length);
    const char *end = name->bytes + name->length;
    double degree = 1;
    if (!colon || end - colon < 3 || colon[1] != ' ' ||
        !kit_number(kit, kit_span(colon + 2, end), &degree) || degree <= 0 || degree > 1)
        return 1;
    *name = kit_span(name->bytes, colon);
    return degree;
}

static meaning add_node(const dot_graph *graph, uint32_t node, kit_bytes *name) {
    kit_context *kit = graph->kit;
    fbisim_text id = dot_node_id(graph, node);
    uint64_t line = graph->nodes.items[node].line;
    uint32_t caption = graph->nodes.items[node].attributes.values[DOT_LABEL];
    meaning made = {FBISIM_VERTICES, FBISIM_NONE};
    fbisim_text shape = dot_node_value(graph, node, DOT_SHAPE);
    if (kit_is(shape, "point"))
        kit_fail_as(kit, FBISIM_UNSUPPORTED, line,
                    "this point stands for a fuzzy set of states, which is not read from DOT; have "
                    "reduce write JSON");
    if (kit_is(shape, "plaintext"))
        made.list = id.bytes[0] == 'i' ? FBISIM_INDIVIDUALS : FBISIM_ENTRIES;
    const char *at = caption ? dot_value(graph, caption).bytes : id.bytes;
    uint32_t count = kit_count(kit, made.list);
    made.number = kit_name(kit, made.list, take_line(kit, &at, name), line);
    if (made.number != count)
        kit_fail(kit, line, "two nodes are called \"%s\"", kit_show(kit_bytes_text(name)).text);
    while (at && made.list == FBISIM_VERTICES) {
        fbisim_text label = take_line(kit, &at, name);
        fbisim_member member = {FBISIM_LABELS, 0, made.number, take_degree(kit, &label)};
        member.set = kit_name(kit, FBISIM_LABELS, label, line);
        kit_add_numbered_member(kit, member, line);
    }
    return made;
}

static bool add_edge(const dot_graph *graph, const dot_edge *edge, const meaning *meanings,
                     kit_bytes *name) {
    kit_context *kit = graph->kit;
    meaning source = meanings[edge->source];
    meaning target = meanings[edge->target];
    const char *at = dot_value(graph, edge->values[DOT_LABEL]).bytes;
    fbisim_text label = take_line(kit, &at, name);
    fbisim_member member = {source.list, source.number, target.number, 1};
    if (at || target.list != FBISIM_VERTICES ||
        (source.list != FBISIM_VERTICES && label.length > 0 &&
         !kit_number(kit, label, &member.degree)))
        return kit_fail(kit, edge->line, "the file is marked as fbisim's, but this edge is not");
    if (source.list != FBISIM_VERTICES) return kit_add_numbered_member(kit, member, edge->line);
    fbisim_edge made = {source.number, 0, target.number, take_degree(kit, &label)};
    made.label = kit_name(kit, FBISIM_EDGE_LABELS, label, edge->line);
    return kit_add_numbered_edge(kit, made, false, edge->line);
}

bool dot_make_own_model(const dot_graph *graph) {
    kit_context *kit = graph->kit;
    kit_bytes name = {0};
    meaning *meanings = kit_allocate(kit, graph->nodes.count, sizeof *meanings);
    if (!meanings) return false;
    if (kit->domain->label) kit_name(kit, FBISIM_LABELS, kit_string(kit->domain->label), 0);
    for (uint32_t node = 0; node < graph->nodes.count && kit_ok(kit); node++)
        meanings[node] = add_node(graph, node, &name);
    for (size_t i = 0; i < graph->edges.count && kit_ok(kit); i++)
        add_edge(graph, &graph->edges.items[i], meanings, &name);
    kit_release(kit, name.items);
    kit_release(kit, meanings);
    return kit_ok(kit);
}
