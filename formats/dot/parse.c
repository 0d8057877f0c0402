/* Parses the statements of DOT. A subgraph may stand at either end of an edge, so each open graph
 * has a frame, which holds the statement that it is in the middle of. */
#include "formats/base/number.h"
#include "formats/dot/graph.h"
#include "formats/dot/scan.h"

#include <stdlib.h>

typedef struct defaults {
    dot_attributes node, edge;
} defaults;

typedef struct frame {
    defaults in_force;
    uint32_t scope;       /* its place in `scopes` */
    bool reopened;        /* its name was used before, so it has nodes that are not in `mentions` */
    size_t first_operand; /* of its current statement */
    uint64_t statement_line;
} frame;

/* A list of nodes or a subgraph, alone or at an end of an edge. Its nodes are those in `mentions`
 * from `start` to the start of the next operand. */
typedef struct operand {
    size_t start;
    bool subgraph, reopened;
} operand;

typedef struct parser {
    dot_graph *graph;
    dot_scanner in;
    kit_bytes id, value;
    KIT_ARRAY(uint32_t) mentions; /* since the outermost statement began */
    KIT_ARRAY(operand) operands;
    KIT_ARRAY(defaults) scopes;        /* what each graph has set itself */
    KIT_ARRAY(uint32_t) scope_of_name; /* by the numbers in DOT_SUBGRAPHS */
    unsigned depth;
    frame frames[DOT_MAX_DEPTH + 1];
} parser;

static bool accept(parser *file, const char *mark) {
    if (!dot_at_mark(&file->in, mark)) return false;
    dot_scan(&file->in);
    return true;
}

static bool take_id(parser *file, kit_bytes *id, const char *wanted) {
    return dot_take_id(&file->in, id) || dot_expected(&file->in, wanted);
}

/* Reads the value of the attribute whose name is in `id`, after the "=". */
static bool read_value(parser *file, dot_attributes *given) {
    static const char *const names[DOT_ATTRIBUTES] = {
        [DOT_LABEL] = "label",  [DOT_STYLE] = "style",     [DOT_DIR] = "dir",
        [DOT_SHAPE] = "shape",  [DOT_COMMENT] = "comment", [DOT_PERIPHERIES] = "peripheries",
        [DOT_KEY] = "key",      [DOT_XLABEL] = "xlabel",   [DOT_END_LABEL] = "taillabel",
        [DOT_WEIGHT] = "weight"};
    uint64_t line = file->in.token_line;
    bool html = file->in.kind == DOT_HTML;
    if (!take_id(file, &file->value, "a value")) return false;
    for (size_t i = 0; i < DOT_ATTRIBUTES; i++) {
        fbisim_text name = kit_bytes_text(&file->id);
        if (!kit_is(name, names[i]) && !(i == DOT_END_LABEL && kit_is(name, "headlabel"))) continue;
        fbisim_text value = kit_bytes_text(&file->value);
        given->values[i] = kit_name(file->graph->kit, DOT_VALUES, value, line) + 1;
        if (html && i <= DOT_XLABEL && !file->graph->html_label_line)
            file->graph->html_label_line = line;
        if (i == DOT_XLABEL || i == DOT_END_LABEL || memchr(value.bytes, '&', value.length))
            file->graph->has_plain_labels = false;
        break;
    }
    return kit_ok(file->graph->kit);
}

static bool read_attribute_lists(parser *file, dot_attributes *given) {
    while (accept(file, "[")) {
        while (!accept(file, "]")) {
            if (!take_id(file, &file->id, "an attribute or \"]\"")) return false;
            if (!accept(file, "=")) return dot_expected(&file->in, "\"=\"");
            if (!read_value(file, given)) return false;
            if (!accept(file, ",")) accept(file, ";");
        }
    }
    return kit_ok(file->graph->kit);
}

static void set_graph_attributes(parser *file, const dot_attributes *given) {
    if (file->depth == 1 && given->values[DOT_COMMENT])
        file->graph->comment = given->values[DOT_COMMENT];
}

static void override_defaults(defaults *old, const defaults *given) {
    dot_override(old->node.values, &given->node, DOT_ATTRIBUTES);
    dot_override(old->edge.values, &given->edge, DOT_ATTRIBUTES);
}

