/* The terms of RDF, RDFS and OWL that mean something here. They are added to a graph first, so
 * that each one's number is its place in owl_vocabulary. */
#ifndef FORMATS_OWL_VOCABULARY_H
#define FORMATS_OWL_VOCABULARY_H

#include "formats/rdf/iri.h"

/* A model may name an element without making that name an individual, and OWL cannot. The writer
 * gives such an element this annotation. */
#define OWL_OWN_VOCABULARY "urn:fbisim:vocabulary#"
#define OWL_NAME_ONLY OWL_OWN_VOCABULARY "nameOnly"
/* It is read as owl:sameAs, and written where that might contradict the input. */
#define OWL_ALIKE OWL_OWN_VOCABULARY "alike"

/* What is known of a term. */
enum {
    OWL_BUILT_IN = 1 << 0,
    OWL_BLANK = 1 << 1,
    OWL_SCHEMA = 1 << 2,   /* a class, property, axiom, list or ontology */
    OWL_DECLARED = 1 << 3, /* as an individual, which it then is even if it is OWL_SCHEMA too */
    OWL_ANNOTATION = 1 << 4,
    OWL_CONCEPT = 1 << 5,
    OWL_ROLE = 1 << 6,
    OWL_ELEMENT = 1 << 7,
    OWL_INDIVIDUAL = 1 << 8,    /* an IRI that stands for an element */
    OWL_NO_INDIVIDUAL = 1 << 9, /* names an element, but is marked with OWL_NAME_ONLY */
    OWL_DATA = 1 << 10,         /* a data property or a fuzzy datatype */
    OWL_FUZZY_LABEL = 1 << 11,
    OWL_ATTRIBUTE = 1 << 12,       /* named by --attribute */
    OWL_CRISP_ATTRIBUTE = 1 << 13, /* and has a value that is no degree */
    OWL_RESTRICTED = 1 << 14,      /* a data property that is restricted to a fuzzy datatype */
    OWL_LONG_NAME = 1 << 15,       /* its local name is not unique */
    OWL_STATEMENT = 1 << 16,       /* it repeats a triple, to say something of it */
    OWL_WEIGHT = 1 << 17,          /* named by --weight */
    OWL_WEIGHED = 1 << 18,         /* a statement that has a value of that */
    OWL_ZERO_ATTRIBUTE = 1 << 19   /* an attribute that has the value 0 */
};

/* The kinds of statement that are counted and not read. */
typedef enum owl_skipped {
    OWL_UNCOUNTED, /* a declaration, or a part of a larger statement */
    OWL_SKIPPED_AXIOM,
    OWL_SKIPPED_IMPORT,
    OWL_SKIPPED_ANNOTATION,
    OWL_SKIPPED_COMPOUND,
    OWL_SKIPPED_SCHEMA_FACT,
    OWL_SKIPPED_FUZZY_DEFINITION,
    OWL_SKIPPED_VALUE,
    OWL_SKIPPED_KINDS
} owl_skipped;

/* The words that the code asks for by name. */
enum {
    OWL_TYPE,
    OWL_SAME_AS,
    OWL_THING,
    OWL_RESOURCE,
    OWL_NOTHING,
    OWL_NAMED_INDIVIDUAL,
    OWL_ONTOLOGY,
    OWL_ALIKE_WORD,
    OWL_DIFFERENT_FROM,
    OWL_ALL_DIFFERENT,
    OWL_NAMED_WORDS
};

/* Which part of the axiom or restriction that is its subject a predicate gives. */
typedef enum owl_part { OWL_NO_PART, OWL_SOURCE, OWL_PROPERTY, OWL_TARGET, OWL_FILLER } owl_part;

/* What a word says as a predicate, or as the class in an rdf:type. */
typedef struct owl_word {
    const char *iri;
    uint32_t subject, object; /* the bits that each of them gains */
    owl_skipped counts_as;
    owl_part part;
} owl_word;

extern const owl_word owl_vocabulary[];
extern const uint32_t owl_vocabulary_count;

/* Whether the IRI is in a namespace of the languages themselves. */
bool owl_is_built_in(fbisim_text iri);

#endif
