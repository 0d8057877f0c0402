/* Has the host find the stand-ins, and leaves only the statements about those. */
#include "formats/base/sink.h"
#include "formats/knowledge/assertions.h"
#include "formats/knowledge/axioms.h"

#include <inttypes.h>
#include <stdio.h>

static bool is_assertion(uint8_t kind) {
    return kind == KNOWLEDGE_MEMBERSHIP || kind == KNOWLEDGE_EDGE || kind == KNOWLEDGE_VALUE;
}

static uint64_t count_assertions(const knowledge_base *base) {
    uint64_t count = 0;
    for (size_t i = 0; i < base->kinds.count; i++)
        count += is_assertion(base->kinds.items[i]);
    return count;
}

static fbisim_text last_segment(const char *path) {
    const char *slash = strrchr(path, '/');
    return kit_string(slash ? slash + 1 : path);
}

/* An import names an ontology, with or without a closing #, or else the place of a file. */
static bool is_supplied(const knowledge_base *base, uint32_t import) {
    fbisim_text iri = knowledge_text(base, import);
    fbisim_text file = last_segment(iri.bytes);
    iri.length -= iri.length > 0 && iri.bytes[iri.length - 1] == '#';
    uint32_t bare = kit_find(base->kit, RDF_TERMS, iri);
    if (knowledge_has(base, import, KNOWN_SUPPLIED) ||
        (bare != FBISIM_NONE && knowledge_has(base, bare, KNOWN_SUPPLIED)))
        return true;
    for (size_t i = 0; i < base->keeping->axiom_file_count; i++)
        if (rdf_starts_with(iri, KIT_TEXT("file:")) &&
            kit_same(file, last_segment(base->keeping->axiom_files[i])))
            return true;
    return false;
}

static bool check_imports(const knowledge_base *base) {
    for (size_t i = 0; i < base->imports.count; i++) {
        knowledge_import import = base->imports.items[i];
        if (is_supplied(base, import.iri)) continue;
        return kit_fail_as(base->kit, FBISIM_UNSUPPORTED, import.place.file ? 0 : import.place.line,
                           "%.300s imports <%.500s>, whose axioms may tell individuals apart; "
                           "nothing is fetched, so give a copy of the ontology with that IRI as "
                           "{--axioms=FILE}",
                           import.place.file ? knowledge_file_name(base, import.place) : "it",
                           knowledge_text(base, import.iri).bytes);
    }
    return true;
}

/* An assertion of degree 0 says nothing to a fuzzy reasoner, and all to a crisp one. So it stays as
 * it is. */
static void mark_individuals(knowledge_base *base) {
    uint8_t *kinds = base->kinds.items;
    for (size_t i = 0; i < base->statements.count; i++) {
        rdf_triple fact = base->statements.items[i];
        uint32_t known = KNOWN_INDIVIDUAL | (knowledge_degree(base, i) == 0 ? KNOWN_PINNED : 0);
        if (kinds[i] < KNOWLEDGE_QUERY || kinds[i] >= KNOWLEDGE_LOOSE_VALUE) continue;
        knowledge_mark(base, fact.subject, known);
        if (kinds[i] == KNOWLEDGE_VALUE) knowledge_mark(base, fact.predicate, KNOWN_DATA);
        if (kinds[i] != KNOWLEDGE_EDGE) continue;
        knowledge_mark(base, fact.object, known);
        knowledge_mark(base, fact.predicate, KNOWN_ROLE);
    }
    for (size_t i = 0; i < base->statements.count; i++)
        if (kinds[i] == KNOWLEDGE_LOOSE_VALUE)
            kinds[i] = knowledge_has(base, base->statements.items[i].subject, KNOWN_INDIVIDUAL)
                           ? KNOWLEDGE_VALUE
                           : KNOWLEDGE_ANNOTATION;
}

typedef struct renaming {
    knowledge_base *base;
    const uint32_t *stand_ins; /* for each term, which is itself unless it is a merged individual */
    bool *has_company;         /* for each term: its class has other members */
    /* For each renamed edge or declaration, 1 + the statement that gives it. Open addressing. */
    size_t *slots;
    size_t slot_count, used;
} renaming;

