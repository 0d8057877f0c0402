/* Gives assertions the degrees that the fuzzyLabel of their owl:Axiom states. */
#include "formats/fuzzydl/knowledge_base.h"
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/names.h"

#include <stdlib.h>

/* The assertion of a data property has the object 0, as an axiom's literal is no part of it. */
typedef struct graded_triple {
    rdf_triple triple;
    double degree;
} graded_triple;

typedef KIT_ARRAY(graded_triple) graded_list;

static int compare_triples(const void *left, const void *right) {
    return memcmp(left, right, sizeof(rdf_triple));
}

static bool find_parts(owl_ontology *ontology) {
    const rdf_graph *graph = &ontology->graph;
    ontology->parts = kit_allocate(ontology->kit, ontology->term_count, sizeof *ontology->parts);
    for (size_t i = 0; ontology->parts && i < graph->triples.count; i++) {
        rdf_triple triple = graph->triples.items[i];
        owl_part part = triple.predicate < owl_vocabulary_count
                            ? owl_vocabulary[triple.predicate].part
                            : OWL_NO_PART;
        if (part != OWL_NO_PART) ontology->parts[triple.subject].terms[part] = triple.object;
    }
    return kit_ok(ontology->kit);
}

static bool read_label(owl_ontology *ontology, const rdf_value *value, graded_list *graded) {
    kit_context *kit = ontology->kit;
    fbisim_text label = rdf_value_text(&ontology->graph, value);
    const uint32_t *parts = ontology->parts[value->subject].terms;
    graded_triple stated = {{parts[OWL_SOURCE], parts[OWL_PROPERTY], parts[OWL_TARGET]}, 1};
    fuzzydl_form form = FUZZYDL_CRISP;
    /* The concept or the role, unless this is a declaration or an axiom. */
    uint32_t asserted = parts[parts[OWL_PROPERTY] == OWL_TYPE ? OWL_TARGET : OWL_PROPERTY];
    if (stated.triple.subject && !owl_has(ontology, asserted, OWL_BUILT_IN))
        return owl_label_degree(kit, label, value->line, &stated.degree) &&
               KIT_PUSH(kit, graded, stated);
    fbisim_text logic = owl_label_logic(label);
    if (logic.length > 0) return fuzzydl_declare_logic(kit, logic, value->line);
    /* An axiom that has a degree is counted as an axiom. */
    if (!stated.triple.subject && !owl_label_form(label, &form))
        ontology->skipped[OWL_SKIPPED_FUZZY_DEFINITION]++;
    return true;
}

/* Sorts, and keeps each triple once, with its highest degree. */
static void keep_highest(graded_list *graded) {
    size_t kept = 0;
    qsort(graded->items, graded->count, sizeof *graded->items, compare_triples);
    for (size_t i = 1; i < graded->count; i++) {
        graded_triple next = graded->items[i];
        if (compare_triples(&graded->items[kept], &next) != 0)
            graded->items[++kept] = next;
        else if (next.degree > graded->items[kept].degree)
            graded->items[kept] = next;
    }
    graded->count = kept + 1;
}

static const graded_triple *find_graded(const graded_list *graded, rdf_triple triple) {
    return bsearch(&triple, graded->items, graded->count, sizeof *graded->items, compare_triples);
}

static bool replace_plain_triples(owl_ontology *ontology, const graded_list *graded) {
    kit_context *kit = ontology->kit;
    rdf_graph *graph = &ontology->graph;
    size_t kept = 0;
    for (size_t i = 0; i < graph->triples.count; i++)
        if (!ontology->repeats_graded || !find_graded(graded, graph->triples.items[i]))
            graph->triples.items[kept++] = graph->triples.items[i];
    ontology->first_graded = graph->triples.count = kept;
    for (size_t i = 0; i < graded->count && kit_ok(kit); i++)
        if (graded->items[i].triple.object &&
            KIT_PUSH(kit, &graph->triples, graded->items[i].triple))
            (void)KIT_PUSH(kit, &ontology->degrees, graded->items[i].degree);
    return kit_ok(kit);
}

/* A data property is crisp, so any degree above 0 gives the value. */
static void drop_denied_values(owl_ontology *ontology, const graded_list *graded) {
    rdf_graph *graph = &ontology->graph;
    size_t kept = 0;
    for (size_t i = 0; i < graph->values.count; i++) {
        rdf_value value = graph->values.items[i];
        const graded_triple *found =
            find_graded(graded, (rdf_triple){value.subject, value.predicate, 0});
        if (!found || found->degree > 0) graph->values.items[kept++] = value;
    }
    graph->values.count = kept;
}

bool owl_apply_degrees(owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    const rdf_graph *graph = &ontology->graph;
    graded_list graded = {0};
    ontology->first_graded = graph->triples.count;
    for (size_t i = 0; i < graph->values.count && kit_ok(kit); i++) {
        const rdf_value *value = &graph->values.items[i];
        if (!owl_has(ontology, value->predicate, OWL_FUZZY_LABEL)) continue;
        if (!ontology->parts && find_parts(ontology))
            kit_check(kit, kit->host->set_property(kit->call, OWL_LABEL_KEY,
                                                   rdf_term(graph, value->predicate).bytes));
        if (ontology->parts) read_label(ontology, value, &graded);
    }
    if (graded.count > 0 && kit_ok(kit)) {
        keep_highest(&graded);
        drop_denied_values(ontology, &graded);
        replace_plain_triples(ontology, &graded);
    }
    kit_release(kit, graded.items);
    return kit_ok(kit);
}
