/* Node-link JSON, as NetworkX, d3, Gephi and graphology have it:
 * {"nodes": [{"id": ...}], "links": [{"source": ..., "target": ...}]}. */
#ifndef FORMATS_NODE_LINK_READER_H
#define FORMATS_NODE_LINK_READER_H

#include "formats/json/stream.h"
#include "formats/network/stand_ins.h"

typedef struct node_link {
    network *net;
    kit_json *json;
    kit_bytes joined;              /* an id that is an array */
    KIT_ARRAY(network_value) keys; /* of the nodes that have no id */
    network_stand_ins stand_ins;
    bool has_links, has_direction;
    bool has_plain_link;     /* one that does not give its own direction */
    bool marks_mutual_links; /* some link has "undirected": true */
    bool graphology;         /* the file has its "options", or its links refer to keys */
    bool named_ends;         /* some end is not a JSON number, and so is no position */
    uint64_t identified, line_without_id;
} node_link;

/* Decides whether the ends of links are ids, positions, keys or captions, and finds their nodes. */
bool node_link_resolve_ends(node_link *file);

#endif
