/* The formats of network analysis tools, and their options, for an adapter's tables. */
#ifndef FORMATS_NETWORK_FORMATS_H
#define FORMATS_NETWORK_FORMATS_H

#include "adapters/kit/adapter.h"

kit_likeness kit_graphml_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_gexf_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_matrix_market_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_gml_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_pajek_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_dl_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_node_link_sniff(kit_context *kit, fbisim_text head);

bool kit_graphml_read(kit_context *kit, kit_text *text);
bool kit_gexf_read(kit_context *kit, kit_text *text);
bool kit_matrix_market_read(kit_context *kit, kit_text *text);
bool kit_gml_read(kit_context *kit, kit_text *text);
bool kit_pajek_read(kit_context *kit, kit_text *text);
bool kit_dl_read(kit_context *kit, kit_text *text);
bool kit_node_link_read(kit_context *kit, kit_text *text);

bool kit_graphml_write(kit_context *kit, kit_output *output);
bool kit_pajek_write(kit_context *kit, kit_output *output);

/* clang-format off */
#define KIT_NETWORKS(FORMAT) \
    FORMAT("graphml", "graphml", "GraphML (Gephi, igraph, NetworkX, yEd)", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_graphml_sniff, kit_graphml_read, \
           kit_graphml_write) \
    FORMAT("gexf", "gexf", "GEXF (Gephi)", FBISIM_FORMAT_READ, kit_gexf_sniff, kit_gexf_read, \
           NULL) \
    FORMAT("gml", "gml", "Graph Modelling Language", FBISIM_FORMAT_READ, kit_gml_sniff, \
           kit_gml_read, NULL) \
    FORMAT("pajek", "net paj", "Pajek networks and projects", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_pajek_sniff, kit_pajek_read, \
           kit_pajek_write) \
    FORMAT("dl", "dl", "UCINET DL", FBISIM_FORMAT_READ, kit_dl_sniff, kit_dl_read, NULL) \
    FORMAT("matrix-market", "mtx", "Matrix Market (SciPy, SuiteSparse)", FBISIM_FORMAT_READ, \
           kit_matrix_market_sniff, kit_matrix_market_read, NULL) \
    FORMAT("node-link", "json", "node-link JSON (NetworkX, d3, Gephi, graphology)", \
           FBISIM_FORMAT_READ, kit_node_link_sniff, kit_node_link_read, NULL)

#define KIT_NETWORK_OPTIONS \
    {"attribute", "NAME", "let this vertex attribute of a network file count; may be repeated"}, \
    {"weight", "NAME", "take a network file's weights from this edge attribute, or from none"}, \
    {"relation", "NAME", "take a network file's relations from this edge attribute, or from none"}, \
    {"network", "NUMBER", "read this network of a file that holds several (the first by default)"}
/* clang-format on */

#endif