static void read_defaults(parser *file, frame *current) {
    defaults given = {0};
    dot_attributes of_graph = {0};
    dot_attributes *chosen = dot_at_keyword(&file->in, "node") ? &given.node : &given.edge;
    if (dot_at_keyword(&file->in, "graph")) chosen = &of_graph;
    dot_scan(&file->in);
    if (!dot_at_mark(&file->in, "[")) dot_expected(&file->in, "\"[\"");
    read_attribute_lists(file, chosen);
    if (chosen != &of_graph) dot_check_shared(file->graph, chosen, current->statement_line);
    set_graph_attributes(file, &of_graph);
    override_defaults(&current->in_force, &given);
    override_defaults(&file->scopes.items[current->scope], &given);
}

/* Within one graph, subgraphs of the same name are one, and keep the defaults that they have set.
 */
static bool find_named_scope(parser *file, frame *opened) {
    kit_context *kit = file->graph->kit;
    char digits[FBISIM_NUMBER_BYTES];
    kit_print_unsigned(opened[-1].scope, digits);
    kit_append(kit, &file->id, KIT_TEXT(" "));
    kit_append(kit, &file->id, kit_string(digits));
    uint32_t name = kit_name(kit, DOT_SUBGRAPHS, kit_bytes_text(&file->id), file->in.token_line);
    if (name >= file->scope_of_name.count)
        return KIT_PUSH(kit, &file->scope_of_name, opened->scope);
    opened->reopened = true;
    opened->scope = file->scope_of_name.items[name];
    override_defaults(&opened->in_force, &file->scopes.items[opened->scope]);
    return true;
}

/* Reads any name and the "{" of the graph or of a subgraph. */
static bool open_graph(parser *file) {
    kit_context *kit = file->graph->kit;
    if (file->depth > DOT_MAX_DEPTH)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, file->in.token_line,
                           "subgraphs are nested more than %d deep", DOT_MAX_DEPTH);
    frame *opened = &file->frames[file->depth];
    *opened = (frame){.scope = (uint32_t)file->scopes.count, .first_operand = file->operands.count};
    if (file->depth > 0) opened->in_force = opened[-1].in_force;
    if (dot_take_id(&file->in, &file->id) && file->depth > 0) find_named_scope(file, opened);
    if (!accept(file, "{")) return dot_expected(&file->in, "\"{\"");
    file->depth++;
    return kit_ok(kit) && (opened->reopened || KIT_PUSH(kit, &file->scopes, (defaults){0}));
}

