/* Numbers as a spreadsheet shows them: 0.8, 0,8 and 80%. */
#ifndef KIT_FORMATS_TABLE_CELLS_H
#define KIT_FORMATS_TABLE_CELLS_H

#include "adapters/kit/text/number.h"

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

#endif
