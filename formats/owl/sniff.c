/* Tells OWL's own syntaxes by their first lines. */
#include "formats/owl/owl.h"
#include "formats/xml/xml.h"

const char *owl_unread_syntax(fbisim_text head) {
    static const char *const starts[][2] = {{"Prefix(", "functional"},
                                            {"Ontology(<", "functional"},
                                            {"Prefix: ", "Manchester"},
                                            {"Ontology: <", "Manchester"}};
    fbisim_text line;
    if (!rdf_take_statement_line(&head, &line)) return NULL;
    if (kit_is(line, "Ontology(") || rdf_starts_with(line, KIT_TEXT("Declaration(")) ||
        rdf_starts_with(line, KIT_TEXT("Ontology(Declaration(")))
        return "functional";
    if (!memchr(line.bytes, '<', line.length)) return NULL;
    for (size_t i = 0; i < KIT_COUNT(starts); i++)
        if (rdf_starts_with(line, kit_string(starts[i][0]))) return starts[i][1];
    return NULL;
}

/* It claims the syntaxes that are not read too, so that they are refused by name. */
kit_likeness kit_owlxml_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return kit_is(xml_root_name(head), "Ontology") || owl_unread_syntax(head) ? KIT_SURE
                                                                              : KIT_UNLIKE;
}
