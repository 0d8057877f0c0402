/* What readers and writers know of the adapter that they work for. */
#ifndef FORMATS_BASE_DOMAIN_H
#define FORMATS_BASE_DOMAIN_H

#include "formats/base/span.h"

typedef struct kit_text kit_text;
typedef struct kit_output kit_output;

/* The format read is the one that --input-format names; else the first that is sure of the
 * content; else the first with the file's extension; else the first that finds it possible.
 * A file is taken for a table only if foreign.h does not recognise it. */
typedef enum kit_likeness {
    KIT_UNLIKE,
    KIT_POSSIBLE, /* it has no signature, as a table has none */
    KIT_SURE
} kit_likeness;

struct kit_format {
    fbisim_format about;
    /* `head` is the first KIT_HEAD_BYTES of the text, or all of it. NULL is KIT_UNLIKE. */
    kit_likeness (*sniff)(kit_context *kit, fbisim_text head);
    /* Reads from the start of `text` into the sink. */
    bool (*read)(kit_context *kit, kit_text *text);
    bool (*write)(kit_context *kit, kit_output *output);
};

typedef struct kit_json_shape kit_json_shape;

struct kit_domain {
    const char *name;
    const char *vertex_word, *vertices_word, *edge_word, *edges_word;
    const kit_format *formats;    /* JSON first; ends with an item whose name is NULL */
    const fbisim_option *options; /* at most 64; ends likewise */
    const kit_json_shape *shape;
    /* The domain's own entry point ("initial", "actual") and vertex label ("final"), or NULL. */
    const char *entry, *label;
    bool scales_by_default; /* --scale max, for every format but its JSON */
    /* Turns options into kit->features, once kit->format is known. May be NULL. */
    bool (*configure)(kit_context *kit);
    const void *(*extension)(const char *name); /* those beyond the kit's; may be NULL */
};

/* clang-format off */
#define KIT_COMMON_OPTIONS \
    {"input-format", "NAME", "read this format, whatever the content and extension say"}, \
    {"scale", "DIVISOR", "divide edge weights by a number, by the largest (max), or not (none)"}, \
    {"negative", "drop|split", "drop negative edges, or keep their size under LABEL_negative"}, \
    {"repeats", "max|sum", "keep a repeated edge's highest weight (the default), or add them"}, \
    {"round", "DIGITS", "round every degree to this many decimals, from 0 to 15"}, \
    {"strict", NULL, "refuse a file if anything about it would have to be guessed"}
/* clang-format on */

#endif
