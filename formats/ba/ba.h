/* The BA format of RABIT, Reduce and FORKLIFT: initial states, transitions, final states. */
#ifndef FORMATS_BA_BA_H
#define FORMATS_BA_BA_H

#include "formats/text/format.h"

/* Does not use `kit`. */
/* The first line of a file of ours that might not be recognised without it. */
#define KIT_BA_MARK "% BA automaton"

kit_likeness kit_ba_sniff(kit_context *kit, fbisim_text head);
bool kit_ba_read(kit_context *kit, kit_text *text);
bool kit_ba_write(kit_context *kit, kit_output *output);

/* Whether a state or a symbol of this name reads back, wherever it stands in a line. */
bool kit_ba_is_name(fbisim_text name);

#define KIT_BA(FORMAT) \
    FORMAT("ba", "ba", "the BA format of RABIT, Reduce and FORKLIFT", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_ba_sniff, kit_ba_read, kit_ba_write)

#endif
