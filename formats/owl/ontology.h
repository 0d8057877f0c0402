/* The steps from an RDF graph to a model, in their order, and what they share. */
#ifndef FORMATS_OWL_ONTOLOGY_H
#define FORMATS_OWL_ONTOLOGY_H

#include "formats/base/sink.h"
#include "formats/owl/vocabulary.h"
#include "formats/rdf/graph.h"
#include "formats/text/text.h"

/* The parts of an axiom or a restriction, by owl_part. A part that it lacks is 0: that is rdf:type,
 * which is right for a property, and is no element, class or datatype. */
typedef struct owl_parts {
    uint32_t terms[OWL_FILLER + 1];
} owl_parts;

typedef struct owl_ontology {
    kit_context *kit;
    rdf_graph graph;
    /* RDF repeats a triple that has a degree as a plain one. OWL/XML does not, so there a plain
     * assertion is one of degree 1. */
    bool repeats_graded;
    bool has_differences; /* it declares some individuals different */
    uint32_t term_count;
    uint32_t *marks;  /* for each term */
    owl_parts *parts; /* for each term; NULL if there is no fuzzyLabel or weight */
    uint32_t *vertex; /* for each term that stands for an element; else FBISIM_NONE */
    /* The triples from `first_graded` on have these degrees, and the others 1. */
    size_t first_graded;
    KIT_ARRAY(double) degrees;
    uint64_t skipped[OWL_SKIPPED_KINDS];
    char weights[160]; /* the first few properties that give numbers to statements */
    char advice[560];  /* ends the note on what was skipped */
} owl_ontology;

/* A file may have an ontology's extension and be something else, such as a failed download. */
bool owl_check_content(kit_context *kit, kit_text *text);
/* Reads OWL/XML as the triples that stand for it. */
bool owl_parse_xml(owl_ontology *ontology, kit_text *text);
/* Whether --attribute, or --weight, names this property. */
bool owl_is_attribute(kit_context *kit, fbisim_text iri);
bool owl_is_weight(kit_context *kit, fbisim_text iri);
/* Adds a property to `weights`, unless it is there or they are full. */
void owl_offer_weight(owl_ontology *ontology, fbisim_text iri);
/* Fails if --weight gave no degree. */
bool owl_check_weight(const owl_ontology *ontology);

/* Gives the assertions their degrees, and the model its logic. */
bool owl_apply_degrees(owl_ontology *ontology);
/* Marks the elements, concepts and roles, and leaves only the triples that assert something of
 * elements, with owl:sameAs among them. */
bool owl_find_assertions(owl_ontology *ontology);
/* Makes the vertices and individuals, and fills `vertex`. */
bool owl_add_elements(owl_ontology *ontology);
/* Turns the values of data properties into concepts. */
bool owl_add_values(owl_ontology *ontology);

static inline bool owl_has(const owl_ontology *ontology, uint32_t term, unsigned bits) {
    return (ontology->marks[term] & bits) != 0;
}

#endif
