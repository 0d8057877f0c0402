/* What can be told about a table before its rows are cut into cells. */
#ifndef FORMATS_TABLE_DIALECT_H
#define FORMATS_TABLE_DIALECT_H

#include "formats/base/span.h"

typedef enum table_konect {
    TABLE_NOT_KONECT,
    TABLE_KONECT_DIRECTED,
    TABLE_KONECT_UNDIRECTED,
    TABLE_KONECT_BIPARTITE
} table_konect;

typedef struct table_dialect {
    char separator;          /* ' ' stands for any run of spaces and tabs */
    bool dictionaries;       /* rows end in NetworkX's {'weight': 0.5} */
    uint64_t separator_line; /* of "sep=;", or 0 */
    table_konect konect;
    bool comments; /* a row that starts with # or % is one */
    bool sheet;    /* the text stands for a sheet of a workbook: see cells.h */
    uint64_t konect_line;
    bool dynamic, never_negative;                 /* by the second word of that line */
    uint64_t declared_rows, declared_vertices[2]; /* by KONECT's second line, or 0 */
    uint64_t undirected_line; /* of a comment such as "# Undirected graph", or 0 */
    bool directed;            /* by such a comment */
    uint64_t snap_rows;       /* by SNAP's "# Nodes: 5 Edges: 7", or 0 */
} table_dialect;

#define TABLE_ONE_COLUMN '\n' /* a separator that no line holds */

/* `preferred` is the separator that wins a tie, or TABLE_ONE_COLUMN, or 0. */
table_dialect table_find_dialect(fbisim_text head, char preferred, bool comments);
/* "commas", "tabs". */
const char *table_separator_name(char separator);
/* ", parted by commas" for a message; nothing for a sheet. */
kit_shown table_parted_by(const table_dialect *dialect);
/* Takes the next run of bytes that are not blank off `rest`; it is empty at the end. */
fbisim_text table_take_word(fbisim_text *rest);

static inline bool table_is_comment_mark(char c) {
    return c == '#' || c == '%';
}

#endif
