/* Applies the definition of Z to all pairs until nothing changes. It shares no code with the core.
 */
#include "tests/support/matrix_definition.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/definition.h"
#include "tests/support/suite.h"

/* An edge's label here is its own number times KINDS, plus its kind. From SET on, the target is of
 * no account. */
enum { ALONG, AGAINST, SET, OTHER_SET, NOMINAL, LOOP, KINDS };

typedef struct system_of_moves {
    plain_graph moves; /* ordered by source */
    size_t *first;
    uint32_t count, features;
    const question *asked;
    double one; /* what stands for the degree 1 */
} system_of_moves;

static void add_move(system_of_moves *all, uint32_t from, uint32_t label, uint32_t to,
                     double degree) {
    for (size_t index = 0; index < all->moves.edge_count; index++) {
        fbisim_edge *old = &all->moves.edges[index];
        if (old->source != from || old->label != label || old->target != to) continue;
        old->degree = higher_degree(old->degree, degree);
        return;
    }
    if (degree > 0) plain_add_edge(&all->moves, from, label, to, degree);
}

static void add_graph(system_of_moves *all, const plain_graph *graph) {
    uint32_t features = all->features;
    uint32_t offset = all->count;
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[index];
        uint32_t source = offset + edge.source;
        uint32_t target = offset + edge.target;
        if (features & (FBISIM_FORWARD | FBISIM_MIXED))
            add_move(all, source, edge.label * KINDS + ALONG, target, edge.degree);
        if (features & (FBISIM_BACKWARD | FBISIM_MIXED))
            add_move(all, target, edge.label * KINDS + AGAINST, source, edge.degree);
        if ((features & FBISIM_SELF) && source == target)
            add_move(all, source, edge.label * KINDS + LOOP, 0, edge.degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        bool seen = member.list == (features & FBISIM_SWAPPED ? FBISIM_ENTRIES : FBISIM_LABELS);
        uint32_t kind = member.list == FBISIM_INDIVIDUALS ? NOMINAL : seen ? SET : OTHER_SET;
        if (seen || (features & (kind == NOMINAL ? FBISIM_NOMINALS : FBISIM_MIXED)))
            add_move(all, offset + member.vertex, member.set * KINDS + kind, 0, member.degree);
    }
    all->count += graph->counts[FBISIM_VERTICES];
}

static int by_source_label_and_degree(const void *one, const void *other) {
    const fbisim_edge *left = one;
    const fbisim_edge *right = other;
    if (left->source != right->source) return left->source < right->source ? -1 : 1;
    if (left->label != right->label) return left->label < right->label ? -1 : 1;
    return (left->degree > right->degree) - (left->degree < right->degree);
}

static void take_shares(fbisim_edge *moves, size_t count) {
    for (size_t start = 0, end = 0; start < count; start = end) {
        double sum = 0;
        for (; end < count && moves[end].source == moves[start].source &&
               moves[end].label == moves[start].label;
             end++)
            sum += moves[end].degree;
        for (size_t index = start; index < end && moves[start].label % KINDS < SET; index++) {
            char digits[32];
            snprintf(digits, sizeof digits, "%.12g", moves[index].degree / sum);
            moves[index].degree = strtod(digits, NULL);
        }
    }
}

static double conjunction(const system_of_moves *all, double one, double other) {
    if (all->asked->logic == FBISIM_LUKASIEWICZ) return higher_degree(0, one + other - all->one);
    return all->asked->logic == FBISIM_PRODUCT ? one * other : lower_degree(one, other);
}

static double implication(const system_of_moves *all, double premise, double conclusion) {
    if (premise <= conclusion) return all->one;
    if (all->asked->flags & FBISIM_CRISP) return 0;
    if (all->asked->logic == FBISIM_LUKASIEWICZ) return all->one - premise + conclusion;
    return all->asked->logic == FBISIM_PRODUCT ? conclusion / premise : conclusion;
}

