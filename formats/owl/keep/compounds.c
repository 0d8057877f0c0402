/* RDF spells a compound class out again, with new blank nodes, for each individual that is asserted
 * to be in it. This finds the copies. A node that the file uses twice, or says more of, is left as
 * it is, and is the same only as itself. */
#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/owl/keep/keeper.h"

#include <stdlib.h>

typedef struct matcher {
    owl_keeper *keeper;
    KIT_ARRAY(uint32_t) tree;   /* the nodes of one expression, each before its parts */
    KIT_ARRAY(uint64_t) parts;  /* of one node: a predicate above an object */
    KIT_ARRAY(uint32_t) firsts; /* for each shape, the first node that had it */
    kit_bytes shape;
} matcher;

static bool is_private(const owl_keeper *keeper, uint32_t term) {
    return knowledge_has(keeper->base, term, KNOWN_BLANK) &&
           !knowledge_has(keeper->base, term, KNOWN_INDIVIDUAL) &&
           !node_has(keeper, term, NODE_SHARED | NODE_DESCRIBED);
}

static int compare_parts(const void *left, const void *right) {
    return memcmp(left, right, sizeof(uint64_t));
}

static bool spell_shape(matcher *work, uint32_t node) {
    const owl_keeper *keeper = work->keeper;
    work->parts.count = work->shape.count = 0;
    EACH_ENTRY(keeper, node, at) {
        const rdf_triple *entry = entry_triple(keeper, at);
        const knowledge_term *object = &keeper->base->terms.items[entry->object];
        uint32_t same = object->known & KNOWN_REPEATS ? object->detail : entry->object;
        if (!KIT_PUSH(keeper->kit, &work->parts, (uint64_t)entry->predicate << 32 | same))
            return false;
    }
    if (work->parts.count > 0)
        qsort(work->parts.items, work->parts.count, sizeof(uint64_t), compare_parts);
    for (size_t i = 0; i < work->parts.count; i++) {
        char digits[FBISIM_NUMBER_BYTES];
        size_t length = kit_print_unsigned(work->parts.items[i], digits);
        digits[length] = ' ';
        kit_append(keeper->kit, &work->shape, (fbisim_text){digits, length + 1});
    }
    return kit_ok(keeper->kit);
}

static bool match_node(matcher *work, uint32_t node) {
    kit_context *kit = work->keeper->kit;
    if (!spell_shape(work, node)) return false;
    uint32_t shape = kit_name(kit, KNOWLEDGE_SHAPES, kit_bytes_text(&work->shape), 0);
    if (shape == FBISIM_NONE ||
        (shape == work->firsts.count && !KIT_PUSH(kit, &work->firsts, node)))
        return false;
    work->keeper->base->terms.items[node].detail = work->firsts.items[shape];
    knowledge_mark(work->keeper->base, node, KNOWN_REPEATS);
    return true;
}

/* Each private node is the object of one triple, so they form a tree. */
static bool match_tree(matcher *work, uint32_t statement) {
    owl_keeper *keeper = work->keeper;
    work->tree.count = 0;
    (void)KIT_PUSH(keeper->kit, &work->tree, keeper->base->statements.items[statement].object);
    for (size_t i = 0; i < work->tree.count; i++) {
        keeper->nodes[work->tree.items[i]].owner = statement + 1;
        EACH_ENTRY(keeper, work->tree.items[i], at) {
            uint32_t part = entry_triple(keeper, at)->object;
            if (is_private(keeper, part)) (void)KIT_PUSH(keeper->kit, &work->tree, part);
        }
    }
    while (work->tree.count > 0 && kit_ok(keeper->kit))
        match_node(work, work->tree.items[--work->tree.count]);
    return kit_ok(keeper->kit);
}

bool keeper_match_compounds(owl_keeper *keeper) {
    const knowledge_base *base = keeper->base;
    matcher work = {.keeper = keeper};
    for (uint32_t i = 0; i < base->statements.count; i++)
        if (base->kinds.items[i] == KNOWLEDGE_MEMBERSHIP &&
            is_private(keeper, base->statements.items[i].object) && !match_tree(&work, i))
            break;
    kit_release(keeper->kit, work.tree.items);
    kit_release(keeper->kit, work.parts.items);
    kit_release(keeper->kit, work.firsts.items);
    kit_release(keeper->kit, work.shape.items);
    return kit_ok(keeper->kit);
}
