/* The careful way to read an Aldebaran line: it takes every spelling, and says what is wrong. */
#ifndef FORMATS_AUT_LINES_H
#define FORMATS_AUT_LINES_H

#include "formats/base/span.h"

typedef struct kit_aut_header {
    uint64_t initial, transitions, states;
    uint64_t line;
} kit_aut_header;

bool kit_aut_read_header(kit_context *kit, fbisim_text text, uint64_t line, kit_aut_header *header);
/* `text` is trimmed and not empty. Gives the sink the transition. */
bool kit_aut_read_transition(kit_context *kit, const kit_aut_header *header, fbisim_text text,
                             uint64_t line);
/* Whether `text` has the shape of a whole transition, and so was not cut off. */
bool kit_aut_is_whole(fbisim_text text);

#endif
