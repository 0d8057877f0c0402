/* A knowledge base that is to be reduced with its axioms kept, whatever its syntax.
 *
 * A reader lists the statements of the main file, and tells what each axiom of every file can read.
 * knowledge_reduce then renames or drops the assertions, and the syntax writes what is left.
 *
 * A term is a name, or a value, in the scratch list RDF_TERMS. Term 0 stands for none. A concept
 * stands on the left of an inclusion, where the reasoner tests it, or on the right, where the
 * reasoner makes it true. A property is a role or a data property. */
#ifndef FORMATS_KNOWLEDGE_KNOWLEDGE_H
#define FORMATS_KNOWLEDGE_KNOWLEDGE_H

#include "formats/base/output.h"
#include "formats/rdf/graph.h"

/* Scratch lists, in the places of fuzzyDL's features, which are not read at the same time. */
enum { KNOWLEDGE_SHAPES = KIT_SCRATCH, KNOWLEDGE_NAMESPACES };

/* What is known of a term. */
enum {
    /* Of a property. These pass on to its subproperties and inverses. */
    KNOWN_FORWARD = FBISIM_FORWARD, /* as in fbisim_scope */
    KNOWN_BACKWARD = FBISIM_BACKWARD,
    KNOWN_FEW_TARGETS = 1 << 2, /* an axiom counts the targets of one source */
    KNOWN_FEW_SOURCES = 1 << 3,
    KNOWN_VALUES_READ = 1 << 4,
    KNOWN_PRESENCE_READ = 1 << 5, /* that there is a value */
    KNOWN_KEY = 1 << 6,           /* equal values make equal individuals */
    /* Of a property alone. */
    KNOWN_HAS_RANGE = 1 << 7,   /* which is `detail` */
    KNOWN_GAINS_EDGES = 1 << 8, /* between individuals that no assertion of it joins */
    KNOWN_IN_AXIOM = 1 << 9,    /* beyond a declaration */
    KNOWN_DATA = 1 << 10,       /* it has values, or is declared to */
    KNOWN_ROLE = 1 << 11,       /* it has edges, or is declared to */
    KNOWN_ANNOTATION = 1 << 12, /* it is declared to mean nothing */
    KNOWN_DOUBT_DATA = 1 << 13, /* a doubt with each of these conditions is on the list */
    KNOWN_DOUBT_ROLE = 1 << 14,
    /* Of other terms. */
    KNOWN_INDIVIDUAL = 1 << 15,
    KNOWN_PINNED = 1 << 16, /* if it is an individual, it stands for itself alone */
    KNOWN_SCHEMA = 1 << 17, /* a class, property, axiom, list or ontology; pinned likewise */
    KNOWN_BLANK = 1 << 18,
    KNOWN_MAY_BE_EQUAL = 1 << 19, /* a reasoner may find it equal to another individual */
    KNOWN_REPEATS = 1 << 20,      /* a compound concept that is the same as `detail` */
    KNOWN_SUPPLIED = 1 << 21      /* the IRI of an ontology that was read */
};

typedef struct knowledge_term {
    uint32_t known;
    uint32_t detail;
    uint32_t vertex; /* of an individual, once knowledge_reduce has numbered them */
} knowledge_term;

/* What a statement is, and which of its three terms count. */
typedef enum knowledge_kind {
    KNOWLEDGE_AXIOM,       /* stays as it is */
    KNOWLEDGE_ANNOTATION,  /* stays unless another individual stands in for its subject */
    KNOWLEDGE_QUERY,       /* is asked of its subject's stand-in */
    KNOWLEDGE_DECLARATION, /* says only that its subject is an individual */
    KNOWLEDGE_MEMBERSHIP,  /* of the subject in the object */
    KNOWLEDGE_EDGE,
    KNOWLEDGE_VALUE,
    KNOWLEDGE_LOOSE_VALUE, /* a value if its subject is an individual, and else an annotation */
    KNOWLEDGE_DROPPED
} knowledge_kind;

/* Where an axiom stands. `file` is 0 for the main one, and else counts the others from 1. */
typedef struct knowledge_place {
    uint32_t file;
    uint32_t topic; /* the first named term in it */
    uint64_t line;
} knowledge_place;

typedef struct knowledge_link {
    uint32_t super, sub;
    bool inverted;
} knowledge_link;

