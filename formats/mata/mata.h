/* The automata of the mata library: "@NFA-explicit", lines such as "%Initial q0", and a line
 * "source symbol target" for each transition. Under "@NFA-bits" a formula stands for the symbol. */
#ifndef FORMATS_MATA_MATA_H
#define FORMATS_MATA_MATA_H

#include "formats/text/format.h"

/* Outside quotes, each of these is a token by itself. */
#define KIT_MATA_OPERATORS "&|!()"
/* Properties of the model: see set_property. */
#define MATA_SILENT_KEY "silent"
#define MATA_VARIABLES_KEY "assignments"

kit_likeness kit_mata_sniff(kit_context *kit, fbisim_text head);
bool kit_mata_read(kit_context *kit, kit_text *text);
bool kit_mata_write(kit_context *kit, kit_output *output);

#define KIT_MATA(FORMAT) \
    FORMAT("mata", "mata", "the automata of the mata library", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_mata_sniff, kit_mata_read, \
           kit_mata_write)

#endif
