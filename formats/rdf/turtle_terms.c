/* Escapes IRIs and strings for Turtle. */
#include "formats/rdf/turtle_terms.h"

#include "formats/rdf/iri.h"
#include "formats/rdf/literal.h"

bool turtle_is_plain(const char *text) {
    size_t length = 0;
    while (rdf_is_letter(text[length]) || kit_is_digit(text[length]) || text[length] == '_' ||
           (length > 0 && (text[length] == '-' || text[length] == '.')))
        length++;
    return length > 0 && text[length] == '\0' && text[length - 1] != '.';
}

static void put_byte(kit_output *output, const char *before, unsigned char c) {
    static const char digits[] = "0123456789ABCDEF";
    kit_put(output, before);
    kit_put_text(output, (fbisim_text){(const char[]){digits[c >> 4], digits[c & 15]}, 2});
}

static bool is_unfit_for_iri(unsigned char c) {
    return c <= ' ' || c == '<' || c == '>' || c == '"' || c == '\\' || c == '^' || c == '`' ||
           (c >= '{' && c <= '}');
}

bool turtle_fits_iri(const char *text) {
    while (!is_unfit_for_iri((unsigned char)*text))
        text++;
    return !*text;
}

bool turtle_put_encoded(kit_output *output, const char *text, const char *also) {
    for (bool encoded = false;; encoded = true) {
        const char *end = text;
        while (!is_unfit_for_iri((unsigned char)*end) && !(*also && strchr(also, *end)))
            end++;
        kit_put_text(output, kit_span(text, end));
        if (!*end) return encoded;
        put_byte(output, "%", (unsigned char)*end);
        text = end + 1;
    }
}

void turtle_note_encoding(kit_context *kit) {
    kit_note(kit, 0, "spaces and other characters that no IRI may hold were percent-encoded");
}

void turtle_put_string(kit_output *output, fbisim_text text) {
    const char *start = text.bytes;
    const char *end = start + text.length;
    kit_put_char(output, '"');
    for (const char *at = start; at < end; at++) {
        unsigned char c = (unsigned char)*at;
        if (c >= ' ' && c != '"' && c != '\\') continue;
        kit_put_text(output, kit_span(start, at));
        if (c == RDF_LITERAL_ESCAPE && at + 1 < end) c = (unsigned char)(*++at - '0');
        if (c == '\n')
            kit_put(output, "\\n");
        else if (c < ' ')
            put_byte(output, "\\u00", c);
        else
            kit_put_text(output, (fbisim_text){(const char[]){'\\', (char)c}, 2});
        start = at + 1;
    }
    kit_put_text(output, kit_span(start, end));
    kit_put_char(output, '"');
}
