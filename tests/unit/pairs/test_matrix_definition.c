/* Matrices and their trees on random models, against the definition and the laws. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/definition.h"
#include "tests/support/matrix_definition.h"
#include "tests/support/suite.h"

enum { COMMON_GRID = 3000 }; /* of all the degrees of plain_random */
#define ROUNDING 0.51e-9
#define ITERATION 1e-8

typedef struct trial {
    uint32_t seed;
    plain_graph graphs[2];
    const plain_graph *second; /* NULL for one model */
    uint32_t rows, columns, offset;
    question asked;
} trial;

static bool is_arithmetic(const question *asked) {
    return asked->logic != FBISIM_GODEL && !(asked->flags & FBISIM_CRISP);
}

static void finish_trial(trial *own, uint32_t features, bool two) {
    for (plain_graph *graph = own->graphs; graph < own->graphs + 2; graph++) {
        graph->features = features;
        graph->counts[FBISIM_INDIVIDUALS] = 1;
        plain_add_member(graph, FBISIM_INDIVIDUALS, 0, graph->counts[FBISIM_VERTICES] / 2, 1);
    }
    own->second = two ? &own->graphs[1] : NULL;
    own->rows = own->graphs[0].counts[FBISIM_VERTICES];
    own->columns = own->graphs[two].counts[FBISIM_VERTICES];
    own->offset = two ? own->rows : 0;
}

/* Half of the second models are the first with a few other degrees, so that Z is far from 0. */
static void small_trial(trial *own, uint32_t seed, double chance_of_two) {
    random_source random = {seed};
    uint32_t features = 0;
    *own = (trial){seed, .asked = random_matrix_question(&random, &features)};
    random_source again = random;
    own->graphs[0] = plain_random(&random, 9);
    own->graphs[1] = plain_random(seed % 2 ? &again : &random, 9);
    for (size_t index = 0; index < own->graphs[1].edge_count; index++)
        if (random_chance(&random, 0.1))
            own->graphs[1].edges[index].degree = (1 + random_below(&random, 10)) / 10.0;
    finish_trial(own, features, random_chance(&random, chance_of_two));
}

/* Has several words of columns and several waves of rows, which are shallow, deep or without
 * cycles.
 */
static void large_trial(trial *own, uint32_t seed) {
    random_source random = {seed};
    uint32_t features = 0;
    *own = (trial){seed, .asked = random_matrix_question(&random, &features)};
    own->asked.flags &= ~(uint32_t)FBISIM_SHARES;
    if (own->asked.discount < 1) own->asked.discount = 0.3;
    for (plain_graph *graph = own->graphs; graph < own->graphs + 2; graph++) {
        uint32_t count = 66 + random_below(&random, 70);
        uint32_t shape = random_below(&random, 3);
        *graph = (plain_graph){{count, 1 + random_below(&random, 2), 1, 1}};
        for (uint32_t index = 0; index < (shape == 0 ? 3 : 2) * count; index++) {
            uint32_t source = index % count;
            uint32_t target = shape == 0 ? random_below(&random, count)
                                         : source + 1 + random_below(&random, shape == 1 ? 2 : 40);
            if (shape < 2 || target < count)
                plain_add_edge(graph, source,
                               random_below(&random, graph->counts[FBISIM_EDGE_LABELS]),
                               target % count, random_chance(&random, 0.8) ? 1 : 0.5);
        }
        plain_add_member(graph, FBISIM_LABELS, 0, random_below(&random, count), 0.5);
    }
    finish_trial(own, features, seed % 4 == 0);
}

static void trial_free(trial *own) {
    plain_free(&own->graphs[0]);
    plain_free(&own->graphs[1]);
}

static void fail_trial(const trial *own, const char *reason) {
    printf("\nseed %u, logic %u, flags %u, depth %u, discount %g", own->seed, own->asked.logic,
           own->asked.flags, own->asked.depth, own->asked.discount);
    plain_print(&own->graphs[0]);
    if (own->second) plain_print(own->second);
    fail_test(reason, __FILE__, __LINE__);
}

static void expect_near(const trial *own, double found, double expected, double tolerance) {
    if (found - expected <= tolerance && expected - found <= tolerance) return;
    printf("\n%.17g, and not %.17g", found, expected);
    fail_trial(own, "the degree is wrong");
}

/* Frees the options. */
static fbisim_partition *solve_with(const trial *own, const uint32_t *pair,
                                    fbisim_options *options) {
    fbisim_partition *partition = NULL;
    fbisim_error error;
    fbisim_status status =
        refine_with_names(&own->graphs[0], own->second, pair, options, &partition, &error);
    fbisim_options_free(options);
    if (status != FBISIM_OK) fail_trial(own, error.message);
    return partition;
}

static fbisim_partition *solve_trial(const trial *own, uint32_t way) {
    return solve_with(own, NULL, options_for_matrix(way, &own->asked));
}

static double degree_of_pair_alone(const trial *own, uint32_t x, uint32_t y) {
    fbisim_partition *partition = solve_with(
        own, (uint32_t[]){x, y}, options_for_matrix(own->seed % MATRIX_WAYS, &own->asked));
    double degree = degree_of(partition, x, y);
    fbisim_partition_free(partition);
    return degree;
}

