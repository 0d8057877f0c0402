/* The optional steps of building a view. */
#ifndef FBISIM_CORE_MODEL_VIEW_PARTS_H
#define FBISIM_CORE_MODEL_VIEW_PARTS_H

#include "core/model/view.h"

enum { LISTING_BYTES = 600, NAME_BYTES = 80 };

/* Names in quotes for a message, cut short if they are many. */
typedef struct listing {
    char text[LISTING_BYTES + 2 * NAME_BYTES];
    size_t length;
} listing;

void list_name(listing *names, const char *name);

/* Fills in `left_out`, before there is a graph. */
bool view_choose_labels(job *job, view *view);
/* Adds the vertex labels of FBISIM_UNQUALIFIED_NUMBERS to the finished graph. */
bool view_add_numbers(job *job, view *view);
/* Turns the degree of each step of the finished graph into its share. */
bool view_take_shares(job *job, view *view);

#endif
