/* A table seldom says whether its ties are mutual. These notes speak up where it seems to mean so.
 */
#ifndef FORMATS_TABLE_DIRECTION_H
#define FORMATS_TABLE_DIRECTION_H

#include "formats/table/layout.h"

/* Watches for a tie that is returned. It remembers only the first ties, by their hashes, and holds
 * every later one against them. */
typedef struct table_returns {
    uint64_t *slots; /* NULL when nothing is watched, or no longer; 0 is an empty slot */
    uint64_t count;  /* of the ties seen, without loops */
} table_returns;

/* Watches only where the adapter takes --undirected, and that was not given. */
bool table_watch_returns(kit_context *kit, table_returns *returns);
/* Call it only while `slots` is set. */
void table_see_tie(kit_context *kit, table_returns *returns, fbisim_text source,
                   fbisim_text target);
/* Gives the note, if it is due, and frees the slots. */
void table_close_returns(kit_context *kit, table_returns *returns);

/* Notes a column of labels that all seem to mean "directed" or "undirected". */
void table_note_direction_words(const table_head *head, const table_layout *layout);
/* How to make ties mutual under this adapter, for the end of a message. */
kit_spelt table_undirected_advice(const kit_context *kit);

#endif
