/* Ontologies and RDF data: the assertions, as the least interpretation that satisfies them. */
#ifndef FORMATS_OWL_OWL_H
#define FORMATS_OWL_OWL_H

#include "formats/rdf/syntaxes.h"

/* "functional" or "Manchester" if the text starts like that syntax of OWL, and else NULL. */
const char *owl_unread_syntax(fbisim_text head);
/* Does not use `kit`. */
kit_likeness kit_owlxml_sniff(kit_context *kit, fbisim_text head);
bool kit_owlxml_read(kit_context *kit, kit_text *text);
bool kit_rdfxml_read(kit_context *kit, kit_text *text);
bool kit_ntriples_read(kit_context *kit, kit_text *text);
bool kit_turtle_read(kit_context *kit, kit_text *text);
bool kit_turtle_write(kit_context *kit, kit_output *output);

#define KIT_OWL(FORMAT) \
    FORMAT("rdfxml", "owl rdf", "an ontology in RDF/XML", FBISIM_FORMAT_READ, kit_rdfxml_sniff, \
           kit_rdfxml_read, NULL) \
    FORMAT("owlxml", "owx", "an ontology in OWL/XML", FBISIM_FORMAT_READ, kit_owlxml_sniff, \
           kit_owlxml_read, NULL) \
    FORMAT("ntriples", "nt", "an ontology in N-Triples", FBISIM_FORMAT_READ, kit_ntriples_sniff, \
           kit_ntriples_read, NULL) \
    FORMAT("turtle", "ttl", "an ontology in Turtle", FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, \
           kit_turtle_sniff, kit_turtle_read, kit_turtle_write)

/* clang-format off */
#define KIT_OWL_OPTIONS \
    {"attribute", "NAME", "let this data property of an ontology count; may be repeated"}, \
    {"weight", "PROPERTY", "take degrees from this property of an rdf:Statement or owl:Axiom"}
/* clang-format on */

#endif
