/* Branching bisimulation and weak simulation as the manual defines them, on small graphs. Edge
 * label 0 is the silent one. */
#ifndef TESTS_SUPPORT_SILENT_DEFINITION_H
#define TESTS_SUPPORT_SILENT_DEFINITION_H

#include "tests/support/plain_graph.h"

enum { SILENT_ROOM = 24, SILENT_NAMES = 3 };

typedef struct silent_matrix {
    double at[SILENT_ROOM][SILENT_ROOM];
} silent_matrix;

/* A graph as dense tables. */
typedef struct silent_tables {
    uint32_t size;
    silent_matrix edges[SILENT_NAMES];
    double labels[SILENT_NAMES][SILENT_ROOM];
} silent_tables;

/* With many silent edges, in paths and in cycles, and few or many degrees. */
plain_graph silent_random(random_source *source, uint32_t most_vertices);
silent_tables silent_tables_of(const plain_graph *graph);

/* Z under these flags of a question. */
silent_matrix silent_definition(const silent_tables *graph, uint32_t flags);

/* Options that make label 0 silent, and send even a tiny graph down one of the solver's ways. */
enum { SILENT_WAYS = 5 };
fbisim_options *silent_options(uint32_t flags, uint32_t way);

#endif
