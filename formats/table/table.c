/* Hands a table to the reader of edges or of matrices. */
#include "formats/table/table.h"

#include "formats/table/layout.h"
#include "formats/workbook/workbook.h"

static kit_likeness sniff(fbisim_text head, bool tabs) {
    return (table_find_dialect(head, 0, true).separator == '\t') == tabs ? KIT_POSSIBLE
                                                                         : KIT_UNLIKE;
}

kit_likeness kit_csv_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return sniff(head, false);
}

kit_likeness kit_tsv_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return sniff(head, true);
}

static bool is_matrix(const table_head *head, bool equivalence) {
    if (kit_model_option(head->kit, "columns")) return false;
    size_t header = table_find_named_header(head);
    if (header != SIZE_MAX && header != head->first) return false;
    const char *has_header = kit_model_option(head->kit, "header");
    bool numbered =
        !(has_header && strcmp(has_header, "no") == 0) && table_is_numbered_matrix(head);
    return numbered || table_is_matrix(head, header != SIZE_MAX) ||
           (equivalence && table_is_square(head));
}

static bool read_table(kit_context *kit, kit_text *text, bool matrix) {
    const char *forced = kit_option(kit, "input-format");
    bool equivalence = kit_option(kit, "equivalence") != NULL;
    if (equivalence) kit->features |= FBISIM_EQUIVALENCE;
    char preferred = 0;
    if (forced && !matrix) preferred = kit->format->write == kit_tsv_write ? '\t' : ',';
    table_head head;
    if (table_head_open(kit, text, preferred, &head)) {
        table_skip_title(&head);
        if (matrix || is_matrix(&head, equivalence))
            table_read_matrix(&head, matrix);
        else if (kit_ok(kit))
            table_read_edges(&head);
    }
    table_head_close(&head);
    if (kit_ok(kit) && kit->domain->label && !equivalence && !kit_option(kit, "vertices"))
        kit_note(kit, 0, "an edge table marks no %s as %s; {--vertices=FILE} can",
                 kit->domain->vertex_word, kit->domain->label);
    return kit_ok(kit);
}

static bool read_any_table(kit_context *kit, kit_text *text) {
    return read_table(kit, text, false);
}

static bool read_matrix(kit_context *kit, kit_text *text) {
    return read_table(kit, text, true);
}

bool kit_table_read(kit_context *kit, kit_text *text) {
    return workbook_read_table(kit, text, "sheet", read_any_table);
}

bool kit_matrix_read(kit_context *kit, kit_text *text) {
    return workbook_read_table(kit, text, "sheet", read_matrix);
}
