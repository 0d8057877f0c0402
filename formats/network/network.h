/* What the readers of network files share. A reader reports vertices, ties and their attributes as
 * it meets them, and network_read makes the model. They are held until then because the names,
 * the direction and which attribute is the weight can all depend on the file's last line. */
#ifndef FORMATS_NETWORK_NETWORK_H
#define FORMATS_NETWORK_NETWORK_H

#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/text/format.h"

/* A file that fbisim wrote says so in these words. It holds a model as it stands: every vertex
 * attribute counts, and no option chooses among attributes. */
#define NETWORK_OWN_MARK "fbisim model"

/* The attributes that give a vertex's caption, or a tie's weight, from the first choice down. */
#define NETWORK_CAPTION_WORDS "label name NodeLabel"
#define NETWORK_WEIGHT_WORDS "weight " KIT_DEGREE_WORDS

enum {
    NETWORK_MAX_DEPTH = 128, /* of GML's lists */
    NETWORK_CAPTION_RANKS = 3,
    NETWORK_WEIGHT_RANKS = 7,
    NETWORK_ENDS_AT_ONCE = 512,
    NETWORK_SPELLING_BYTES = FBISIM_NUMBER_BYTES + 1
};

/* The scratch lists. */
enum {
    NETWORK_IDS = KIT_SCRATCH,
    NETWORK_FIELD_NAMES,                        /* one for each side */
    NETWORK_CAPTIONS = NETWORK_FIELD_NAMES + 2, /* one for each rank */
    NETWORK_READER_LIST = NETWORK_CAPTIONS + NETWORK_CAPTION_RANKS
};

typedef enum network_side { NETWORK_VERTEX, NETWORK_TIE } network_side;
enum { NETWORK_AS_GRAPH, NETWORK_ONE_WAY, NETWORK_MUTUAL };

typedef enum network_type {
    NETWORK_UNTYPED, /* a number if it looks like one */
    NETWORK_NUMBER,
    NETWORK_BOOLEAN,
    NETWORK_STRING
} network_type;

/* A text kept in network.bytes. */
typedef struct network_kept {
    size_t start, length;
} network_kept;

/* An attribute of vertices or of ties. */
typedef struct network_field {
    network_kept name, fallback; /* an empty fallback is no default */
    uint64_t fallback_line;
    uint8_t rank;           /* as a caption or as the weight: 1 is the first choice, and 0 none */
    bool counts;            /* it gives vertex labels, or the ties' relations */
    bool seen, words;       /* it has had a value; one of them was no number */
    bool strings, booleans; /* one of its values was declared as such */
    bool noted_missing;
} network_field;

typedef struct network_value {
    network_kept text;
    uint64_t line;
    uint32_t field, vertex;
} network_value;

typedef struct network_tie {
    double weight;
    uint64_t line;
    uint32_t source, target; /* vertices, or what network_end gave until network_resolve_ids */
    uint32_t label;          /* FBISIM_NONE if it names no relation */
    uint8_t direction;
    uint8_t rank; /* of the attribute that gave `weight`, or 0 */
} network_tie;

/* What has an attribute: a tie or, if that is NULL, a vertex. */
typedef struct network_owner {
    network_tie *tie;
    uint32_t vertex;
} network_owner;

static inline network_side network_side_of(network_owner owner) {
    return owner.tie ? NETWORK_TIE : NETWORK_VERTEX;
}

typedef struct network {
    kit_context *kit;
    bool own;    /* the file has NETWORK_OWN_MARK */
    bool mutual; /* the direction of the ties that state none */
    uint32_t graphs, chosen_graph;
    uint64_t vertex_count, vertex_count_line;
    /* A vertex with no id is called this prefix and its number, counted from `first_number`. */
    const char *number_prefix;
    uint32_t first_number;
    KIT_ARRAY(uint32_t) vertex_of_id; /* FBISIM_NONE while only ties have used the id */
    KIT_ARRAY(uint32_t) id_of_vertex;
    /* The ends of the ties from `numbered_ties` on. Ids are looked up in batches, which is faster.
     */
    KIT_ARRAY(fbisim_text) waiting_ends; /* their lengths; the bytes follow each other */
    kit_bytes waiting_bytes;
    size_t numbered_ties;
    KIT_ARRAY(network_field) fields[2];
    KIT_ARRAY(network_value) values; /* captions, and the attributes that count */
    KIT_ARRAY(network_tie) ties;
    /* The first value of each rank that was no number. It is an error only if that rank wins. */
    network_value bad_weights[NETWORK_WEIGHT_RANKS + 1];
    kit_bytes bytes;
} network;

