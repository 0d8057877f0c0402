/* Packs a literal into a term, and takes it apart again. */
#include "formats/rdf/literal.h"

bool rdf_make_literal(kit_context *kit, fbisim_text text, fbisim_text datatype, kit_bytes *term,
                      uint64_t line) {
    if (memchr(datatype.bytes, '"', datatype.length))
        return kit_fail(kit, line, "a datatype or a language cannot hold a quote, as \"%s\" does",
                        kit_show(datatype).text);
    if (!KIT_RESERVE(kit, term, datatype.length + (2 * text.length) + 2)) return false;
    char *at = term->items;
    *at++ = RDF_LITERAL_MARK;
    at = mempcpy(at, datatype.bytes, datatype.length);
    *at++ = '"';
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        bool is_escaped = c == '\0' || c == RDF_LITERAL_ESCAPE;
        if (is_escaped) *at++ = RDF_LITERAL_ESCAPE;
        *at++ = (char)(is_escaped ? '0' + c : c);
    }
    term->count = (size_t)(at - term->items);
    return term->count <= FBISIM_MAX_NAME_BYTES ||
           kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                       "this value is longer than %u MiB, which is the limit where axioms are kept",
                       FBISIM_MAX_NAME_BYTES >> 20);
}

rdf_literal rdf_split_literal(fbisim_text term) {
    rdf_literal literal = {KIT_TEXT(""), KIT_TEXT(""), KIT_TEXT("")};
    const char *quote = memchr(term.bytes, '"', term.length);
    if (!quote || !rdf_is_literal(term)) return literal;
    if (term.bytes[1] == '@')
        literal.language = kit_span(term.bytes + 2, quote);
    else
        literal.datatype = kit_span(term.bytes + 1, quote);
    literal.text = kit_span(quote + 1, term.bytes + term.length);
    return literal;
}
