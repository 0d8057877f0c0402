/* The file that --map names: which vertex of the model went where. */
#ifndef CLI_COMMANDS_MAP_H
#define CLI_COMMANDS_MAP_H

#include "cli/commands/session.h"

typedef struct vertex_map {
    const uint32_t *targets; /* for each vertex: one of `graph`, or FBISIM_NONE if it was dropped */
    const fbisim_graph *graph; /* NULL if the targets go by their numbers */
} vertex_map;

bool write_vertex_map(session *run, vertex_map map);

#endif
