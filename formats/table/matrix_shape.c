/* Tells a matrix from a table of edges. */
#include "formats/table/matrix_shape.h"

#include "formats/base/sink.h"

enum { COLUMN_NAMES = KIT_SCRATCH + 1 };

static bool is_weight(const kit_context *kit, fbisim_text cell) {
    double value = 0;
    return table_number(kit, cell, &value) || table_is_no_edge(cell) || kit_is_word(cell, "true") ||
           table_is_unusable(cell);
}

/* How many cells from `column` on are no weights. */
static size_t count_words(const kit_context *kit, const table_row *row, size_t column) {
    size_t words = 0;
    for (; column < row->count; column++)
        words += !is_weight(kit, row->cells[column]);
    return words;
}

bool table_is_square(const table_head *head) {
    size_t size = head->rows.count - head->first;
    for (size_t i = head->first; i < head->rows.count; i++) {
        const table_row *row = &head->rows.items[i];
        if (table_filled_cells(row) != size || count_words(head->kit, row, 0)) return false;
    }
    return head->whole && size > 0;
}

/* R turns "Ann Lee" into "Ann.Lee" and "7" into "X7" at the top of a column. */
bool matrix_is_respelled(fbisim_text row, fbisim_text column) {
    if (column.length == row.length + 1 && column.bytes[0] == 'X')
        column = (fbisim_text){column.bytes + 1, row.length};
    if (row.length != column.length) return false;
    for (size_t i = 0; i < row.length; i++)
        if (kit_lower(row.bytes[i]) != kit_lower(column.bytes[i]) && column.bytes[i] != '.')
            return false;
    return true;
}

/* R calls the columns that have no name V1, V2, ... and pandas numbers the rows that have none. */
bool matrix_stands_for(fbisim_text row, fbisim_text column, size_t position) {
    uint64_t number = 0;
    return (kit_unsigned(row, &number) && (number == position || number == position + 1)) ||
           matrix_is_respelled(row, column);
}

/* Rows 1, 2, 3 under columns 2, 3, 4 are not merely numbered: they name other columns. */
static void classify_rows(const table_head *head, matrix_shape *shape) {
    kit_context *kit = head->kit;
    const table_row *rows = &head->rows.items[head->first + 1];
    size_t count = head->rows.count - head->first - 1;
    size_t named = 0;
    size_t placed = 0;
    bool displaced = false;
    for (size_t i = 0; i < shape->size && kit_ok(kit); i++)
        if (shape->names[i].length) kit_name(kit, COLUMN_NAMES, shape->names[i], rows[-1].line);
    for (size_t i = 0; i < count && kit_ok(kit); i++) {
        fbisim_text name = table_cell(&rows[i], shape->start - 1);
        uint32_t column = name.length ? kit_find(kit, COLUMN_NAMES, name) : FBISIM_NONE;
        named += column != FBISIM_NONE;
        displaced |= column != FBISIM_NONE && column != i;
        placed += i < shape->size && matrix_stands_for(name, shape->names[i], i);
    }
    shape->placed = named < count && placed == count && (!head->whole || count == shape->size);
    shape->rows = named ? ROWS_BY_NAME : ROWS_OF_THEIR_OWN;
    if (shape->placed && !displaced) shape->rows = ROWS_BY_POSITION;
}

/* The shape, if the first row names the columns and the first column the rows. */
static matrix_shape named_shape(const table_head *head) {
    const table_row *top = &head->rows.items[head->first];
    table_head body = *head;
    body.first++;
    size_t margin = SIZE_MAX;
    for (size_t i = body.first; i < body.rows.count; i++)
        if (table_first_filled_column(&body.rows.items[i]) < margin)
            margin = table_first_filled_column(&body.rows.items[i]);
    bool no_corner = table_usual_width(&body) == top->count + 1 &&
                     table_survey(&body, top->count).filled > 0 &&
                     table_first_filled_column(top) == margin;
    size_t first_name = no_corner ? margin : margin + 1;
    size_t width = table_filled_width(top);
    matrix_shape shape = {.start = margin + 1};
    if (first_name >= width) return shape;
    shape.names = top->cells + first_name;
    shape.size = width - first_name;
    classify_rows(head, &shape);
    return shape;
}

static bool has_empty_diagonal(const table_head *head, size_t margin, size_t size) {
    const table_row *rows = &head->rows.items[head->first + 1];
    for (size_t i = 0; head->whole && i < size; i++) {
        fbisim_text cell = table_cell(rows + i, margin + i);
        double value = 0;
        if (!table_is_no_edge(cell) && !(table_number(head->kit, cell, &value) && value == 0))
            return false;
    }
    return head->whole;
}