/* Has `parse` report the file's network, and makes the model of it. */
bool network_read(kit_context *kit, kit_text *text, bool (*parse)(network *net, kit_text *text));
/* Counts one more graph in the file, and tells whether it is the one to read. */
bool network_enter_graph(network *net);

bool network_keep(network *net, fbisim_text text, network_kept *kept);
fbisim_text network_text(const network *net, network_kept kept);

/* ---- Vertices: either declared by their count, or one by one with ids ---- */

bool network_parse_count(network *net, fbisim_text text, uint64_t line, uint64_t *count);
/* The vertex, counted from 0, that `text` numbers from 1 to `count`, or FBISIM_NONE on failure. */
uint32_t network_parse_position(network *net, fbisim_text text, uint64_t count, uint64_t line);
/* Gives the vertices the attribute "mode": 1 for the first `first_mode` of them, else 2. */
bool network_set_modes(network *net, uint64_t first_mode, const char *direction);

/* The next three answer FBISIM_NONE on failure. */
uint32_t network_add_vertex(network *net, uint64_t line);
/* Stands for an end of the tie that is added next. */
uint32_t network_end(network *net, fbisim_text id, uint64_t line);
/* The number of an attribute, which is added if new. */
uint32_t network_field_named(network *net, network_side side, fbisim_text name, uint64_t line);

bool network_identify(network *net, uint32_t vertex, fbisim_text id, uint64_t line);
/* Turns the ends that wait into the numbers of their ids. */
bool network_number_ends(network *net);
/* Turns the ends of every tie from ids into vertices. */
bool network_resolve_ids(network *net);

/* ---- Attributes and ties. Each takes the FBISIM_NONE of a failed call. "" is no value. ---- */

bool network_vertex_value(network *net, uint32_t field, uint32_t vertex, fbisim_text text,
                          uint64_t line);
bool network_tie_value(network *net, uint32_t field, network_tie *tie, fbisim_text text,
                       uint64_t line);
bool network_set_default(network *net, network_side side, uint32_t field, fbisim_text text,
                         uint64_t line);
/* For a value that is a list or an object: an error if the attribute is needed. */
bool network_nested_value(network *net, network_side side, uint32_t field, uint64_t line);
/* The attribute for a format's own captions or weights, which have no name in the file. */
uint32_t network_plain_field(network *net, network_side side);

static inline network_tie network_new_tie(uint64_t line) {
    return (network_tie){1, line, FBISIM_NONE, FBISIM_NONE, FBISIM_NONE, NETWORK_AS_GRAPH, 0};
}

bool network_add_tie(network *net, const network_tie *tie);
/* The label of a relation that the file numbers, and may name. */
uint32_t network_numbered_relation(network *net, uint64_t number, fbisim_text name, uint64_t line);

/* ---- Declared types ---- */

/* From a type's name in GraphML or GEXF, which may be NULL. */
network_type network_type_named(const char *name);
/* Records the type with the attribute, and gives the value's one spelling: 30 for 30.0 or 0x1ep0,
 * and true for True. A text that is not of its type stays as it is. */
fbisim_text network_spell(network *net, network_side side, uint32_t field, network_type type,
                          fbisim_text text, char buffer[NETWORK_SPELLING_BYTES]);
/* Gives the owner the value in that spelling. */
bool network_typed_value(network *net, uint32_t field, network_owner owner, network_type type,
                         fbisim_text text, uint64_t line);
/* Whether it is how R and igraph write that there is no value. */
bool network_is_missing(fbisim_text text);

/* ---- The steps of finishing ---- */

bool network_make_vertices(network *net);
bool network_make_labels(network *net);
bool network_make_edges(network *net);
/* The names of the attributes with values that `listed` accepts, for a message. Empty for none. */
typedef struct network_listing {
    char text[1024];
} network_listing;
network_listing network_list_fields(const network *net, network_side side,
                                    bool (*listed)(const network_field *field));
/* Fails unless the attribute that `option` names has had a value. */
bool network_require_field(network *net, network_side side, const char *option, const char *name);

/* clang-format off */
#define KIT_NETWORK_OPTIONS \
    {"attribute", "NAME", "let this vertex attribute of a network file count; may be repeated"}, \
    {"weight", "NAME", "take a network file's weights from this edge attribute, or from none"}, \
    {"relation", "NAME", "take a network file's relations from this edge attribute, or from none"}, \
    {"network", "NUMBER", "read this network of a file that holds several (the first by default)"}
/* clang-format on */

#endif
