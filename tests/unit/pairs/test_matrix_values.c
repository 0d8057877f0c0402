/* Matrices whose values are known: from an exact fixpoint, or from a line of reasoning. */
#include <stdio.h>

#include "tests/support/matrix_definition.h"
#include "tests/support/suite.h"

#define SIMULATION(which) \
    ((question){.depth = FBISIM_NONE, .logic = (which), .flags = FBISIM_SIMULATION, .discount = 1})
#define BISIMULATION(which) \
    ((question){.depth = FBISIM_NONE, .logic = (which), .flags = 0, .discount = 1})

/* `moves` is a square matrix for each letter. Every state is initial. */
static plain_graph automaton(uint32_t states, uint32_t letters, const double *moves,
                             const double *final) {
    plain_graph graph = {{states, letters, 1, 1}, FBISIM_FORWARD};
    for (uint32_t index = 0; index < letters * states * states; index++)
        plain_add_edge(&graph, index / states % states, index / states / states, index % states,
                       moves[index]);
    for (uint32_t state = 0; state < states; state++) {
        plain_add_member(&graph, FBISIM_LABELS, 0, state, final[state]);
        plain_add_member(&graph, FBISIM_ENTRIES, 0, state, 1);
    }
    return graph;
}

static void expect_matrix(const plain_graph both[2], question asked, const double *expected) {
    uint32_t rows = both[0].counts[FBISIM_VERTICES];
    uint32_t columns = both[1].counts[FBISIM_VERTICES];
    for (uint32_t way = 0; way < MATRIX_WAYS; way++) {
        fbisim_options *options = options_for_matrix(way, &asked);
        fbisim_partition *z = NULL;
        REQUIRE(refine_with_names(&both[0], &both[1], NULL, options, &z, NULL) == FBISIM_OK);
        for (uint32_t pair = 0; pair < rows * columns; pair++) {
            double found = degree_of(z, pair / columns, rows + pair % columns);
            if (found != expected[pair]) printf("\nway %u, pair %u: %.12g", way, pair, found);
            CU_ASSERT(found == expected[pair]);
        }
        fbisim_partition_free(z);
        fbisim_options_free(options);
    }
}

static void free_both(plain_graph both[2]) {
    plain_free(&both[0]);
    plain_free(&both[1]);
}

static void four_kinds_of_simulation(void) {
    static const double ones[] = {1, 1, 1};
    static const double first[] = {1,  .3, .4, .5, 1,  .3, .4, .6, .7,
                                   .5, .6, .2, .6, .3, .4, .7, .7, 1};
    static const double second[] = {1, .6, .6, .7, .6, .6, .7, 1};
    static const struct {
        uint32_t features, flags;
        double expected[6];
    } kinds[] = {
        {FBISIM_FORWARD, FBISIM_SIMULATION, {1, .7, 1, .7, .6, 1}},
        {FBISIM_BACKWARD | FBISIM_SWAPPED, FBISIM_SIMULATION, {1, .7, 1, .7, .7, 1}},
        {FBISIM_FORWARD | FBISIM_MIXED, 0, {1, .7, 1, .7, .6, 1}},
        {FBISIM_BACKWARD | FBISIM_SWAPPED | FBISIM_MIXED, 0, {1, .6, 1, .6, .7, 1}},
    };
    plain_graph both[] = {automaton(3, 2, first, ones), automaton(2, 2, second, ones)};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        both[0].features = both[1].features = kinds[kind].features;
        expect_matrix(both,
                      (question){.depth = FBISIM_NONE,
                                 .logic = FBISIM_GODEL,
                                 .flags = kinds[kind].flags,
                                 .discount = 1},
                      kinds[kind].expected);
    }
    free_both(both);
}

