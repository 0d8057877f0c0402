/* Gives the host a vertex for each individual, and a label for all that the axioms can read of it.
 */
#include "formats/knowledge/assertions.h"

#include "formats/base/number.h"
#include "formats/base/sink.h"

#include <stdlib.h>

void assertions_free_model(assertion_model *model) {
    void *blocks[] = {model->individuals.items, model->pinned.items, model->directions.items,
                      model->properties.items, model->numbers};
    for (size_t i = 0; i < KIT_COUNT(blocks); i++)
        kit_release(model->base->kit, blocks[i]);
}

static bool add_vertices(assertion_model *model) {
    knowledge_base *base = model->base;
    for (uint32_t term = 0; term < base->terms.count; term++) {
        if (!knowledge_has(base, term, KNOWN_INDIVIDUAL)) continue;
        uint32_t vertex = base->terms.items[term].vertex = (uint32_t)model->individuals.count;
        bool is_pinned = base->pins_all || knowledge_has(base, term, KNOWN_PINNED | KNOWN_SCHEMA);
        if (!KIT_PUSH(base->kit, &model->individuals, term) ||
            (is_pinned && !KIT_PUSH(base->kit, &model->pinned, vertex)))
            return false;
    }
    return base->language->name_individuals(base);
}

/* No one sees the name of a label, so it is made of two numbers. */
static uint32_t name_label(kit_context *kit, uint32_t list, uint32_t first, uint32_t second) {
    char name[2 * FBISIM_NUMBER_BYTES];
    size_t length = kit_print_unsigned(first, name);
    name[length++] = ' ';
    length += kit_print_unsigned(second, name + length);
    return kit_name(kit, list, (fbisim_text){name, length}, 0);
}

/* With `property` 0 it is the label of a concept, and with `term` 0 that of having any value. */
static bool add_label(assertion_model *model, uint32_t subject, uint32_t property, uint32_t term,
                      double degree) {
    kit_context *kit = model->base->kit;
    uint32_t uncached = 0;
    uint32_t *number = property && term ? &uncached : &model->numbers[property + term];
    if (!*number) *number = name_label(kit, FBISIM_LABELS, property, term) + 1;
    if (!*number ||
        (*number > model->properties.count && !KIT_PUSH(kit, &model->properties, property)))
        return false;
    uint32_t vertex = model->base->terms.items[subject].vertex;
    return kit_add_numbered_member(kit, (fbisim_member){FBISIM_LABELS, *number - 1, vertex, degree},
                                   0);
}

static bool add_membership(assertion_model *model, rdf_triple fact, double degree) {
    const knowledge_term *concept = &model->base->terms.items[fact.object];
    return add_label(model, fact.subject, 0,
                     concept->known & KNOWN_REPEATS ? concept->detail : fact.object, degree);
}

/* Whether all that can be read of a value is that there is one. `has_several` tells whether the
 * individual has different values of the property. */
static bool is_any_value(const knowledge_base *base, rdf_triple fact, bool has_several) {
    const knowledge_term *property = &base->terms.items[fact.predicate];
    if (base->reads_all || (property->known & KNOWN_VALUES_READ)) return false;
    if ((property->known & KNOWN_FEW_TARGETS) &&
        (has_several || base->may_equate_any ||
         knowledge_has(base, fact.subject, KNOWN_MAY_BE_EQUAL)))
        return false;
    bool has_range = property->known & KNOWN_HAS_RANGE;
    fbisim_text range = has_range ? knowledge_text(base, property->detail) : KIT_TEXT("");
    return base->language->is_harmless(base->kit, knowledge_text(base, fact.object),
                                       has_range ? &range : NULL);
}

static bool add_value(assertion_model *model, rdf_triple fact, double degree, bool has_several) {
    if (!is_any_value(model->base, fact, has_several))
        return add_label(model, fact.subject, fact.predicate, fact.object, degree);
    return !knowledge_has(model->base, fact.predicate, KNOWN_PRESENCE_READ) ||
           add_label(model, fact.subject, fact.predicate, 0, degree);
}

typedef struct graded_value {
    rdf_triple fact;
    double degree;
} graded_value;

static int compare_values(const void *left, const void *right) {
    return memcmp(left, right, sizeof(rdf_triple));
}

static bool is_same_slot(rdf_triple one, rdf_triple other) {
    return one.subject == other.subject && one.predicate == other.predicate;
}

/* Sorted, the values that one individual has of one functional property lie together. */
static void add_functional_values(assertion_model *model, graded_value *values, size_t count) {
    qsort(values, count, sizeof *values, compare_values);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && is_same_slot(values[start].fact, values[end].fact))
            end++;
        bool has_several = values[start].fact.object != values[end - 1].fact.object;
        for (size_t i = start; i < end; i++)
            add_value(model, values[i].fact, values[i].degree, has_several);
    }
}

static bool add_edge(assertion_model *model, rdf_triple fact, double degree) {
    const knowledge_base *base = model->base;
    const knowledge_term *terms = base->terms.items;
    uint32_t *number = &model->numbers[fact.predicate];
    if (!*number) {
        uint32_t known = base->reads_all ? UINT32_MAX : terms[fact.predicate].known;
        *number = name_label(base->kit, FBISIM_EDGE_LABELS, fact.predicate, 0) + 1;
        if (!*number ||
            !KIT_PUSH(base->kit, &model->directions, known & (KNOWN_FORWARD | KNOWN_BACKWARD)))
            return false;
    }
    fbisim_edge edge = {terms[fact.subject].vertex, *number - 1, terms[fact.object].vertex, degree};
    return kit_add_numbered_edge(base->kit, edge, false, 0);
}

static bool add_all(assertion_model *model, knowledge_kind kind) {
    const knowledge_base *base = model->base;
    KIT_ARRAY(graded_value) functional = {0};
    memset(model->numbers, 0, base->terms.count * sizeof *model->numbers);
    for (size_t i = 0; i < base->statements.count && kit_ok(base->kit); i++) {
        if (base->kinds.items[i] != kind) continue;
        rdf_triple fact = base->statements.items[i];
        double degree = knowledge_degree(base, i);
        if (degree == 0) continue;
        if (kind == KNOWLEDGE_MEMBERSHIP)
            add_membership(model, fact, degree);
        else if (kind == KNOWLEDGE_EDGE)
            add_edge(model, fact, degree);
        else if (knowledge_has(base, fact.predicate, KNOWN_FEW_TARGETS))
            (void)KIT_PUSH(base->kit, &functional, (graded_value){fact, degree});
        else
            add_value(model, fact, degree, false);
    }
    if (functional.count > 0) add_functional_values(model, functional.items, functional.count);
    kit_release(base->kit, functional.items);
    return kit_ok(base->kit);
}

/* Keys and rules apply only to individuals that have names, and a reasoner lists only those. */
static bool label_blanks(assertion_model *model) {
    for (size_t vertex = 0; vertex < model->individuals.count; vertex++) {
        uint32_t term = model->individuals.items[vertex];
        if (knowledge_has(model->base, term, KNOWN_BLANK) && !add_label(model, term, 0, 0, 1))
            return false;
    }
    return true;
}

bool assertions_build_model(assertion_model *model) {
    kit_context *kit = model->base->kit;
    model->numbers = kit_allocate(kit, model->base->terms.count, sizeof *model->numbers);
    return model->numbers && add_vertices(model) && add_all(model, KNOWLEDGE_MEMBERSHIP) &&
           label_blanks(model) && add_all(model, KNOWLEDGE_VALUE) &&
           add_all(model, KNOWLEDGE_EDGE) && kit_flush(kit);
}
