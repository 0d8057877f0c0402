/* Cuts text into rows of cells, by RFC 4180 and what is usual beyond it. */
#ifndef FORMATS_TABLE_ROWS_H
#define FORMATS_TABLE_ROWS_H

#include "formats/table/dialect.h"
#include "formats/text/text.h"

enum { TABLE_MAX_COLUMNS = 1000000 };

typedef struct table_row {
    const fbisim_text *cells; /* unquoted, or else trimmed */
    size_t count;
    size_t padding; /* so many at the end are known to be empty */
    uint64_t line;  /* where it starts */
    bool quoted;    /* in any cell */
} table_row;

/* Set `kit`, `dialect`, and either `text` or `sample`, and zero the rest. */
typedef struct table_rows {
    kit_context *kit;
    table_dialect dialect;
    kit_text *text;
    fbisim_text sample;
    bool sample_is_cut; /* so a quote may close after it */
    uint64_t line;      /* the last one taken */
    /* The last comment above the first row, without its mark. Only kept for a sample. */
    fbisim_text comment;
    uint64_t comment_line;
    size_t last_count;                        /* the cells of the last row */
    uint64_t rowlike_comments, first_rowlike; /* how many comments looked like rows, and where */
    uint64_t swallowing_line;                 /* of a quoted cell that looks like several rows */
    KIT_ARRAY(fbisim_text) cells;
    size_t padding; /* of the last row */
    kit_bytes unquoted;
} table_rows;

/* The next row that is neither empty nor a comment. It lasts until the next call. False at the end
 * and on failure. */
bool table_next_row(table_rows *rows, table_row *row);
/* Passes over the lines before `line`. */
void table_skip_to(table_rows *rows, uint64_t line);
/* Gives the notes on what was read, and frees the buffers. */
bool table_rows_close(table_rows *rows);

/* A missing cell is an empty one. */
static inline fbisim_text table_cell(const table_row *row, size_t column) {
    return column < row->count ? row->cells[column] : KIT_TEXT("");
}

size_t table_filled_cells(const table_row *row);
/* Both take a row that is not empty, as all from table_next_row are. */
size_t table_first_filled_column(const table_row *row);
size_t table_filled_width(const table_row *row);
/* Takes off spaces, tabs and no-break spaces. */
fbisim_text table_trim(fbisim_text cell);

#endif
