/* Tells the syntaxes of RDF by their first lines. */
#include "formats/rdf/syntaxes.h"
#include "formats/xml/xml.h"

bool rdf_take_statement_line(fbisim_text *rest, fbisim_text *line) {
    while (kit_take_line(rest, line)) {
        *line = kit_trim(*line);
        if (line->length > 0 && line->bytes[0] != '#') return true;
    }
    return false;
}

/* Takes an IRI with its brackets, or else all up to the next white space. */
static fbisim_text take_word(fbisim_text *rest) {
    *rest = kit_trim(*rest);
    size_t length = 0;
    while (length < rest->length && !kit_is_space(rest->bytes[length]) &&
           !(length > 0 && rest->bytes[0] == '<' && rest->bytes[length - 1] == '>'))
        length++;
    fbisim_text word = {rest->bytes, length};
    *rest = (fbisim_text){rest->bytes + length, rest->length - length};
    return word;
}

static bool is_iri(fbisim_text word) {
    return word.length >= 2 && word.bytes[0] == '<' && word.bytes[word.length - 1] == '>';
}

static bool is_node(fbisim_text word) {
    return is_iri(word) || rdf_starts_with(word, KIT_TEXT("_:"));
}

/* Whether a line ends in one of `marks`, or does so before a comment. A table whose names are IRIs
 * has no such marks. */
static bool ends_in(fbisim_text line, const char *marks) {
    const char *comment = memmem(line.bytes, line.length, " #", 2);
    fbisim_text before = kit_trim(kit_span(line.bytes, comment ? comment : line.bytes));
    return (line.length > 0 && strchr(marks, line.bytes[line.length - 1])) ||
           (before.length > 0 && strchr(marks, before.bytes[before.length - 1]));
}

kit_likeness kit_ntriples_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    fbisim_text line;
    if (!rdf_take_statement_line(&head, &line) || !is_node(take_word(&line))) return KIT_UNLIKE;
    return is_iri(take_word(&line)) && ends_in(line, ".") ? KIT_SURE : KIT_UNLIKE;
}

kit_likeness kit_turtle_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    fbisim_text line;
    if (!rdf_take_statement_line(&head, &line)) return KIT_UNLIKE;
    fbisim_text rest = kit_span(line.bytes, head.bytes + head.length);
    fbisim_text first = take_word(&rest);
    fbisim_text second = take_word(&rest);
    fbisim_text third = take_word(&rest);
    bool sure = false;
    if (kit_is_one_of(first, "@prefix prefix"))
        sure = memchr(second.bytes, ':', second.length) &&
               (is_iri(third) || first.bytes[0] == '@' || memchr(second.bytes, '<', second.length));
    else if (kit_is_one_of(first, "@base base"))
        sure = is_iri(second);
    else if ((is_node(first) || kit_is_one_of(first, "[ []")) &&
             (is_iri(second) || kit_is(second, "a")) && xml_root_name(line).length <= 1)
        sure = ends_in(line, ".;,[(") ||
               (rdf_take_statement_line(&head, &line) && ends_in(line, ".;"));
    return sure ? KIT_SURE : KIT_UNLIKE;
}

kit_likeness kit_rdfxml_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return kit_is(xml_root_name(head), "RDF") ? KIT_SURE : KIT_UNLIKE;
}
