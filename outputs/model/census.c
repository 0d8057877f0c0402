/* Counts the uses of labels, and finds the relations in which every tie is mutual. */
#include "outputs/model/census.h"

#include <string.h>

/* So many ties of each relation are looked up in reverse, which shows most directed networks to be
 * directed without a pass over all their ties. */
enum { TIES_LOOKED_UP = 32 };

static void mark_labels(const fbisim_model *model, const label_tally *tally,
                        const char *const *names, bool ignored) {
    for (; *names; names++) {
        const uint32_t label = fbisim_model_find(model, tally->list, *names);
        if (label != FBISIM_NONE) tally->ignored[label] = ignored;
    }
}

static bool tally_labels(const fbisim_model *model, const fbisim_question *asked, uint32_t list,
                         allowance memory, label_tally *tally) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    tally->list = list;
    tally->count = graph->count(graph->context, list);
    tally->uses = allocate(memory, (size_t)tally->count + 1, sizeof *tally->uses);
    tally->ignored = allocate(memory, (size_t)tally->count + 1, sizeof *tally->ignored);
    tally->silent = allocate(memory, (size_t)tally->count + 1, sizeof *tally->silent);
    if (!tally->uses || !tally->ignored || !tally->silent) return false;
    if (list == FBISIM_EDGE_LABELS &&
        fbisim_model_find_silent(model, asked, tally->silent, memory.error) != FBISIM_OK)
        return false;
    for (uint32_t label = 0; *asked->only && label < tally->count; label++)
        tally->ignored[label] = true;
    mark_labels(model, tally, asked->only, false);
    mark_labels(model, tally, asked->without, true);
    return fbisim_model_count_uses(model, list, tally->uses, memory.error) == FBISIM_OK;
}

bool take_census(const fbisim_model *model, const fbisim_question *asked, allowance memory,
                 census *counted) {
    const bool swapped = (fbisim_model_graph(model)->features & FBISIM_SWAPPED) != 0;
    counted->memory = memory;
    counted->edge_count = fbisim_model_edge_count(model);
    return tally_labels(model, asked, FBISIM_EDGE_LABELS, memory, &counted->edge_labels) &&
           tally_labels(model, asked, swapped ? FBISIM_ENTRIES : FBISIM_LABELS, memory,
                        &counted->vertex_labels);
}

static void free_tally(label_tally *tally) {
    fbisim_free(tally->uses);
    fbisim_free(tally->ignored);
    fbisim_free(tally->silent);
}

void census_free(census *counted) {
    free_tally(&counted->edge_labels);
    free_tally(&counted->vertex_labels);
    fbisim_free(counted->mutual);
}

bool is_network(const fbisim_model *model) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    return graph->property(graph->context, "network") != NULL;
}

uint64_t hash_label_and_degree(const fbisim_edge *edge) {
    uint64_t bits = 0;
    memcpy(&bits, &edge->degree, sizeof bits);
    return scramble(scramble(bits) + edge->label);
}

/* A model's edges are in the order of source, label and target, and a cursor is a position. */
static bool is_returned(const fbisim_graph *graph, uint64_t edge_count, const fbisim_edge *tie) {
    for (uint64_t low = 0, high = edge_count; low < high;) {
        const uint64_t middle = low + (high - low) / 2;
        uint64_t cursor = middle;
        fbisim_edge found = {0};
        graph->next_edge(graph->context, &cursor, &found);
        const int64_t order = found.source != tie->target ? (int64_t)found.source - tie->target
                              : found.label != tie->label ? (int64_t)found.label - tie->label
                                                          : (int64_t)found.target - tie->source;
        if (order == 0) return found.degree == tie->degree;
        if (order < 0) low = middle + 1;
        if (order > 0) high = middle;
    }
    return false;
}

typedef struct relation_balance {
    /* The hashes of the ties, less those of their reverses. It is 0 when the two sets are equal,
     * and otherwise with a chance of 1 in 2^64. */
    uint64_t sum;
    uint64_t seen, loops;
    bool one_way;
} relation_balance;

static void balance_relations(const fbisim_model *model, relation_balance *relations,
                              uint32_t undecided) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    fbisim_edge tie;
    for (uint64_t cursor = 0; undecided && graph->next_edge(graph->context, &cursor, &tie);) {
        relation_balance *relation = &relations[tie.label];
        if (relation->one_way) continue;
        const uint64_t kind = hash_label_and_degree(&tie);
        relation->sum += scramble(kind + ((uint64_t)tie.source << 32 | tie.target)) -
                         scramble(kind + ((uint64_t)tie.target << 32 | tie.source));
        relation->loops += tie.source == tie.target;
        relation->one_way = relation->seen++ < TIES_LOOKED_UP &&
                            !is_returned(graph, fbisim_model_edge_count(model), &tie);
        undecided -= relation->one_way;
    }
}

bool count_mutual_ties_once(const fbisim_model *model, census *counted) {
    const label_tally *tally = &counted->edge_labels;
    counted->mutual = allocate(counted->memory, (size_t)tally->count + 1, sizeof *counted->mutual);
    if (!counted->mutual) return false;
    if (!is_network(model)) return true;
    relation_balance *relations =
        allocate(counted->memory, (size_t)tally->count + 1, sizeof *relations);
    if (!relations) return false;
    balance_relations(model, relations, tally->count);
    for (uint32_t label = 0; label < tally->count; label++) {
        counted->mutual[label] = !relations[label].one_way && relations[label].sum == 0;
        if (!counted->mutual[label]) continue;
        const uint64_t reverses = (tally->uses[label] - relations[label].loops) / 2;
        tally->uses[label] -= reverses;
        counted->edge_count -= reverses;
    }
    fbisim_free(relations);
    return true;
}

static bool is_used_more(const label_tally *tally, uint32_t one, uint32_t other) {
    if (tally->ignored[one] != tally->ignored[other]) return tally->ignored[other];
    return tally->uses[one] > tally->uses[other];
}

uint32_t most_used_labels(const label_tally *tally, uint32_t *labels, uint32_t room) {
    uint32_t count = 0;
    for (uint32_t label = 0; label < tally->count; label++) {
        uint32_t place = count;
        for (; place && is_used_more(tally, label, labels[place - 1]); place--) {
            if (place < room) labels[place] = labels[place - 1];
        }
        if (place < room) labels[place] = label;
        if (count < room) count++;
    }
    return count;
}
