/* XML through expat, within limits, and with nothing fetched from outside the file. */
#ifndef FORMATS_XML_XML_H
#define FORMATS_XML_XML_H

#include "formats/text/text.h"

enum {
    XML_MAX_DEPTH = 128,
    XML_MAX_TAG_BYTES = 16 << 20 /* expat holds a whole tag or comment in memory */
};

/* With namespaces on, this stands between the namespace and the local part of an attribute's name.
 * No XML can hold it. */
#define XML_NAMESPACE_END "\x01"

typedef struct xml_element {
    const char *name;        /* without its namespace or prefix */
    fbisim_text space;       /* its namespace; empty if it has none, or namespaces are off */
    const char **attributes; /* names and values in turn, then NULL */
    uint64_t line;
    unsigned depth; /* 0 for the root, and below the limit on depth */
} xml_element;

/* A handler that fails the call ends the parse. Only `start` is required. */
typedef struct xml_handlers {
    void (*start)(void *context, const xml_element *element);
    void (*end)(void *context, unsigned depth);
    void (*text)(void *context, fbisim_text piece);
    void (*instruction)(void *context, const char *target, const char *data);
    /* Resolves prefixes, and makes an undeclared one an error. Otherwise attributes keep their
     * prefixes, and xmlns is an attribute like any other. */
    bool namespaces;
    /* With namespaces on, is told each declaration before its element starts. The default
     * namespace has the prefix "". */
    void (*prefix)(void *context, const char *prefix, const char *space);
    unsigned max_depth; /* 0 means XML_MAX_DEPTH */
} xml_handlers;

bool xml_parse(kit_context *kit, kit_text *text, const xml_handlers *handlers, void *context);

static inline bool xml_is(const xml_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

/* The value, or NULL. For a name in a namespace, give SPACE XML_NAMESPACE_END "local". */
const char *xml_attribute(const xml_element *element, const char *name);
/* The value. If there is none, it fails the call and gives "". */
fbisim_text xml_required(kit_context *kit, const xml_element *element, const char *name);
/* The local part of an attribute's name. `space` gets its namespace, which may be empty. */
const char *xml_split_name(const char *name, fbisim_text *space);
/* For sniffing: the name of the root element without its prefix. Empty if `head` shows none. */
fbisim_text xml_root_name(fbisim_text head);

#endif
