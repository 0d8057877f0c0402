/* What the comments of KONECT's and SNAP's files declare about the rows that follow. */
#ifndef FORMATS_TABLE_DECLARATIONS_H
#define FORMATS_TABLE_DECLARATIONS_H

#include "formats/table/modes.h"

/* Set `kit`, `dialect` and `modes`, and zero the rest. */
typedef struct table_declarations {
    kit_context *kit;
    table_dialect dialect;
    uint64_t rows;   /* that the reader has seen */
    bool stray_name; /* an end is not among the declared numbers */
    table_modes modes;
} table_declarations;

/* Refuses a file whose rows are not all ties. */
bool table_check_kind(const table_declarations *declared);
/* Checks a row of a KONECT file. */
bool table_konect_row(table_declarations *declared, const fbisim_text ends[2], double weight,
                      uint64_t line);
/* After the last row: checks the counts, adds the declared vertices and gives the notes. */
bool table_finish_declarations(table_declarations *declared, uint64_t last_line);

#endif
