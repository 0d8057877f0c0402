/* A short list of columns, for a message. */
#ifndef FORMATS_TABLE_LISTING_H
#define FORMATS_TABLE_LISTING_H

#include "formats/base/context.h"

enum { TABLE_MOST_LISTED = 8 };

typedef struct table_listing {
    char text[(TABLE_MOST_LISTED + 1) * (sizeof(kit_shown) + sizeof ", \"\" (hidden)")];
    size_t length, count;
} table_listing;

/* `item` is no longer than a kit_shown in quotes and one word. Those past the limit become one
 * "...". */
void table_list(table_listing *list, const char *item);
/* Lists a column by its name, or else by its number. */
void table_list_column(table_listing *list, fbisim_text name, size_t column);

#endif