static rdf_triple renamed(const renaming *work, size_t statement) {
    rdf_triple fact = work->base->statements.items[statement];
    fact.subject = work->stand_ins[fact.subject];
    if (work->base->kinds.items[statement] == KNOWLEDGE_EDGE)
        fact.object = work->stand_ins[fact.object];
    return fact;
}

static bool is_same(rdf_triple one, rdf_triple other) {
    return one.subject == other.subject && one.predicate == other.predicate &&
           one.object == other.object;
}

static size_t *find_slot(const renaming *work, rdf_triple fact) {
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = ((uint64_t)fact.subject << 32 | fact.object) * odd;
    hash = ((hash ^ hash >> 29) + fact.predicate) * odd;
    size_t at = (size_t)(hash >> 24) & (work->slot_count - 1);
    while (work->slots[at] && !is_same(renamed(work, work->slots[at] - 1), fact))
        at = (at + 1) & (work->slot_count - 1);
    return &work->slots[at];
}

static bool grow_slots(renaming *work) {
    size_t *old = work->slots;
    size_t old_count = work->slot_count;
    work->slot_count = old_count ? 2 * old_count : 64;
    work->slots = kit_allocate(work->base->kit, work->slot_count, sizeof *work->slots);
    for (size_t i = 0; work->slots && i < old_count; i++)
        if (old[i]) *find_slot(work, renamed(work, old[i] - 1)) = old[i];
    kit_release(work->base->kit, old);
    return work->slots;
}

/* The higher degree wins, and then a statement that needs no renaming, whose annotations are true.
 */
static bool beats(const renaming *work, size_t one, size_t other) {
    const knowledge_base *base = work->base;
    if (knowledge_degree(base, one) != knowledge_degree(base, other))
        return knowledge_degree(base, one) > knowledge_degree(base, other);
    return is_same(renamed(work, one), base->statements.items[one]) &&
           !is_same(renamed(work, other), base->statements.items[other]);
}

static bool keep_best(renaming *work, size_t statement) {
    if (2 * work->used >= work->slot_count && !grow_slots(work)) return false;
    size_t *slot = find_slot(work, renamed(work, statement));
    bool wins = !*slot || beats(work, statement, *slot - 1);
    if (*slot)
        work->base->kinds.items[wins ? *slot - 1 : statement] = KNOWLEDGE_DROPPED;
    else
        work->used++;
    if (wins) *slot = statement + 1;
    return true;
}

/* A stand-in has the concepts of its whole class, and values that serve as well as theirs. Its own
 * edges may not be all, where a role does not count both ways. */
static bool drop_statements(renaming *work) {
    knowledge_base *base = work->base;
    uint8_t *kinds = base->kinds.items;
    for (size_t i = 0; i < base->statements.count; i++) {
        rdf_triple fact = base->statements.items[i];
        if (kinds[i] == KNOWLEDGE_EDGE || kinds[i] == KNOWLEDGE_DECLARATION) {
            if ((work->has_company[fact.subject] || work->has_company[fact.object]) &&
                !keep_best(work, i))
                return false;
        } else if (kinds[i] != KNOWLEDGE_AXIOM && kinds[i] != KNOWLEDGE_QUERY &&
                   work->stand_ins[fact.subject] != fact.subject) {
            kinds[i] = KNOWLEDGE_DROPPED;
        }
    }
    for (size_t i = 0; i < base->statements.count; i++)
        if (kinds[i] != KNOWLEDGE_AXIOM && kinds[i] != KNOWLEDGE_DROPPED)
            base->statements.items[i] = renamed(work, i);
    return true;
}

static bool rename_statements(const assertion_model *model, const uint32_t *vertices) {
    knowledge_base *base = model->base;
    const uint32_t *terms = model->individuals.items;
    renaming work = {.base = base, .stand_ins = model->numbers};
    work.has_company = kit_allocate(base->kit, base->terms.count, sizeof *work.has_company);
    if (!work.has_company) return false;
    for (uint32_t term = 0; term < base->terms.count; term++)
        model->numbers[term] = term;
    for (size_t vertex = 0; vertex < model->individuals.count; vertex++) {
        if (vertices[vertex] == vertex) continue;
        model->numbers[terms[vertex]] = terms[vertices[vertex]];
        work.has_company[terms[vertex]] = work.has_company[terms[vertices[vertex]]] = true;
    }
    drop_statements(&work);
    kit_release(base->kit, work.has_company);
    kit_release(base->kit, work.slots);
    return kit_ok(base->kit);
}