static void three_logics(void) {
    static const double expected[3][3][4] = {
        {{1, 1, 0, .4}, {1, 1, 0, .4}, {.4, 0, 0, .4}},
        {{.6, .6, 0, .5}, {.8, .7, 0, .6}, {.5, .2, 0, .5}},
        {{0, 0, 0, 0}, {.8, .64, 0, .512}, {0, 0, 0, 0}},
    };
    plain_graph both[] = {automaton(2, 1, (double[]){0, .4, 0, .5}, (double[]){0, 1}),
                          automaton(2, 1, (double[]){0, .5, 0, .4}, (double[]){0, .8})};
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_PRODUCT; logic++) {
        expect_matrix(both, SIMULATION(logic), expected[logic][0]);
        expect_matrix(
            both, (question){.depth = 2, .logic = logic, .flags = FBISIM_SIMULATION, .discount = 1},
            expected[logic][1]);
        expect_matrix(both, BISIMULATION(logic), expected[logic][2]);
    }
    free_both(both);
}

static void expect_of_loops(double one, double other, question asked, double expected) {
    plain_graph both[] = {automaton(1, 1, &one, (double[]){1}),
                          automaton(1, 1, &other, (double[]){1})};
    expect_matrix(both, asked, &expected);
    free_both(both);
}

static void two_loops(void) {
    static const double expected[] = {0.8, 0.1, 0};
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_PRODUCT; logic++) {
        expect_of_loops(0.9, 0.8, BISIMULATION(logic), expected[logic]);
        expect_of_loops(
            0.9, 0.8,
            (question){
                .depth = FBISIM_NONE, .logic = logic, .flags = FBISIM_SIMULATION, .discount = 0.5},
            0.8);
        expect_of_loops(
            0.9, 0.8, (question){.depth = FBISIM_NONE, .logic = logic, .flags = 0, .discount = 0.5},
            0.8);
        expect_of_loops(0.8, 0.9, SIMULATION(logic), 1);
    }
}

/* A loop of a against a lower one falls to 1 - a, where answering is as good as not answering. */
static void loops_that_crawl_get_their_answer(void) {
    expect_of_loops(0.9, 0.8999999, BISIMULATION(FBISIM_LUKASIEWICZ), 0.1);
    expect_of_loops(0.9, 0.8999999, BISIMULATION(FBISIM_PRODUCT), 0);
    expect_of_loops(0.3, 0.299999999, SIMULATION(FBISIM_LUKASIEWICZ), 0.7);
    expect_of_loops(0.3, 0.299999999, SIMULATION(FBISIM_PRODUCT), 0);
}

/* The second model can leave its slightly weaker ring for a perfect loop, by an edge of 0.45 in
 * place of 0.9. That is where the fall stops. State 1 of the first has nothing to fear, and must
 * stay. */
static void a_crawl_stops_at_the_next_best_answer(void) {
    enum { RING = 40 };
    plain_graph both[] = {{{2, 1}, FBISIM_FORWARD}, {{RING + 1, 1}, FBISIM_FORWARD}};
    plain_add_edge(&both[0], 0, 0, 0, 0.9);
    plain_add_edge(&both[0], 1, 0, 1, 0.8);
    plain_add_edge(&both[1], RING, 0, RING, 0.9);
    for (uint32_t state = 0; state < RING; state++) {
        plain_add_edge(&both[1], state, 0, (state + 1) % RING, state ? 0.9 : 0.8999999);
        plain_add_edge(&both[1], state, 0, RING, 0.45);
    }
    double expected[2 * (RING + 1)];
    for (uint32_t logic = FBISIM_LUKASIEWICZ; logic <= FBISIM_PRODUCT; logic++) {
        for (uint32_t pair = 0; pair < COUNT_OF(expected); pair++)
            expected[pair] = pair >= RING ? 1 : logic == FBISIM_PRODUCT ? 0.5 : 0.55;
        expect_matrix(both, SIMULATION(logic), expected);
    }
    free_both(both);
}

/* A label of 0.002 starts the fall of (0, 0), which an edge of 0.0009 to a perfect loop stops at
 * 0.001. A guess below that is so small that it must not be mistaken for a fall to 0. */
