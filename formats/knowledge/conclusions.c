/* Works out what follows from all the axioms together: for each property what can be read of it,
 * and for each individual whether a reasoner may find it equal to another.
 *
 * Equality matters twice. Two individuals with different values of a functional property must not
 * be equal, so those values count where they might be. And a reasoner with unique names finds a
 * contradiction in two targets of a functional role, which merging them would hide. Without a
 * nominal, key or rule, only the ends of an edge that some axiom counts can be forced to be equal:
 * a model can be unravelled so that every other individual is an element of its own. */
#include "formats/knowledge/axioms.h"

#include <stdlib.h>

enum {
    FEW = KNOWN_FEW_TARGETS | KNOWN_FEW_SOURCES,
    INHERITED =
        KNOWN_FORWARD | KNOWN_BACKWARD | FEW | KNOWN_VALUES_READ | KNOWN_PRESENCE_READ | KNOWN_KEY
};

static int compare_links(const void *left, const void *right) {
    uint32_t one = ((const knowledge_link *)left)->super;
    uint32_t other = ((const knowledge_link *)right)->super;
    return (one > other) - (one < other);
}

/* Values are held only against their own property's range, and only against each other for its
 * functionality. */
static void read_linked_values(knowledge_base *base) {
    for (size_t i = 0; i < base->links.count; i++) {
        knowledge_link link = base->links.items[i];
        if (knowledge_has(base, link.super, KNOWN_HAS_RANGE | KNOWN_FEW_TARGETS))
            knowledge_mark(base, link.sub, KNOWN_VALUES_READ);
        if (knowledge_has(base, link.super, KNOWN_FEW_TARGETS))
            knowledge_mark(base, link.super, KNOWN_VALUES_READ);
    }
}

/* A term waits again only when it has gained a bit, so each link is followed a few times. */
static bool inherit(knowledge_base *base) {
    kit_context *kit = base->kit;
    const knowledge_link *links = base->links.items;
    size_t count = base->links.count;
    KIT_ARRAY(uint32_t) waiting = {0};
    size_t *starts = kit_allocate(kit, base->terms.count, sizeof *starts);
    qsort(base->links.items, count, sizeof *links, compare_links);
    for (size_t i = 0; starts && i < count; i++) {
        if (i > 0 && links[i].super == links[i - 1].super) continue;
        starts[links[i].super] = i;
        (void)KIT_PUSH(kit, &waiting, links[i].super);
    }
    while (starts && waiting.count > 0 && kit_ok(kit)) {
        uint32_t super = waiting.items[--waiting.count];
        for (size_t i = starts[super]; i < count && links[i].super == super; i++) {
            uint32_t known = base->terms.items[super].known & INHERITED;
            if (links[i].inverted) known = axioms_invert(known);
            if (!(known & ~base->terms.items[links[i].sub].known)) continue;
            knowledge_mark(base, links[i].sub, known);
            (void)KIT_PUSH(kit, &waiting, links[i].sub);
        }
    }
    kit_release(kit, starts);
    kit_release(kit, waiting.items);
    return kit_ok(kit);
}

static uint32_t family_of(uint32_t *parents, uint32_t term) {
    while (parents[term] != term)
        term = parents[term] = parents[parents[term]];
    return term;
}

/* `far` is one of the few that `near` may have, by a role of this family. */
typedef struct counted_end {
    uint32_t near, family, far;
} counted_end;

static int compare_ends(const void *left, const void *right) {
    return memcmp(left, right, sizeof(counted_end));
}

/* Pins the individuals that are not the only one of their sort at some other. Roles that links
 * join are taken for one. */
static bool pin_rivals(knowledge_base *base) {
    kit_context *kit = base->kit;
    KIT_ARRAY(counted_end) ends = {0};
    uint32_t *parents = kit_allocate(kit, base->terms.count, sizeof *parents);
    if (!parents) return false;
    for (uint32_t term = 0; term < base->terms.count; term++)
        parents[term] = term;
    for (size_t i = 0; i < base->links.count; i++) {
        knowledge_link link = base->links.items[i];
        if (knowledge_has(base, link.super, FEW))
            parents[family_of(parents, link.sub)] = family_of(parents, link.super);
    }
    for (size_t i = 0; i < base->statements.count; i++) {
        if (base->kinds.items[i] != KNOWLEDGE_EDGE) continue;
        rdf_triple edge = base->statements.items[i];
        uint32_t family = family_of(parents, edge.predicate);
        if (knowledge_has(base, edge.predicate, KNOWN_FEW_TARGETS))
            (void)KIT_PUSH(kit, &ends, (counted_end){edge.subject, family, edge.object});
        if (knowledge_has(base, edge.predicate, KNOWN_FEW_SOURCES))
            (void)KIT_PUSH(kit, &ends, (counted_end){edge.object, family, edge.subject});
    }
    if (ends.count > 0) qsort(ends.items, ends.count, sizeof *ends.items, compare_ends);
    for (size_t i = 1; i < ends.count; i++) {
        counted_end one = ends.items[i - 1];
        counted_end other = ends.items[i];
        if (one.near != other.near || one.family != other.family || one.far == other.far) continue;
        knowledge_mark(base, one.far, KNOWN_PINNED);
        knowledge_mark(base, other.far, KNOWN_PINNED);
    }
    kit_release(kit, parents);
    kit_release(kit, ends.items);
    return kit_ok(kit);
}

static bool equates_any(const knowledge_base *base, uint32_t property) {
    return (knowledge_has(base, property, FEW) &&
            knowledge_has(base, property, KNOWN_GAINS_EDGES)) ||
           (knowledge_has(base, property, KNOWN_KEY) && knowledge_has(base, property, KNOWN_DATA));
}

bool axioms_conclude(knowledge_base *base) {
    read_linked_values(base);
    if (base->links.count > 0 && !inherit(base)) return false;
    for (uint32_t term = 0; term < base->terms.count; term++)
        base->may_equate_any |= equates_any(base, term);
    for (size_t i = 0; i < base->statements.count; i++) {
        rdf_triple edge = base->statements.items[i];
        if (base->kinds.items[i] != KNOWLEDGE_EDGE || !knowledge_has(base, edge.predicate, FEW))
            continue;
        knowledge_mark(base, edge.subject, KNOWN_MAY_BE_EQUAL);
        knowledge_mark(base, edge.object, KNOWN_MAY_BE_EQUAL);
    }
    base->pins_all |= base->has_unique_names && base->may_equate_any;
    return !base->has_unique_names || pin_rivals(base);
}
