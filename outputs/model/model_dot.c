/* A vertex shows its name above its labels. An entry point is a bare word with dashed arrows. */
#include "outputs/model/model_dot.h"

#include "outputs/text/escape.h"

#include <stdlib.h>

const fbisim_format model_dot_format = {"dot", "dot gv", "the model for Graphviz",
                                        FBISIM_FORMAT_WRITE};

static void put_list_name(const fbisim_graph *graph, output *out, uint32_t list, uint32_t number) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_dot_text(out, graph->name(graph->context, list, number, buffer));
}

static void put_unless_one(output *out, const char *before, double degree) {
    if (degree == 1) return;
    put_text(out, before);
    put_degree(out, degree);
}

static int by_vertex(const void *left, const void *right) {
    const fbisim_member *first = left;
    const fbisim_member *second = right;
    if (first->vertex != second->vertex) return first->vertex < second->vertex ? -1 : 1;
    return (first->set > second->set) - (first->set < second->set);
}

/* The members of the vertex labels, by vertex, and then one whose vertex is FBISIM_NONE. */
static fbisim_member *labels_by_vertex(const fbisim_graph *graph) {
    fbisim_member member;
    size_t count = 0;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        count += member.list == FBISIM_LABELS;
    }
    fbisim_member *labels = calloc(count + 1, sizeof *labels);
    if (!labels) return NULL;
    count = 0;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) labels[count++] = member;
    }
    qsort(labels, count, sizeof *labels, by_vertex);
    labels[count].vertex = FBISIM_NONE;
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
            put_list_name(graph, out, FBISIM_LABELS, label->set);
            put_unless_one(out, ": ", label->degree);
        }
        put_text(out, "\"];\n");
    }
}

static void put_entries(const fbisim_graph *graph, output *out) {
    fbisim_member member;
    fbisim_member previous = {.list = FBISIM_LABELS};
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) continue;
        const char prefix = member.list == FBISIM_ENTRIES ? 'e' : 'i';
        if (member.list != previous.list || member.set != previous.set) {
            put_format(out, "  %c%u [shape=plaintext, label=\"", prefix, member.set);
            put_list_name(graph, out, member.list, member.set);
            put_text(out, "\"];\n");
        }
        put_format(out, "  %c%u -> v%u [style=dashed, label=\"", prefix, member.set, member.vertex);
        put_unless_one(out, "", member.degree);
        put_text(out, "\"];\n");
        previous = member;
    }
}

static void put_edges(const fbisim_graph *graph, output *out) {
    fbisim_edge edge;
    for (uint64_t cursor = 0; !out->failure && graph->next_edge(graph->context, &cursor, &edge);) {
        put_text(out, "  v");
        put_count(out, edge.source);
        put_text(out, " -> v");
        put_count(out, edge.target);
        put_text(out, " [label=\"");
        put_list_name(graph, out, FBISIM_EDGE_LABELS, edge.label);
        put_unless_one(out, ": ", edge.degree);
        put_text(out, "\"];\n");
    }
}

bool write_model_dot(const fbisim_graph *graph, output *out) {
    fbisim_member *labels = labels_by_vertex(graph);
    if (!labels) return false;
    put_text(out, "digraph model {\n  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n"
                  "  edge [fontname=\"Helvetica\"];\n");
    put_vertices(graph, out, labels);
    put_entries(graph, out);
    put_edges(graph, out);
    put_text(out, "}\n");
    free(labels);
    return true;
}
