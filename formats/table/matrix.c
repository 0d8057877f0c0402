/* Adjacency matrices: the cell in row x and column y is the weight of the edge from x to y. */
#include "formats/base/sink.h"
#include "formats/table/direction.h"
#include "formats/table/matrix_shape.h"
#include "formats/table/modes.h"

static bool add_columns(table_modes *modes, const matrix_shape *shape, uint64_t line) {
    kit_context *kit = modes->kit;
    for (size_t i = 0; i < shape->size; i++) {
        char digits[FBISIM_NUMBER_BYTES];
        fbisim_text name = {digits, kit_print_unsigned(i + 1, digits)};
        if (shape->names) name = shape->names[i];
        if (name.length == 0)
            return kit_fail(kit, line, "column %zu of the matrix has no name",
                            shape->start + i + 1);
        if (!table_check_usable(kit, name, line) || !table_name_side(modes, 1, &name, line))
            return false;
        if (kit_name(kit, FBISIM_VERTICES, name, line) != i)
            return kit_ok(kit) && kit_fail(kit, line, "two columns of the matrix are called \"%s\"",
                                           kit_show(name).text);
    }
    return true;
}

typedef struct matrix_reader {
    kit_context *kit;
    matrix_shape shape;
    table_marks marks;
    table_returns returns;
    table_modes modes;
    size_t count; /* of rows so far */
    bool *has_row;
    bool may_cross, crossed; /* rows and columns share only some of their names */
    size_t respelled;        /* how many rows have a name that R changed at the top of its column */
    kit_bytes row_names;     /* of those, each with a NUL */
} matrix_reader;

#define CROSSING_ADVICE "; if that is meant, as in a cross table, give {--input-format=matrix}"

static fbisim_text vertex_name(kit_context *kit, uint32_t vertex,
                               char buffer[FBISIM_NUMBER_BYTES]) {
    return kit_string(kit->host->name(kit->call, FBISIM_VERTICES, vertex, buffer));
}

static bool check_position(matrix_reader *reader, const table_row *row) {
    kit_context *kit = reader->kit;
    char buffer[FBISIM_NUMBER_BYTES];
    fbisim_text name = row->cells[reader->shape.start - 1];
    fbisim_text column = vertex_name(kit, (uint32_t)reader->count, buffer);
    if (matrix_is_respelled(name, column)) {
        reader->respelled++;
        return kit_append(kit, &reader->row_names, name) && KIT_PUSH(kit, &reader->row_names, '\0');
    }
    return matrix_stands_for(name, column, reader->count) ||
           kit_fail(kit, row->line, "the row \"%s\" stands where that of \"%s\" was expected",
                    kit_show(name).text, kit_show(column).text);
}

static bool find_source(matrix_reader *reader, const table_row *row, uint32_t *source) {
    kit_context *kit = reader->kit;
    const matrix_shape *shape = &reader->shape;
    if (!reader->modes.prefixed &&
        (shape->rows == ROWS_UNNAMED || shape->rows == ROWS_BY_POSITION)) {
        *source = (uint32_t)reader->count;
        if (reader->count == shape->size)
            return kit_fail(kit, row->line, "the matrix has more rows than its %zu columns",
                            shape->size);
        reader->has_row[*source] = true;
        return shape->rows == ROWS_UNNAMED || check_position(reader, row);
    }
    char digits[FBISIM_NUMBER_BYTES];
    fbisim_text name = {digits, kit_print_unsigned(reader->count + 1, digits)};
    if (shape->rows != ROWS_UNNAMED) name = row->cells[shape->start - 1];
    if (name.length == 0) return kit_fail(kit, row->line, "this row of the matrix has no name");
    uint32_t known = kit_count(kit, FBISIM_VERTICES);
    if (!table_check_usable(kit, name, row->line) ||
        !table_name_side(&reader->modes, 0, &name, row->line))
        return false;
    *source = kit_name(kit, FBISIM_VERTICES, name, row->line);
    if (!kit_ok(kit)) return false;
    bool is_column = *source < shape->size;
    reader->crossed |= is_column != (shape->rows == ROWS_BY_NAME);
    if (reader->crossed && !reader->may_cross)
        return kit_fail(kit, row->line,
                        "%s column is called \"%s\", unlike the other rows" CROSSING_ADVICE,
                        is_column ? "a" : "no", kit_show(name).text);
    if (is_column ? reader->has_row[*source] : *source < known)
        return kit_fail(kit, row->line, "two rows of the matrix are called \"%s\"",
                        kit_show(name).text);
    if (is_column) reader->has_row[*source] = true;
    return true;
}

static fbisim_text as_name(const uint32_t *vertex) {
    return (fbisim_text){(const char *)vertex, sizeof *vertex};
}

static bool read_row(matrix_reader *reader, const table_row *row) {
    kit_context *kit = reader->kit;
    const matrix_shape *shape = &reader->shape;
    size_t width = shape->start + shape->size;
    size_t margin = shape->start - (shape->rows != ROWS_UNNAMED);
    if (row->count < width || table_filled_width(row) > width ||
        table_first_filled_column(row) < margin)
        return kit_fail(kit, row->line, "this row has %zu cell%s, but the matrix needs %zu",
                        row->count, kit_plural(row->count), width);
    fbisim_edge edge = {.label = kit_name(kit, FBISIM_EDGE_LABELS, KIT_NO_LABEL, row->line)};
    if (!kit_ok(kit) || !find_source(reader, row, &edge.source)) return false;
    reader->count++;
    for (edge.target = 0;
         edge.target < shape->size && shape->start + edge.target < row->count - row->padding;
         edge.target++) {
        fbisim_text cell = row->cells[shape->start + edge.target];
        if (!table_matrix_weight(kit, &reader->marks, cell, row->line, &edge.degree)) return false;
        if (edge.degree == 0) continue;
        if (!kit_add_numbered_edge(kit, edge, false, row->line)) return false;
        if (reader->returns.slots)
            table_see_tie(kit, &reader->returns, as_name(&edge.source), as_name(&edge.target));
    }
    return true;
}

