/* Lists names for a message about a table. */
#include "formats/table/listing.h"

#include <stdio.h>

void table_list(table_listing *list, const char *item) {
    if (list->count++ > TABLE_MOST_LISTED) return;
    int length =
        snprintf(list->text + list->length, sizeof list->text - list->length, "%s%s",
                 list->count > 1 ? ", " : "", list->count > TABLE_MOST_LISTED ? "..." : item);
    if (length > 0) list->length += (size_t)length;
}

void table_list_column(table_listing *list, fbisim_text name, size_t column) {
    char item[sizeof(kit_shown) + 2];
    int length = name.length ? snprintf(item, sizeof item, "\"%s\"", kit_show(name).text)
                             : snprintf(item, sizeof item, "%zu", column + 1);
    if (length > 0) table_list(list, item);
}
