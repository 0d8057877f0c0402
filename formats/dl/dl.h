/* UCINET's DL. */
#ifndef FORMATS_DL_DL_H
#define FORMATS_DL_DL_H

#include "formats/text/format.h"

kit_likeness kit_dl_sniff(kit_context *kit, fbisim_text head);
bool kit_dl_read(kit_context *kit, kit_text *text);

#define KIT_DL(FORMAT) \
    FORMAT("dl", "dl", "UCINET DL", FBISIM_FORMAT_READ, kit_dl_sniff, kit_dl_read, NULL)

#endif
