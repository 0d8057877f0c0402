/* A vertex shows its name above its labels. An entry point is a bare word with dashed arrows.
 * The DOT reader of the adapters takes all of this back, so the two change together. */
#include "outputs/library/model_dot.h"

#include "outputs/model/census.h"
#include "outputs/text/escape.h"

static void put_list_name(const fbisim_graph *graph, output *out, uint32_t list, uint32_t number) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_dot_text(out, graph->name(graph->context, list, number, buffer));
}

static void put_unless_one(output *out, double degree) {
    if (degree != 1) put_degree(out, degree);
}

/* A name that looks as if it ended in a degree is always followed by its own. */
static void put_graded_name(const fbisim_graph *graph, output *out, uint32_t list, uint32_t number,
                            double degree) {
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name = graph->name(graph->context, list, number, buffer);
    put_dot_text(out, name);
    if (degree == 1 && !strstr(name, ": ")) return;
    put_text(out, ": ");
    put_degree(out, degree);
}

/* The members of the vertex labels, by vertex, and then one whose vertex is FBISIM_NONE. */
static fbisim_member *labels_by_vertex(const fbisim_graph *graph, allowance memory) {
    const uint32_t vertex_count = graph->count(graph->context, FBISIM_VERTICES);
    size_t *places = allocate(memory, (size_t)vertex_count + 1, sizeof *places);
    if (!places) return NULL;
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        places[member.vertex + 1] += member.list == FBISIM_LABELS;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        places[vertex + 1] += places[vertex];
    fbisim_member *labels = allocate(memory, places[vertex_count] + 1, sizeof *labels);
    if (labels) labels[places[vertex_count]].vertex = FBISIM_NONE;
    for (uint64_t cursor = 0; labels && graph->next_member(graph->context, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) labels[places[member.vertex]++] = member;
    }
    fbisim_free(places);
    return labels;
}

static void put_vertices(const fbisim_graph *graph, output *out, const fbisim_member *label) {
    const uint32_t count = graph->count(graph->context, FBISIM_VERTICES);
    for (uint32_t vertex = 0; vertex < count && !out->failure; vertex++) {
        put_text(out, "  v");
        put_count(out, vertex);
        put_text(out, " [label=\"");
        put_list_name(graph, out, FBISIM_VERTICES, vertex);
        for (; label->vertex == vertex; label++) {
            put_text(out, "\\n");
            put_graded_name(graph, out, FBISIM_LABELS, label->set, label->degree);
        }
        put_text(out, "\"];\n");
    }
}

static char prefix_of(uint32_t list) {
    return list == FBISIM_ENTRIES ? 'e' : 'i';
}

static void put_entries(const fbisim_graph *graph, output *out) {
    for (uint32_t list = FBISIM_ENTRIES; list <= FBISIM_INDIVIDUALS; list++) {
        for (uint32_t set = 0; set < graph->count(graph->context, list); set++) {
            put_format(out, "  %c%u [shape=plaintext, label=\"", prefix_of(list), set);
            put_list_name(graph, out, list, set);
            put_text(out, "\"];\n");
        }
    }
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) continue;
        put_format(out, "  %c%u -> v%u [style=dashed, label=\"", prefix_of(member.list), member.set,
                   member.vertex);
        put_unless_one(out, member.degree);
        put_text(out, "\"];\n");
    }
}

static void put_end(output *out, uint32_t vertex) {
    put_char(out, vertex < FBISIM_AUXILIARY ? 'v' : 's');
    put_count(out, vertex % FBISIM_AUXILIARY);
}

/* A fuzzy set that transitions lead to is a point, with an arrow to each of its members. */
static void put_edges(const fbisim_graph *graph, output *out) {
    for (uint32_t set = 0; set < FBISIM_AUXILIARY_COUNT(graph) && !out->failure; set++)
        put_format(out, "  s%u [shape=point];\n", set);
    fbisim_edge edge;
    for (uint64_t cursor = 0; !out->failure && next_any_edge(graph, &cursor, &edge);) {
        put_text(out, "  ");
        put_end(out, edge.source);
        put_text(out, " -> ");
        put_end(out, edge.target);
        put_text(out, " [label=\"");
        if (edge.source < FBISIM_AUXILIARY) {
            put_graded_name(graph, out, FBISIM_EDGE_LABELS, edge.label, edge.degree);
        } else {
            put_unless_one(out, edge.degree);
        }
        put_text(out, "\"];\n");
    }
}

bool write_model_dot(const fbisim_graph *graph, const char *caption, allowance memory,
                     output *out) {
    fbisim_member *labels = labels_by_vertex(graph, memory);
    if (!labels) return false;
    put_text(out, "digraph model {\n  comment=\"fbisim model\";\n"
                  "  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n"
                  "  edge [fontname=\"Helvetica\"];\n");
    if (caption) {
        put_text(out, "  graph [fontname=\"Helvetica\", label=\"");
        put_dot_text(out, caption);
        put_text(out, "\"];\n");
    }
    put_vertices(graph, out, labels);
    put_entries(graph, out);
    put_edges(graph, out);
    put_text(out, "}\n");
    fbisim_free(labels);
    return true;
}
