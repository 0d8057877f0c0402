/* Turns the values of data properties into concepts: by the fuzzy datatypes that a property is
 * restricted to, or because --attribute names it. */
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/names.h"

#include <math.h>
#include <stdio.h>

typedef struct value_reader {
    kit_context *kit;
    owl_ontology *ontology;
    fuzzydl_features features;
    kit_bytes property, datatype; /* names */
} value_reader;

bool owl_is_attribute(kit_context *kit, fbisim_text iri) {
    const char *wanted = NULL;
    for (uint32_t i = 0; (wanted = kit_option_at(kit, "attribute", i)); i++)
        if (rdf_is_named(iri, wanted)) return true;
    return false;
}

static fbisim_text name_of(const value_reader *reader, uint32_t term, kit_bytes *name) {
    name->count = 0;
    owl_append_name(reader->ontology, term, name);
    return kit_bytes_text(name);
}

static bool is_of_element(const owl_ontology *ontology, const rdf_value *value) {
    return ontology->vertex[value->subject] != FBISIM_NONE &&
           !owl_has(ontology, value->predicate, OWL_FUZZY_LABEL);
}

/* The datatype that a value defines, or 0. Its label is on itself, or on the axiom that defines it.
 */
static uint32_t defined_datatype(const owl_ontology *ontology, const rdf_value *value,
                                 fuzzydl_form *form) {
    if (!owl_has(ontology, value->predicate, OWL_FUZZY_LABEL) ||
        !owl_label_form(rdf_value_text(&ontology->graph, value), form))
        return 0;
    uint32_t source = ontology->parts[value->subject].terms[OWL_SOURCE];
    return source ? source : value->subject;
}

/* As R writes it. */
static bool is_missing(fbisim_text text) {
    return kit_is(text, "NA") || kit_is_word(text, "NaN");
}

static void mark_data(owl_ontology *ontology) {
    const rdf_graph *graph = &ontology->graph;
    for (size_t i = 0; i < graph->values.count; i++) {
        const rdf_value *value = &graph->values.items[i];
        fuzzydl_form form = FUZZYDL_CRISP;
        uint32_t datatype = defined_datatype(ontology, value, &form);
        if (datatype) ontology->marks[datatype] |= OWL_DATA;
        if (owl_has(ontology, value->subject, OWL_STATEMENT) && !isnan(value->number) &&
            value->predicate >= owl_vocabulary_count &&
            !owl_has(ontology, value->predicate, OWL_FUZZY_LABEL))
            owl_offer_weight(ontology, rdf_term(graph, value->predicate));
        if (!is_of_element(ontology, value)) continue;
        ontology->marks[value->predicate] |= OWL_DATA;
        fbisim_text text = rdf_value_text(graph, value);
        if ((ontology->marks[value->predicate] & (OWL_ATTRIBUTE | OWL_CRISP_ATTRIBUTE)) !=
                OWL_ATTRIBUTE ||
            text.length == 0 || is_missing(text) || (value->number >= 0 && value->number <= 1))
            continue;
        ontology->marks[value->predicate] |= OWL_CRISP_ATTRIBUTE;
        kit_note(
            ontology->kit, value->line,
            "the attribute \"%s\" gives a crisp concept for each value, as \"%s\" is no degree",
            kit_show(rdf_local_name(rdf_term(graph, value->predicate))).text, kit_show(text).text);
    }
}

/* A datatype that no restriction uses is not looked at, so it cannot make the file fail. */
static bool read_datatypes(value_reader *reader) {
    owl_ontology *ontology = reader->ontology;
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        uint32_t property = ontology->parts[term].terms[OWL_PROPERTY];
        uint32_t datatype = ontology->parts[term].terms[OWL_FILLER];
        if (!owl_has(ontology, property, OWL_DATA) || !owl_has(ontology, datatype, OWL_DATA))
            continue;
        ontology->marks[property] |= OWL_RESTRICTED;
        ontology->marks[datatype] |= OWL_RESTRICTED;
        if (!fuzzydl_add_use(&reader->features, name_of(reader, property, &reader->property),
                             name_of(reader, datatype, &reader->datatype), 0))
            return false;
    }
    for (size_t i = 0; i < ontology->graph.values.count && kit_ok(reader->kit); i++) {
        const rdf_value *value = &ontology->graph.values.items[i];
        double points[FUZZYDL_MAX_POINTS] = {0};
        fuzzydl_form form = FUZZYDL_CRISP;
        uint32_t datatype = defined_datatype(ontology, value, &form);
        if (!datatype) continue;
        if (!owl_has(ontology, datatype, OWL_RESTRICTED))
            ontology->skipped[OWL_SKIPPED_FUZZY_DEFINITION]++;
        else if (owl_label_points(reader->kit, rdf_value_text(&ontology->graph, value), form,
                                  value->line, points))
            fuzzydl_add_shape(&reader->features, name_of(reader, datatype, &reader->datatype), form,
                              points, value->line);
    }
    return kit_ok(reader->kit);
}

