/* The formats that we know by sight, whether or not this adapter reads them. A file in another
 * format often has the same number of commas or spaces on each line, and so would otherwise be read
 * as a table of nonsense. */
#ifndef FORMATS_DETECT_FOREIGN_H
#define FORMATS_DETECT_FOREIGN_H

#include "formats/text/text.h"

typedef struct kit_foreign {
    const char *what;       /* "a GEXF file" */
    const char *extensions; /* an adapter reads the format if one of its own has the first */
    const char *adapter;    /* the one that reads it, or NULL */
    const char *advice;     /* where none does, or NULL */
} kit_foreign;

/* Each answers NULL if it sees none. */
const kit_foreign *kit_foreign_by_name(const kit_context *kit);
const kit_foreign *kit_foreign_by_content(kit_context *kit, kit_text *text);

#endif