bool table_is_numbered_matrix(const table_head *head) {
    const table_row *top = &head->rows.items[head->first];
    size_t margin = table_first_filled_column(top);
    size_t size = table_filled_width(top) - margin;
    size_t count = head->rows.count - head->first - 1;
    size_t stem = 0;
    if (head->dialect.konect != TABLE_NOT_KONECT || (head->whole ? count != size : count > size) ||
        !table_are_numbered(top->cells + margin, size, &stem))
        return false;
    /* "node1,node2" names the ends, and "0,1" is an edge. */
    if (size == 2 && stem != 1) return false;
    for (size_t i = 1; i <= count; i++)
        if (table_first_filled_column(top + i) < margin ||
            table_filled_width(top + i) > margin + size || count_words(head->kit, top + i, margin))
            return false;
    /* So may "1,2,3" be, unless the diagonal is empty or only degrees follow. */
    if (has_empty_diagonal(head, margin, size)) return true;
    table_head body = *head;
    body.first++;
    for (size_t i = 0; stem == 0 && size <= 4 && i < size; i++)
        if (table_survey(&body, margin + i).greatest > 1) return false;
    return true;
}

bool table_is_matrix(const table_head *head, bool header_has_roles) {
    const table_row *top = &head->rows.items[head->first];
    size_t count = head->rows.count - head->first - 1;
    if (count == 0 || head->dialect.konect != TABLE_NOT_KONECT) return false;
    matrix_shape shape = named_shape(head);
    if (!shape.names) return false;
    size_t words = 0;
    size_t named = 0;
    for (size_t i = 1; i <= count && kit_ok(head->kit); i++) {
        fbisim_text name = table_cell(top + i, shape.start - 1);
        words += count_words(head->kit, top + i, shape.start);
        named += name.length && kit_find(head->kit, COLUMN_NAMES, name) != FBISIM_NONE;
    }
    /* A few words among the weights are errors in a matrix; a column of them is something else. */
    if (words >= count && (words > count || named < count || shape.size < 3)) return false;
    bool no_corner = shape.names == top->cells + shape.start - 1;
    fbisim_text corner = no_corner ? KIT_TEXT("") : top->cells[shape.start - 1];
    bool square = named == count && (count == shape.size || !head->whole);
    if (header_has_roles) return square && corner.length == 0;
    double value = 0;
    if (corner.length)
        return square && shape.size > 1 && !table_number(head->kit, corner, &value) &&
               (shape.size > 2 || count_words(head->kit, top, shape.start) > 0);
    if (square) return true;
    /* Numbers above wider rows are a line of counts. */
    if (no_corner && count_words(head->kit, top, 0) == 0) return false;
    /* An index column before a few others is what pandas and R make of an edge table. */
    table_head body = *head;
    body.first++;
    table_column index = table_survey(&body, shape.start - 1);
    size_t ends[2];
    if (index.integers == count && table_find_pair(shape.names, shape.size, ends) &&
        !(shape.placed && table_is_made_up(top)))
        return false;
    bool weights =
        shape.size > 1 && table_word_of(shape.names[shape.size - 1]).role == TABLE_DEGREE;
    if (shape.size <= 4 && index.integers == count && (!shape.placed || weights)) return false;
    return !no_corner || shape.rows != ROWS_OF_THEIR_OWN || shape.size > 4;
}

/* The shape of what is known to be a matrix, with or without names. */
matrix_shape matrix_find_shape(const table_head *head) {
    kit_context *kit = head->kit;
    const table_row *top = &head->rows.items[head->first];
    size_t count = head->rows.count - head->first;
    size_t margin = table_first_filled_column(top);
    matrix_shape bare = {.size = table_filled_width(top) - margin, .start = margin};
    bool top_has_words = count_words(kit, top, 0) > 0;
    if (count == 1) return bare;
    /* Rows of a kind of their own may have any numbers for names, so only the corner tells. */
    if (kit_option(kit, "two-mode") && table_first_filled_column(top + 1) < margin)
        return named_shape(head);
    if (table_is_numbered_matrix(head)) {
        bare.names = top->cells + margin;
        return bare;
    }
    bool gaps = false;
    for (size_t i = 1; i < count; i++)
        gaps |= table_cell(top + i, margin - (margin > 0)).length == 0;
    if ((top_has_words || !gaps) && table_is_matrix(head, false)) return named_shape(head);
    bool names_rows = !is_weight(kit, top[1].cells[table_first_filled_column(top + 1)]);
    if (names_rows) return named_shape(head);
    if (top_has_words || (head->whole && count == bare.size + 1)) {
        if (top[1].count > top->count || table_first_filled_column(top + 1) < margin)
            return named_shape(head);
        bare.names = top->cells + margin;
        return bare;
    }
    /* Empty cells are zeros here, so only the number of rows tells them from empty columns. */
    if (head->whole && top->count == count) return (matrix_shape){.size = count};
    return bare;
}