static double one_step_away(const system_of_moves *all, double degree) {
    if (all->asked->discount == 1 || degree == 1) return degree;
    double units = (double)(int64_t)((1 - all->asked->discount * (1 - degree)) * 1e12 + 0.5);
    return higher_degree(degree, lower_degree(units, 1e12 - 1) / 1e12);
}

static bool must_answer(const system_of_moves *all, uint32_t kind, bool y_answers) {
    if (all->asked->flags & FBISIM_SIMULATION) return y_answers;
    if (!(all->features & FBISIM_MIXED) || kind >= NOMINAL) return true;
    uint32_t main_direction = all->features & FBISIM_FORWARD ? ALONG : AGAINST;
    return y_answers == (kind == main_direction || kind == SET);
}

/* How far `other` answers `own`. With `last` NULL, only vertex labels count. */
static double answers(const system_of_moves *all, const double *last, uint32_t own, uint32_t other,
                      bool y_answers) {
    double least = all->one;
    for (size_t index = all->first[own]; index < all->first[own + 1]; index++) {
        const fbisim_edge *move = &all->moves.edges[index];
        bool step = move->label % KINDS < SET;
        if ((step && !last) || !must_answer(all, move->label % KINDS, y_answers)) continue;
        double best = 0;
        for (size_t place = all->first[other]; place < all->first[other + 1]; place++) {
            const fbisim_edge *reply = &all->moves.edges[place];
            if (reply->label != move->label) continue;
            size_t pair = y_answers ? move->target * all->count + reply->target
                                    : reply->target * all->count + move->target;
            double next = step ? one_step_away(all, last[pair]) : all->one;
            best = higher_degree(best, next == all->one ? reply->degree
                                                        : conjunction(all, reply->degree, next));
        }
        least = lower_degree(least, implication(all, move->degree, best));
    }
    return least;
}

static bool run_round(const system_of_moves *all, const double *last, double *next) {
    const question *asked = all->asked;
    bool rounded = asked->logic != FBISIM_GODEL && !(asked->flags & FBISIM_CRISP);
    bool changed = false;
    for (uint32_t x = 0; x < all->count; x++) {
        for (uint32_t y = 0; y < all->count; y++, next++) {
            double value =
                lower_degree(answers(all, last, x, y, true), answers(all, last, y, x, false));
            double noise = asked->logic == FBISIM_PRODUCT ? *next * 1e-14 : 1e-14;
            if (value >= *next - (rounded ? noise : 0)) continue;
            *next = rounded && value < 1e-30 ? 0 : value;
            changed = true;
        }
    }
    return changed;
}

double *define_matrix(const plain_graph *first, const plain_graph *second, const question *asked,
                      double grid) {
    system_of_moves all = {.features = first->features, .asked = asked, .one = grid > 0 ? grid : 1};
    add_graph(&all, first);
    if (second) add_graph(&all, second);
    fbisim_edge *moves = all.moves.edges;
    if (moves) qsort(moves, all.moves.edge_count, sizeof *moves, by_source_label_and_degree);
    if (moves && (asked->flags & FBISIM_SHARES)) take_shares(moves, all.moves.edge_count);
    size_t pairs = (size_t)all.count * all.count;
    all.first = calloc(all.count + 1, sizeof *all.first);
    double *result = calloc(pairs + 1, sizeof *result);
    double *last = calloc(pairs + 1, sizeof *last);
    REQUIRE(all.first && result && last);
    for (size_t index = 0; moves && index < all.moves.edge_count; index++) {
        if (grid > 0) moves[index].degree = (double)(int64_t)(moves[index].degree * grid + 0.5);
        all.first[moves[index].source + 1]++;
    }
    for (uint32_t vertex = 0; vertex < all.count; vertex++)
        all.first[vertex + 1] += all.first[vertex];
    for (size_t pair = 0; pair < pairs; pair++)
        result[pair] = all.one;
    run_round(&all, NULL, result);
    for (uint32_t round = 0; round < asked->depth; round++)
        if (!run_round(&all, memcpy(last, result, pairs * sizeof *last), result)) break;
    for (size_t pair = 0; pair < pairs; pair++)
        result[pair] /= all.one;
    free(last);
    free(all.first);
    plain_free(&all.moves);
    return result;
}