/* Something that is not Horn, under a condition that only the whole input can settle. */
typedef struct knowledge_doubt {
    enum { DOUBT_ALWAYS, DOUBT_IF_STRONG, DOUBT_IF_DATA, DOUBT_IF_ROLE } condition;
    uint32_t property;
    const char *what;
    knowledge_place place;
} knowledge_doubt;

typedef struct knowledge_import {
    uint32_t iri;
    knowledge_place place;
} knowledge_import;

typedef struct knowledge_base knowledge_base;

/* What knowledge_reduce needs from a language. */
typedef struct knowledge_language {
    /* Adds a name to FBISIM_VERTICES for each KNOWN_INDIVIDUAL, in the order of the terms. */
    bool (*name_individuals)(knowledge_base *base);
    /* Whether a value is surely well formed and, unless `range` is NULL, within that. */
    bool (*is_harmless)(kit_context *kit, fbisim_text value, const fbisim_text *range);
    /* The part of a term by which a message calls it. */
    fbisim_text (*short_name)(fbisim_text term);
} knowledge_language;

struct knowledge_base {
    kit_context *kit;
    const fbisim_keeping *keeping;
    const knowledge_language *language;
    knowledge_place place; /* of the statement that is being read */
    KIT_ARRAY(knowledge_term) terms;
    KIT_ARRAY(rdf_triple) statements;
    KIT_ARRAY(uint8_t) kinds;  /* for each statement */
    KIT_ARRAY(double) degrees; /* likewise, but may end early: the rest are 1 */
    KIT_ARRAY(knowledge_link) links;
    KIT_ARRAY(knowledge_doubt) doubts;
    KIT_ARRAY(knowledge_import) imports;
    bool is_surely_not_horn, doubts_strong_logic;
    /* Degrees may be multiplied or added, so that a conjunction leaves a choice. */
    bool has_strong_logic;
    bool has_unique_names; /* the reasoner takes two names for two things, as fuzzyDL does */
    bool may_equate_any;   /* any two individuals, whatever their edges */
    bool reads_all, pins_all;
};

/* How one language reads and writes. `reader` starts as so many zero bytes. */
typedef struct knowledge_syntax {
    knowledge_language language;
    const char *formats; /* the names of those that it reads, parted by spaces */
    const char *(*written_as)(const char *format);
    size_t reader_bytes;
    /* Reads the main file and then each other, with `kit->format` and `place.file` set. */
    bool (*read)(void *reader, knowledge_base *base, kit_text *text);
    bool (*finish)(void *reader); /* may be NULL */
    void (*write)(void *reader, kit_output *output);
    void (*release)(void *reader, kit_context *kit);
} knowledge_syntax;

/* Does the work of the extension fbisim_axioms, by the one of `syntaxes` that reads the input. They
 * end with NULL. */
bool knowledge_keep_axioms(kit_context *kit, const knowledge_syntax *const *syntaxes,
                           const fbisim_keeping *keeping, fbisim_stand_in_function *find,
                           fbisim_findings *findings);

void knowledge_free(knowledge_base *base);

/* Makes `terms` as long as the list of terms. */
bool knowledge_cover_terms(knowledge_base *base);
/* The number of a term, which is added if it is new. 0 on failure. */
uint32_t knowledge_term_of(knowledge_base *base, fbisim_text text);
fbisim_text knowledge_text(const knowledge_base *base, uint32_t term);

static inline bool knowledge_has(const knowledge_base *base, uint32_t term, uint32_t bits) {
    return (base->terms.items[term].known & bits) != 0;
}

static inline void knowledge_mark(knowledge_base *base, uint32_t term, uint32_t bits) {
    base->terms.items[term].known |= bits;
}

static inline double knowledge_degree(const knowledge_base *base, size_t statement) {
    return statement < base->degrees.count ? base->degrees.items[statement] : 1;
}

bool knowledge_add_statement(knowledge_base *base, knowledge_kind kind, rdf_triple terms,
                             double degree);
bool knowledge_set_degree(knowledge_base *base, size_t statement, double degree);
/* The file of a place, as the user named it. */
const char *knowledge_file_name(const knowledge_base *base, knowledge_place place);

/* Finds the stand-ins, renames the statements that stay, and gives the others KNOWLEDGE_DROPPED. */
bool knowledge_reduce(knowledge_base *base, fbisim_stand_in_function *find,
                      fbisim_findings *findings);
/* The lines that tell a reader of the result what it answers, each after `start`. */
void knowledge_put_promise(kit_output *output, const char *start);

#endif
