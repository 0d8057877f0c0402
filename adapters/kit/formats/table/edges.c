/* Reads the rows of an edge table. */
#include "adapters/kit/formats/table/layout.h"
#include "adapters/kit/sink.h"

#include <inttypes.h>

typedef struct edge_reader {
    kit_context *kit;
    table_dialect dialect;
    table_layout layout;
    table_marks marks;
    bool has_header;
    bool noted_attribute, noted_header;
    kit_bytes header_ends[2]; /* the header's words for the source and the target */
    kit_bytes sides[2];       /* the names of the ends, in a bipartite network */
    uint64_t count;
} edge_reader;

static bool check_shape(const edge_reader *reader, const table_row *row) {
    const table_layout *layout = &reader->layout;
    size_t count = row->count;
    while (count > layout->width && row->cells[count - 1].length == 0)
        count--;
    if (count != layout->width)
        return kit_fail(reader->kit, row->line,
                        "this row has %zu cell%s, but %s %zu; a row holds one edge, with its cells "
                        "parted by %s, and quoted if they hold one",
                        count, kit_plural(count),
                        reader->has_header ? "the header has" : "the others have", layout->width,
                        table_separator_name(reader->dialect.separator));
    for (size_t i = 0; i < layout->empty.count; i++)
        if (table_cell(row, layout->empty.items[i]).length)
            return kit_fail(reader->kit, row->line,
                            "column %zu has a value here and none in the rows above; say what it "
                            "holds with --columns",
                            layout->empty.items[i] + 1);
    return true;
}

static bool read_direction(const edge_reader *reader, const table_row *row, bool *mutual) {
    fbisim_text cell = row->cells[reader->layout.columns[TABLE_DIRECTION]];
    *mutual = kit_is_one_of(cell, "undirected mutual");
    if (*mutual || cell.length == 0 || kit_is_word(cell, "directed")) return true;
    return kit_fail(reader->kit, row->line,
                    "the direction \"%s\" is neither Directed nor Undirected", kit_show(cell).text);
}

