/* Node-link JSON. */
#ifndef FORMATS_NODE_LINK_NODE_LINK_H
#define FORMATS_NODE_LINK_NODE_LINK_H

#include "formats/text/format.h"

kit_likeness kit_node_link_sniff(kit_context *kit, fbisim_text head);
bool kit_node_link_read(kit_context *kit, kit_text *text);

#define KIT_NODE_LINK(FORMAT) \
    FORMAT("node-link", "json", "node-link JSON (NetworkX, d3, Gephi, graphology)", \
           FBISIM_FORMAT_READ, kit_node_link_sniff, kit_node_link_read, NULL)

#endif