question random_matrix_question(random_source *random, uint32_t *features) {
    static const uint32_t directions[] = {
        FBISIM_FORWARD,
        FBISIM_FORWARD,
        FBISIM_BACKWARD,
        FBISIM_BACKWARD | FBISIM_SWAPPED,
        FBISIM_FORWARD | FBISIM_BACKWARD,
        FBISIM_MIXED | FBISIM_FORWARD,
        FBISIM_MIXED | FBISIM_BACKWARD | FBISIM_SWAPPED,
    };
    static const double discounts[] = {0.5, 0.3, 0.8};
    static const uint32_t depths[] = {0, 1, 2, 3, 5, 20};
    *features = directions[random_below(random, COUNT_OF(directions))];
    if (random_chance(random, 0.15)) *features |= FBISIM_NOMINALS;
    if (random_chance(random, 0.15)) *features |= FBISIM_SELF;
    question asked = {
        .depth = FBISIM_NONE, .logic = random_below(random, 3), .flags = 0, .discount = 1};
    bool crisp = random_chance(random, 0.25);
    if (crisp) asked.flags |= FBISIM_CRISP;
    if (random_chance(random, 0.2)) asked.flags |= FBISIM_SHARES;
    if (!(*features & FBISIM_MIXED) &&
        (crisp || asked.logic == FBISIM_GODEL || random_chance(random, 0.5)))
        asked.flags |= FBISIM_SIMULATION;
    if (random_chance(random, 0.3)) asked.depth = depths[random_below(random, COUNT_OF(depths))];
    if (!crisp && random_chance(random, 0.4))
        asked.discount = discounts[random_below(random, COUNT_OF(discounts))];
    return asked;
}

fbisim_options *options_for_matrix(uint32_t way, const question *asked) {
    fbisim_options *options = options_for_way(way == 0 ? 0 : way == 4 ? 4 : 1);
    options->question = *asked;
    if (way == 1 || way == 5) options->tuning.single_step_cost = 0;
    if (way == 2) options->tuning.single_step_cost = UINT32_MAX;
    if (way == 3) options->tuning.vector_limit = 0;
    if (way >= 4) options->tuning.leap_patience = 0;
    return options;
}

static const char *name_in_list(void *context, uint32_t list, uint32_t number,
                                char buffer[FBISIM_NUMBER_BYTES]) {
    (void)context;
    snprintf(buffer, FBISIM_NUMBER_BYTES, "%c%u", "vrpei"[list], number);
    return buffer;
}

fbisim_model *model_with_names(const plain_graph *graph, const fbisim_options *options) {
    fbisim_graph table = plain_table(graph);
    table.name = name_in_list;
    fbisim_model *model = NULL;
    fbisim_error error;
    if (fbisim_model_from_graph(NULL, &table, options, &model, &error) != FBISIM_OK)
        fail_test(error.message, __FILE__, __LINE__);
    return model;
}

fbisim_status refine_with_names(const plain_graph *first, const plain_graph *second,
                                const uint32_t *pair, const fbisim_options *options,
                                fbisim_partition **partition, fbisim_error *error) {
    fbisim_model *one = model_with_names(first, NULL);
    fbisim_model *other = second ? model_with_names(second, NULL) : NULL;
    fbisim_status status =
        pair ? fbisim_refine_pair(one, other, pair[0], pair[1], options, partition, error)
             : fbisim_refine(one, other, options, partition, error);
    fbisim_model_free(one);
    fbisim_model_free(other);
    return status;
}