static kit_shown show_term(const knowledge_base *base, uint32_t term) {
    return kit_show(base->language->short_name(knowledge_text(base, term)));
}

static void describe_choice(const knowledge_base *base, const knowledge_doubt *choice,
                            fbisim_findings *findings) {
    uint32_t topic = choice->place.topic;
    (void)snprintf(findings->not_horn, sizeof findings->not_horn, "%.600s:%" PRIu64 " has %s%s%s",
                   knowledge_file_name(base, choice->place), choice->place.line, choice->what,
                   topic ? ", in an axiom on " : "", topic ? show_term(base, topic).text : "");
}

static void describe_partings(const assertion_model *model, const fbisim_partings *partings,
                              fbisim_findings *findings) {
    uint32_t *by_property = model->numbers;
    uint32_t property = 0;
    memset(by_property, 0, model->base->terms.count * sizeof *by_property);
    for (size_t label = 0; label < model->properties.count; label++) {
        uint32_t own = model->properties.items[label];
        by_property[own] += partings->by_each_label[label];
        if (own && (!property || by_property[own] > by_property[property])) property = own;
    }
    const struct {
        uint32_t classes;
        const char *cause;
    } causes[] = {
        {partings->by_labels - by_property[0], "their data values, most of all those of "},
        {by_property[0], "the concepts that are asserted of them"},
        {partings->by_edge_ends, "which roles they have"},
        {partings->by_pins, model->base->pins_all
                                ? "an axiom that can tell any two individuals apart"
                                : "pins, on those that an axiom or a query names or counts"},
        {partings->by_edges, "their neighbours, along the roles that the axioms read"},
        {partings->by_cycles, "cycles, along the roles that the axioms read"},
    };
    size_t most = 0;
    for (size_t i = 1; i < KIT_COUNT(causes); i++)
        if (causes[i].classes > causes[most].classes) most = i;
    if (causes[most].classes > 0)
        (void)snprintf(findings->kept_apart, sizeof findings->kept_apart, "%s%s",
                       causes[most].cause, most == 0 ? show_term(model->base, property).text : "");
}

static bool merge(const assertion_model *model, bool is_horn, fbisim_stand_in_function *find,
                  fbisim_findings *findings) {
    kit_context *kit = model->base->kit;
    fbisim_scope scope = {FBISIM_ABI_VERSION,  sizeof scope,        model->directions.items,
                          model->pinned.items, model->pinned.count, is_horn};
    fbisim_partings partings = {.version = FBISIM_ABI_VERSION, .size = sizeof partings};
    partings.by_each_label = kit_allocate(kit, model->properties.count + 1, sizeof(uint32_t));
    uint32_t *stand_ins = kit_allocate(kit, model->individuals.count, sizeof *stand_ins);
    if (stand_ins && partings.by_each_label &&
        kit_check(kit, find(kit->call, &scope, stand_ins, &partings))) {
        describe_partings(model, &partings, findings);
        rename_statements(model, stand_ins);
    }
    kit_release(kit, partings.by_each_label);
    kit_release(kit, stand_ins);
    return kit_ok(kit);
}

bool knowledge_reduce(knowledge_base *base, fbisim_stand_in_function *find,
                      fbisim_findings *findings) {
    if (!knowledge_cover_terms(base) || !check_imports(base)) return false;
    mark_individuals(base);
    if (!axioms_conclude(base)) return false;
    const knowledge_doubt *choice = axioms_first_choice(base);
    if (choice) describe_choice(base, choice, findings);
    findings->assertions_before = count_assertions(base);
    assertion_model model = {.base = base};
    if (assertions_build_model(&model) && model.individuals.count > 0)
        merge(&model, !choice, find, findings);
    assertions_free_model(&model);
    findings->assertions_after = count_assertions(base);
    return kit_ok(base->kit);
}
