/* Collects the cells of the file that --vertices names. */
#include "formats/table/vertices.h"

#include "formats/base/sink.h"
#include "formats/table/layout.h"
#include "formats/table/table.h"
#include "formats/workbook/workbook.h"

#include <inttypes.h>

#define ID_WORDS "id vertex node state world actor element individual"

typedef struct vertex_reader {
    table_vertices table;
    size_t id;    /* the column that names the vertices */
    size_t shift; /* as in table_layout */
    uint32_t known_before;
    uint64_t known_rows;
    KIT_ARRAY(bool) has_row;
    bool noted_repeat;
} vertex_reader;

static size_t count_known(const table_head *head, size_t column) {
    size_t known = 0;
    for (size_t i = head->first; i < head->rows.count; i++) {
        fbisim_text cell = table_cell(&head->rows.items[i], column);
        known += cell.length && kit_find(head->kit, FBISIM_VERTICES, cell) != FBISIM_NONE;
    }
    return known;
}

/* Of the columns that may name the vertices, the one that names the most of the model's. */
static size_t find_id_column(const table_head *head, const table_vertices *table) {
    size_t best = 0;
    size_t best_score = 0;
    bool first = true;
    for (size_t i = 0; i < table->width; i++) {
        fbisim_text name = kit_bytes_text(&table->columns[i].name);
        size_t merit = kit_is_one_of(name, ID_WORDS) ? 3 : kit_is_one_of(name, TABLE_CAPTION_WORDS);
        if (first && (name.length || table_survey(head, i).filled)) {
            if (merit < 2) merit = name.length ? 2 : 1;
            first = !name.length;
        }
        size_t score = merit ? count_known(head, i) * 4 + merit : 0;
        if (score <= best_score) continue;
        best = i;
        best_score = score;
    }
    return best;
}

static table_column_kind kind_of(const kit_context *kit, fbisim_text name) {
    const kit_domain *domain = kit->domain;
    if (name.length == 0 || kit_is_word(name, "id")) return TABLE_IGNORED;
    if (kit_is_one_of(name, TABLE_CAPTION_WORDS)) return TABLE_CAPTIONS;
    if (domain->entry && kit_is_word(name, domain->entry)) return TABLE_ENTRY_SET;
    if (domain->label && kit_is_word(name, domain->label)) return TABLE_LABEL_SET;
    return TABLE_FUZZY;
}

static bool name_columns(vertex_reader *reader, const table_row *header) {
    table_vertices *table = &reader->table;
    kit_context *kit = table->kit;
    for (size_t i = 0; i < header->count; i++) {
        table_vertex_column *column = &table->columns[i + reader->shift];
        fbisim_text name = header->cells[i];
        for (size_t other = 0; other < i && name.length; other++)
            if (kit_same(name, header->cells[other]))
                return kit_fail(kit, header->line, "two columns are called \"%s\"",
                                kit_show(name).text);
        if (!table_check_usable(kit, name, header->line)) return false;
        column->kind = kind_of(kit, name);
        if (!kit_append(kit, &column->name, name)) return false;
    }
    return true;
}

static bool take_header(vertex_reader *reader, table_head *head) {
    table_vertices *table = &reader->table;
    kit_context *kit = table->kit;
    const table_row *header = &head->rows.items[head->first];
    bool bare_list = header->count == 1 && table_usual_width(head) == 1 &&
                     !kit_is_one_of(header->cells[0], ID_WORDS " " TABLE_CAPTION_WORDS);
    head->first += !bare_list;
    reader->shift = !bare_list && header->quoted && table_usual_width(head) == header->count + 1;
    if (header->count > TABLE_MAX_EDGE_COLUMNS)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, header->line,
                           "a table of vertices has at most %d columns", TABLE_MAX_EDGE_COLUMNS);
    table->columns = kit_allocate(kit, header->count + reader->shift, sizeof *table->columns);
    if (!table->columns) return false;
    table->width = header->count + reader->shift;
    if (bare_list) {
        kit_guess(kit, header->line, "no header; read each row as the name of one %s",
                  kit->domain->vertex_word);
        return true;
    }
    if (!name_columns(reader, header)) return false;
    reader->id = find_id_column(head, table);
    table->columns[reader->id].kind = TABLE_IGNORED;
    fbisim_text name = kit_bytes_text(&table->columns[reader->id].name);
    if (name.length && !kit_is_one_of(name, ID_WORDS " " TABLE_CAPTION_WORDS) &&
        kit_find(kit, FBISIM_VERTICES, name) != FBISIM_NONE)
        return kit_fail(kit, header->line,
                        "the first row is about \"%s\", but must name the columns, as in id,group",
                        kit_show(name).text);
    return kit_ok(kit);
}

