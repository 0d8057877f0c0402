/* Writes Pajek: a numbered section for each relation, and vertex labels as parameters. Vectors
 * would need a project file, which NetworkX and igraph do not read. */
#include "formats/network/network.h"
#include "formats/network/writing.h"
#include "formats/pajek/pajek.h"

/* A backslash starts an escape for Pajek ("\n") and for NetworkX. A plain "&" is common in names,
 * and needs no escape unless it could start a reference. */
static void put_quoted(kit_output *output, uint32_t list, uint32_t number) {
    const char *name = kit_graph_name(output, list, number);
    kit_put(output, " \"");
    network_put_escaped(output, name, strstr(name, "&#") ? "\"\\&" : "\"\\");
    kit_put_char(output, '"');
}

static void put_vertex(const network_writer *writer, uint32_t vertex) {
    kit_output *output = writer->output;
    const uint64_t *starts = writer->members_by_vertex.starts;
    fbisim_member member;
    kit_put_unsigned(output, (uint64_t)vertex + 1);
    put_quoted(output, FBISIM_VERTICES, vertex);
    /* Parameters come after a place and a shape. */
    if (starts[vertex] < starts[vertex + 1]) kit_put(output, " 0.5 0.5 ellipse");
    for (uint64_t i = starts[vertex]; i < starts[vertex + 1]; i++) {
        if (!network_member_at(writer, i, &member)) return;
        put_quoted(output, FBISIM_LABELS, member.set);
        kit_put_char(output, ' ');
        kit_put_number(output, member.degree);
    }
    kit_put_char(output, '\n');
}

static void put_relation(const network_writer *writer, uint32_t label) {
    kit_output *output = writer->output;
    const uint64_t *starts = writer->edges_by_label.starts;
    fbisim_edge edge;
    kit_put(output, writer->mutual ? "*Edges" : "*Arcs");
    if (writer->relations) {
        kit_put(output, " :");
        kit_put_unsigned(output, (uint64_t)label + 1);
        put_quoted(output, FBISIM_EDGE_LABELS, label);
    }
    kit_put_char(output, '\n');
    for (uint64_t i = starts[label]; i < starts[label + 1]; i++) {
        if (!network_edge_at(writer, i, &edge)) continue;
        kit_put_unsigned(output, (uint64_t)edge.source + 1);
        kit_put_char(output, ' ');
        kit_put_unsigned(output, (uint64_t)edge.target + 1);
        kit_put_char(output, ' ');
        kit_put_number(output, edge.degree);
        kit_put_char(output, '\n');
    }
}

static void put_pajek(const network_writer *writer) {
    kit_output *output = writer->output;
    uint32_t vertices = kit_graph_count(output, FBISIM_VERTICES);
    if (writer->relations)
        kit_note(output->kit, 0,
                 "igraph rejects Pajek files with named or several relations; give it GraphML");
    if (writer->members_by_vertex.starts[vertices] > 0)
        kit_note(output->kit, 0, "igraph rejects Pajek files with vertex labels; give it GraphML");
    kit_put(output, "% " NETWORK_OWN_MARK "\n*Vertices ");
    kit_put_unsigned(output, vertices);
    kit_put_char(output, '\n');
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        put_vertex(writer, vertex);
    for (uint32_t label = 0; label < kit_graph_count(output, FBISIM_EDGE_LABELS); label++)
        put_relation(writer, label);
}

bool kit_pajek_write(kit_context *kit, kit_output *output) {
    (void)kit;
    return network_write(output, NULL, NULL, put_pajek);
}