static void note_zero(value_reader *reader, const rdf_value *value) {
    if (owl_has(reader->ontology, value->predicate, OWL_ZERO_ATTRIBUTE)) return;
    reader->ontology->marks[value->predicate] |= OWL_ZERO_ATTRIBUTE;
    kit_note(
        reader->kit, value->line,
        "all values of the attribute \"%s\" lie from 0 to 1 and are read as degrees, so this 0 "
        "is the same as no value",
        kit_show(kit_bytes_text(&reader->property)).text);
}

static bool add_attribute(value_reader *reader, const rdf_value *value) {
    kit_context *kit = reader->kit;
    const owl_ontology *ontology = reader->ontology;
    fbisim_text text = rdf_value_text(&ontology->graph, value);
    fbisim_member member = {FBISIM_LABELS, 0, ontology->vertex[value->subject], 1};
    if (text.length == 0) return true;
    name_of(reader, value->predicate, &reader->property);
    if (owl_has(ontology, value->predicate, OWL_CRISP_ATTRIBUTE)) {
        kit_append(kit, &reader->property, KIT_TEXT("="));
        kit_append(kit, &reader->property, text);
    } else {
        member.degree = is_missing(text) ? 0 : value->number;
        if (value->number == 0) note_zero(reader, value);
    }
    member.set = kit_name(kit, FBISIM_LABELS, kit_bytes_text(&reader->property), value->line);
    return kit_ok(kit) && kit_add_numbered_member(kit, member, value->line);
}

static owl_skipped kind_of_unused(const owl_ontology *ontology, const rdf_value *value) {
    if (owl_has(ontology, value->predicate, OWL_FUZZY_LABEL) ||
        (owl_has(ontology, value->predicate, OWL_WEIGHT) &&
         owl_has(ontology, value->subject, OWL_WEIGHED)))
        return OWL_UNCOUNTED;
    if (value->predicate < owl_vocabulary_count) return owl_vocabulary[value->predicate].counts_as;
    if (owl_has(ontology, value->predicate, OWL_BUILT_IN))
        return is_of_element(ontology, value) ? OWL_SKIPPED_ANNOTATION : OWL_UNCOUNTED;
    bool annotates =
        owl_has(ontology, value->predicate, OWL_ANNOTATION) ||
        (owl_has(ontology, value->subject, OWL_SCHEMA) && !is_of_element(ontology, value));
    return annotates ? OWL_SKIPPED_ANNOTATION : OWL_SKIPPED_VALUE;
}

static bool read_value(value_reader *reader, const rdf_value *value) {
    owl_ontology *ontology = reader->ontology;
    bool of_element = is_of_element(ontology, value);
    bool is_attribute = of_element && owl_has(ontology, value->predicate, OWL_ATTRIBUTE);
    if (is_attribute && !add_attribute(reader, value)) return false;
    if (!of_element || !owl_has(ontology, value->predicate, OWL_RESTRICTED) ||
        isnan(value->number)) {
        ontology->skipped[is_attribute ? OWL_UNCOUNTED : kind_of_unused(ontology, value)]++;
        return true;
    }
    uint32_t feature = fuzzydl_feature_number(
        &reader->features, name_of(reader, value->predicate, &reader->property), value->line);
    return feature != FBISIM_NONE &&
           fuzzydl_add_value(&reader->features, feature, ontology->vertex[value->subject],
                             value->number);
}

/* Lists the first few data properties that elements have values of, but for those with a bit of
 * `left_out`. */
