/* Makes a vertex of each element, and an individual of each IRI that stands for one. The terms that
 * owl:sameAs joins are one element. */
#include "formats/owl/names.h"

#include <inttypes.h>

static uint32_t find_root(uint32_t *parent, uint32_t term) {
    while (parent[term] != term)
        term = parent[term] = parent[parent[term]];
    return term;
}

/* The term with the lowest rank names the element: an element with an IRI, then a blank one, and of
 * equals the first in the file. Before all comes one that is marked as only a name. */
static uint64_t rank_of(const owl_ontology *ontology, uint32_t term) {
    uint64_t kind = owl_has(ontology, term, OWL_BLANK) ? 2 : 1;
    if (owl_has(ontology, term, OWL_NO_INDIVIDUAL)) kind = 0;
    if (!owl_has(ontology, term, OWL_ELEMENT)) kind = 3;
    return kind << 32 | term;
}

static void join_same_terms(const owl_ontology *ontology, uint32_t *parent) {
    const rdf_graph *graph = &ontology->graph;
    for (uint32_t term = 0; term < ontology->term_count; term++)
        parent[term] = term;
    for (size_t i = 0; i < graph->triples.count; i++) {
        if (graph->triples.items[i].predicate != OWL_SAME_AS) continue;
        uint32_t one = find_root(parent, graph->triples.items[i].subject);
        uint32_t other = find_root(parent, graph->triples.items[i].object);
        if (rank_of(ontology, one) < rank_of(ontology, other))
            parent[other] = one;
        else
            parent[one] = other;
    }
}

/* Leaves OWL_ELEMENT only on the terms that name their element. Gives how many others joined one.
 */
static uint64_t number_elements(owl_ontology *ontology, uint32_t *parent) {
    uint32_t count = 0;
    uint64_t joined = 0;
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        if (parent[term] != term) ontology->marks[term] &= ~(uint32_t)OWL_ELEMENT;
        ontology->vertex[term] = owl_has(ontology, term, OWL_ELEMENT) ? count++ : FBISIM_NONE;
    }
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        ontology->vertex[term] = ontology->vertex[find_root(parent, term)];
        if (ontology->vertex[term] == FBISIM_NONE)
            ontology->skipped[OWL_SKIPPED_AXIOM] += parent[term] != term;
        else
            joined += parent[term] != term;
        if (ontology->vertex[term] != FBISIM_NONE &&
            !owl_has(ontology, term, OWL_BLANK | OWL_NO_INDIVIDUAL))
            ontology->marks[term] |= OWL_INDIVIDUAL;
    }
    return joined;
}

static bool add_individuals(owl_ontology *ontology) {
    fbisim_member member = {.list = FBISIM_INDIVIDUALS, .degree = 1};
    if (!owl_add_names(ontology, OWL_INDIVIDUAL, FBISIM_INDIVIDUALS)) return false;
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        if (!owl_has(ontology, term, OWL_INDIVIDUAL)) continue;
        member.vertex = ontology->vertex[term];
        if (!kit_add_numbered_member(ontology->kit, member, 0)) return false;
        member.set++;
    }
    return true;
}

bool owl_add_elements(owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    ontology->vertex = kit_allocate(kit, ontology->term_count, sizeof *ontology->vertex);
    uint32_t *parent = kit_allocate(kit, ontology->term_count, sizeof *parent);
    if (!parent) return false;
    join_same_terms(ontology, parent);
    uint64_t joined = number_elements(ontology, parent);
    kit_release(kit, parent);
    if (joined > 0)
        kit_note(kit, 0, "owl:sameAs gives %" PRIu64 " further name%s to elements that have one",
                 joined, kit_plural(joined));
    if (!owl_prepare_list(ontology, OWL_ELEMENT | OWL_INDIVIDUAL, FBISIM_VERTICES) ||
        !owl_add_names(ontology, OWL_ELEMENT, FBISIM_VERTICES))
        return false;
    if (kit_count(kit, FBISIM_VERTICES) > 0) return add_individuals(ontology);
    return kit_fail(kit, 0,
                    "no individual is asserted: a model needs something that is declared an "
                    "individual, has a class or stands at an end of a role%s",
                    ontology->skipped[OWL_SKIPPED_IMPORT] ? " (imports are never fetched)" : "");
}
