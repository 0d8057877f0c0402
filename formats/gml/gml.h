/* GML, the Graph Modelling Language. */
#ifndef FORMATS_GML_GML_H
#define FORMATS_GML_GML_H

#include "formats/text/format.h"

kit_likeness kit_gml_sniff(kit_context *kit, fbisim_text head);
bool kit_gml_read(kit_context *kit, kit_text *text);

#define KIT_GML(FORMAT) \
    FORMAT("gml", "gml", "Graph Modelling Language", FBISIM_FORMAT_READ, kit_gml_sniff, \
           kit_gml_read, NULL)

#endif
