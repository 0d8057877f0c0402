/* Turns parsed XML into text again. Failures stick in the kit. */
#ifndef FORMATS_RDF_MARKUP_H
#define FORMATS_RDF_MARKUP_H

#include "formats/xml/xml.h"

/* The content of an XML literal. Release `open` at the end. */
typedef struct rdf_markup {
    kit_context *kit;
    /* Otherwise only the text and the opening tags are kept, with no escapes or namespaces. */
    bool is_exact;
    kit_bytes open; /* for each open element: its name, a space, its namespace and a NUL */
} rdf_markup;

void rdf_markup_start(rdf_markup *markup, const xml_element *element, kit_bytes *text);
void rdf_markup_text(const rdf_markup *markup, fbisim_text piece, kit_bytes *text);
/* False if no element is open. */
bool rdf_markup_end(rdf_markup *markup, kit_bytes *text);

void rdf_append_xml_text(kit_context *kit, kit_bytes *text, fbisim_text piece);
/* Appends a space and PREFIXNAME="VALUE". */
void rdf_append_xml_attribute(kit_context *kit, kit_bytes *text, const char *prefix,
                              const char *name, fbisim_text value);

#endif
