/* Writes tags, attributes and text, with the escapes that canonical XML has. */
#include "formats/rdf/markup.h"

#include "formats/base/number.h"
#include "formats/rdf/iri.h"

static void append_escaped(kit_context *kit, kit_bytes *text, fbisim_text piece,
                           const char *special) {
    static const char *const escapes[] = {
        ['\t'] = "&#x9;", ['\n'] = "&#xA;", ['\r'] = "&#xD;", ['"'] = "&quot;",
        ['&'] = "&amp;",  ['<'] = "&lt;",   ['>'] = "&gt;"};
    const char *start = piece.bytes;
    for (const char *at = start; at < piece.bytes + piece.length; at++) {
        unsigned char c = (unsigned char)*at;
        if (c >= KIT_COUNT(escapes) || !escapes[c] || !strchr(special, c)) continue;
        kit_append(kit, text, kit_span(start, at));
        kit_append(kit, text, kit_string(escapes[c]));
        start = at + 1;
    }
    kit_append(kit, text, kit_span(start, piece.bytes + piece.length));
}

void rdf_append_xml_text(kit_context *kit, kit_bytes *text, fbisim_text piece) {
    append_escaped(kit, text, piece, "&<>\r");
}

static void append_attribute(kit_context *kit, kit_bytes *text, const char *prefix,
                             const char *name, fbisim_text value, const char *special) {
    const char *pieces[] = {" ", prefix, name, "=\""};
    for (size_t i = 0; i < KIT_COUNT(pieces); i++)
        kit_append(kit, text, kit_string(pieces[i]));
    append_escaped(kit, text, value, special);
    kit_append(kit, text, KIT_TEXT("\""));
}

void rdf_append_xml_attribute(kit_context *kit, kit_bytes *text, const char *prefix,
                              const char *name, fbisim_text value) {
    append_attribute(kit, text, prefix, name, value, "&<\"\t\n\r");
}

/* Where the entry of the innermost open element starts. */
static char *innermost(const rdf_markup *markup) {
    char *before = memrchr(markup->open.items, '\0', markup->open.count - 1);
    return before ? before + 1 : markup->open.items;
}

/* The parser keeps no prefixes, so an attribute in a namespace gets one of its own. */
static void append_exact_attributes(const rdf_markup *markup, const xml_element *element,
                                    kit_bytes *text) {
    const char *outer = markup->open.count > 0 ? strchr(innermost(markup), ' ') + 1 : "";
    if (!kit_is(element->space, outer))
        rdf_append_xml_attribute(markup->kit, text, "", "xmlns", element->space);
    for (size_t i = 0; element->attributes[i]; i += 2) {
        fbisim_text space;
        const char *name = xml_split_name(element->attributes[i], &space);
        char prefix[FBISIM_NUMBER_BYTES + 2] = "";
        if (kit_is(space, RDF_XML_SPACE)) {
            strcpy(prefix, "xml:");
        } else if (space.length > 0) {
            prefix[0] = 'n';
            size_t length = 1 + kit_print_unsigned(i / 2, prefix + 1);
            rdf_append_xml_attribute(markup->kit, text, "xmlns:", prefix, space);
            prefix[length] = ':';
        }
        rdf_append_xml_attribute(markup->kit, text, prefix, name,
                                 kit_string(element->attributes[i + 1]));
    }
}

void rdf_markup_start(rdf_markup *markup, const xml_element *element, kit_bytes *text) {
    kit_context *kit = markup->kit;
    kit_append(kit, text, KIT_TEXT("<"));
    kit_append(kit, text, kit_string(element->name));
    if (markup->is_exact) append_exact_attributes(markup, element, text);
    for (const char **pair = element->attributes; *pair && !markup->is_exact; pair += 2) {
        fbisim_text space;
        append_attribute(kit, text, "", xml_split_name(pair[0], &space), kit_string(pair[1]), "");
    }
    kit_append(kit, text, KIT_TEXT(">"));
    kit_append(kit, &markup->open, kit_string(element->name));
    kit_append(kit, &markup->open, KIT_TEXT(" "));
    if (markup->is_exact) kit_append(kit, &markup->open, element->space);
    kit_append(kit, &markup->open, (fbisim_text){"", 1});
}

void rdf_markup_text(const rdf_markup *markup, fbisim_text piece, kit_bytes *text) {
    if (markup->is_exact)
        rdf_append_xml_text(markup->kit, text, piece);
    else
        kit_append(markup->kit, text, piece);
}

bool rdf_markup_end(rdf_markup *markup, kit_bytes *text) {
    if (markup->open.count == 0) return false;
    const char *name = innermost(markup);
    markup->open.count = (size_t)(name - markup->open.items);
    if (!markup->is_exact) return true;
    kit_append(markup->kit, text, KIT_TEXT("</"));
    kit_append(markup->kit, text, (fbisim_text){name, strcspn(name, " ")});
    kit_append(markup->kit, text, KIT_TEXT(">"));
    return true;
}