static void check_row_alone(const trial *own, uint32_t x, const double *expected,
                            double tolerance) {
    fbisim_options *options = options_for_matrix(own->seed % MATRIX_WAYS, &own->asked);
    fbisim_model *first = model_with_names(&own->graphs[0], NULL);
    fbisim_model *second = own->second ? model_with_names(own->second, NULL) : NULL;
    fbisim_partition *row = NULL;
    REQUIRE(fbisim_refine_row(first, second, x, options, &row, NULL) == FBISIM_OK);
    for (uint32_t y = own->offset; y < own->offset + own->columns; y++)
        expect_near(own, degree_of(row, x, y), expected[y], tolerance);
    fbisim_partition_free(row);
    fbisim_model_free(first);
    fbisim_model_free(second);
    fbisim_options_free(options);
}

static void check_against_definition(const trial *own) {
    const question *asked = &own->asked;
    bool on_grid = is_arithmetic(asked) && asked->logic == FBISIM_LUKASIEWICZ &&
                   asked->discount == 1 && !(asked->flags & FBISIM_SHARES);
    double tolerance = !is_arithmetic(asked) ? 0 : on_grid ? ROUNDING : ITERATION;
    double *expected =
        define_matrix(&own->graphs[0], own->second, asked, on_grid ? COMMON_GRID : 0);
    uint32_t stride = own->offset + own->columns;
    for (uint32_t way = 0; way < MATRIX_WAYS; way++) {
        fbisim_partition *partition = solve_trial(own, way);
        uint64_t ones = 0;
        REQUIRE(fbisim_partition_count_pairs(partition, &ones, NULL) == FBISIM_OK);
        for (uint32_t x = 0; x < own->rows; x++) {
            for (uint32_t y = own->offset; y < stride; y++) {
                double found = degree_of(partition, x, y);
                expect_near(own, found, expected[x * stride + y], tolerance);
                ones -= found == 1;
            }
        }
        REQUIRE(ones == 0);
        fbisim_partition_free(partition);
    }
    uint32_t x = own->seed % own->rows;
    uint32_t y = own->offset + own->seed / 7 % own->columns;
    expect_near(own, degree_of_pair_alone(own, x, y), expected[x * stride + y], tolerance);
    check_row_alone(own, x, expected + x * stride, tolerance);
    free(expected);
}

static void small_models_agree_with_the_definition(void) {
    for (uint32_t seed = 0; seed < 1500; seed++) {
        trial own;
        small_trial(&own, seed, 0.5);
        check_against_definition(&own);
        trial_free(&own);
    }
}

static void larger_models_agree_with_the_definition(void) {
    for (uint32_t seed = 0; seed < 24; seed++) {
        trial own;
        large_trial(&own, seed);
        check_against_definition(&own);
        trial_free(&own);
    }
}

/* Most of their arcs are too weak to matter, and the solver leaves those out. */
static void dense_models_agree_with_the_definition(void) {
    for (uint32_t seed = 0; seed < 14; seed++) {
        random_source random = {seed};
        uint32_t features = 0;
        trial own = {seed, .asked = random_matrix_question(&random, &features)};
        own.asked.flags &= ~(uint32_t)FBISIM_SHARES;
        own.asked.discount = 1;
        own.asked.depth = 1 + seed % 3;
        uint32_t count = seed == 0 ? 66 : 33;
        own.graphs[0] = (plain_graph){{count, 1}};
        own.graphs[1] = (plain_graph){{1}};
        for (uint32_t pair = 0; pair < count * count; pair += 1 + random_below(&random, count / 20))
            plain_add_edge(&own.graphs[0], pair / count, 0, pair % count,
                           (1 + random_below(&random, 100)) / 100.0);
        finish_trial(&own, features, false);
        check_against_definition(&own);
        trial_free(&own);
    }
}

static void threads_and_vector_paths_give_the_same_bytes(void) {
    for (uint32_t seed = 100; seed < 112; seed++) {
        trial own;
        large_trial(&own, seed);
        for (size_t index = 0; index < own.graphs[0].edge_count; index++)
            own.graphs[0].edges[index].degree *= (double)(90 + index % 7) / 97;
        size_t pairs = (size_t)own.rows * own.columns;
        double *rows = calloc(2 * pairs, sizeof *rows);
        REQUIRE(rows);
        for (uint32_t path = 0; path < 3; path++) {
            fbisim_options *options = options_for_matrix(0, &own.asked);
            fbisim_options_set_threads(options, 1 + path);
            if (path > 0) options->tuning.large_size = 2000;
            if (path == 1) options->tuning.vector_limit = 0;
            fbisim_partition *partition = solve_with(&own, NULL, options);
            double *found = path == 0 ? rows : rows + pairs;
            REQUIRE(fbisim_partition_matrix(partition, 0, own.rows, found, NULL) == FBISIM_OK);
            REQUIRE(memcmp((void *)found, (void *)rows, pairs * sizeof *rows) == 0);
            fbisim_partition_free(partition);
        }
        free(rows);
        trial_free(&own);
    }
}