static bool check_complete(matrix_reader *reader, uint64_t last_line) {
    if (reader->shape.rows == ROWS_OF_THEIR_OWN || reader->modes.prefixed) return true;
    bool by_name = reader->shape.rows == ROWS_BY_NAME;
    for (uint32_t i = 0; i < reader->shape.size; i++) {
        if (reader->has_row[i]) continue;
        if (!by_name || !reader->may_cross)
            return kit_fail(
                reader->kit, last_line,
                "the matrix has %zu columns and %zu row%s: the row of \"%s\" is missing%s",
                reader->shape.size, reader->count, kit_plural(reader->count),
                kit_show_name(reader->kit, FBISIM_VERTICES, i).text,
                by_name ? kit_spell(reader->kit, CROSSING_ADVICE).text : "");
        reader->crossed = true;
    }
    return true;
}

/* The rows have the names that the user knows, unless they are only numbered. */
static void choose_names(const matrix_reader *reader, uint64_t line) {
    kit_context *kit = reader->kit;
    bool by_rows = reader->respelled == reader->shape.size;
    kit_guess(kit, line, "read a square matrix, whose %s take the names of its %s",
              by_rows ? "columns" : "rows", by_rows ? "rows" : "columns");
    fbisim_text *names = by_rows ? kit_allocate(kit, reader->respelled, sizeof *names) : NULL;
    if (!names) return;
    const char *next = reader->row_names.items;
    for (size_t i = 0; i < reader->respelled; next += names[i++].length + 1)
        names[i] = kit_string(next);
    if (kit_flush(kit)) kit_check(kit, kit->host->rearrange_vertices(kit->call, names, NULL));
    kit_release(kit, names);
}

static bool note_totals(kit_context *kit, uint32_t vertex, uint64_t line) {
    char buffer[FBISIM_NUMBER_BYTES];
    fbisim_text name = vertex_name(kit, vertex, buffer);
    if (!kit_is_one_of(name, "all sum total totals") && !kit_is_word(name, "grand total"))
        return false;
    kit_guess(kit, line, "read \"%s\" as a name like any other; if it heads totals, delete them",
              kit_show(name).text);
    return true;
}

static void note_shape(const matrix_reader *reader, uint64_t line) {
    kit_context *kit = reader->kit;
    const matrix_shape *shape = &reader->shape;
    uint32_t last_column = (uint32_t)shape->size - 1;
    uint32_t last_vertex = kit_count(kit, FBISIM_VERTICES) - 1;
    if (!note_totals(kit, last_column, line) && last_vertex != last_column)
        note_totals(kit, last_vertex, line);
    if (reader->modes.prefixed) return;
    if (!shape->names)
        kit_note(kit, line, "the matrix has no names, so its vertices are 1 to %zu", shape->size);
    if (shape->names && shape->rows == ROWS_UNNAMED && !reader->may_cross)
        kit_guess(
            kit, line,
            "read a square of numbers under numbered names as a matrix (if its rows are edges, "
            "give {--columns=})");
    if (reader->crossed)
        kit_note(kit, line,
                 "the rows and the columns share only some names; a row and a column of one name "
                 "are one vertex");
    else if (shape->rows == ROWS_OF_THEIR_OWN)
        kit_note(kit, line,
                 "read a two-mode matrix, as no row has a column's name: edges lead from the rows "
                 "to the columns");
}

bool table_read_matrix(table_head *head, bool asked_for) {
    kit_context *kit = head->kit;
    matrix_reader reader = {.kit = kit, .shape = matrix_find_shape(head), .may_cross = asked_for};
    uint64_t line = head->rows.items[head->first].line;
    if (!kit_ok(kit)) return false;
    if (reader.shape.size == 0) return kit_fail(kit, line, "this row does not start a matrix");
    reader.modes.kit = kit;
    table_open_modes(&reader.modes);
    if (reader.modes.prefixed && reader.shape.rows != ROWS_UNNAMED)
        reader.shape.rows = ROWS_OF_THEIR_OWN;
    add_columns(&reader.modes, &reader.shape, line);
    head->first += reader.shape.names != NULL;
    reader.marks.semicolons = head->dialect.separator == ';';
    for (size_t i = head->first; i < head->rows.count; i++)
        for (size_t column = reader.shape.start; column < head->rows.items[i].count; column++)
            table_learn_marks(kit, &reader.marks, head->rows.items[i].cells[column]);
    table_rows rows = table_start_rows(head);
    table_head_close(head);
    reader.has_row = kit_allocate(kit, reader.shape.size, sizeof(bool));
    if (reader.shape.rows != ROWS_OF_THEIR_OWN && !reader.modes.prefixed)
        table_watch_returns(kit, &reader.returns);
    table_row row;
    while (kit_ok(kit) && table_next_row(&rows, &row))
        read_row(&reader, &row);
    if (table_rows_close(&rows) && check_complete(&reader, rows.line)) {
        note_shape(&reader, line);
        if (reader.shape.rows == ROWS_BY_POSITION) choose_names(&reader, line);
    }
    table_close_modes(&reader.modes);
    table_close_returns(kit, &reader.returns);
    kit_release(kit, reader.row_names.items);
    kit_release(kit, reader.has_row);
    return kit_ok(kit);
}