static void a_crawl_among_tiny_degrees_does_not_end_at_0(void) {
    plain_graph both[] = {{{2, 1, 1}, FBISIM_FORWARD}, {{2, 1, 1}, FBISIM_FORWARD}};
    plain_add_edge(&both[0], 0, 0, 0, 0.9);
    plain_add_member(&both[0], FBISIM_LABELS, 0, 0, 1);
    plain_add_edge(&both[1], 0, 0, 0, 0.8999999);
    plain_add_edge(&both[1], 0, 0, 1, 0.0009);
    plain_add_edge(&both[1], 1, 0, 1, 0.9);
    plain_add_member(&both[1], FBISIM_LABELS, 0, 0, 0.002);
    plain_add_member(&both[1], FBISIM_LABELS, 0, 1, 1);
    expect_matrix(both, SIMULATION(FBISIM_PRODUCT), (const double[]){0.001, 1, 1, 1});
    free_both(both);
}

/* The same fall, at (1, 1). The pair (0, 0) follows it at half its degree, and holds it to four
 * times its own. So if a guess let (0, 0) be rounded to 0, both would be lost. */
static void a_pair_that_follows_a_crawl_does_not_pull_it_to_0(void) {
    plain_graph both[] = {{{2, 2, 1}, FBISIM_FORWARD}, {{3, 2, 1}, FBISIM_FORWARD}};
    plain_add_edge(&both[0], 1, 0, 1, 0.9);
    plain_add_edge(&both[0], 1, 1, 0, 0.25);
    plain_add_edge(&both[0], 0, 1, 1, 1);
    plain_add_member(&both[0], FBISIM_LABELS, 0, 1, 1);
    plain_add_edge(&both[1], 1, 0, 1, 0.8999999);
    plain_add_edge(&both[1], 1, 0, 2, 0.0009);
    plain_add_edge(&both[1], 1, 1, 0, 1);
    plain_add_edge(&both[1], 0, 1, 1, 0.5);
    plain_add_edge(&both[1], 2, 0, 2, 1);
    plain_add_edge(&both[1], 2, 1, 2, 1);
    plain_add_member(&both[1], FBISIM_LABELS, 0, 1, 0.002);
    plain_add_member(&both[1], FBISIM_LABELS, 0, 2, 1);
    expect_matrix(both, SIMULATION(FBISIM_PRODUCT), (const double[]){0.0005, 0, 1, 0, 0.001, 1});
    free_both(both);
}

static void a_discount_halves_each_further_difference(void) {
    plain_graph both[] = {{{5, 1}, FBISIM_FORWARD}, {{5, 1}, FBISIM_FORWARD}};
    static const double from_first[] = {1, 0.875, 0.75, 0.5, 0};
    double expected[25];
    for (uint32_t x = 0; x < 5; x++) {
        if (x < 4) plain_add_edge(&both[0], x, 0, x + 1, 1);
        if (x < 4) plain_add_edge(&both[1], x, 0, x + 1, 1);
        for (uint32_t y = 0; y < 5; y++)
            expected[5 * x + y] = y <= x ? 1 : from_first[y];
    }
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_PRODUCT; logic++)
        expect_matrix(
            both,
            (question){
                .depth = FBISIM_NONE, .logic = logic, .flags = FBISIM_SIMULATION, .discount = 0.5},
            expected);
    free_both(both);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(four_kinds_of_simulation),
        TEST(three_logics),
        TEST(two_loops),
        TEST(loops_that_crawl_get_their_answer),
        TEST(a_crawl_stops_at_the_next_best_answer),
        TEST(a_crawl_among_tiny_degrees_does_not_end_at_0),
        TEST(a_pair_that_follows_a_crawl_does_not_pull_it_to_0),
        TEST(a_discount_halves_each_further_difference),
    };
    return RUN_SUITE(tests, argc, argv);
}
