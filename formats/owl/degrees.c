/* Gives assertions the degrees that their owl:Axiom or rdf:Statement has, in a fuzzyLabel or in the
 * property that --weight names. */
#include "formats/fuzzydl/knowledge_base.h"
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/names.h"

#include <math.h>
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

/* The assertion that a node repeats. False if it is a declaration, an axiom or nothing. */
static bool find_assertion(const owl_ontology *ontology, uint32_t node, graded_triple *stated) {
    const uint32_t *parts = ontology->parts[node].terms;
    *stated = (graded_triple){{parts[OWL_SOURCE], parts[OWL_PROPERTY], parts[OWL_TARGET]}, 1};
    uint32_t asserted = parts[parts[OWL_PROPERTY] == OWL_TYPE ? OWL_TARGET : OWL_PROPERTY];
    return stated->triple.subject && !owl_has(ontology, asserted, OWL_BUILT_IN);
}

/* The weight of a role may be any number that --scale or --negative then makes a degree. */
static bool read_weight(owl_ontology *ontology, const rdf_value *value, graded_list *graded) {
    kit_context *kit = ontology->kit;
    graded_triple stated;
    if (!find_assertion(ontology, value->subject, &stated)) return true;
    ontology->marks[value->subject] |= OWL_WEIGHED;
    stated.degree = value->number;
    bool is_weight = stated.triple.predicate != OWL_TYPE && !isnan(stated.degree);
    if ((stated.degree >= 0 && stated.degree <= 1) ||
        (is_weight && kit_option(kit, stated.degree < 0 ? "negative" : "scale")))
        return KIT_PUSH(kit, graded, stated);
    const char *advice = stated.degree < 0 ? "; {--negative=drop} leaves such edges out"
                                           : "; {--scale=max} divides by the largest";
    return kit_fail(kit, value->line, "the weight \"%s\" is no number from 0 to 1%s",
                    kit_show(rdf_value_text(&ontology->graph, value)).text,
                    kit_spell(kit, is_weight ? advice : "").text);
}

static bool read_label(owl_ontology *ontology, const rdf_value *value, graded_list *graded) {
    kit_context *kit = ontology->kit;
    fbisim_text label = rdf_value_text(&ontology->graph, value);
    graded_triple stated;
    fuzzydl_form form = FUZZYDL_CRISP;
    if (owl_has(ontology, value->subject, OWL_WEIGHED)) return true;
    if (find_assertion(ontology, value->subject, &stated))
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
        if (!owl_has(ontology, value->predicate, OWL_WEIGHT)) continue;
        if (!ontology->parts) find_parts(ontology);
        if (ontology->parts) read_weight(ontology, value, &graded);
    }
    for (size_t i = 0, labels = 0; i < graph->values.count && kit_ok(kit); i++) {
        const rdf_value *value = &graph->values.items[i];
        if (!owl_has(ontology, value->predicate, OWL_FUZZY_LABEL)) continue;
        if (labels++ == 0)
            kit_check(kit, kit->host->set_property(kit->call, OWL_LABEL_KEY,
                                                   rdf_term(graph, value->predicate).bytes));
        if (!ontology->parts) find_parts(ontology);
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
