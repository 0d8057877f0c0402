/* What the words of RDF, RDFS, OWL and SWRL mean to a reasoner. They are the first terms, so that
 * each one's number is its place in logic_words. Any other word of theirs is not understood. */
#ifndef FORMATS_OWL_KEEP_WORDS_H
#define FORMATS_OWL_KEEP_WORDS_H

#include "formats/knowledge/axioms.h"

/* The words that the code asks for by name. */
enum {
    WORD_TYPE,
    WORD_FIRST,
    WORD_REST,
    WORD_NIL,
    WORD_THING,
    WORD_INDIVIDUAL,
    WORD_RESOURCE,
    WORD_NOTHING,
    WORD_ON_PROPERTY,
    WORD_HAS_VALUE,
    WORD_MEMBERS,
    WORD_AXIOM,
    WORD_SOURCE,
    WORD_PROPERTY,
    WORD_TARGET,
    WORD_RANGE,
    WORD_IMPORTS,
    WORD_VERSION,
    WORD_TOP_ROLE,
    WORD_TOP_DATA
};

/* What a term is to a triple, or each item if it is a list. */
typedef enum term_use {
    USE_NONE,
    USE_LEFT = ON_LEFT, /* a class on these sides */
    USE_RIGHT = ON_RIGHT,
    USE_BOTH = ON_BOTH_SIDES,
    USE_INDIVIDUAL,
    USE_TESTED, /* a property in such a part of an axiom */
    USE_DISJOINT,
    USE_KEY,
    USE_RULE
} term_use;

enum { LINK_SUB = 1, LINK_SUPER = 2, LINK_INVERTED = 4 };

typedef struct logic_word {
    const char *iri;
    /* As a predicate, or as the class in an rdf:type, it says these things of the subject. */
    term_use subject, object, members;
    axiom_part property; /* the subject is a property in this part */
    uint32_t known;
    unsigned links;     /* the subject is a subproperty of the object, its superproperty, or both */
    const char *choice; /* it is not Horn, and this is its name */
    /* As a predicate it makes the subject a compound class, with this part and perhaps a property.
     */
    axiom_part builds;
    bool restricts, has_operands;
    bool is_part;       /* the triple says nothing but what expression the subject is */
    bool is_ordinary;   /* it means no more than a class or property of the ontology's own */
    bool is_annotation; /* and that property is an annotation */
    bool is_data_range; /* so is the subject */
} logic_word;

extern const logic_word logic_words[];
extern const uint32_t logic_word_count;

/* Whether the IRI is a word of the languages, in the table or not. */
bool logic_is_built_in(fbisim_text iri);

#endif
