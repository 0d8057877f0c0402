/* How OWL/XML names things: by its base, its prefixes and the labels of anonymous individuals.
 * Failures stick in the kit. */
#ifndef FORMATS_OWL_OWLXML_NAMES_H
#define FORMATS_OWL_OWLXML_NAMES_H

#include "formats/rdf/graph.h"
#include "formats/xml/xml.h"

/* Start with `graph` set and the rest zero. */
typedef struct owlxml_names {
    rdf_graph *graph;
    rdf_prefixes prefixes;
    kit_bytes base, spare;
} owlxml_names;

/* Fails unless it is the root of OWL/XML. */
void owlxml_read_root(owlxml_names *names, const xml_element *element);
void owlxml_read_prefix(owlxml_names *names, const xml_element *element);
/* Replaces `term` by what the element names, and gives that. */
fbisim_text owlxml_read_term(owlxml_names *names, const xml_element *element, kit_bytes *term);
/* Replaces the text of an IRI or AbbreviatedIRI element by the whole IRI. */
void owlxml_make_whole(owlxml_names *names, kit_bytes *text, bool abbreviated, uint64_t line);
void owlxml_names_free(owlxml_names *names);

#endif
