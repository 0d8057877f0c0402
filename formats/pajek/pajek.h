/* Pajek's networks and projects. */
#ifndef FORMATS_PAJEK_PAJEK_H
#define FORMATS_PAJEK_PAJEK_H

#include "formats/text/format.h"

kit_likeness kit_pajek_sniff(kit_context *kit, fbisim_text head);
bool kit_pajek_read(kit_context *kit, kit_text *text);
bool kit_pajek_write(kit_context *kit, kit_output *output);

#define KIT_PAJEK(FORMAT) \
    FORMAT("pajek", "net paj", "Pajek networks and projects", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_pajek_sniff, kit_pajek_read, \
           kit_pajek_write)

#endif
