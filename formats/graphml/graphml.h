/* GraphML. */
#ifndef FORMATS_GRAPHML_GRAPHML_H
#define FORMATS_GRAPHML_GRAPHML_H

#include "formats/text/format.h"

kit_likeness kit_graphml_sniff(kit_context *kit, fbisim_text head);
bool kit_graphml_read(kit_context *kit, kit_text *text);
bool kit_graphml_write(kit_context *kit, kit_output *output);

#define KIT_GRAPHML(FORMAT) \
    FORMAT("graphml", "graphml", "GraphML (Gephi, igraph, NetworkX, yEd)", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_graphml_sniff, kit_graphml_read, \
           kit_graphml_write)

#endif
