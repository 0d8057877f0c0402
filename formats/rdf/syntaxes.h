/* The syntaxes of RDF. Each turns text into the triples of a graph, and knows nothing of OWL. */
#ifndef FORMATS_RDF_SYNTAXES_H
#define FORMATS_RDF_SYNTAXES_H

#include "formats/rdf/graph.h"
#include "formats/text/format.h"

enum {
    RDF_MAX_TURTLE_DEPTH = 256, /* of brackets: serd takes some of the stack for each */
    RDF_MAX_XML_DEPTH = 10000   /* a list that is spelled out nests two elements for each item */
};

/* Reads Turtle, of which N-Triples is a part. With `only_triples` the rest of Turtle is refused. */
bool rdf_parse_turtle(rdf_graph *graph, kit_text *text, bool only_triples);
bool rdf_parse_xml(rdf_graph *graph, kit_text *text);

/* Reads the lines that are each one triple with no escape, prefix or relative IRI. It stops before
 * the first other line, and adds those that it read to `*line`. */
bool rdf_read_plain_lines(rdf_graph *graph, kit_text *text, uint64_t *line);

/* Takes the next line that is neither empty nor a comment off `rest`. False if there is none. */
bool rdf_take_statement_line(fbisim_text *rest, fbisim_text *line);
/* These do not use `kit`. */
kit_likeness kit_ntriples_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_turtle_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_rdfxml_sniff(kit_context *kit, fbisim_text head);

#endif
