/* Reads the cells of one sheet, each as the text that a table would have for it. */
#include "formats/base/number.h"
#include "formats/workbook/book.h"
#include "formats/workbook/workbook.h"

#include <inttypes.h>
#include <stdio.h>

/* <worksheet><sheetData><row><c><v> */
enum { SECTION_DEPTH = 1, ROW_DEPTH, CELL_DEPTH, VALUE_DEPTH };

typedef enum cell_type { NUMBER, SHARED, TEXT, BOOLEAN, ERROR_VALUE } cell_type;

typedef struct sheet_reader {
    workbook *book;
    bool in_data, in_cell, in_inline, has_tables;
    uint32_t row, next_column;
    bool row_is_hidden;
    /* The cell that is open. */
    uint32_t column;
    cell_type type;
    bool is_date, has_formula, has_value;
    workbook_rich_text value;
    uint32_t first_hidden_row;
    uint64_t formulas, zero_formulas;
} sheet_reader;

/* A message about a cell names the sheet and the row, not the part and its line. */
static kit_context *at_cell(const sheet_reader *reader) {
    reader->book->kit->part = NULL;
    reader->book->kit->sheet = reader->book->sheet;
    return reader->book->kit;
}

/* Takes "C5" off the start of `text`. */
static bool take_reference(const char **text, uint32_t *column, uint32_t *row) {
    const char *at = *text;
    uint32_t letters = 0;
    for (; *at >= 'A' && *at <= 'Z' && letters <= WORKBOOK_MAX_COLUMNS; at++)
        letters = letters * 26 + (uint32_t)(*at - 'A' + 1);
    for (*row = 0; kit_is_digit(*at) && *row <= WORKBOOK_MAX_ROWS; at++)
        *row = *row * 10 + (uint32_t)(*at - '0');
    *column = letters - 1;
    *text = at;
    return *row > 0 && *row <= WORKBOOK_MAX_ROWS && *column < WORKBOOK_MAX_COLUMNS;
}

static kit_shown show_cell(const sheet_reader *reader) {
    char letters[sizeof "XFD"] = "";
    size_t start = sizeof letters - 1;
    for (uint32_t rest = reader->column + 1; rest > 0 && start > 0; rest = (rest - 1) / 26)
        letters[--start] = (char)('A' + (rest - 1) % 26);
    kit_shown shown;
    (void)snprintf(shown.text, sizeof shown.text, "%s%" PRIu32, letters + start, reader->row);
    return shown;
}

static bool refuse_place(const sheet_reader *reader) {
    return kit_fail(at_cell(reader), reader->row ? reader->row : 1,
                    "the next row or cell is out of order, or lies beyond the cell XFD%d",
                    WORKBOOK_MAX_ROWS);
}

static bool start_row(sheet_reader *reader, const xml_element *element) {
    const char *given = xml_attribute(element, "r");
    uint64_t row = reader->row + 1;
    if ((given && !kit_unsigned(kit_string(given), &row)) || row <= reader->row ||
        row > WORKBOOK_MAX_ROWS)
        return refuse_place(reader);
    reader->row = (uint32_t)row;
    reader->next_column = 0;
    reader->row_is_hidden = workbook_flag(element, "hidden");
    return true;
}

static cell_type type_of(const char *name) {
    if (!name || strcmp(name, "n") == 0) return NUMBER;
    if (strcmp(name, "s") == 0) return SHARED;
    if (strcmp(name, "b") == 0) return BOOLEAN;
    return strcmp(name, "e") == 0 ? ERROR_VALUE : TEXT;
}

static bool start_cell(sheet_reader *reader, const xml_element *element) {
    const workbook *book = reader->book;
    const char *reference = xml_attribute(element, "r");
    const char *style = xml_attribute(element, "s");
    uint32_t row = reader->row;
    uint64_t number = 0;
    reader->column = reader->next_column;
    if ((reference && !take_reference(&reference, &reader->column, &row)) || row == 0 ||
        row < reader->row || reader->column >= WORKBOOK_MAX_COLUMNS ||
        (row == reader->row && reader->column < reader->next_column))
        return refuse_place(reader);
    reader->row = row;
    reader->next_column = reader->column + 1;
    reader->type = type_of(xml_attribute(element, "t"));
    reader->is_date = (!style || kit_unsigned(kit_string(style), &number)) &&
                      number < book->is_date.count && book->is_date.items[number];
    reader->has_formula = reader->has_value = false;
    reader->value.bytes.count = 0;
    return true;
}

bool workbook_parse_range(const char *text, workbook_range *range) {
    return text && take_reference(&text, &range->columns[0], &range->rows[0]) && *text++ == ':' &&
           take_reference(&text, &range->columns[1], &range->rows[1]);
}

