/* Makes the IRIs of OWL/XML whole. */
#include "formats/owl/owlxml_names.h"

/* The OWL API, which writes most of these files, cuts the base off an IRI wherever that ends, and
 * joins the two again when it reads. So RFC 3986 would give another entity. It never writes a
 * second
 * #, so a file that has one was written by hand, and means one. */
static bool resolve(const owlxml_names *names, fbisim_text reference, kit_bytes *result) {
    kit_context *kit = names->graph->kit;
    fbisim_text base = kit_bytes_text(&names->base);
    if (rdf_scheme_length(reference) > 0 ||
        (rdf_starts_with(reference, KIT_TEXT("#")) && memchr(base.bytes, '#', base.length)))
        return rdf_resolve(kit, base, reference, result);
    result->count = 0;
    return kit_append(kit, result, base) && kit_append(kit, result, reference);
}

void owlxml_read_root(owlxml_names *names, const xml_element *element) {
    kit_context *kit = names->graph->kit;
    const char *base = xml_attribute(element, RDF_XML_BASE);
    if (!xml_is(element, "Ontology"))
        kit_fail(kit, element->line, "the root of OWL/XML is Ontology, and not \"%s\"",
                 kit_show(kit_string(element->name)).text);
    if (kit_is(element->space, "http://www.w3.org/2006/12/owl2-xml#") ||
        kit_is(element->space, "http://www.w3.org/2006/12/owl11-xml#"))
        kit_fail(
            kit, element->line,
            "this is a draft of OWL/XML from before 2009, which is not read; save the ontology "
            "again with a current editor");
    if (!base) base = xml_attribute(element, "ontologyIRI");
    if (base && rdf_check_namespace(kit, kit_string(base), element->line))
        kit_append(kit, &names->base, kit_string(base));
    rdf_set_usual_prefixes(kit, &names->prefixes);
}

void owlxml_read_prefix(owlxml_names *names, const xml_element *element) {
    kit_context *kit = names->graph->kit;
    if (resolve(names, xml_required(kit, element, "IRI"), &names->spare))
        rdf_set_prefix(kit, &names->prefixes, xml_required(kit, element, "name"),
                       kit_bytes_text(&names->spare), element->line);
}

fbisim_text owlxml_read_term(owlxml_names *names, const xml_element *element, kit_bytes *term) {
    kit_context *kit = names->graph->kit;
    const char *abbreviated = xml_attribute(element, "abbreviatedIRI");
    if (xml_is(element, "AnonymousIndividual")) {
        fbisim_text label = xml_required(kit, element, "nodeID");
        size_t mark = rdf_starts_with(label, KIT_TEXT("_:")) ? 2 : 0;
        rdf_labelled_node(names->graph, (fbisim_text){label.bytes + mark, label.length - mark},
                          term);
    } else if (abbreviated) {
        rdf_expand(kit, &names->prefixes, kit_string(abbreviated), term, element->line);
    } else {
        resolve(names, xml_required(kit, element, "IRI"), term);
    }
    return kit_bytes_text(term);
}

void owlxml_make_whole(owlxml_names *names, kit_bytes *text, bool abbreviated, uint64_t line) {
    kit_context *kit = names->graph->kit;
    fbisim_text written = kit_trim(kit_bytes_text(text));
    if (abbreviated)
        rdf_expand(kit, &names->prefixes, written, &names->spare, line);
    else
        resolve(names, written, &names->spare);
    text->count = 0;
    kit_append(kit, text, kit_bytes_text(&names->spare));
}

void owlxml_names_free(owlxml_names *names) {
    rdf_prefixes_free(names->graph->kit, &names->prefixes);
    kit_release(names->graph->kit, names->base.items);
    kit_release(names->graph->kit, names->spare.items);
}
