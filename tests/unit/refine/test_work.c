/* Counts the engine's work, because no output shows a splitter that was badly chosen. */
#include "tests/support/plain_graph.h"
#include "tests/support/suite.h"

enum { SIZE_BITS = 12, SIZE = 1 << SIZE_BITS };

static plain_graph chain(void) {
    plain_graph graph = {.counts = {SIZE, 2}};
    for (uint32_t vertex = 2; vertex + 1 < SIZE; vertex++)
        plain_add_edge(&graph, vertex, 0, vertex + 1, 1);
    return graph;
}

/* Two twins that see all of a chain never become singletons, so their arcs are never skipped. */
static plain_graph hubs(void) {
    plain_graph graph = chain();
    for (uint32_t vertex = 2; vertex < SIZE; vertex++) {
        plain_add_edge(&graph, 0, 1, vertex, (double)vertex / SIZE);
        plain_add_edge(&graph, 1, 1, vertex, (double)vertex / SIZE);
    }
    return graph;
}

static plain_graph stairs(void) {
    plain_graph graph = {.counts = {SIZE, 1}};
    for (uint32_t vertex = 0; vertex < SIZE; vertex++)
        plain_add_edge(&graph, vertex, 0, vertex, (vertex + 1.0) / SIZE);
    return graph;
}

/* Two paths side by side, whose degrees differ from step to step. */
static plain_graph fuzzy_chains(void) {
    plain_graph graph = {.counts = {SIZE, 1}};
    for (uint32_t vertex = 0; vertex + 2 < SIZE; vertex++)
        plain_add_edge(&graph, vertex, 0, vertex + 2, (1.0 + (vertex * 37 % 101)) / 101);
    return graph;
}

/* The work, in units of (m + n) log n. */
static double work_for(plain_graph graph, question asked, bool split_off_larger) {
    uint64_t work = 0;
    fbisim_options *options = options_for_way(0);
    options->tuning.work = &work;
    options->tuning.split_off_larger = split_off_larger;
    options->question = asked;
    fbisim_partition_free(plain_refine(&graph, NULL, options));
    double unit = (double)(graph.edge_count + SIZE) * SIZE_BITS;
    fbisim_options_free(options);
    plain_free(&graph);
    return (double)work / unit;
}

static double work_on(plain_graph graph, uint32_t depth, bool split_off_larger) {
    return work_for(graph,
                    (question){.depth = depth, .logic = FBISIM_GODEL, .flags = 0, .discount = 1},
                    split_off_larger);
}

static void work_is_within_the_bound(void) {
    CU_ASSERT(work_on(chain(), FBISIM_NONE, false) <= 1);
    CU_ASSERT(work_on(hubs(), FBISIM_NONE, false) <= 1);
    CU_ASSERT(work_on(stairs(), FBISIM_NONE, false) <= 1);
}

static void the_larger_half_breaks_the_bound(void) {
    CU_ASSERT(work_on(chain(), FBISIM_NONE, true) > 10);
    CU_ASSERT(work_on(hubs(), FBISIM_NONE, true) > 10);
    CU_ASSERT(work_on(stairs(), FBISIM_NONE, true) > 10);
}

static void each_step_of_depth_is_within_the_bound_however_many_degrees(void) {
    CU_ASSERT(work_on(hubs(), 3, false) <= 3);
    CU_ASSERT(work_on(stairs(), 3, false) <= 3);
    CU_ASSERT(work_on(stairs(), 3, true) > 10);
}

static void depth_stops_at_a_fixed_point(void) {
    CU_ASSERT(work_on(stairs(), 1000, false) <= 3);
}

static void every_question_is_within_the_bound(void) {
    static const question questions[] = {
        {.depth = FBISIM_NONE, .flags = FBISIM_CRISP, .discount = 1},
        {.depth = FBISIM_NONE, .flags = FBISIM_COUNTING, .discount = 1},
        {.depth = FBISIM_NONE, .flags = FBISIM_CRISP | FBISIM_COUNTING, .discount = 1},
        {.depth = FBISIM_NONE, .flags = 0, .discount = 0.5},
        {.depth = FBISIM_NONE, .flags = 0, .discount = 0.999},
        {.depth = FBISIM_NONE, .flags = FBISIM_COUNTING, .discount = 0.5},
    };
    for (size_t index = 0; index < COUNT_OF(questions); index++) {
        CU_ASSERT(work_for(chain(), questions[index], false) <= 1);
        CU_ASSERT(work_for(hubs(), questions[index], false) <= 1);
        CU_ASSERT(work_for(stairs(), questions[index], false) <= 1);
        CU_ASSERT(work_for(chain(), questions[index], true) > 10);
    }
}

static void where_no_arc_dies_any_depth_takes_one_run(void) {
    CU_ASSERT(work_on(chain(), SIZE / 2, false) <= 1);
    CU_ASSERT(work_for(chain(),
                       (question){.depth = SIZE / 2,
                                  .logic = FBISIM_GODEL,
                                  .flags = FBISIM_COUNTING,
                                  .discount = 1},
                       false) <= 1);
    CU_ASSERT(work_for(hubs(),
                       (question){.depth = SIZE / 2,
                                  .logic = FBISIM_GODEL,
                                  .flags = FBISIM_CRISP,
                                  .discount = 1},
                       false) <= 1);
}

static void a_depth_that_cannot_bind_costs_what_no_bound_does(void) {
    CU_ASSERT_EQUAL(work_on(hubs(), 1000000, false), work_on(hubs(), FBISIM_NONE, false));
    CU_ASSERT_EQUAL(work_on(hubs(), SIZE - 1, false), work_on(hubs(), FBISIM_NONE, false));
    /* This one is below the number of vertices, but above the length of either path. */
    CU_ASSERT(work_on(fuzzy_chains(), 3 * SIZE / 4, false) <= 1);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(work_is_within_the_bound),
        TEST(the_larger_half_breaks_the_bound),
        TEST(each_step_of_depth_is_within_the_bound_however_many_degrees),
        TEST(depth_stops_at_a_fixed_point),
        TEST(every_question_is_within_the_bound),
        TEST(where_no_arc_dies_any_depth_takes_one_run),
        TEST(a_depth_that_cannot_bind_costs_what_no_bound_does),
    };
    return RUN_SUITE(tests, argc, argv);
}
