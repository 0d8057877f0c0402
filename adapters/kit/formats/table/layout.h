/* Which column of an edge table holds what. */
#ifndef KIT_FORMATS_TABLE_LAYOUT_H
#define KIT_FORMATS_TABLE_LAYOUT_H

#include "adapters/kit/formats/table/head.h"
#include "adapters/kit/formats/table/words.h"

enum { TABLE_MAX_EDGE_COLUMNS = 4096 };

typedef struct table_layout {
    size_t columns[TABLE_ROLE_COUNT]; /* or TABLE_NO_COLUMN */
    size_t dictionary;                /* the column of NetworkX's attributes, likewise */
    size_t width;                     /* up to the last column that has a name or a value */
    table_row header;                 /* with no cells if there is none; lasts as the head does */
    size_t shift;                     /* 1 where R leaves its row names out of the header */
    bool guessed;
    KIT_ARRAY(size_t) empty; /* the columns that have neither name nor value in the head */
} table_layout;

/* The first row that names a source and a target column, with only a title above; or SIZE_MAX. */
size_t table_find_named_header(const table_head *head);
/* Finds the header, if there is one, and moves head->first past it. */
bool table_take_header(table_head *head, table_layout *layout);
/* Gives the columns their roles, with a note on what was guessed or left out. */
bool table_assign_columns(const table_head *head, table_layout *layout);
/* Gives roles to `count` columns by what they hold, or fails if that does not tell. */
bool table_guess_columns(const table_head *head, const size_t *columns, size_t count,
                         table_layout *layout);
bool table_fail_ambiguous(const table_head *head, const char *doubt);

static inline fbisim_text table_column_name(const table_layout *layout, size_t column) {
    return column < layout->shift ? KIT_TEXT("")
                                  : table_cell(&layout->header, column - layout->shift);
}

/* Both close the head once they have no more need of it. */
bool table_read_edges(table_head *head);
/* Only in a matrix that was asked for may rows and columns share just some of their names. */
bool table_read_matrix(table_head *head, bool asked_for);
/* Notes names of ends that a spreadsheet or pandas seems to have respelled as numbers. */
void table_note_spellings(const table_head *head, const table_layout *layout);
/* Whether the rows from head->first on are a matrix with names. */
bool table_is_matrix(const table_head *head, bool header_has_roles);
/* Whether they are all the rows, as many as their cells, and nothing but numbers. */
bool table_is_square(const table_head *head);

/* Takes the degree and the label out of {'weight': 0.5, 'type': 'kin'}, where it has them. The
 * first key that is passed over goes to `unused`. */
bool table_read_dictionary(kit_context *kit, fbisim_text cell, uint64_t line, fbisim_text *degree,
                           fbisim_text *label, fbisim_text *unused);

#endif
