/* Reads the rows of an edge table. */
#include "formats/base/sink.h"
#include "formats/table/declarations.h"
#include "formats/table/direction.h"

#include <inttypes.h>

typedef struct edge_reader {
    kit_context *kit;
    table_dialect dialect;
    table_layout layout;
    table_marks marks;
    table_declarations declared;
    table_returns returns;
    uint64_t zero_rows;
    bool has_header;
    bool noted_attribute, noted_header;
    kit_bytes header_ends[2];      /* the header's words for the source and the target */
    KIT_ARRAY(uint32_t) relations; /* the label of each of layout.relations */
} edge_reader;

static bool check_shape(const edge_reader *reader, const table_row *row) {
    const table_layout *layout = &reader->layout;
    const size_t given = row->count - row->padding;
    size_t count =
        row->count > layout->width && given <= layout->width ? layout->width : row->count;
    while (count > layout->width && row->cells[count - 1].length == 0)
        count--;
    bool optional = reader->dialect.konect != TABLE_NOT_KONECT && count >= 2;
    if (count > layout->width && reader->dialect.sheet)
        return kit_fail(reader->kit, row->line, "this row has a cell to the right of the table");
    if (count > layout->width || (count < layout->width && !optional))
        return kit_fail(reader->kit, row->line,
                        "this row has %zu cell%s, but %s %zu; a row holds one edge, with its cells "
                        "parted by %s, and quoted if they hold one",
                        count, kit_plural(count),
                        reader->has_header ? "the header has" : "the others have", layout->width,
                        table_separator_name(reader->dialect.separator));
    for (size_t i = 0; i < layout->empty.count && layout->empty.items[i] < given; i++)
        if (table_cell(row, layout->empty.items[i]).length)
            return kit_fail(reader->kit, row->line,
                            "column %zu has a value here and none in the rows above; say what it "
                            "holds with {--columns=}",
                            layout->empty.items[i] + 1);
    return true;
}

static bool read_direction(const edge_reader *reader, const table_row *row, bool *mutual) {
    fbisim_text cell = table_cell(row, reader->layout.columns[TABLE_DIRECTION]);
    *mutual = kit_is_one_of(cell, "undirected mutual");
    if (*mutual || cell.length == 0 || kit_is_word(cell, "directed")) return true;
    return kit_fail(reader->kit, row->line,
                    "the direction \"%s\" is neither Directed nor Undirected", kit_show(cell).text);
}

static bool read_attributes(edge_reader *reader, const table_row *row, fbisim_text *degree,
                            fbisim_text *label) {
    fbisim_text unused = {0};
    if (!table_read_dictionary(reader->kit, table_cell(row, reader->layout.dictionary), row->line,
                               degree, label, &unused))
        return false;
    if (unused.length && !reader->noted_attribute) {
        kit_note(reader->kit, row->line,
                 "did not use the attribute \"%s\", nor any but a weight and a label",
                 kit_show(unused).text);
        reader->noted_attribute = true;
    }
    return true;
}

static void note_repeated_header(edge_reader *reader, const fbisim_text ends[2], uint64_t line) {
    if (reader->noted_header || !kit_same(ends[0], kit_bytes_text(&reader->header_ends[0])) ||
        !kit_same(ends[1], kit_bytes_text(&reader->header_ends[1])))
        return;
    kit_guess(reader->kit, line, "this row is like the header, and was read as an edge");
    reader->noted_header = true;
}

/* A row with a column for each relation, in which an empty cell is no edge. */
static bool read_relations(edge_reader *reader, const table_row *row, const fbisim_text ends[2],
                           bool mutual) {
    kit_context *kit = reader->kit;
    fbisim_edge edge = {.source = kit_name(kit, FBISIM_VERTICES, ends[0], row->line)};
    edge.target = kit_name(kit, FBISIM_VERTICES, ends[1], row->line);
    for (size_t i = 0; i < reader->relations.count && kit_ok(kit); i++) {
        fbisim_text cell = table_cell(row, reader->layout.relations.items[i]);
        edge.label = reader->relations.items[i];
        if (!table_matrix_weight(kit, &reader->marks, cell, row->line, &edge.degree)) return false;
        if (edge.degree == 0) continue;
        if (reader->returns.slots) table_see_tie(kit, &reader->returns, ends[0], ends[1]);
        kit_add_numbered_edge(kit, edge, mutual, row->line);
    }
    return kit_ok(kit);
}

static inline bool name_ends(edge_reader *reader, fbisim_text ends[2], uint64_t line) {
    table_modes *modes = &reader->declared.modes;
    return !modes->prefixed ||
           (table_name_side(modes, 0, &ends[0], line) && table_name_side(modes, 1, &ends[1], line));
}

