/* Workbooks (.xlsx). A sheet is handed to the readers of tables as text, so that one set of rules
 * serves for both: line N is row N. */
#ifndef FORMATS_WORKBOOK_WORKBOOK_H
#define FORMATS_WORKBOOK_WORKBOOK_H

#include "formats/text/text.h"

/* In that text, these bytes stand for what no cell can hold. */
#define WORKBOOK_SEPARATOR '\x1f'
#define WORKBOOK_LINE_BREAK '\x1e'
#define WORKBOOK_UNUSABLE '\x1d' /* starts a cell that has no value; the reason follows */

/* Calls `read` on `text`, or if that is a workbook on the sheet that the option `option` chooses.
 */
bool workbook_read_table(kit_context *kit, kit_text *text, const char *option,
                         bool (*read)(kit_context *kit, kit_text *table));

#endif
