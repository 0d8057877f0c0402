/* Where a matrix has its names and its weights. */
#ifndef FORMATS_TABLE_MATRIX_SHAPE_H
#define FORMATS_TABLE_MATRIX_SHAPE_H

#include "formats/table/layout.h"

typedef enum row_kind {
    ROWS_UNNAMED,
    ROWS_BY_NAME,     /* the columns' names, in any order */
    ROWS_BY_POSITION, /* the columns in their order, under names that R or pandas made up */
    ROWS_OF_THEIR_OWN /* a two-mode matrix, such as of people by events */
} row_kind;

typedef struct matrix_shape {
    const fbisim_text *names; /* of the columns, or NULL */
    size_t size;              /* how many columns of weights there are */
    size_t start;             /* the first of them; a row's name stands just before it */
    row_kind rows;
    bool placed; /* each row's name could be made up for its place */
} matrix_shape;

matrix_shape matrix_find_shape(const table_head *head);

bool matrix_is_respelled(fbisim_text row, fbisim_text column);
bool matrix_stands_for(fbisim_text row, fbisim_text column, size_t position);

#endif