static void list_properties(value_reader *reader, unsigned left_out, char *list, size_t capacity) {
    const owl_ontology *ontology = reader->ontology;
    uint32_t listed[8];
    size_t count = 0;
    for (size_t i = 0; i < ontology->graph.values.count; i++) {
        const rdf_value *value = &ontology->graph.values.items[i];
        bool is_new =
            is_of_element(ontology, value) && !owl_has(ontology, value->predicate, left_out);
        for (size_t earlier = 0; earlier < count && is_new; earlier++)
            is_new = listed[earlier] != value->predicate;
        if (!is_new) continue;
        kit_shown name = kit_show(name_of(reader, value->predicate, &reader->property));
        bool fits = count < KIT_COUNT(listed) &&
                    strlen(list) + strlen(name.text) + sizeof ", , ..." <= capacity;
        kit_list_word(list, capacity, fits ? name.text : "...");
        if (!fits) return;
        listed[count++] = value->predicate;
    }
}

/* In a reduction the attribute has become concepts, such as "senior" or "owner=Ann". */
static bool is_concept_of(fbisim_text iri, fbisim_text attribute) {
    if (!rdf_starts_with(iri, KIT_TEXT(OWL_OWN_SPACE))) return false;
    fbisim_text name = kit_span(iri.bytes + strlen(OWL_OWN_SPACE), iri.bytes + iri.length);
    return rdf_starts_with(name, attribute) &&
           (name.length == attribute.length || name.bytes[attribute.length] == '=');
}

static bool check_attribute(value_reader *reader, const char *wanted) {
    const owl_ontology *ontology = reader->ontology;
    fbisim_text local_name = rdf_local_name(kit_string(wanted));
    char list[256] = "";
    for (uint32_t term = 0; term < ontology->term_count; term++)
        if ((owl_has(ontology, term, OWL_ATTRIBUTE) && owl_has(ontology, term, OWL_DATA) &&
             rdf_is_named(rdf_term(&ontology->graph, term), wanted)) ||
            is_concept_of(rdf_term(&ontology->graph, term), local_name))
            return true;
    list_properties(reader, 0, list, sizeof list);
    return kit_fail_as(reader->kit, FBISIM_BAD_ARGUMENT, 0,
                       "{--attribute=%s}: no element has a value of that data property; there %s%s",
                       kit_show(kit_string(wanted)).text, list[0] ? "are: " : "is none", list);
}

static void advise(value_reader *reader) {
    owl_ontology *ontology = reader->ontology;
    char list[256] = "";
    list_properties(reader, OWL_ATTRIBUTE | OWL_RESTRICTED | OWL_ANNOTATION | OWL_BUILT_IN, list,
                    sizeof list);
    if (list[0])
        (void)snprintf(ontology->advice, sizeof ontology->advice,
                       "; %.30s makes a data property count: %s",
                       kit_spell(reader->kit, "{--attribute=NAME}").text, list);
    size_t length = strlen(ontology->advice);
    if (ontology->weights[0] && !kit_option(reader->kit, "weight"))
        (void)snprintf(ontology->advice + length, sizeof ontology->advice - length,
                       "; %.30s takes degrees from a number on a statement: %s",
                       kit_spell(reader->kit, "{--weight=PROPERTY}").text, ontology->weights);
}

bool owl_add_values(owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    value_reader reader = {.kit = kit, .ontology = ontology, .features.kit = kit};
    const char *wanted = NULL;
    mark_data(ontology);
    if (owl_check_weight(ontology)) owl_choose_names(ontology, OWL_DATA);
    for (uint32_t i = 0; kit_ok(kit) && (wanted = kit_option_at(kit, "attribute", i)); i++)
        check_attribute(&reader, wanted);
    if (ontology->parts && kit_ok(kit)) read_datatypes(&reader);
    for (size_t i = 0; i < ontology->graph.values.count && kit_ok(kit); i++)
        read_value(&reader, &ontology->graph.values.items[i]);
    if (kit_ok(kit) &&
        fuzzydl_label_values(&reader.features, &ontology->skipped[OWL_SKIPPED_VALUE]))
        advise(&reader);
    fuzzydl_features_free(&reader.features);
    kit_release(kit, reader.property.items);
    kit_release(kit, reader.datatype.items);
    return kit_ok(kit);
}