static bool keep_cell(table_vertices *table, table_vertex_cell cell, fbisim_text text) {
    table_vertex_column *column = &table->columns[cell.column];
    column->filled++;
    if (column->kind == TABLE_IGNORED) return true;
    if (table_is_unusable(text))
        return table_is_missing(text) || table_check_usable(table->kit, text, cell.line);
    if (column->kind == TABLE_FUZZY && !table_is_missing(text) && !kit_is_word(text, "nan")) {
        double value = 0;
        if (!table_number(table->kit, text, &value) || value < 0 || value > 1)
            column->kind = TABLE_CRISP;
        column->has_degree = true;
    }
    cell.start = table->bytes.count;
    cell.length = text.length;
    return kit_append(table->kit, &table->bytes, text) && KIT_PUSH(table->kit, &table->cells, cell);
}

static bool mark_row(vertex_reader *reader, uint32_t vertex, const table_row *row) {
    kit_context *kit = reader->table.kit;
    while (reader->has_row.count <= vertex)
        if (!KIT_PUSH(kit, &reader->has_row, false)) return false;
    if (reader->has_row.items[vertex] && reader->table.width > 1 && !reader->noted_repeat) {
        kit_note(kit, row->line,
                 "\"%s\" has several rows, and gets the labels of all, each at its highest degree",
                 kit_show(row->cells[reader->id]).text);
        reader->noted_repeat = true;
    }
    reader->has_row.items[vertex] = true;
    return true;
}

static bool read_row(vertex_reader *reader, const table_row *row) {
    table_vertices *table = &reader->table;
    kit_context *kit = table->kit;
    size_t count =
        row->padding && table_filled_width(row) <= table->width ? table->width : row->count;
    while (count > table->width && row->cells[count - 1].length == 0)
        count--;
    while (count < table->width && table->columns[count].name.count == 0)
        count++;
    if (count != table->width)
        return kit_fail(kit, row->line, "this row has %zu cell%s, but the first has %zu",
                        row->count, kit_plural(row->count), table->width);
    fbisim_text name = table_cell(row, reader->id);
    if (name.length == 0)
        return kit_fail(kit, row->line, "column %zu, which names the %s, is empty", reader->id + 1,
                        kit->domain->vertex_word);
    if (!table_check_usable(kit, name, row->line)) return false;
    table_vertex_cell cell = {.vertex = kit_name(kit, FBISIM_VERTICES, name, row->line),
                              .line = row->line};
    if (!kit_ok(kit) || !mark_row(reader, cell.vertex, row)) return false;
    reader->known_rows += cell.vertex < reader->known_before;
    for (; cell.column < table->width && cell.column < row->count - row->padding && kit_ok(kit);
         cell.column++) {
        fbisim_text text = table_cell(row, cell.column);
        if (text.length && cell.column != reader->id) keep_cell(table, cell, text);
    }
    return kit_ok(kit);
}

static void note_additions(const vertex_reader *reader) {
    kit_context *kit = reader->table.kit;
    uint32_t added = kit_count(kit, FBISIM_VERTICES) - reader->known_before;
    if (added == 0) return;
    kit_note(kit, 0, "added %" PRIu32 " %s without %s%s", added,
             added == 1 ? kit->domain->vertex_word : kit->domain->vertices_word,
             kit->domain->edges_word,
             reader->known_rows || !reader->table.cells.count
                 ? ""
                 : "; no row names one that the model had, so check the column of names");
}

