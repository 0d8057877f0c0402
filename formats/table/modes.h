/* A table whose sources and targets are two kinds of vertex, each with names of its own. */
#ifndef FORMATS_TABLE_MODES_H
#define FORMATS_TABLE_MODES_H

#include "formats/table/layout.h"

/* Zero it and set `kit`. Side 0 is that of the sources. */
typedef struct table_modes {
    kit_context *kit;
    bool prefixed, labelled;
    kit_bytes names[2];
} table_modes;

/* Obeys --two-mode. */
void table_open_modes(table_modes *modes);
/* Puts L or R before a name, if the sides are apart. It lasts until the next of that side. */
bool table_name_side(table_modes *modes, size_t side, fbisim_text *name, uint64_t line);
void table_close_modes(table_modes *modes);

/* Notes a name that is in both columns of ends, where the header suggests two kinds of vertex. */
void table_note_merged_modes(const table_head *head, const table_layout *layout);

#endif
