/* The option --weight: which property it names, and which it could. */
#include "formats/owl/ontology.h"

bool owl_is_weight(kit_context *kit, fbisim_text iri) {
    const char *wanted = kit_option(kit, "weight");
    return wanted && rdf_is_named(iri, wanted);
}

void owl_offer_weight(owl_ontology *ontology, fbisim_text iri) {
    char *list = ontology->weights;
    kit_shown name = kit_show(rdf_local_name(iri));
    size_t length = strlen(name.text);
    for (const char *at = list; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strncmp(at, name.text, length) == 0 && (!at[length] || at[length] == ',')) return;
    if (strlen(list) + length + sizeof ", " <= sizeof ontology->weights)
        kit_list_word(list, sizeof ontology->weights, name.text);
}

/* Of two models, one may be a reduction, which has its degrees in a fuzzyLabel. */
bool owl_check_weight(const owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    const char *wanted = kit_option(kit, "weight");
    if (!wanted || strcmp(wanted, "none") == 0) return true;
    for (uint32_t term = 0; term < ontology->term_count; term++)
        if (owl_has(ontology, term, OWL_WEIGHED) ||
            (!ontology->weights[0] && kit->request->count > 1))
            return true;
    return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                       "{--weight=%s}: no rdf:Statement or owl:Axiom has a value of that property; "
                       "there %s%s",
                       kit_show(kit_string(wanted)).text,
                       ontology->weights[0] ? "are numbers in: " : "is no number on any",
                       ontology->weights);
}