static bool read_edge(edge_reader *reader, const table_row *row) {
    kit_context *kit = reader->kit;
    const size_t *columns = reader->layout.columns;
    if (!check_shape(reader, row)) return false;
    fbisim_text ends[2] = {table_cell(row, columns[TABLE_SOURCE]),
                           table_cell(row, columns[TABLE_TARGET])};
    if (ends[0].length == 0 || ends[1].length == 0)
        return kit_fail(kit, row->line,
                        "the %s is empty; list a vertex without edges in a file for {--vertices=}",
                        ends[0].length ? "target" : "source");
    fbisim_text label = table_cell(row, columns[TABLE_LABEL]);
    if (reader->dialect.sheet &&
        !(table_check_usable(kit, ends[0], row->line) &&
          table_check_usable(kit, ends[1], row->line) && table_check_usable(kit, label, row->line)))
        return false;
    fbisim_text degree = {0};
    if (columns[TABLE_DEGREE] < row->count)
        degree = row->cells[columns[TABLE_DEGREE]];
    else
        note_repeated_header(reader, ends, row->line);
    bool mutual = reader->dialect.konect == TABLE_KONECT_UNDIRECTED;
    double weight = 1;
    if (columns[TABLE_DIRECTION] != TABLE_NO_COLUMN && !read_direction(reader, row, &mutual))
        return false;
    reader->declared.rows++;
    if (reader->relations.count)
        return name_ends(reader, ends, row->line) && read_relations(reader, row, ends, mutual);
    if (reader->dialect.dictionaries && !read_attributes(reader, row, &degree, &label))
        return false;
    if (degree.bytes && !table_weight(kit, &reader->marks, degree, row->line, &weight))
        return false;
    if (reader->dialect.konect != TABLE_NOT_KONECT &&
        !table_konect_row(&reader->declared, ends, weight, row->line))
        return false;
    if (!name_ends(reader, ends, row->line)) return false;
    reader->zero_rows += weight == 0;
    if (reader->returns.slots && weight != 0)
        table_see_tie(kit, &reader->returns, ends[0], ends[1]);
    return kit_add_edge(kit, ends[0], label.length ? label : KIT_NO_LABEL, ends[1], weight, mutual,
                        row->line);
}

static bool name_relations(edge_reader *reader, const table_head *head) {
    kit_context *kit = reader->kit;
    const table_layout *layout = &reader->layout;
    for (size_t i = 0; i < layout->relations.count; i++) {
        size_t column = layout->relations.items[i];
        fbisim_text name = table_column_name(layout, column);
        if (!table_check_usable(kit, name, layout->header.line)) return false;
        uint32_t label = kit_name(kit, FBISIM_EDGE_LABELS, name, layout->header.line);
        if (label != i)
            return kit_fail(kit, layout->header.line, "two columns are called \"%s\"",
                            kit_show(name).text);
        if (!KIT_PUSH(kit, &reader->relations, label)) return false;
        for (size_t row = head->first; row < head->rows.count; row++)
            table_learn_marks(kit, &reader->marks, table_cell(&head->rows.items[row], column));
    }
    return true;
}

static bool gives_direction(const edge_reader *reader) {
    const table_dialect *dialect = &reader->dialect;
    return table_has(&reader->layout, TABLE_DIRECTION) || dialect->konect != TABLE_NOT_KONECT ||
           dialect->directed || dialect->undirected_line || reader->declared.modes.prefixed;
}

/* Keeps what is needed of the head. */
static bool prepare(edge_reader *reader, const table_head *head) {
    kit_context *kit = reader->kit;
    const table_layout *layout = &reader->layout;
    table_modes *modes = &reader->declared.modes;
    *modes =
        (table_modes){.kit = kit, .prefixed = reader->dialect.konect == TABLE_KONECT_BIPARTITE};
    table_open_modes(modes);
    if (!modes->prefixed) table_note_merged_modes(head, layout);
    table_note_spellings(head, layout);
    table_note_direction_words(head, layout);
    reader->has_header = layout->header.count > 0;
    reader->marks.semicolons = reader->dialect.separator == ';';
    for (size_t i = head->first; i < head->rows.count; i++)
        table_learn_marks(kit, &reader->marks,
                          table_cell(&head->rows.items[i], layout->columns[TABLE_DEGREE]));
    for (size_t end = 0; end < 2; end++)
        if (!kit_append(kit, &reader->header_ends[end],
                        table_column_name(layout, layout->columns[TABLE_SOURCE + end])))
            return false;
    if (table_has(layout, TABLE_DIRECTION)) reader->declared.dialect.undirected_line = 0;
    return name_relations(reader, head) &&
           (gives_direction(reader) || table_watch_returns(kit, &reader->returns));
}

bool table_read_edges(table_head *head) {
    kit_context *kit = head->kit;
    edge_reader reader = {
        .kit = kit, .dialect = head->dialect, .declared = {.kit = kit, .dialect = head->dialect}};
    if (table_check_kind(&reader.declared) && table_take_header(head, &reader.layout) &&
        table_assign_columns(head, &reader.layout) && prepare(&reader, head)) {
        table_rows rows = table_start_rows(head);
        table_head_close(head);
        /* A header in a comment is no lost row. */
        if (reader.has_header) table_skip_to(&rows, reader.layout.header.line + 1);
        table_row row;
        while (kit_ok(kit) && table_next_row(&rows, &row))
            read_edge(&reader, &row);
        if (table_rows_close(&rows)) table_finish_declarations(&reader.declared, rows.line);
    }
    if (reader.zero_rows && reader.layout.guessed_degrees)
        kit_note(kit, 0,
                 "%" PRIu64 " of the %" PRIu64
                 " rows gave no %s, as column %zu has 0 there and was "
                 "taken for the degree; if it is none, skip it with {--columns=}",
                 reader.zero_rows, reader.declared.rows, kit->domain->edge_word,
                 reader.layout.columns[TABLE_DEGREE] + 1);
    kit_release(kit, reader.layout.empty.items);
    kit_release(kit, reader.layout.relations.items);
    kit_release(kit, reader.relations.items);
    for (size_t end = 0; end < 2; end++)
        kit_release(kit, reader.header_ends[end].items);
    table_close_returns(kit, &reader.returns);
    table_close_modes(&reader.declared.modes);
    return kit_ok(kit);
}
