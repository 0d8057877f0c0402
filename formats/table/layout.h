/* Which column of an edge table holds what. */
#ifndef FORMATS_TABLE_LAYOUT_H
#define FORMATS_TABLE_LAYOUT_H

#include "formats/table/head.h"
#include "formats/table/words.h"

enum { TABLE_MAX_EDGE_COLUMNS = 4096 };

typedef KIT_ARRAY(size_t) table_columns;

typedef struct table_layout {
    size_t columns[TABLE_ROLE_COUNT]; /* or TABLE_NO_COLUMN */
    size_t dictionary;                /* the column of NetworkX's attributes, likewise */
    size_t width;                     /* up to the last column that has a name or a value */
    table_row header;                 /* with no cells if there is none; lasts as the head does */
    size_t shift;                     /* 1 where R leaves its row names out of the header */
    bool guessed;
    bool guessed_degrees;    /* neither a name nor an option says that their column holds them */
    table_columns empty;     /* the columns that have neither name nor value in the head */
    table_columns relations; /* those of degrees, where there are several: one for each relation */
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
/* For a header that lacks the word for the source or the target. `used` are all columns with a name
 * or a value, and `unknown` those with a name that has no role. */
bool table_find_ends(const table_head *head, const table_columns *used,
                     const table_columns *unknown, table_layout *layout);
/* Whether the header is V1, V2, ... or 0, 1, ..., but for an empty cell above an index. */
bool table_is_made_up(const table_row *header);
/* Fails if the columns look more like a matrix without names than like edges. */
bool table_refuse_bare_matrix(const table_head *head, const size_t *columns, size_t count);

/* Whether neither its name nor what it holds keeps a column from being an end. */
bool table_may_be_end(const table_head *head, fbisim_text name, size_t column);

/* From doubts.c. Whether the row `first` is words that no other row has, where the others are
 * linked; and whether the second and third of `columns` look like the ends, after a column of
 * times. */
bool table_first_row_stands_apart(const table_head *head);
bool table_ends_follow_a_time(const table_head *head, const size_t columns[3]);
/* Each fails if the table seems to be another thing than it was taken for: a cross table, one whose
 * "from" and "to" are times, or one of vertices. */
bool table_check_not_crossed(const table_head *head);
bool table_check_not_period(const table_head *head, const table_columns *unknown,
                            const table_layout *layout);
bool table_check_not_vertices(const table_head *head, const table_columns *used,
                              const table_layout *layout);

/* Both fail, and name --columns. The first takes the doubt as printf does. */
bool table_fail_ambiguous(const table_head *head, const char *format, ...) KIT_PRINTF(2);
bool table_fail_several_weights(const table_head *head, const table_layout *layout, size_t first,
                                size_t last);
/* Notes what was guessed, and the columns left out after the `listed` that --columns gave. */
void table_note_columns(const table_head *head, const table_columns *used, size_t listed,
                        const table_layout *layout);

/* TABLE_UNKNOWN for a column that is not used. */
table_role table_role_of(const table_layout *layout, size_t column);

static inline bool table_has(const table_layout *layout, table_role role) {
    return layout->columns[role] != TABLE_NO_COLUMN;
}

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
/* Whether they are a square of numbers under a row of numbered names. */
bool table_is_numbered_matrix(const table_head *head);
/* Whether they are all the rows, as many as their cells, and nothing but numbers. */
bool table_is_square(const table_head *head);

/* Takes the degree and the label out of {'weight': 0.5, 'type': 'kin'}, where it has them. The
 * first key that is passed over goes to `unused`. */
bool table_read_dictionary(kit_context *kit, fbisim_text cell, uint64_t line, fbisim_text *degree,
                           fbisim_text *label, fbisim_text *unused);

#endif
