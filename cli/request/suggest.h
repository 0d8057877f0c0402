/* Pieces of error messages: the nearest name to a mistyped one, and lists of choices. */
#ifndef CLI_REQUEST_SUGGEST_H
#define CLI_REQUEST_SUGGEST_H

#include "fbisim.h"

#include <stdbool.h>

enum { LONGEST_SUGGESTION = 96, LISTING_BYTES = 400 };

typedef struct suggestion {
    const char *typed;
    size_t typed_length;
    size_t distance;                   /* a candidate must come nearer than this */
    char best[LONGEST_SUGGESTION + 1]; /* empty until one does */
} suggestion;

suggestion suggestion_for(const char *typed);
/* The text itself is nearest. Otherwise case is ignored, and the first of equals wins. */
void consider(suggestion *nearest, const char *candidate);
void consider_list(suggestion *nearest, const fbisim_graph *graph, uint32_t list);

/* "a, b, c", ending in "..." if there is no room for all. Start it zeroed. */
typedef struct listing {
    char text[LISTING_BYTES];
    size_t length;
    bool full;
} listing;

void list_item(listing *list, const char *item);

/* Fails with "unknown KIND 'typed'", then the suggestion if there is one, and the choices. */
bool fail_as_unknown(const char *kind, const suggestion *nearest, const listing *choices);

#endif
