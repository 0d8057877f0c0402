/* Aldebaran: `des (initial, transitions, states)`, then a line `(from, label, to)` for each
 * transition. A fourth field, which is fbisim's own, is the degree. */
#ifndef FORMATS_AUT_AUT_H
#define FORMATS_AUT_AUT_H

#include "formats/text/format.h"

kit_likeness kit_aut_sniff(kit_context *kit, fbisim_text head);
bool kit_aut_read(kit_context *kit, kit_text *text);
bool kit_aut_write(kit_context *kit, kit_output *output);

#define KIT_AUT(FORMAT) \
    FORMAT("aut", "aut", "Aldebaran, as CADP, mCRL2 and LTSmin write it", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE | FBISIM_FORMAT_NUMBERED, kit_aut_sniff, \
           kit_aut_read, kit_aut_write)

#endif
