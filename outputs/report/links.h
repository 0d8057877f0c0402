/* The edges between the classes at degree 1, from which the report draws those of any cut. */
#ifndef OUTPUTS_REPORT_LINKS_H
#define OUTPUTS_REPORT_LINKS_H

#include "outputs/result.h"

enum { MOST_LINKS = 200000 };

/* All the edges with one label from one class to another. Classes are numbered in tree order. */
typedef struct class_link {
    uint32_t source, target, label;
    uint32_t count;
    double degree; /* the highest */
} class_link;

typedef struct link_table {
    class_link *slots; /* open addressing, in which a count of 0 is a free slot */
    size_t capacity, count;
    bool is_complete; /* false if there are more than MOST_LINKS, or two models */
} link_table;

/* A mutual tie is taken once. Returns false if there is no memory. Free `slots` either way. O(m).
 */
bool gather_links(const result *shown, link_table *links);

#endif
