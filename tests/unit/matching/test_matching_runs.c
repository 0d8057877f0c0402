/* What a run of matching must not depend on, what it refuses, and stopping it. */
#include "tests/support/asking.h"
#include "tests/support/suite.h"

enum { ACTORS = 70, BOTH_WAYS = FBISIM_FORWARD | FBISIM_BACKWARD };

static fbisim_options *matching(uint32_t depth, double discount) {
    return asking_options((asking){.flags = FBISIM_MATCHING, .depth = depth, .discount = discount});
}

/* Low numbers are hubs. */
static plain_graph network(random_source *random, uint32_t grid) {
    plain_graph graph = {{ACTORS, 2, 1}, BOTH_WAYS};
    for (uint32_t index = 0; index < 4 * ACTORS; index++)
        plain_add_edge(&graph, random_below(random, ACTORS), index % 5 == 0,
                       random_below(random, 1 + random_below(random, ACTORS)) / 2,
                       (1.0 + random_below(random, grid)) / grid);
    for (uint32_t vertex = 0; grid == 3 && vertex < ACTORS; vertex++)
        plain_add_member(&graph, FBISIM_LABELS, 0, vertex, (1 + vertex % 3) / 3.0);
    return graph;
}

static plain_graph path(uint32_t count, double degree, double closing) {
    plain_graph graph = {{count, 1}, FBISIM_FORWARD};
    for (uint32_t vertex = 0; vertex < count; vertex++)
        plain_add_edge(&graph, vertex, 0, (vertex + 1) % count,
                       vertex + 1 < count ? degree : closing);
    return graph;
}

static void check_same_levels(const fbisim_partition *one, const fbisim_partition *other) {
    size_t counts[2];
    const fbisim_level *levels[2] = {fbisim_partition_levels(one, &counts[0]),
                                     fbisim_partition_levels(other, &counts[1])};
    REQUIRE(counts[0] == counts[1] && counts[0] > 5);
    for (size_t index = 0; index < counts[0]; index++)
        REQUIRE(levels[0][index].degree == levels[1][index].degree &&
                levels[0][index].classes == levels[1][index].classes);
}

static void neither_the_order_nor_the_threads_matter(void) {
    for (uint32_t seed = 0; seed < 24; seed++) {
        random_source random = {seed};
        plain_graph graph = network(&random, (uint32_t[]){1, 3, 1000}[seed % 3]);
        plain_graph shuffled = {{ACTORS, 2, 1}, BOTH_WAYS};
        uint32_t moved[ACTORS];
        random_permutation(&random, moved, ACTORS);
        for (const fbisim_edge *edge = graph.edges + graph.edge_count; edge-- > graph.edges;)
            plain_add_edge(&shuffled, moved[edge->source], !edge->label, moved[edge->target],
                           edge->degree);
        for (size_t index = 0; index < graph.member_count; index++)
            plain_add_member(&shuffled, FBISIM_LABELS, 0, moved[graph.members[index].vertex],
                             graph.members[index].degree);
        fbisim_options *options = matching(seed % 4, 0.8);
        fbisim_partition *first = plain_refine(&graph, NULL, options);
        fbisim_options_set_threads(options, 2 + seed % 3);
        options->tuning.large_size = 1;
        fbisim_partition *second = plain_refine(&shuffled, NULL, options);
        fbisim_partition *across = plain_refine(&graph, &graph, options);
        for (uint32_t x = 0; x < ACTORS; x++)
            for (uint32_t y = 0; y < ACTORS; y++)
                REQUIRE(degree_of(first, x, y) == degree_of(second, moved[x], moved[y]) &&
                        degree_of(first, x, y) == degree_of(across, x, ACTORS + y));
        check_same_levels(first, second);
        fbisim_partition_free(first);
        fbisim_partition_free(second);
        fbisim_partition_free(across);
        fbisim_options_free(options);
        plain_free(&graph);
        plain_free(&shuffled);
    }
}

/* Of vertices 0 and 1. */
static fbisim_status find_degree(const plain_graph *graph, const fbisim_options *options,
                                 bool whole, double *degree, fbisim_error *error) {
    fbisim_model *model = plain_model(graph, NULL);
    fbisim_partition *result = NULL;
    fbisim_status status = whole ? fbisim_refine(model, NULL, options, &result, error)
                                 : fbisim_refine_pair(model, NULL, 0, 1, options, &result, error);
    if (result) *degree = degree_of(result, 0, 1);
    fbisim_partition_free(result);
    fbisim_model_free(model);
    return status;
}

static double degree_of_edges(double one, double other, uint32_t target, uint32_t depth) {
    plain_graph graph = {{3, 1}, FBISIM_FORWARD};
    plain_add_edge(&graph, 0, 0, target == FBISIM_NONE ? 0 : target, one);
    plain_add_edge(&graph, 1, 0, target == FBISIM_NONE ? 1 : target, other);
    fbisim_options *options = matching(depth, 0);
    double degree = -1;
    find_degree(&graph, options, true, &degree, NULL);
    fbisim_options_free(options);
    plain_free(&graph);
    return degree;
}