static int by_number(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Leaves each node of the subgraph once among the mentions. */
static void close_subgraph(parser *file, const frame *closed) {
    operand *whole = &file->operands.items[file->operands.count - 1];
    whole->reopened = closed->reopened;
    if (whole->start == file->mentions.count) return;
    uint32_t *nodes = file->mentions.items + whole->start;
    size_t count = file->mentions.count - whole->start;
    size_t kept = 1;
    qsort(nodes, count, sizeof *nodes, by_number);
    for (size_t i = 1; i < count; i++)
        if (nodes[i] != nodes[kept - 1]) nodes[kept++] = nodes[i];
    file->mentions.count = whole->start + kept;
}

/* The first node's id has been read. A port only says where an arrow is drawn. */
static bool read_node_list(parser *file, const frame *current, uint64_t line) {
    kit_context *kit = file->graph->kit;
    if (!KIT_PUSH(kit, &file->operands, (operand){.start = file->mentions.count})) return false;
    do {
        uint32_t node =
            dot_mention_node(file->graph, kit_bytes_text(&file->id), &current->in_force.node, line);
        if (!kit_ok(kit) || !KIT_PUSH(kit, &file->mentions, node)) return false;
        for (int part = 0; part < 2 && accept(file, ":"); part++)
            take_id(file, &file->id, "a port");
    } while (accept(file, ",") && take_id(file, &file->id, "a node"));
    return kit_ok(kit);
}

/* Joins each node of one operand to each node of the next, which ends at `end`. */
static bool join(parser *file, const frame *current, const operand *from, size_t end,
                 const dot_attributes *given) {
    kit_context *kit = file->graph->kit;
    const operand *to = from + 1;
    dot_edge edge = {.line = current->statement_line};
    if (from->reopened || to->reopened)
        return kit_fail_as(kit, FBISIM_UNSUPPORTED, edge.line,
                           "a subgraph at the end of an edge must list its nodes there, and not "
                           "use the name of an earlier one");
    if ((double)(to->start - from->start) * (double)(end - to->start) +
            (double)file->graph->edges.count >
        FBISIM_MAX_EDGES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, edge.line, "more than %u edges",
                           FBISIM_MAX_EDGES);
    for (size_t source = from->start; source < to->start; source++) {
        edge.source = file->mentions.items[source];
        for (size_t target = to->start; target < end; target++) {
            edge.target = file->mentions.items[target];
            if (!dot_add_edge(file->graph, edge, &current->in_force.edge, given)) return false;
        }
    }
    return true;
}

static void end_statement(parser *file, const frame *current) {
    const operand *operands = file->operands.items + current->first_operand;
    size_t count = file->operands.count - current->first_operand;
    dot_attributes given = {0};
    bool shared = file->mentions.count - operands[0].start > (count == 1 ? 1 : 2);
    if (!read_attribute_lists(file, &given) ||
        (shared && !dot_check_shared(file->graph, &given, current->statement_line)))
        return;
    if (count == 1 && !operands[0].subgraph)
        for (size_t i = operands[0].start; i < file->mentions.count; i++)
            dot_override(file->graph->nodes.items[file->mentions.items[i]].attributes.values,
                         &given, DOT_ATTRIBUTES);
    for (size_t i = 0; i + 1 < count; i++)
        if (!join(file, current, &operands[i],
                  i + 2 < count ? operands[i + 2].start : file->mentions.count, &given))
            return;
    file->operands.count = current->first_operand;
    if (file->depth == 1) file->mentions.count = 0;
}

/* Reads on to the end of an operand and answers true, or else reads some other piece. */
static bool read_piece(parser *file) {
    dot_scanner *in = &file->in;
    frame *current = &file->frames[file->depth - 1];
    bool starts = file->operands.count == current->first_operand;
    uint64_t line = in->token_line;
    dot_attributes of_graph = {0};
    if (starts) current->statement_line = line;
    if (starts && accept(file, ";")) return false;
    if (starts && accept(file, "}")) {
        if (--file->depth > 0) close_subgraph(file, current);
        return file->depth > 0;
    }
    if (starts && dot_at_keyword(in, "node edge graph")) {
        read_defaults(file, current);
    } else if (dot_at_keyword(in, "subgraph") || dot_at_mark(in, "{")) {
        if (in->kind == DOT_WORD) dot_scan(in);
        operand whole = {.start = file->mentions.count, .subgraph = true};
        if (KIT_PUSH(file->graph->kit, &file->operands, whole)) open_graph(file);
    } else if (take_id(file, &file->id, starts ? "a statement or \"}\"" : "a node")) {
        if (!starts || !accept(file, "=")) return read_node_list(file, current, line);
        if (read_value(file, &of_graph)) set_graph_attributes(file, &of_graph);
    }
    return false;
}

static bool read_graph(parser *file) {
    kit_context *kit = file->graph->kit;
    dot_scanner *in = &file->in;
    dot_scan(in);
    file->graph->strict = dot_at_keyword(in, "strict");
    if (file->graph->strict) dot_scan(in);
    if (dot_at_keyword(in, "graph"))
        return kit_fail_as(kit, FBISIM_UNSUPPORTED, in->token_line,
                           "this is an undirected graph, and transitions need a digraph; export a "
                           "network as GraphML, for the social adapter");
    if (!dot_at_keyword(in, "digraph")) return dot_expected(in, "\"digraph\"");
    dot_scan(in);
    open_graph(file);
    while (file->depth > 0 && kit_ok(kit))
        if (read_piece(file) && !accept(file, "->"))
            end_statement(file, &file->frames[file->depth - 1]);
    accept(file, ";");
    return in->kind == DOT_END || dot_expected(in, "the end of the file after its one graph");
}

bool dot_parse(dot_graph *graph, kit_text *text) {
    kit_context *kit = graph->kit;
    parser *file = kit_allocate(kit, 1, sizeof *file);
    if (!file) return false;
    file->graph = graph;
    file->in = (dot_scanner){.text = text, .line = 1};
    read_graph(file);
    kit_release(kit, file->id.items);
    kit_release(kit, file->value.items);
    kit_release(kit, file->mentions.items);
    kit_release(kit, file->operands.items);
    kit_release(kit, file->scopes.items);
    kit_release(kit, file->scope_of_name.items);
    kit_release(kit, file);
    return kit_ok(kit);
}
