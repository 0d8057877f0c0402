/* A short list of columns, for a message. */
#ifndef FORMATS_BASE_LISTING_H
#define FORMATS_BASE_LISTING_H

#include "formats/base/context.h"

enum { KIT_MOST_LISTED = 8 };

typedef struct kit_listing {
    char text[(KIT_MOST_LISTED + 1) * (sizeof(kit_shown) + sizeof ", \"\" (hidden)")];
    size_t length, count;
} kit_listing;

/* `item` is no longer than a kit_shown in quotes and one word. Those past the limit become one
 * "...". */
void kit_list(kit_listing *list, const char *item);
/* Lists a column by its name, or else by its number. */
void kit_list_column(kit_listing *list, fbisim_text name, size_t column);

#endif