/* In one column, spaces are part of the names. */
static char preferred_separator(kit_text *text) {
    fbisim_text rest = kit_text_peek(text, KIT_HEAD_BYTES);
    fbisim_text line;
    if (!kit_take_line(&rest, &line)) return 0;
    return kit_is_one_of(table_trim(line), ID_WORDS " " TABLE_CAPTION_WORDS) ? TABLE_ONE_COLUMN : 0;
}

/* Above the row names and one column, a header has a lone cell, as a title does: R and pandas leave
 * the corner empty, and R's write.table leaves it out. */
static void skip_title(table_head *head) {
    table_skip_title(head);
    if (head->first == 0) return;
    const table_row *row = &head->rows.items[head->first];
    const table_row *above = row - 1;
    bool no_corner = above->quoted && above->count == 1 &&
                     kit_find(head->kit, FBISIM_VERTICES, row->cells[0]) != FBISIM_NONE;
    bool empty_corner = above->count == 2 && above->cells[0].length == 0 &&
                        !kit_is_one_of(row->cells[0], ID_WORDS " " TABLE_CAPTION_WORDS);
    if (row->count == 2 && (no_corner || empty_corner)) head->title_rows = --head->first;
}

static bool read_file(kit_context *kit, kit_text *text) {
    vertex_reader reader = {.table.kit = kit, .known_before = kit_count(kit, FBISIM_VERTICES)};
    table_head head;
    if (table_head_open(kit, text, preferred_separator(text), &head)) {
        skip_title(&head);
        if (take_header(&reader, &head)) {
            table_rows rows = table_start_rows(&head);
            table_row row;
            while (kit_ok(kit) && table_next_row(&rows, &row))
                read_row(&reader, &row);
            if (table_rows_close(&rows)) note_additions(&reader);
        }
    }
    table_head_close(&head);
    if (kit_ok(kit)) table_label_vertices(&reader.table);
    for (size_t i = 0; i < reader.table.width; i++)
        kit_release(kit, reader.table.columns[i].name.items);
    kit_release(kit, reader.has_row.items);
    kit_release(kit, reader.table.columns);
    kit_release(kit, reader.table.cells.items);
    kit_release(kit, reader.table.bytes.items);
    return kit_ok(kit);
}

/* --sheet serves for the vertices too, unless the model is itself a workbook. */
static const char *sheet_option(kit_context *kit, const kit_text *text) {
    bool own = !text->workbook || kit->read_workbook || kit_option(kit, "vertices-sheet");
    return own ? "vertices-sheet" : "sheet";
}

bool kit_read_vertices(kit_context *kit) {
    uint32_t given = 0;
    while (kit_option_at(kit, "vertices", given))
        given++;
    if (given == 0) return kit_ok(kit);
    if (given != kit->request->count)
        return kit_fail_as(
            kit, FBISIM_BAD_ARGUMENT, 0,
            "give {--vertices=} once for each model, in their order: %s",
            kit->request->count == 1
                ? "there is one"
                : kit_spell(kit, "there are two, and {--vertices=none} skips one").text);
    const char *path = kit_option_at(kit, "vertices", kit->request->index);
    if (strcmp(path, "none") == 0) return kit_ok(kit);
    if (!kit_flush(kit) || !kit_check(kit, kit->host->open(kit->call, path))) return false;
    kit_text text;
    /* The extension that counts while the file is opened is its own, and not the model's. */
    const fbisim_request *model = kit->request;
    fbisim_request request = {model->version, sizeof request, path, model->index, model->count};
    kit->request = &request;
    bool opened = kit_text_open(kit, &text);
    kit->request = model;
    if (opened) workbook_read_table(kit, &text, sheet_option(kit, &text), read_file);
    kit_text_close(&text);
    return kit_ok(kit) && kit_flush(kit) && kit_check(kit, kit->host->open(kit->call, NULL));
}
