/* What is kept of a workbook while one of its sheets is read. */
#ifndef FORMATS_WORKBOOK_BOOK_H
#define FORMATS_WORKBOOK_BOOK_H

#include "formats/workbook/archive.h"

enum { WORKBOOK_MAX_ROWS = 1 << 20, WORKBOOK_MAX_COLUMNS = 1 << 14 }; /* as in Excel */

/* A stretch of workbook.pool. A shared string lies there once, however many cells hold it. */
typedef struct workbook_string {
    uint32_t start, length;
} workbook_string;

typedef struct workbook_cell {
    uint32_t row, column; /* from 1, and from 0 */
    uint32_t last_row;    /* past `row` if it is merged with cells below */
    workbook_string text;
} workbook_cell;

typedef struct workbook {
    kit_context *kit;
    workbook_archive archive;
    /* Paths in the archive. The last two are empty if the workbook has no such part. */
    kit_bytes sheet_path, strings_path, styles_path;
    kit_shown sheet;
    bool from_1904;    /* it counts days from then, not from 1900 */
    bool recalculates; /* it asks a spreadsheet to work its formulas out on opening */
    kit_bytes pool;
    KIT_ARRAY(workbook_string) shared;
    KIT_ARRAY(bool) is_date;        /* for each style */
    KIT_ARRAY(workbook_cell) cells; /* those that are not empty, row by row */
    uint32_t first_column, last_column;
} workbook;

/* The steps, in their order. `wanted` is a name, a number or NULL, from the option `option`. */
bool workbook_choose_sheet(workbook *book, const char *wanted, const char *option);
bool workbook_read_strings(workbook *book);
bool workbook_read_styles(workbook *book);
bool workbook_read_cells(workbook *book);

/* Empties the cells of totals, in a sheet that has tables. Gives the first such row, or 0. */
uint32_t workbook_drop_totals(workbook *book);

/* The path of `target` as seen from the part `part`, and that of the part's list of relationships.
 */
bool workbook_resolve(kit_context *kit, const char *part, fbisim_text target, kit_bytes *path);
bool workbook_find_relations(kit_context *kit, const char *part, kit_bytes *path);
/* Whether an element of such a list is of this kind, such as "worksheet". */
bool workbook_relates(const xml_element *element, const char *kind);

typedef struct workbook_range {
    uint32_t rows[2], columns[2];
} workbook_range;

/* False if `text` is NULL, or not as "A1:C5". */
bool workbook_parse_range(const char *text, workbook_range *range);
/* The first of `cells` that is not before this place. */
size_t workbook_find_cell(const workbook *book, uint32_t row, uint32_t column);

static inline fbisim_text workbook_pooled(const workbook *book, workbook_string string) {
    return (fbisim_text){kit_bytes_text(&book->pool).bytes + string.start, string.length};
}

/* Gathers the text of a shared or an inline string, whose element is at `depth`. */
typedef struct workbook_rich_text {
    kit_bytes bytes;
    unsigned depth;
    bool in_run, in_text;
} workbook_rich_text;

/* For each element inside the string. Character data counts while `in_text` is set. */
void workbook_enter_rich_text(workbook_rich_text *rich, const xml_element *element);
/* Adds character data, within the limit on names. */
bool workbook_gather(kit_context *kit, kit_bytes *bytes, fbisim_text piece);
/* Puts `text` into the pool as it is, or with its escapes such as _x000D_ undone. */
bool workbook_keep(workbook *book, fbisim_text text, workbook_string *kept);
bool workbook_keep_escaped(workbook *book, fbisim_text text, workbook_string *kept);

/* A number of days as 2020-01-31, 2020-01-31 12:30:00 or 12:30:00. Empty if it is out of range. */
kit_shown workbook_show_date(const workbook *book, double days);

/* Whether an attribute is there, and true. */
static inline bool workbook_flag(const xml_element *element, const char *name) {
    const char *value = xml_attribute(element, name);
    return value && kit_is_one_of(kit_string(value), "1 true");
}

#endif