static bool read_attributes(edge_reader *reader, const table_row *row, fbisim_text *degree,
                            fbisim_text *label) {
    fbisim_text unused = {0};
    if (!table_read_dictionary(reader->kit, row->cells[reader->layout.dictionary], row->line,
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

/* Each side of a bipartite network counts from 1. */
static bool name_sides(edge_reader *reader, fbisim_text ends[2]) {
    for (size_t side = 0; side < 2; side++) {
        kit_bytes *name = &reader->sides[side];
        name->count = 0;
        if (!kit_append(reader->kit, name, side ? KIT_TEXT("R") : KIT_TEXT("L")) ||
            !kit_append(reader->kit, name, ends[side]))
            return false;
        ends[side] = kit_bytes_text(name);
    }
    return true;
}

static void note_repeated_header(edge_reader *reader, const fbisim_text ends[2], uint64_t line) {
    if (reader->noted_header || !kit_same(ends[0], kit_bytes_text(&reader->header_ends[0])) ||
        !kit_same(ends[1], kit_bytes_text(&reader->header_ends[1])))
        return;
    kit_note(reader->kit, line, "this row is like the header, and was read as an edge");
    reader->noted_header = true;
}

static bool read_edge(edge_reader *reader, const table_row *row) {
    kit_context *kit = reader->kit;
    const size_t *columns = reader->layout.columns;
    if (!check_shape(reader, row)) return false;
    fbisim_text ends[2] = {row->cells[columns[TABLE_SOURCE]], row->cells[columns[TABLE_TARGET]]};
    if (ends[0].length == 0 || ends[1].length == 0)
        return kit_fail(kit, row->line,
                        "the %s is empty; list a vertex without edges in a file for --vertices",
                        ends[0].length ? "target" : "source");
    fbisim_text label = table_cell(row, columns[TABLE_LABEL]);
    fbisim_text degree = {0};
    if (columns[TABLE_DEGREE] != TABLE_NO_COLUMN)
        degree = row->cells[columns[TABLE_DEGREE]];
    else
        note_repeated_header(reader, ends, row->line);
    bool mutual = reader->dialect.konect == TABLE_KONECT_UNDIRECTED;
    double weight = 1;
    if (columns[TABLE_DIRECTION] != TABLE_NO_COLUMN && !read_direction(reader, row, &mutual))
        return false;
    if (reader->dialect.dictionaries && !read_attributes(reader, row, &degree, &label))
        return false;
    if (degree.bytes && !table_weight(kit, &reader->marks, degree, row->line, &weight))
        return false;
    if (reader->dialect.konect == TABLE_KONECT_BIPARTITE && !name_sides(reader, ends)) return false;
    reader->count++;
    return kit_add_edge(kit, ends[0], label.length ? label : KIT_NO_LABEL, ends[1], weight, mutual,
                        row->line);
}

/* Keeps what is needed of the head. */
static bool prepare(edge_reader *reader, const table_head *head) {
    kit_context *kit = reader->kit;
    const table_layout *layout = &reader->layout;
    table_note_spellings(head, layout);
    reader->has_header = layout->header.count > 0;
    reader->marks.semicolons = reader->dialect.separator == ';';
    for (size_t i = head->first; i < head->rows.count; i++)
        table_learn_marks(kit, &reader->marks,
                          table_cell(&head->rows.items[i], layout->columns[TABLE_DEGREE]));
    for (size_t end = 0; end < 2; end++)
        if (!kit_append(kit, &reader->header_ends[end],
                        table_column_name(layout, layout->columns[TABLE_SOURCE + end])))
            return false;
    return true;
}

static bool check_declarations(const edge_reader *reader, uint64_t last_line) {
    kit_context *kit = reader->kit;
    const table_dialect *dialect = &reader->dialect;
    if (reader->count < dialect->declared_rows)
        return kit_fail(kit, last_line,
                        "the file declares %" PRIu64 " edges and has %" PRIu64
                        "; it may be cut off",
                        dialect->declared_rows, reader->count);
    if (reader->count < dialect->snap_rows)
        kit_note(kit, last_line,
                 "a comment counts %" PRIu64 " edges, and the file has %" PRIu64
                 "; it may be cut off",
                 dialect->snap_rows, reader->count);
    if (dialect->konect == TABLE_KONECT_UNDIRECTED)
        kit_note(kit, 0, "the file says \"sym\", so each edge goes both ways");
    if (dialect->konect == TABLE_KONECT_BIPARTITE)
        kit_note(kit, 0, "the file says \"bip\", so edges lead from L1, L2, ... to R1, R2, ...");
    if (dialect->undirected_line && !kit_option(kit, "undirected"))
        kit_note(kit, dialect->undirected_line,
                 "a comment calls the graph undirected, but each row was read one way; the social "
                 "adapter takes --undirected");
    return true;
}

bool table_read_edges(table_head *head) {
    kit_context *kit = head->kit;
    edge_reader reader = {.kit = kit, .dialect = head->dialect};
    if (table_take_header(head, &reader.layout) && table_assign_columns(head, &reader.layout) &&
        prepare(&reader, head)) {
        table_rows rows = table_start_rows(head);
        table_head_close(head);
        /* A header in a comment is no lost row. */
        if (reader.has_header) table_skip_to(&rows, reader.layout.header.line + 1);
        table_row row;
        while (kit_ok(kit) && table_next_row(&rows, &row))
            read_edge(&reader, &row);
        if (table_rows_close(&rows)) check_declarations(&reader, rows.line);
    }
    kit_release(kit, reader.layout.empty.items);
    for (size_t end = 0; end < 2; end++) {
        kit_release(kit, reader.header_ends[end].items);
        kit_release(kit, reader.sides[end].items);
    }
    return kit_ok(kit);
}