size_t workbook_find_cell(const workbook *book, uint32_t row, uint32_t column) {
    size_t low = 0;
    for (size_t high = book->cells.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const workbook_cell *cell = &book->cells.items[middle];
        if (cell->row < row || (cell->row == row && cell->column < column))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The first cell of a range that is merged holds for every row of it. */
static void merge(workbook *book, const char *text) {
    workbook_range range;
    if (!workbook_parse_range(text, &range)) return;
    size_t found = workbook_find_cell(book, range.rows[0], range.columns[0]);
    if (found == book->cells.count) return;
    workbook_cell *cell = &book->cells.items[found];
    if (cell->row == range.rows[0] && cell->column == range.columns[0])
        cell->last_row = range.rows[1];
}

static void on_start(void *context, const xml_element *element) {
    sheet_reader *reader = context;
    if (element->depth == SECTION_DEPTH) {
        reader->in_data = xml_is(element, "sheetData");
    } else if (element->depth == ROW_DEPTH) {
        if (reader->in_data && xml_is(element, "row")) start_row(reader, element);
        reader->has_tables |= !reader->in_data && xml_is(element, "tablePart");
        if (xml_is(element, "mergeCell")) merge(reader->book, xml_attribute(element, "ref"));
    } else if (element->depth == CELL_DEPTH) {
        reader->in_cell = reader->in_data && xml_is(element, "c") && start_cell(reader, element);
    } else if (element->depth == VALUE_DEPTH && reader->in_cell) {
        reader->has_formula |= xml_is(element, "f");
        reader->in_inline = xml_is(element, "is");
        reader->value.in_text = xml_is(element, "v");
        if (reader->in_inline || reader->value.in_text) {
            reader->has_value = true;
            reader->value.bytes.count = 0;
        }
    } else if (reader->in_cell && reader->in_inline) {
        workbook_enter_rich_text(&reader->value, element);
    }
}

static void on_text(void *context, fbisim_text piece) {
    sheet_reader *reader = context;
    if (reader->value.in_text) workbook_gather(reader->book->kit, &reader->value.bytes, piece);
}

/* The cell is an error only if the table's reader needs it. */
static bool keep_unusable(const sheet_reader *reader, fbisim_text error, workbook_string *kept) {
    char reason[3 * sizeof(kit_shown)];
    (void)snprintf(reason, sizeof reason, "%cthe cell %s holds %s%s", WORKBOOK_UNUSABLE,
                   show_cell(reader).text, error.length ? "the error " : "a formula with no ",
                   error.length ? kit_show(error).text
                                : "stored value; open the workbook in a spreadsheet and save it");
    return workbook_keep_escaped(reader->book, kit_string(reason), kept);
}

/* One program stores 7 as 7.0, and another 0.8 as 0.80000000000000004. */
static bool keep_number(const sheet_reader *reader, fbisim_text stored, workbook_string *kept) {
    const double longest_exact_id = 1e15;
    workbook *book = reader->book;
    double value = 0;
    if (!kit_number(book->kit, stored, &value) || value >= longest_exact_id)
        return workbook_keep_escaped(book, stored, kept);
    kit_shown shown = {{0}};
    if (reader->is_date) shown = workbook_show_date(book, value);
    if (!shown.text[0] && value >= 0 && value == (double)(uint64_t)value)
        kit_print_unsigned((uint64_t)value, shown.text);
    if (!shown.text[0]) shown = kit_show_number(book->kit, value);
    return workbook_keep(book, kit_string(shown.text), kept);
}

static bool keep_value(sheet_reader *reader, workbook_string *kept) {
    workbook *book = reader->book;
    fbisim_text stored = kit_trim(kit_bytes_text(&reader->value.bytes));
    uint64_t number = 0;
    /* A formula's value may be the empty text. */
    if (stored.length == 0)
        return !reader->has_formula || (reader->type == TEXT && reader->has_value) ||
               keep_unusable(reader, stored, kept);
    reader->formulas += reader->has_formula;
    reader->zero_formulas += reader->has_formula && kit_is(stored, "0");
    if (reader->type == NUMBER) return keep_number(reader, stored, kept);
    if (reader->type == TEXT) return workbook_keep_escaped(book, stored, kept);
    if (reader->type == ERROR_VALUE) return keep_unusable(reader, stored, kept);
    if (reader->type == BOOLEAN)
        return workbook_keep(book, kit_string(kit_is_one_of(stored, "1 true") ? "TRUE" : "FALSE"),
                             kept);
    if (!kit_unsigned(stored, &number) || number >= book->shared.count)
        return kit_fail(at_cell(reader), reader->row,
                        "the cell %s refers to a text that the workbook lacks, so it is damaged",
                        show_cell(reader).text);
    *kept = book->shared.items[number];
    return true;
}

static void on_end(void *context, unsigned depth) {
    sheet_reader *reader = context;
    workbook *book = reader->book;
    reader->value.in_text = false;
    if (depth != CELL_DEPTH || !reader->in_cell) return;
    reader->in_cell = reader->in_inline = false;
    workbook_cell cell = {reader->row, reader->column, reader->row, {0, 0}};
    if (!keep_value(reader, &cell.text) || cell.text.length == 0) return;
    if (book->cells.count == 0 || cell.column < book->first_column)
        book->first_column = cell.column;
    if (cell.column > book->last_column) book->last_column = cell.column;
    if (reader->row_is_hidden && !reader->first_hidden_row) reader->first_hidden_row = cell.row;
    (void)KIT_PUSH(book->kit, &book->cells, cell);
}

bool workbook_read_cells(workbook *book) {
    static const xml_handlers handlers = {.start = on_start, .end = on_end, .text = on_text};
    sheet_reader reader = {.book = book, .value.depth = VALUE_DEPTH};
    workbook_parse_part(&book->archive, book->sheet_path.items, &handlers, &reader);
    uint32_t totals = reader.has_tables && kit_ok(book->kit) ? workbook_drop_totals(book) : 0;
    kit_context *kit = at_cell(&reader);
    kit_release(kit, reader.value.bytes.items);
    if (book->cells.count == 0)
        return kit_fail(kit, 0, "the sheet \"%s\" is empty", book->sheet.text);
    if (totals) kit_note(kit, totals, "skipped this row, which the table declares to hold totals");
    if (reader.first_hidden_row)
        kit_note(kit, reader.first_hidden_row, "hidden rows, such as this one, were read too");
    /* XlsxWriter stores 0 for every formula. */
    if (book->recalculates && reader.formulas > 0 && reader.zero_formulas == reader.formulas)
        kit_note(kit, 0,
                 "every formula of the sheet \"%s\" has the stored value 0; if a script wrote the "
                 "workbook, open it in a spreadsheet and save it",
                 book->sheet.text);
    return kit_ok(kit);
}
