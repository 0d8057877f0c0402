/* Turns the cells of a table of vertices into labels, entry points and captions. */
#include "formats/base/listing.h"
#include "formats/base/sink.h"
#include "formats/table/vertices.h"
#include "formats/text/format.h"

enum { CAPTIONS = KIT_SCRATCH + KIT_SCRATCH_COUNT - 1 };

static fbisim_text text_of(const table_vertices *table, const table_vertex_cell *cell) {
    return (fbisim_text){table->bytes.items + cell->start, cell->length};
}

static uint32_t list_of(const table_vertex_column *column) {
    return column->kind == TABLE_ENTRY_SET ? FBISIM_ENTRIES : FBISIM_LABELS;
}

static bool make_sets(table_vertices *table) {
    kit_context *kit = table->kit;
    for (size_t i = 0; i < table->width && kit_ok(kit); i++) {
        table_vertex_column *column = &table->columns[i];
        fbisim_text name = kit_bytes_text(&column->name);
        if (column->kind == TABLE_FUZZY && !column->has_degree) column->kind = TABLE_IGNORED;
        if (column->kind == TABLE_ENTRY_SET)
            name = kit_string(kit->domain->entry);
        else if (column->kind == TABLE_LABEL_SET)
            name = kit_string(kit->domain->label);
        else if (column->kind != TABLE_FUZZY)
            continue;
        column->set = kit_name(kit, list_of(column), name, 0);
    }
    return kit_ok(kit);
}

static bool add_degree(const table_vertices *table, const table_vertex_cell *cell) {
    kit_context *kit = table->kit;
    const table_vertex_column *column = &table->columns[cell->column];
    fbisim_text text = text_of(table, cell);
    fbisim_member member = {list_of(column), column->set, cell->vertex, 1};
    if (table_is_missing(text) || kit_is_one_of(text, "nan false no")) return true;
    if (!kit_is_one_of(text, "true yes x") && !table_number(kit, text, &member.degree))
        return kit_fail(kit, cell->line, "\"%s\" under \"%s\" is neither a degree, nor yes or no",
                        kit_show(text).text, kit_show(kit_bytes_text(&column->name)).text);
    return kit_add_numbered_member(kit, member, cell->line);
}

static bool add_crisp(const table_vertices *table, const table_vertex_cell *cell, kit_bytes *name) {
    kit_context *kit = table->kit;
    name->count = 0;
    if (!kit_append(kit, name, kit_bytes_text(&table->columns[cell->column].name)) ||
        !kit_append(kit, name, KIT_TEXT("=")) || !kit_append(kit, name, text_of(table, cell)))
        return false;
    uint32_t set = kit_name(kit, FBISIM_LABELS, kit_bytes_text(name), cell->line);
    return kit_add_numbered_member(kit, (fbisim_member){FBISIM_LABELS, set, cell->vertex, 1},
                                   cell->line);
}

static void note_columns(const table_vertices *table, table_column_kind kind, const char *what) {
    kit_listing names = {0};
    for (size_t i = 0; i < table->width; i++) {
        const table_vertex_column *column = &table->columns[i];
        if (column->kind == kind && column->filled)
            kit_list_column(&names, kit_bytes_text(&column->name), i);
    }
    if (names.count) kit_note(table->kit, 0, "%s: %s", what, names.text);
}

/* Fills in `names`, and answers whether each vertex has one caption of its own. */
static bool collect_captions(const table_vertices *table, size_t column, fbisim_text *names,
                             uint32_t count, bool *changes) {
    kit_context *kit = table->kit;
    uint32_t distinct = 0;
    for (size_t i = 0; i < table->cells.count; i++) {
        const table_vertex_cell *cell = &table->cells.items[i];
        fbisim_text caption = text_of(table, cell);
        if (cell->column != column || kit_same(names[cell->vertex], caption)) continue;
        if (names[cell->vertex].length ||
            kit_name(kit, CAPTIONS, caption, cell->line) != distinct++)
            return false;
        names[cell->vertex] = caption;
        *changes |= kit_find(kit, FBISIM_VERTICES, caption) != cell->vertex;
    }
    return distinct == count;
}

static bool apply_captions(table_vertices *table, size_t column) {
    kit_context *kit = table->kit;
    kit_shown title = kit_show(kit_bytes_text(&table->columns[column].name));
    uint32_t count = kit_count(kit, FBISIM_VERTICES);
    fbisim_text *names = kit_allocate(kit, count, sizeof *names);
    bool changes = false;
    if (!names) return false;
    /* An individual must keep the name of its element. */
    bool usable = collect_captions(table, column, names, count, &changes) &&
                  kit_count(kit, FBISIM_INDIVIDUALS) == 0;
    if (kit_ok(kit) && usable && changes && kit_flush(kit) &&
        kit_check(kit, kit->host->rearrange_vertices(kit->call, names, NULL)))
        kit_note(kit, 0, "the %s go by their captions in \"%s\"", kit->domain->vertices_word,
                 title.text);
    else if (kit_ok(kit) && changes)
        kit_note(kit, 0, "the %s keep their names, as \"%s\" does not give each one of its own",
                 kit->domain->vertices_word, title.text);
    kit_release(kit, names);
    return kit_ok(kit);
}

bool table_label_vertices(table_vertices *table) {
    kit_context *kit = table->kit;
    kit_bytes name = {0};
    make_sets(table);
    for (size_t i = 0; i < table->cells.count && kit_ok(kit); i++) {
        const table_vertex_cell *cell = &table->cells.items[i];
        table_column_kind kind = table->columns[cell->column].kind;
        if (kind == TABLE_CRISP)
            add_crisp(table, cell, &name);
        else if (kind != TABLE_IGNORED && kind != TABLE_CAPTIONS)
            add_degree(table, cell);
    }
    kit_release(kit, name.items);
    for (size_t i = 0; i < table->width && kit_ok(kit); i++) {
        if (table->columns[i].kind != TABLE_CAPTIONS || !table->columns[i].filled) continue;
        apply_captions(table, i);
        break;
    }
    if (!kit_ok(kit)) return false;
    note_columns(table, TABLE_FUZZY, "fuzzy labels, as every cell is a number from 0 to 1");
    note_columns(table, TABLE_CRISP, "crisp labels, one for each value");
    note_columns(table, TABLE_IGNORED, "columns not used");
    return true;
}
