/* What the steps of keeping an ontology's axioms share. Failures stick in the kit.
 *
 * OWL/XML is analysed as it is read. The triples of all RDF files go into one graph, and are
 * analysed at the end, since a declaration may come last. */
#ifndef FORMATS_OWL_KEEP_KEEPER_H
#define FORMATS_OWL_KEEP_KEEPER_H

#include "formats/knowledge/axioms.h"
#include "formats/knowledge/templates.h"
#include "formats/owl/keep/words.h"
#include "formats/text/text.h"

/* What the triples show of a term. */
enum {
    NODE_LITERAL = 1 << 0,
    NODE_BUILT_IN = 1 << 1,
    NODE_FUZZY_LABEL = 1 << 2,
    NODE_DATA_RANGE = 1 << 3,
    NODE_TYPED = 1 << 4,     /* it is asserted to be an individual, or in a class */
    NODE_DESCRIBED = 1 << 5, /* it is the subject of a triple that is no part of an expression */
    NODE_USED = 1 << 6,      /* it is the object of a triple, */
    NODE_SHARED = 1 << 7,    /* and of a second */
    NODE_ANNOTATED = 1 << 8, /* it is the subject of an assertion that has an owl:Axiom */
    NODE_VISITED = 1 << 9    /* this and the bits above it: by each sort of visit */
};

typedef struct rdf_node {
    uint32_t marks;
    uint32_t first_entry; /* 1 + its place in `entries`, or 0 */
    uint32_t owner;       /* 1 + the assertion that it is a part of, and goes with, or 0 */
} rdf_node;

/* A triple that is in the language's own vocabulary, and is no assertion or annotation. */
typedef struct rdf_entry {
    uint32_t triple;
    uint32_t next; /* of the same subject, as `first_entry` */
} rdf_entry;

typedef struct owl_keeper {
    kit_context *kit;
    knowledge_base *base;
    bool writes_owlxml;
    template_list templates; /* of OWL/XML */
    rdf_graph graph;
    KIT_ARRAY(size_t) file_ends; /* for each file: how many triples the graph had after it */
    rdf_node *nodes;             /* for each term */
    KIT_ARRAY(rdf_entry) entries;
    bool has_fuzzy_label, declares_weak_logic, declares_strong_logic;
} owl_keeper;

#define EACH_ENTRY(keeper, node, at) \
    for (uint32_t at = (keeper)->nodes[node].first_entry; (at); \
         (at) = (keeper)->entries.items[(at)-1].next)

static inline bool node_has(const owl_keeper *keeper, uint32_t term, uint32_t marks) {
    return (keeper->nodes[term].marks & marks) != 0;
}

static inline rdf_triple *entry_triple(const owl_keeper *keeper, uint32_t at) {
    return &keeper->graph.triples.items[keeper->entries.items[at - 1].triple];
}

/* The object of the node's one entry with this predicate. FBISIM_NONE if it has none or several. */
uint32_t keeper_part(const owl_keeper *keeper, uint32_t node, uint32_t predicate);
/* Starts an axiom at the file and line of a triple. */
void keeper_begin_triple(owl_keeper *keeper, size_t triple);
/* Whether the triple is an assertion or an annotation, and so no entry. */
bool keeper_is_statement(const owl_keeper *keeper, rdf_triple triple);
/* Takes in what a fuzzyLabel says of the logic, or of the concept or role that it defines. */
void keeper_read_fuzzy_label(owl_keeper *keeper, fbisim_text label);
/* A property that an axiom names. Those of the language itself have meanings that are not known. */
void keeper_check_property(owl_keeper *keeper, uint32_t property);

bool keeper_read_owlxml(owl_keeper *keeper, kit_text *text);
void keeper_write_owlxml(owl_keeper *keeper, kit_output *output);

/* The steps for RDF, in their order. The last is only for a main file. */
bool keeper_index_triples(owl_keeper *keeper);
bool keeper_read_axioms(owl_keeper *keeper);
bool keeper_read_assertions(owl_keeper *keeper);
void keeper_write_turtle(owl_keeper *keeper, kit_output *output);

/* Makes each compound class of an assertion go with it, and finds those that are the same. */
bool keeper_match_compounds(owl_keeper *keeper);

/* As `is_harmless` in knowledge_language. */
bool keeper_is_harmless(kit_context *kit, fbisim_text value, const fbisim_text *range);

#endif
