/* Writes GraphML: names are ids, and each vertex label is a key whose values are degrees. */
#include "formats/graphml/graphml.h"
#include "formats/network/network.h"
#include "formats/network/writing.h"

static bool fits_in_xml(fbisim_text name) {
    for (size_t i = 0; i < name.length; i++)
        if ((unsigned char)name.bytes[i] < ' ' && !strchr("\t\n\r", name.bytes[i])) return false;
    return !memmem(name.bytes, name.length, "\xEF\xBF\xBE", 3) &&
           !memmem(name.bytes, name.length, "\xEF\xBF\xBF", 3);
}

static void put_xml_name(kit_output *output, const char *before, uint32_t list, uint32_t number) {
    kit_put(output, before);
    network_put_escaped(output, kit_graph_name(output, list, number), "&<>\"");
}

static void put_keys(const network_writer *writer) {
    kit_output *output = writer->output;
    for (uint32_t label = 0; label < kit_graph_count(output, FBISIM_LABELS); label++) {
        kit_put(output, "  <key id=\"v");
        kit_put_unsigned(output, label);
        put_xml_name(output, "\" for=\"node\" attr.name=\"", FBISIM_LABELS, label);
        kit_put(output, "\" attr.type=\"double\"/>\n");
    }
    kit_put(output, "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" "
                    "attr.type=\"double\"/>\n");
    if (writer->relations)
        kit_put(output, "  <key id=\"relation\" for=\"edge\" attr.name=\"relation\" "
                        "attr.type=\"string\"/>\n");
}

static void put_node(const network_writer *writer, uint32_t vertex) {
    kit_output *output = writer->output;
    const uint64_t *starts = writer->members_by_vertex.starts;
    bool labelled = starts[vertex] < starts[vertex + 1];
    fbisim_member member;
    put_xml_name(output, "    <node id=\"", FBISIM_VERTICES, vertex);
    kit_put(output, labelled ? "\">" : "\"/>\n");
    for (uint64_t i = starts[vertex]; i < starts[vertex + 1]; i++) {
        if (!network_member_at(writer, i, &member)) return;
        kit_put(output, "<data key=\"v");
        kit_put_unsigned(output, member.set);
        kit_put(output, "\">");
        kit_put_number(output, member.degree);
        kit_put(output, "</data>");
    }
    if (labelled) kit_put(output, "</node>\n");
}

static void put_edge(const network_writer *writer, const fbisim_edge *edge) {
    kit_output *output = writer->output;
    put_xml_name(output, "    <edge source=\"", FBISIM_VERTICES, edge->source);
    put_xml_name(output, "\" target=\"", FBISIM_VERTICES, edge->target);
    kit_put(output, "\"><data key=\"weight\">");
    kit_put_number(output, edge->degree);
    if (writer->relations) {
        fbisim_text name = kit_string(kit_graph_name(output, FBISIM_EDGE_LABELS, edge->label));
        kit_put(output, "</data><data key=\"relation\"");
        if (kit_trim(name).length < name.length) kit_put(output, " xml:space=\"preserve\"");
        put_xml_name(output, ">", FBISIM_EDGE_LABELS, edge->label);
    }
    kit_put(output, "</data></edge>\n");
}

static void put_graphml(const network_writer *writer) {
    kit_output *output = writer->output;
    uint64_t edges = writer->edges_by_label.starts[kit_graph_count(output, FBISIM_EDGE_LABELS)];
    fbisim_edge edge;
    kit_put(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<?" NETWORK_OWN_MARK "?>\n"
                    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    put_keys(writer);
    kit_put(output, writer->mutual ? "  <graph edgedefault=\"undirected\">\n"
                                   : "  <graph edgedefault=\"directed\">\n");
    for (uint32_t vertex = 0; vertex < kit_graph_count(output, FBISIM_VERTICES); vertex++)
        put_node(writer, vertex);
    for (uint64_t i = 0; i < edges; i++)
        if (network_edge_at(writer, i, &edge)) put_edge(writer, &edge);
    kit_put(output, "  </graph>\n</graphml>\n");
}

bool kit_graphml_write(kit_context *kit, kit_output *output) {
    (void)kit;
    return network_write(output, fits_in_xml,
                         "XML has no way to write a control character, U+FFFE or U+FFFF",
                         put_graphml);
}
