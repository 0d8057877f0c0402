/* GEXF, the format of Gephi. */
#ifndef FORMATS_GEXF_GEXF_H
#define FORMATS_GEXF_GEXF_H

#include "formats/text/format.h"

kit_likeness kit_gexf_sniff(kit_context *kit, fbisim_text head);
bool kit_gexf_read(kit_context *kit, kit_text *text);

#define KIT_GEXF(FORMAT) \
    FORMAT("gexf", "gexf", "GEXF (Gephi)", FBISIM_FORMAT_READ, kit_gexf_sniff, kit_gexf_read, NULL)

#endif
