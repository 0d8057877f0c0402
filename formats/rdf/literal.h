/* A literal as one term: a mark, its datatype or "@" and its language, a quote, and its text. */
#ifndef FORMATS_RDF_LITERAL_H
#define FORMATS_RDF_LITERAL_H

#include "formats/base/span.h"

/* No IRI starts with this. */
#define RDF_LITERAL_MARK '\x04'
/* A term can hold no NUL. So in the text, this is followed by '0' for NUL and by '1' for itself. */
#define RDF_LITERAL_ESCAPE '\x01'

typedef struct rdf_literal {
    fbisim_text datatype, language; /* at most one is not empty */
    fbisim_text text;
} rdf_literal;

/* Replaces `term`. `datatype` is as for rdf_add_value. */
bool rdf_make_literal(kit_context *kit, fbisim_text text, fbisim_text datatype, kit_bytes *term,
                      uint64_t line);
rdf_literal rdf_split_literal(fbisim_text term);

static inline bool rdf_is_literal(fbisim_text term) {
    return term.length > 0 && term.bytes[0] == RDF_LITERAL_MARK;
}

#endif
