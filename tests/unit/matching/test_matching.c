/* Roles by matching on small random models, against the definition. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/asking.h"
#include "tests/support/suite.h"

enum { MOST = 6, BOTH = 2 * MOST, LABELS = 3, WAYS = 2 * LABELS };
#define ROUNDING 0.52e-9

/* One model, or two side by side. */
typedef struct trial {
    uint32_t seed, count, offset, columns, depth;
    double discount;
    plain_graph graphs[2];
    fbisim_model *models[2];
    double edges[WAYS][BOTH][BOTH], labels[LABELS][BOTH];
    double z[BOTH][BOTH], before[BOTH][BOTH];
} trial;

static void demand(const trial *own, bool holds, const char *what) {
    if (holds) return;
    printf("\nseed %u, depth %u, discount %g", own->seed, own->depth, own->discount);
    plain_print(&own->graphs[0]);
    if (own->offset) plain_print(&own->graphs[1]);
    fail_test(what, __FILE__, __LINE__);
}

static void raise_to(double *cell, double degree) {
    *cell = fmax(*cell, degree);
}

static void copy_in(trial *own, const plain_graph *graph, uint32_t offset) {
    for (const fbisim_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        uint32_t source = edge->source + offset;
        uint32_t target = edge->target + offset;
        if (graph->features & FBISIM_FORWARD)
            raise_to(&own->edges[edge->label][source][target], edge->degree);
        if (graph->features & FBISIM_BACKWARD)
            raise_to(&own->edges[LABELS + edge->label][target][source], edge->degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        if (member.list == FBISIM_LABELS)
            raise_to(&own->labels[member.set][member.vertex + offset], member.degree);
    }
}

static bool next_permutation(uint32_t *items, uint32_t count) {
    uint32_t pivot = count;
    while (pivot > 1 && items[pivot - 2] > items[pivot - 1])
        pivot--;
    if (pivot <= 1) return false;
    uint32_t other = count - 1;
    while (items[other] < items[pivot - 2])
        other--;
    for (uint32_t one = pivot - 2, end = count; one < other; other = --end, one++) {
        uint32_t kept = items[one];
        items[one] = items[other];
        items[other] = kept;
    }
    return true;
}

/* Tries every matching. Missing edges fill the shorter side up, and are worth nothing. */
static double best_matching(const trial *own, const double *ones, const double *others) {
    uint32_t targets[2][MOST];
    uint32_t counts[2] = {0, 0};
    for (uint32_t vertex = 0; vertex < own->count; vertex++) {
        if (ones[vertex] > 0) targets[0][counts[0]++] = vertex;
        if (others[vertex] > 0) targets[1][counts[1]++] = vertex;
    }
    uint32_t order[MOST] = {0, 1, 2, 3, 4, 5};
    double best = 0;
    do {
        double sum = 0;
        for (uint32_t index = 0; index < counts[0]; index++) {
            if (order[index] >= counts[1]) continue;
            uint32_t one = targets[0][index];
            uint32_t other = targets[1][order[index]];
            sum += fmin(ones[one], others[other]) *
                   (1 - own->discount * (1 - own->before[one][other]));
        }
        best = fmax(best, sum);
    } while (next_permutation(order, counts[0] > counts[1] ? counts[0] : counts[1]));
    return best;
}

static double by_definition(const trial *own, uint32_t x, uint32_t y, bool with_edges) {
    double matched = 0;
    double whole = 0;
    for (uint32_t way = 0; with_edges && way < WAYS; way++) {
        double sums[2] = {0, 0};
        for (uint32_t vertex = 0; vertex < own->count; vertex++) {
            sums[0] += own->edges[way][x][vertex];
            sums[1] += own->edges[way][y][vertex];
        }
        whole += fmax(sums[0], sums[1]);
        matched += best_matching(own, own->edges[way][x], own->edges[way][y]);
    }
    double degree = whole > 0 ? matched / whole : 1;
    for (uint32_t label = 0; label < LABELS; label++) {
        const double *degrees = own->labels[label];
        if (degrees[x] != degrees[y])
            degree = fmin(degree, fmin(degrees[x], degrees[y]) / fmax(degrees[x], degrees[y]));
    }
    return degree;
}

static void iterate(trial *own) {
    double change = 1;
    for (uint32_t depth = 0; depth <= own->depth && (change > 1e-14 || depth < 2); depth++) {
        memcpy(own->before, own->z, sizeof own->z);
        change = 0;
        for (uint32_t x = 0; x < own->count; x++) {
            for (uint32_t y = 0; y <= x; y++) {
                own->z[x][y] = own->z[y][x] = by_definition(own, x, y, depth > 0);
                change = fmax(change, fabs(own->z[x][y] - own->before[x][y]));
            }
        }
    }
}

static void make_mutual(plain_graph *graph) {
    for (size_t index = 0, count = graph->edge_count; index < count; index++) {
        fbisim_edge edge = graph->edges[index];
        if (edge.label != 1)
            plain_add_edge(graph, edge.target, edge.label, edge.source, edge.degree);
    }
}

static void begin_trial(trial *own, uint32_t seed) {
    static const uint32_t depths[] = {0, 1, 2, 3, 3, 5, 9, 40, FBISIM_NONE, FBISIM_NONE};
    static const double discounts[] = {1, 1, 0.8, 0.3};
    random_source random = {seed};
    *own = (trial){seed, .depth = depths[random_below(&random, COUNT_OF(depths))],
                   .discount = discounts[random_below(&random, COUNT_OF(discounts))]};
    uint32_t features =
        (uint32_t[]){FBISIM_FORWARD, FBISIM_BACKWARD, FBISIM_FORWARD | FBISIM_BACKWARD}[seed % 3];
    for (uint32_t side = 0; side < (seed % 4 ? 1 : 2); side++) {
        plain_graph *graph = &own->graphs[side];
        *graph = plain_random(&random, own->depth > 9 ? MOST - 1 : MOST);
        graph->features = features;
        if (seed % 5 < 2) graph->member_count = 0;
        if (seed % 7 < 2) make_mutual(graph);
        own->models[side] = plain_model(graph, NULL);
        own->offset = own->count;
        own->columns = graph->counts[FBISIM_VERTICES];
        own->count += own->columns;
        copy_in(own, graph, own->offset);
    }
    iterate(own);
}

static void end_trial(trial *own) {
    for (uint32_t side = 0; side < 2; side++) {
        fbisim_model_free(own->models[side]);
        plain_free(&own->graphs[side]);
    }
}

static fbisim_partition *solve(const trial *own, uint32_t flags, const uint32_t *pair) {
    fbisim_options *options = asking_options((asking){.flags = flags});
    fbisim_options_set_depth(options, own->depth);
    if (flags == FBISIM_MATCHING) fbisim_options_set_discount(options, own->discount);
    if (own->seed % 2) options->tuning.hash_mask = 1;
    if (own->seed % 11 < 6) options->tuning.large_size = 1;
    fbisim_partition *result = NULL;
    fbisim_error error;
    fbisim_status status =
        pair ? fbisim_refine_pair(own->models[0], own->models[1], pair[0], pair[1], options,
                                  &result, &error)
             : fbisim_refine(own->models[0], own->models[1], options, &result, &error);
    demand(own, status == FBISIM_OK, error.message);
    fbisim_options_free(options);
    return result;
}

/* Every edge is in one step, as it is in the model, and the steps give the degree back. */
static void check_explanation(const trial *own, const fbisim_partition *result, uint32_t x,
                              uint32_t y) {
    fbisim_explanation *found = NULL;
    REQUIRE(fbisim_partition_explain(result, x, y, NULL, &found, NULL) == FBISIM_OK);
    uint32_t uses[WAYS][2][BOTH] = {0};
    double cost = 0;
    for (uint32_t index = 0; index < found->step_count; index++) {
        const fbisim_reason_step *step = found->steps[index];
        uint32_t label = (uint32_t)strtoul(step->label, NULL, 10);
        cost += step->cost;
        demand(own, step->cost >= 0, "no cost is negative");
        if (step->kind == FBISIM_REASON_LABEL) {
            demand(own,
                   index == 0 && step->degree == own->labels[label][step->vertex] &&
                       fabs(step->answer_degree / step->degree - found->degree) < ROUNDING,
                   "the label gives the degree");
            continue;
        }
        for (uint32_t way = label + step->backward * LABELS; way < WAYS;
             way += step->mutual ? LABELS : WAYS) {
            demand(own, own->edges[way][step->vertex][step->target] == step->degree, "the edge");
            uses[way][step->vertex == y][step->target]++;
            if (step->kind == FBISIM_REASON_UNPAIRED) continue;
            demand(own,
                   step->vertex == x && own->edges[way][y][step->answer] == step->answer_degree &&
                       fabs(step->likeness - own->before[step->target][step->answer]) < 1e-9,
                   "its partner");
            uses[way][1][step->answer]++;
        }
    }
    bool lists_edges = found->degree < 1 && own->depth > 0;
    for (uint32_t cell = 0; cell < WAYS * 2 * BOTH; cell++) {
        uint32_t way = cell / (2 * BOTH);
        uint32_t side = cell / BOTH % 2;
        bool is_edge = own->edges[way][side ? y : x][cell % BOTH] > 0;
        demand(own, uses[way][side][cell % BOTH] == (lists_edges && is_edge), "each edge once");
    }
    demand(own, fabs(1 - cost - own->z[x][y]) < 2e-8, "the costs add up");
    fbisim_explanation_free(found);
}

static void random_models_agree_with_the_definition(void) {
    uint32_t graded = 0;
    for (uint32_t seed = 1; seed <= 4000; seed++) {
        trial own;
        begin_trial(&own, seed);
        fbisim_partition *result = solve(&own, FBISIM_MATCHING, NULL);
        fbisim_partition *exact = solve(&own, FBISIM_CRISP | FBISIM_COUNTING, NULL);
        for (uint32_t x = 0; x < own.graphs[0].counts[FBISIM_VERTICES]; x++) {
            for (uint32_t y = own.offset; y < own.count; y++) {
                double degree = degree_of(result, x, y);
                graded += degree > 0 && degree < 1;
                demand(&own, fabs(degree - own.z[x][y]) < 2 * ROUNDING, "the definition");
                demand(&own, (degree == 1) == (degree_of(exact, x, y) == 1), "1 as by counting");
                demand(&own, degree == degree_of(result, y, x), "symmetry");
                if ((x + y + seed) % 4) continue;
                fbisim_partition *alone = solve(&own, FBISIM_MATCHING, (uint32_t[]){x, y});
                demand(&own, degree == degree_of(alone, x, y), "one pair");
                check_explanation(&own, seed % 2 ? alone : result, x, y);
                check_explanation(&own, seed % 2 ? result : alone, y, x);
                fbisim_partition_free(alone);
            }
        }
        fbisim_partition_free(exact);
        fbisim_partition_free(result);
        end_trial(&own);
    }
    CU_ASSERT(graded > 2000);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(random_models_agree_with_the_definition)};
    return RUN_SUITE(tests, argc, argv);
}
