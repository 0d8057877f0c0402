/* Leaves out the rows of totals that a sheet's tables declare. */
#include "formats/base/number.h"
#include "formats/workbook/book.h"

/* Each is sought through all of the archive's list of parts. */
enum { MOST_TABLES = 1000 };

typedef struct tables {
    workbook *book;
    KIT_ARRAY(workbook_string) targets;
    uint32_t first_total; /* the row of the first that was left out, or 0 */
} tables;

static void on_part(void *context, const xml_element *element) {
    tables *found = context;
    kit_context *kit = found->book->kit;
    workbook_string target = {0, 0};
    if (!workbook_relates(element, "table")) return;
    if (found->targets.count == MOST_TABLES)
        kit_fail_as(kit, FBISIM_TOO_LARGE, 0, "a sheet has at most %d tables", MOST_TABLES);
    else if (workbook_keep(found->book, xml_required(kit, element, "Target"), &target))
        (void)KIT_PUSH(kit, &found->targets, target);
}

static void on_table(void *context, const xml_element *element) {
    tables *found = context;
    workbook *book = found->book;
    workbook_range range;
    if (element->depth > 0 || !workbook_flag(element, "totalsRowCount") ||
        !workbook_parse_range(xml_attribute(element, "ref"), &range))
        return;
    for (size_t i = workbook_find_cell(book, range.rows[1], range.columns[0]);
         i < book->cells.count; i++) {
        workbook_cell *cell = &book->cells.items[i];
        if (cell->row != range.rows[1] || cell->column > range.columns[1]) break;
        cell->text.length = 0;
        if (!found->first_total) found->first_total = cell->row;
    }
}

uint32_t workbook_drop_totals(workbook *book) {
    kit_context *kit = book->kit;
    tables found = {.book = book};
    kit_bytes path = {0};
    if (workbook_find_relations(kit, book->sheet_path.items, &path))
        workbook_parse_part(&book->archive, path.items, &(xml_handlers){.start = on_part}, &found);
    for (size_t i = 0; i < found.targets.count && kit_ok(kit); i++)
        if (workbook_resolve(kit, book->sheet_path.items,
                             workbook_pooled(book, found.targets.items[i]), &path))
            workbook_parse_part(&book->archive, path.items, &(xml_handlers){.start = on_table},
                                &found);
    kit_release(kit, path.items);
    kit_release(kit, found.targets.items);
    return found.first_total;
}
