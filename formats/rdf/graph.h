/* An RDF graph, as a reader fills it. What a triple means can depend on the file's last line, so
 * all are held, as three numbers each.
 *
 * A term is an IRI, "_:label" for a blank node, or what rdf_unlabelled_node gives. Terms are
 * numbered in the scratch list RDF_TERMS. */
#ifndef FORMATS_RDF_GRAPH_H
#define FORMATS_RDF_GRAPH_H

#include "formats/rdf/iri.h"

/* A number follows. No label in a file can start with a control character. */
#define RDF_UNLABELLED "_:\x02"

/* A file writes a subject or a predicate once for many triples, and each of them must look it up.
 */
enum { RDF_MAX_SUBJECT_BYTES = 64 << 10 };

typedef struct rdf_triple {
    uint32_t subject, predicate, object;
} rdf_triple;

/* A triple whose object is a literal. */
typedef struct rdf_value {
    uint32_t subject, predicate;
    double number; /* NaN if it is none */
    size_t text;   /* where it starts in `texts`; 0, which is "", if it was not kept */
    uint64_t line;
} rdf_value;

typedef struct rdf_batch rdf_batch;

typedef struct rdf_graph {
    kit_context *kit;
    /* Whether the literals of a predicate are needed as text. */
    bool (*keeps_text)(kit_context *kit, fbisim_text predicate);
    /* For a graph that is to be written again: a literal is a term, and there are no `values`. */
    bool keeps_literals;
    KIT_ARRAY(uint32_t) lines; /* then, for each triple */
    uint32_t file;             /* how many files the graph had before this one */
    kit_bytes spare[2];
    KIT_ARRAY(rdf_triple) triples;
    KIT_ARRAY(rdf_value) values;
    kit_bytes texts;
    uint64_t unlabelled_count;
    rdf_batch *batch;
} rdf_graph;

/* Start with `kit` and `keeps_text` set and the rest zero. Close it even if opening failed. */
bool rdf_graph_open(rdf_graph *graph);
void rdf_graph_close(rdf_graph *graph);

/* Both copy their texts at once. `datatype` is empty if the literal has none, or "@" and its
 * language. */
bool rdf_add_triple(rdf_graph *graph, fbisim_text subject, fbisim_text predicate,
                    fbisim_text object, uint64_t line);
bool rdf_add_value(rdf_graph *graph, fbisim_text subject, fbisim_text predicate, fbisim_text text,
                   fbisim_text datatype, uint64_t line);
/* Numbers the terms that wait. Call it before looking at the triples or values. */
bool rdf_flush(rdf_graph *graph);

/* Each replaces `term`: by a new blank node, or by the one with this label. */
bool rdf_unlabelled_node(rdf_graph *graph, kit_bytes *term);
bool rdf_labelled_node(rdf_graph *graph, fbisim_text label, kit_bytes *term);

/* It ends in a NUL, and lasts until a term is added. */
fbisim_text rdf_term(const rdf_graph *graph, uint32_t term);

static inline fbisim_text rdf_value_text(const rdf_graph *graph, const rdf_value *value) {
    return kit_string(graph->texts.items + value->text);
}

#endif
