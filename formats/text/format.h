/* All that the header of a syntax needs.
 *
 * A syntax's header offers its formats as a macro that applies FORMAT to each of them:
 *
 *     #define KIT_GML(FORMAT) \
 *         FORMAT("gml", "gml", "Graph Modelling Language", FBISIM_FORMAT_READ, kit_gml_sniff, \
 *                kit_gml_read, NULL)
 *
 * The arguments are the members of fbisim_format and then the functions of kit_format. It offers
 * its options as a macro of fbisim_option items, like KIT_COMMON_OPTIONS. */
#ifndef FORMATS_TEXT_FORMAT_H
#define FORMATS_TEXT_FORMAT_H

#include "formats/base/output.h"
#include "formats/text/text.h"

#endif
