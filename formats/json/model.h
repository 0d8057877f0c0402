/* The JSON models. They differ only in what their members are called. */
#ifndef FORMATS_JSON_MODEL_H
#define FORMATS_JSON_MODEL_H

#include "formats/text/format.h"

/* What a member can hold, in the order in which members are written. */
typedef enum kit_json_role {
    KIT_ROLE_VERTICES,        /* a list of names */
    KIT_ROLE_EDGE_LABELS,     /* a list of names */
    KIT_ROLE_DIRECTED,        /* true or false */
    KIT_ROLE_ENTRY,           /* the fuzzy set of the entry point that is named like the member */
    KIT_ROLE_LABEL,           /* the same for one vertex label */
    KIT_ROLE_ENTRIES,         /* name: fuzzy set */
    KIT_ROLE_INDIVIDUALS,     /* name: vertex */
    KIT_ROLE_LABELS,          /* name: fuzzy set */
    KIT_ROLE_TRANSITIONS,     /* [from, label, to, degree], ... */
    KIT_ROLE_RELATIONS,       /* label: [from, to, degree], ... */
    KIT_ROLE_SET_TRANSITIONS, /* [from, label, fuzzy set], ... */
    KIT_ROLE_COUNT
} kit_json_role;

struct kit_json_shape {
    const char *members[KIT_ROLE_COUNT]; /* NULL for a role that the domain lacks */
    bool matrices;                       /* transitions may map each label to a matrix */
    bool needs_kind;                     /* a file without "kind" is not claimed */
};

kit_likeness kit_json_sniff(kit_context *kit, fbisim_text head);
bool kit_json_read(kit_context *kit, kit_text *text);
bool kit_json_write(kit_context *kit, kit_output *output);
/* Certain if "kind" names this adapter. With no "kind", possible if every member is one of its. */
uint32_t kit_json_claim(kit_context *kit, kit_text *text);

#define KIT_JSON(FORMAT) \
    FORMAT("json", "json", "the adapter's own JSON model", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_json_sniff, kit_json_read, \
           kit_json_write)

#endif
