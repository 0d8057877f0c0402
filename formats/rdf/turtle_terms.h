/* How names and texts are spelt in Turtle. */
#ifndef FORMATS_RDF_TURTLE_TERMS_H
#define FORMATS_RDF_TURTLE_TERMS_H

#include "formats/base/output.h"

/* Whether Turtle takes the text as it is, as a local name or as the label of a blank node. */
bool turtle_is_plain(const char *text);
/* Whether an IRI may hold all of the text. */
bool turtle_fits_iri(const char *text);
/* Percent-encodes what no IRI may hold, and what is in `also`. Tells whether there was any. */
bool turtle_put_encoded(kit_output *output, const char *text, const char *also);
/* Tells the user that there was. */
void turtle_note_encoding(kit_context *kit);
/* In quotes. `text` is that of an rdf_literal. */
void turtle_put_string(kit_output *output, fbisim_text text);

#endif
