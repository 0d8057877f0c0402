/* What an adapter tells the kit, and the entry points that the kit gives it in return.
 *
 * A syntax's header offers its formats as a macro that applies FORMAT to each of them:
 *
 *     #define KIT_GML(FORMAT) \
 *         FORMAT("gml", "gml", "Graph Modelling Language", FBISIM_FORMAT_READ, kit_gml_sniff, \
 *                kit_gml_read, NULL)
 *
 * The arguments are the members of fbisim_format and then the functions of kit_format. It offers
 * its options as a macro of fbisim_option items, like KIT_COMMON_OPTIONS. */
#ifndef KIT_ADAPTER_H
#define KIT_ADAPTER_H

#include "formats/base/output.h"
#include "formats/text/text.h"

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
};

/* Each adapter defines this, and is linked with its own copy of the kit. */
extern const kit_domain kit_this_domain;

fbisim_status kit_read(const fbisim_host *host, fbisim_call *call, const fbisim_request *request);
/* The probe, memory and writer extensions. */
const void *kit_extension(const char *name);

/* Whether the input's name, less any ".gz", ends in one of these: "csv tsv". */
bool kit_has_extension(const kit_context *kit, const char *extensions);

/* The two things to apply a list of formats to: for fbisim_format[], and for kit_format[]. */
#define KIT_ABOUT(name, extensions, help, flags, sniff, read, write) \
    {name, extensions, help, flags},
#define KIT_FORMAT(name, extensions, help, flags, sniff, read, write) \
    {{name, extensions, help, flags}, sniff, read, write},

/* clang-format off */
/* The members that kit_domain and fbisim_adapter_table have in common. */
#define KIT_IDENTITY(adapter, vertex, vertices, edge, edges, option_list) \
    .name = (adapter), .vertex_word = (vertex), .vertices_word = (vertices), \
    .edge_word = (edge), .edges_word = (edges), .options = (option_list)

/* Defines the adapter's two tables, from a macro that gives KIT_IDENTITY and a list of formats.
 * The arguments after `notation_used` are further members of kit_domain. */
#define KIT_ADAPTER(IDENTITY, FORMATS, summary_line, notation_used, ...) \
    static const fbisim_format described_formats[] = {FORMATS(KIT_ABOUT){0}}; \
    static const kit_format working_formats[] = {FORMATS(KIT_FORMAT){.about = {0}}}; \
    const kit_domain kit_this_domain = {IDENTITY, .formats = working_formats, __VA_ARGS__}; \
    const fbisim_adapter_table fbisim_adapter_entry = { \
        .version = FBISIM_ABI_VERSION, .size = sizeof(fbisim_adapter_table), IDENTITY, \
        .summary = (summary_line), .read = kit_read, .formats = described_formats, \
        .extension = kit_extension, .notation = (notation_used)}

#define KIT_COMMON_OPTIONS \
    {"input-format", "NAME", "read this format, whatever the content and extension say"}, \
    {"scale", "DIVISOR", "divide edge weights by a number, by the largest (max), or not (none)"}, \
    {"negative", "drop|split", "drop negative edges, or keep their size under LABEL_negative"}, \
    {"repeats", "max|sum", "keep a repeated edge's highest weight (the default), or add them"}, \
    {"round", "DIGITS", "round every degree to this many decimals, from 0 to 15"}
/* clang-format on */

#endif
