/* Lists names for a message about a table. */
#include "formats/base/listing.h"

#include <stdio.h>

void kit_list(kit_listing *list, const char *item) {
    if (list->count++ > KIT_MOST_LISTED) return;
    int length =
        snprintf(list->text + list->length, sizeof list->text - list->length, "%s%s",
                 list->count > 1 ? ", " : "", list->count > KIT_MOST_LISTED ? "..." : item);
    if (length > 0) list->length += (size_t)length;
}

void kit_list_column(kit_listing *list, fbisim_text name, size_t column) {
    char item[sizeof(kit_shown) + 2];
    int length = name.length ? snprintf(item, sizeof item, "\"%s\"", kit_show(name).text)
                             : snprintf(item, sizeof item, "%zu", column + 1);
    if (length > 0) kit_list(list, item);
}