static void the_least_differences_and_degrees_count(void) {
    CU_ASSERT(degree_of_edges(0.3, 0.1 + 0.2, 2, 0) == 0.999999999);
    CU_ASSERT(degree_of_edges(1e-300, 4e-300, 2, 0) == 0.25);
    CU_ASSERT(degree_of_edges(0x1p-1074, 0x1p-1073, 2, 0) == 0.5);
    /* Two loops are alike to the ratio of their degrees, to the power of the depth. */
    CU_ASSERT(degree_of_edges(1, 0.999, FBISIM_NONE, 1000) == 0.367695425);
    CU_ASSERT(degree_of_edges(1, 0.999, FBISIM_NONE, 0) == 0);
}

/* Each hub has leaves of two kinds, so this is four bundles and not 10^10 pairs of edges. */
static void hubs_are_matched_by_classes(void) {
    enum { LEAVES = 100000 };
    plain_graph graph = {{2 + 2 * LEAVES, 1, 1}, FBISIM_FORWARD};
    for (uint32_t leaf = 0; leaf < 2 * LEAVES; leaf++) {
        plain_add_edge(&graph, leaf >= LEAVES, 0, 2 + leaf, 1);
        if (leaf % (leaf < LEAVES ? 2 : 4) == 0)
            plain_add_member(&graph, FBISIM_LABELS, 0, 2 + leaf, 1);
    }
    fbisim_options *options = matching(3, 0.8);
    double degree = 0;
    CU_ASSERT(find_degree(&graph, options, true, &degree, NULL) == FBISIM_OK && degree == 0.8);
    fbisim_options_free(options);
    plain_free(&graph);
}

static int count_steps(void *context, const char *phase, double done) {
    (void)phase;
    *(uint32_t *)context += done > 0 && done < 1;
    return 0;
}

static void a_matrix_that_cannot_fit_is_refused_before_any_step(void) {
    plain_graph graph = path(1500, 0.5, 0);
    for (uint32_t depth = 0; depth <= 1400; depth += 1400) {
        fbisim_options *options = matching(depth, 0.8);
        fbisim_options_set_max_memory(options, 4 << 20);
        uint32_t steps = 0;
        fbisim_options_on_progress(options, count_steps, &steps);
        double degree = 0;
        fbisim_error error;
        CU_ASSERT(find_degree(&graph, options, true, &degree, &error) == FBISIM_NO_MEMORY);
        CU_ASSERT(steps == 0 ||
                  depth == 0); /* with no bound, finding the classes has progress too */
        ASSERT_CONTAINS(error.message, " classes: this needs at least");
        ASSERT_CONTAINS(error.message, "--depth");
        fbisim_options_set_depth(options, 3);
        CU_ASSERT(find_degree(&graph, options, true, &degree, NULL) == FBISIM_OK && degree == 1);
        fbisim_options_free(options);
    }
    plain_free(&graph);
}

static void an_iteration_past_its_limit_gives_no_value(void) {
    plain_graph graph = path(2, 0.9, 0.8999999);
    fbisim_options *options = matching(0, 0);
    options->tuning.iteration_work = 100000;
    double degree = 0;
    fbisim_error error;
    CU_ASSERT(find_degree(&graph, options, false, &degree, &error) == FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(error.message, "--depth");
    ASSERT_CONTAINS(error.message, "--discount");
    fbisim_options_set_discount(options, 0.8);
    CU_ASSERT(find_degree(&graph, options, false, &degree, NULL) == FBISIM_OK);
    CU_ASSERT(degree == 0.999999444); /* r (1 - F) / (1 - r F), for the ratio r of the degrees */
    fbisim_options_free(options);
    plain_free(&graph);
}

static int cancel_in_turn(void *context, const char *phase, double done) {
    uint32_t *calls_left = context;
    CU_ASSERT(phase[0] && done >= 0 && done <= 1 && *calls_left > 0);
    return --*calls_left == 0;
}

static void every_run_can_be_cancelled(void) {
    random_source random = {1};
    plain_graph graph = network(&random, 1000);
    for (uint32_t way = 0; way < 4; way++) {
        fbisim_options *options = matching(way % 2 * 3, 0.1);
        fbisim_options_set_threads(options, 1 + way / 2);
        options->tuning.progress_interval = options->tuning.large_size = 1;
        uint32_t calls_left = 0;
        fbisim_options_on_progress(options, cancel_in_turn, &calls_left);
        for (uint32_t turn = 1; calls_left == 0; turn += 1 + turn / 2) {
            calls_left = turn;
            double degree = 0;
            fbisim_status status = find_degree(&graph, options, true, &degree, NULL);
            CU_ASSERT(status == (calls_left == 0 ? FBISIM_CANCELLED : FBISIM_OK));
        }
        fbisim_options_free(options);
    }
    plain_free(&graph);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(neither_the_order_nor_the_threads_matter),
        TEST(the_least_differences_and_degrees_count),
        TEST(hubs_are_matched_by_classes),
        TEST(a_matrix_that_cannot_fit_is_refused_before_any_step),
        TEST(an_iteration_past_its_limit_gives_no_value),
        TEST(every_run_can_be_cancelled),
    };
    return RUN_SUITE(tests, argc, argv);
}
