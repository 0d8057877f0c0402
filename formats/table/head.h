/* The first rows of a table, on which every decision is taken. The table is then read from its
 * start, and a row that contradicts a decision is refused. */
#ifndef FORMATS_TABLE_HEAD_H
#define FORMATS_TABLE_HEAD_H

#include "formats/table/cells.h"
#include "formats/table/rows.h"

#define TABLE_NO_COLUMN SIZE_MAX

typedef struct table_head {
    kit_context *kit;
    kit_text *text;
    table_dialect dialect;
    KIT_ARRAY(table_row) rows;
    size_t first;      /* the rows before this one are a title, or the header once that is taken */
    size_t title_rows; /* for the note */
    bool whole;        /* no row follows these */
    table_row comment; /* the comment just above the first row, as cells */
    KIT_ARRAY(fbisim_text) cells;
    kit_bytes bytes;
} table_head;

/* Looks ahead in `text` without consuming it, and fails if there is no row. Close the head whether
 * or not this succeeds. `preferred` is as for table_find_dialect. */
bool table_head_open(kit_context *kit, kit_text *text, char preferred, table_head *head);
void table_head_close(table_head *head);

/* Moves `first` past any title. */
void table_skip_title(table_head *head);
/* Notes the title, and starts to read the text itself at the row `first`. */
table_rows table_start_rows(table_head *head);

/* The number of cells that most rows from `first` on have. */
size_t table_usual_width(const table_head *head);

/* A column's cells in the rows from `first` on. */
typedef struct table_column {
    size_t filled, numbers, integers;
    size_t missing, not_finite; /* "NA", and "NaN" or "inf" */
    size_t directions;          /* "Directed" or "Undirected" */
    size_t dates;               /* "2020-01-31", "1/31/20" or "12:30" */
    double least, greatest;
} table_column;

table_column table_survey(const table_head *head, size_t column);
/* A few bad cells among weights are errors, and must not turn the weights into labels. */
bool table_holds_weights(table_column column);
/* Dates, or Unix times. */
bool table_holds_times(table_column column);
/* How many distinct cells two columns share. A column shares all of its own with itself. */
size_t table_count_shared(const table_head *head, size_t first, size_t second);
/* How many rows have no cell that another row has, and whether the first of them is one. */
size_t table_count_lone_rows(const table_head *head, bool *first_is_lone);

#endif