static double conjunction(const question *asked, double one, double other) {
    if (asked->logic == FBISIM_LUKASIEWICZ) return one + other - 1;
    return asked->logic == FBISIM_PRODUCT ? one * other : lower_degree(one, other);
}

static void z_is_reflexive_and_transitive(void) {
    for (uint32_t seed = 2000; seed < 2400; seed++) {
        trial own;
        small_trial(&own, seed, 0);
        fbisim_partition *z = solve_trial(&own, 0);
        for (uint32_t x = 0; x < own.rows; x++) {
            expect_near(&own, degree_of(z, x, x), 1, 0);
            for (uint32_t pair = 0; pair < own.rows * own.rows; pair++) {
                uint32_t middle = pair / own.rows;
                uint32_t y = pair % own.rows;
                double through =
                    conjunction(&own.asked, degree_of(z, x, middle), degree_of(z, middle, y));
                expect_near(&own, lower_degree(through, degree_of(z, x, y)), through,
                            is_arithmetic(&own.asked) ? ITERATION : 0);
            }
        }
        fbisim_partition_free(z);
        trial_free(&own);
    }
}

static void bisimulation_is_symmetric_and_lies_within_simulation(void) {
    for (uint32_t seed = 3000; seed < 3400; seed++) {
        trial own;
        small_trial(&own, seed, 0);
        own.graphs[0].features &= ~(uint32_t)FBISIM_MIXED;
        own.asked.flags |= FBISIM_SIMULATION;
        fbisim_partition *one_way = solve_trial(&own, 0);
        own.asked.flags ^= FBISIM_SIMULATION;
        fbisim_partition *both_ways = solve_trial(&own, 0);
        for (uint32_t pair = 0; pair < own.rows * own.rows; pair++) {
            uint32_t x = pair / own.rows;
            uint32_t y = pair % own.rows;
            double degree = degree_of(both_ways, x, y);
            expect_near(&own, degree_of(both_ways, y, x), degree, 0);
            expect_near(&own, lower_degree(degree, degree_of(one_way, x, y)), degree,
                        is_arithmetic(&own.asked) ? ITERATION : 0);
        }
        fbisim_partition_free(one_way);
        fbisim_partition_free(both_ways);
        trial_free(&own);
    }
}

/* The least and the greatest of min(Z(x, y), Z(y, x)) between two runs of `order`. */
static void likeness_between(const fbisim_partition *z, const uint32_t *order,
                             const fbisim_block *one, const fbisim_block *other, double bounds[2]) {
    bounds[0] = 1;
    bounds[1] = 0;
    for (const uint32_t *x = order + one->start; x < order + one->start + one->size; x++) {
        for (const uint32_t *y = order + other->start; y < order + other->start + other->size;
             y++) {
            double likeness = lower_degree(degree_of(z, *x, *y), degree_of(z, *y, *x));
            bounds[0] = lower_degree(bounds[0], likeness);
            bounds[1] = higher_degree(bounds[1], likeness);
        }
    }
}

/* Under complete linkage a block's degree is the least likeness within it, and no two blocks that
 * are apart above some degree are wholly more alike than that. In an exact tree no two of their
 * vertices are. */
static void check_tree(const trial *own, uint32_t way) {
    fbisim_partition *z = solve_trial(own, way);
    const fbisim_block *blocks = NULL;
    const uint32_t *order = NULL;
    size_t count = 0;
    REQUIRE(fbisim_partition_blocks(z, &blocks, &count, &order, NULL) == FBISIM_OK);
    REQUIRE(blocks[0].size == own->rows);
    double bounds[2];
    for (const fbisim_block *one = blocks; one < blocks + count; one++) {
        likeness_between(z, order, one, one, bounds);
        expect_near(own, one->degree, bounds[0], 0);
        for (const fbisim_block *other = one + 1; other < blocks + count; other++) {
            if (other->start < one->start + one->size) continue;
            likeness_between(z, order, one, other, bounds);
            REQUIRE(bounds[!is_arithmetic(&own->asked)] <=
                    higher_degree(blocks[one->parent].degree, blocks[other->parent].degree));
        }
    }
    fbisim_partition_free(z);
}

static void the_tree_is_exact_or_a_complete_linkage(void) {
    for (uint32_t seed = 4001; seed < 4500; seed += seed % 4 == 3 ? 2 : 1) {
        trial own;
        if (seed < 4012)
            large_trial(&own, seed);
        else
            small_trial(&own, seed, 0);
        check_tree(&own, seed % MATRIX_WAYS);
        trial_free(&own);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(small_models_agree_with_the_definition),
        TEST(larger_models_agree_with_the_definition),
        TEST(dense_models_agree_with_the_definition),
        TEST(threads_and_vector_paths_give_the_same_bytes),
        TEST(z_is_reflexive_and_transitive),
        TEST(bisimulation_is_symmetric_and_lies_within_simulation),
        TEST(the_tree_is_exact_or_a_complete_linkage),
    };
    return RUN_SUITE(tests, argc, argv);
}
