/* Numbers as a spreadsheet shows them: 0.8, 0,8 and 80%. */
#ifndef FORMATS_TABLE_CELLS_H
#define FORMATS_TABLE_CELLS_H

#include "formats/base/number.h"
#include "formats/workbook/workbook.h"

static inline bool table_is_unusable(fbisim_text cell) {
    return cell.length > 0 && cell.bytes[0] == WORKBOOK_UNUSABLE;
}

/* Fails with the reason. Such a cell does no harm in a column that is not used. */
static inline bool table_check_usable(kit_context *kit, fbisim_text cell, uint64_t line) {
    return !table_is_unusable(cell) || !kit->sheet.text[0] ||
           kit_fail(kit, line, "%.*s", (int)cell.length - 1, cell.bytes + 1);
}

/* What a column has shown of its decimal mark. "1,250" and "1.250" alone show nothing. */
typedef struct table_marks {
    bool comma, point;
    bool semicolons; /* part the cells, as they do where the comma is the decimal mark */
    bool noted;
} table_marks;

/* Whether the cell is a number in any spelling. Does not fail the call. */
bool table_number(const kit_context *kit, fbisim_text cell, double *value);
/* Whether the cell is what R, pandas or a spreadsheet writes for no value. */
bool table_is_missing(fbisim_text cell);
/* R and pandas write a logical matrix in words, and people put a dash on the diagonal. */
bool table_is_no_edge(fbisim_text cell);
void table_learn_marks(const kit_context *kit, table_marks *marks, fbisim_text cell);

bool table_spelled_weight(kit_context *kit, table_marks *marks, fbisim_text cell, uint64_t line,
                          double *value);

/* Fails unless the cell is a number that can be read in one way only. */
static inline bool table_weight(kit_context *kit, table_marks *marks, fbisim_text cell,
                                uint64_t line, double *value) {
    if (!marks->comma && (marks->point || !marks->semicolons) && kit_number(kit, cell, value))
        return true;
    return table_spelled_weight(kit, marks, cell, line, value);
}

/* The same where every pair has a cell, which may then say that there is no edge. */
static inline bool table_matrix_weight(kit_context *kit, table_marks *marks, fbisim_text cell,
                                       uint64_t line, double *value) {
    *value = 0;
    if (cell.length == 0 || (cell.length == 1 && cell.bytes[0] == '0')) return true;
    if (!kit_is_digit(cell.bytes[0])) {
        if (table_is_no_edge(cell)) return true;
        if (kit_is_word(cell, "true")) cell = KIT_TEXT("1");
    }
    return table_weight(kit, marks, cell, line, value);
}

#endif
