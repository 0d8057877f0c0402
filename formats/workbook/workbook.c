/* Reads a sheet of a workbook, and serves its cells as the rows of a table. */
#include "formats/workbook/workbook.h"

#include "formats/workbook/book.h"

typedef struct row_server {
    const workbook *book;
    size_t next_cell;
    uint32_t row;
    uint32_t reach;        /* no cell to the right of this column holds for the row */
    workbook_cell *latest; /* of each column, which may be merged down into this row */
    kit_bytes line;
    size_t position; /* in `line` */
    uint64_t served;
} row_server;

/* The sheet's empty columns on the left are left out, and so are the row's empty cells on the
 * right: one stray cell must not make every row long. */
static bool make_line(row_server *server) {
    static const char separator = WORKBOOK_SEPARATOR;
    const workbook *book = server->book;
    kit_context *kit = book->kit;
    const size_t first_cell = server->next_cell;
    server->row++;
    server->line.count = server->position = 0;
    for (; server->next_cell < book->cells.count; server->next_cell++) {
        const workbook_cell *cell = &book->cells.items[server->next_cell];
        if (cell->row != server->row) break;
        server->latest[cell->column] = *cell;
        if (cell->column > server->reach) server->reach = cell->column;
    }
    while (server->reach > 0 && server->latest[server->reach].row != server->row &&
           server->latest[server->reach].last_row < server->row)
        server->reach--;
    for (uint32_t i = book->first_column; server->next_cell > first_cell && i <= server->reach;
         i++) {
        const workbook_cell *cell = &server->latest[i];
        fbisim_text text = {book->pool.items + cell->text.start, cell->text.length};
        if (cell->row != server->row && cell->last_row < server->row) text.length = 0;
        if (server->line.count > KIT_MAX_LINE_BYTES) return kit_refuse_long_line(kit, server->row);
        if (!kit_append(kit, &server->line, text) ||
            (i < server->reach && !KIT_PUSH(kit, &server->line, separator)))
            return false;
    }
    server->served += server->line.count;
    if (server->served > WORKBOOK_MAX_BYTES) return workbook_refuse_size(kit, "the sheet holds");
    return KIT_PUSH(kit, &server->line, '\n');
}

static size_t serve(void *context, void *buffer, size_t capacity) {
    row_server *server = context;
    size_t got = 0;
    while (got < capacity) {
        if (server->position == server->line.count &&
            (server->next_cell == server->book->cells.count || !make_line(server)))
            break;
        size_t length = server->line.count - server->position;
        if (length > capacity - got) length = capacity - got;
        memcpy((char *)buffer + got, server->line.items + server->position, length);
        server->position += length;
        got += length;
    }
    return got;
}

static void read_rows(const workbook *book, bool (*read)(kit_context *kit, kit_text *table)) {
    kit_context *kit = book->kit;
    row_server server = {.book = book};
    server.latest = kit_allocate(kit, book->last_column + 1, sizeof *server.latest);
    kit->sheet_width = book->last_column - book->first_column + 1;
    kit_text table;
    if (kit_text_open_on(kit, &table, (kit_supplier){serve, &server})) read(kit, &table);
    kit_text_close(&table);
    kit_release(kit, server.line.items);
    kit_release(kit, server.latest);
}

bool workbook_read_table(kit_context *kit, kit_text *text, const char *option,
                         bool (*read)(kit_context *kit, kit_text *table)) {
    if (!text->workbook) return read(kit, text);
    kit->read_workbook = true;
    workbook book = {.kit = kit};
    bool has_cells = workbook_open_archive(kit, text, &book.archive) &&
                     workbook_choose_sheet(&book, kit_model_option(kit, option), option) &&
                     workbook_read_strings(&book) && workbook_read_styles(&book) &&
                     workbook_read_cells(&book);
    workbook_close_archive(&book.archive);
    if (has_cells) read_rows(&book, read);
    kit->sheet = (kit_shown){{0}};
    kit_release(kit, book.sheet_path.items);
    kit_release(kit, book.strings_path.items);
    kit_release(kit, book.styles_path.items);
    kit_release(kit, book.pool.items);
    kit_release(kit, book.shared.items);
    kit_release(kit, book.is_date.items);
    kit_release(kit, book.cells.items);
    return kit_ok(kit);
}
