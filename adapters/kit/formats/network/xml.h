/* XML through expat, within limits, and with nothing fetched from outside the file. */
#ifndef KIT_FORMATS_NETWORK_XML_H
#define KIT_FORMATS_NETWORK_XML_H

#include "adapters/kit/text/text.h"

/* expat holds a whole tag or comment in memory of its own. */
enum { XML_MAX_TAG_BYTES = 16 << 20 };

typedef struct xml_element {
    const char *name;        /* without its namespace prefix */
    const char **attributes; /* names and values in turn, then NULL */
    uint64_t line;
    unsigned depth; /* 0 for the root, and below NETWORK_MAX_DEPTH */
} xml_element;

/* A handler that fails the call ends the parse. */
typedef struct xml_handlers {
    void (*start)(void *context, const xml_element *element);
    void (*end)(void *context, unsigned depth);
    void (*text)(void *context, fbisim_text piece);
    void (*instruction)(void *context, const char *target, const char *data);
} xml_handlers;

bool xml_parse(kit_context *kit, kit_text *text, const xml_handlers *handlers, void *context);
/* The value, or NULL. */
const char *xml_attribute(const xml_element *element, const char *name);

#endif
