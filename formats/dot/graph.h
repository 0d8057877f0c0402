/* The nodes and edges of a DOT file, with the attributes that bear on a model. They are held until
 * the file ends, because a later statement may still change a node. */
#ifndef FORMATS_DOT_GRAPH_H
#define FORMATS_DOT_GRAPH_H

#include "formats/base/sink.h"
#include "formats/text/format.h"

enum {
    DOT_MAX_DEPTH = 128, /* of subgraphs */
    /* A value that several nodes or edges share is written once, but looked at for each of them. */
    DOT_MAX_SHARED_BYTES = 4096
};

/* The scratch lists. */
enum { DOT_NODE_IDS = KIT_SCRATCH, DOT_VALUES, DOT_EDGE_IDENTITIES, DOT_SUBGRAPHS };

typedef enum dot_attribute {
    DOT_LABEL,
    DOT_XLABEL,
    DOT_END_LABEL, /* headlabel or taillabel */
    DOT_WEIGHT,
    DOT_STYLE,
    DOT_DIR,
    DOT_EDGE_ATTRIBUTES, /* an edge keeps only those above */
    DOT_SHAPE = DOT_EDGE_ATTRIBUTES,
    DOT_PERIPHERIES,
    DOT_KEY,
    DOT_COMMENT,
    DOT_ATTRIBUTES
} dot_attribute;

/* Each value is one more than a number in DOT_VALUES, or 0 if it was not given. */
typedef struct dot_attributes {
    uint32_t values[DOT_ATTRIBUTES];
} dot_attributes;

typedef struct dot_node {
    dot_attributes attributes;
    uint64_t line; /* of its first mention */
} dot_node;

typedef struct dot_edge {
    uint32_t source, target;
    uint32_t values[DOT_EDGE_ATTRIBUTES];
    uint64_t line;
} dot_edge;

typedef struct dot_graph {
    kit_context *kit;
    bool strict, noted_replacement;
    bool has_plain_labels;     /* there is no entity, and no kind of label but `label` */
    uint32_t comment;          /* the graph's own attribute */
    uint64_t html_label_line;  /* of the first label in angle brackets, or 0 */
    KIT_ARRAY(dot_node) nodes; /* by their numbers in DOT_NODE_IDS */
    KIT_ARRAY(dot_edge) edges;
    KIT_ARRAY(uint32_t) edge_of_identity;
} dot_graph;

bool dot_parse(dot_graph *graph, kit_text *text);

/* The node with this id, which takes the defaults if it is new. FBISIM_NONE on failure. */
uint32_t dot_mention_node(dot_graph *graph, fbisim_text id, const dot_attributes *defaults,
                          uint64_t line);
/* A strict graph has one edge between two nodes, and any graph has one for each key. If that edge
 * exists, it only takes the attributes given. */
bool dot_add_edge(dot_graph *graph, dot_edge edge, const dot_attributes *defaults,
                  const dot_attributes *given);
/* Fails if a value is too long for several nodes or edges to share. */
bool dot_check_shared(const dot_graph *graph, const dot_attributes *given, uint64_t line);
/* Copies the first `count` of the attributes given, where they were. */
void dot_override(uint32_t *values, const dot_attributes *given, size_t count);

/* Both end in a NUL, and last as long as the graph. A value that was not given is "". */
fbisim_text dot_value(const dot_graph *graph, uint32_t value);
fbisim_text dot_node_id(const dot_graph *graph, uint32_t node);

static inline fbisim_text dot_node_value(const dot_graph *graph, uint32_t node,
                                         dot_attribute attribute) {
    return dot_value(graph, graph->nodes.items[node].attributes.values[attribute]);
}

/* For a file that is not our own: makes each label the text that Graphviz draws. */
bool dot_settle_labels(dot_graph *graph);
/* These two give the sink the model. */
bool dot_make_learned_model(const dot_graph *graph);
bool dot_make_own_model(const dot_graph *graph);

#endif
