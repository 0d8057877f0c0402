/* Under every question, each query follows by its definition from the degrees of the pairs. */
#include <math.h>
#include <stdlib.h>

#include "tests/support/asking.h"
#include "tests/support/suite.h"

enum {
    MOST = 10,
    PAIRS = MOST * MOST,
    MIXED_BACKWARD = FBISIM_MIXED | FBISIM_BACKWARD | FBISIM_SWAPPED
};

static const asking questions[] = {
    {0},
    {.flags = FBISIM_CRISP},
    {.flags = FBISIM_COUNTING},
    {.discount = 0.5},
    {.flags = FBISIM_SIMULATION},
    {.flags = FBISIM_SIMULATION | FBISIM_CRISP},
    {FBISIM_LUKASIEWICZ, .depth = 3},
    {FBISIM_PRODUCT, FBISIM_SHARES, .discount = 0.5},
    {FBISIM_LUKASIEWICZ, FBISIM_SIMULATION, .discount = 0.5},
    {.discount = 0.5, .depth = 2},
    {.flags = FBISIM_SIMULATION | FBISIM_CRISP, .depth = 2},
    {.flags = FBISIM_SIMULATION, .discount = 0.8, .depth = 4},
    {FBISIM_PRODUCT, FBISIM_SHARES, .discount = 0.8, .depth = 3},
    {.features = FBISIM_MIXED},
    {FBISIM_PRODUCT, .features = MIXED_BACKWARD, .depth = 2},
};

typedef struct trial {
    asking asked;
    plain_graph graphs[2];
    fbisim_partition *partition;
    uint32_t rows, first_column, columns;
    double z[MOST][MOST];
} trial;

static void check_matrix(const trial *trial) {
    double rows[PAIRS];
    uint64_t ones = 0;
    uint64_t counted = 0;
    REQUIRE(fbisim_partition_matrix(trial->partition, 0, trial->rows, rows, NULL) == FBISIM_OK);
    for (uint32_t x = 0; x < trial->rows; x++) {
        for (uint32_t y = 0; y < trial->columns; y++) {
            REQUIRE(rows[x * trial->columns + y] == trial->z[x][y]);
            ones += trial->z[x][y] == 1;
        }
    }
    REQUIRE(fbisim_partition_count_pairs(trial->partition, &counted, NULL) == FBISIM_OK);
    REQUIRE(counted == ones);
    REQUIRE(fbisim_partition_matrix(trial->partition, 1, trial->rows, rows, NULL) ==
            FBISIM_BAD_ARGUMENT);
}

static void check_pairs(const trial *trial, double least) {
    uint32_t xs[PAIRS];
    uint32_t ys[PAIRS];
    double degrees[PAIRS];
    uint64_t count = 0;
    uint64_t needed = 0;
    REQUIRE(!fbisim_partition_pairs(trial->partition, least, PAIRS, xs, ys, degrees, &count, NULL));
    REQUIRE(!fbisim_partition_pairs(trial->partition, least, 0, NULL, NULL, NULL, &needed, NULL));
    uint64_t next = 0;
    for (uint32_t x = 0; x < trial->rows; x++) {
        for (uint32_t y = 0; y < trial->columns; y++) {
            if (trial->z[x][y] == 0 || trial->z[x][y] < least) continue;
            REQUIRE(next < count && xs[next] == x && ys[next] == trial->first_column + y &&
                    degrees[next] == trial->z[x][y]);
            next++;
        }
    }
    REQUIRE(next == count && needed == count);
}

static void check_nearest(const trial *trial, uint32_t x, size_t top) {
    fbisim_match matches[MOST];
    size_t count = 0;
    size_t others = trial->columns - (trial->first_column == 0);
    REQUIRE(!fbisim_partition_nearest(trial->partition, x, top, matches, &count, NULL));
    REQUIRE(count == (top < others ? top : others));
    for (size_t place = 0; place < count; place++) {
        uint32_t own = matches[place].vertex - trial->first_column;
        REQUIRE(own < trial->columns && matches[place].vertex != x &&
                matches[place].degree == trial->z[x][own]);
        size_t better = 0;
        for (uint32_t y = 0; y < trial->columns; y++)
            better +=
                trial->first_column + y != x && (trial->z[x][y] > trial->z[x][own] ||
                                                 (trial->z[x][y] == trial->z[x][own] && y < own));
        REQUIRE(better == place);
    }
}

/* The table has the lists of single vertices, for rows from `start` on. */
static void check_table(const trial *trial, uint32_t start, size_t top) {
    fbisim_match table[PAIRS];
    uint32_t ties[MOST];
    uint32_t rows = trial->rows - start;
    REQUIRE(!fbisim_partition_nearest_table(trial->partition, start, rows, top, NULL, table, ties,
                                            NULL));
    for (uint32_t row = 0, x = start; row < rows; row++, x++) {
        fbisim_match own[MOST];
        size_t count = 0;
        check_nearest(trial, x, top);
        REQUIRE(!fbisim_partition_nearest(trial->partition, x, top, own, &count, NULL));
        for (size_t place = 0; place < top; place++) {
            fbisim_match expected = place < count ? own[place] : (fbisim_match){0, FBISIM_NONE};
            REQUIRE(table[row * top + place].vertex == expected.vertex &&
                    table[row * top + place].degree == expected.degree);
        }
        size_t as_good = 0;
        for (uint32_t y = 0; count > 0 && y < trial->columns; y++)
            as_good += trial->first_column + y != x && trial->z[x][y] >= own[count - 1].degree;
        REQUIRE(ties[row] == as_good - count);
    }
    REQUIRE(fbisim_partition_nearest_table(trial->partition, start + 1, rows, top, NULL, table,
                                           ties, NULL) == FBISIM_BAD_ARGUMENT);
}

static void check_levels_near(const trial *trial) {
    size_t count = 0;
    const fbisim_level *levels = fbisim_partition_levels(trial->partition, &count);
    for (int wanted = 0; wanted <= 2 * MOST + 1; wanted++) {
        const fbisim_level *best = NULL;
        for (size_t level = 0; level < count; level++)
            if (!best ||
                abs((int)levels[level].classes - wanted) < abs((int)best->classes - wanted))
                best = &levels[level];
        REQUIRE(fbisim_partition_level_near(trial->partition, (uint32_t)wanted) == best);
    }
}

/* With `list` FBISIM_VERTICES, the set is that of all vertices. */
static double membership(const plain_graph *graph, uint32_t list, uint32_t vertex) {
    double degree = list == FBISIM_VERTICES;
    for (const fbisim_member *member = graph->members;
         member && member < graph->members + graph->member_count; member++)
        if (member->list == list && member->set == 0 && member->vertex == vertex)
            degree = fmax(degree, member->degree);
    return degree;
}

/* How far the other model's set answers that of the model `side`. */
static double answered(const trial *trial, uint32_t list, uint32_t side) {
    double least = 1;
    for (uint32_t own = 0; own < trial->graphs[side].counts[FBISIM_VERTICES]; own++) {
        double best = 0;
        for (uint32_t other = 0; other < trial->graphs[!side].counts[FBISIM_VERTICES]; other++)
            best = fmax(best,
                        asking_times(trial->asked, membership(&trial->graphs[!side], list, other),
                                     side ? trial->z[other][own] : trial->z[own][other]));
        least = fmin(
            least, asking_implies(trial->asked, membership(&trial->graphs[side], list, own), best));
    }
    return least;
}

static void check_comparison(const trial *trial, bool by_entries) {
    uint32_t features = trial->asked.features;
    uint32_t forth = features & FBISIM_SWAPPED ? FBISIM_LABELS : FBISIM_ENTRIES;
    uint32_t back = features & FBISIM_MIXED ? FBISIM_LABELS + FBISIM_ENTRIES - forth : forth;
    double expected = answered(trial, by_entries ? forth : FBISIM_VERTICES, 0);
    if (!(trial->asked.flags & FBISIM_SIMULATION))
        expected = fmin(expected, answered(trial, by_entries ? back : FBISIM_VERTICES, 1));
    fbisim_comparison found;
    REQUIRE(!fbisim_partition_compare(trial->partition, NULL, by_entries ? FBISIM_ALL_ENTRIES : 0,
                                      &found, NULL));
    REQUIRE(fabs(found.degree - expected) < 1e-9);
    REQUIRE((found.vertex == FBISIM_NONE) == (found.degree == 1));
}

/* One vertex label and one entry point, whose names differ as a mixed kind needs. */
static const char *list_name(void *context, uint32_t list, uint32_t number,
                             char buffer[FBISIM_NUMBER_BYTES]) {
    (void)context;
    (void)number;
    (void)buffer;
    return list == FBISIM_ENTRIES ? "initial" : NULL;
}

static fbisim_model *random_model(uint64_t seed, asking asked, plain_graph *graph) {
    random_source source = {seed};
    do {
        plain_free(graph);
        *graph = plain_random(&source, MOST);
    } while (graph->counts[FBISIM_LABELS] != 1);
    graph->features = asked.features;
    fbisim_graph table = plain_table(graph);
    table.name = list_name;
    fbisim_model *model = NULL;
    REQUIRE(fbisim_model_from_graph(NULL, &table, NULL, &model, NULL) == FBISIM_OK);
    return model;
}

static void run_trial(uint32_t seed, asking asked, bool two_models) {
    trial trial = {.asked = asked};
    fbisim_options *options = asking_options(asked);
    fbisim_model *first = random_model(seed, asked, &trial.graphs[0]);
    fbisim_model *second =
        two_models ? random_model(seed + (seed % 3 > 0), asked, &trial.graphs[1]) : NULL;
    REQUIRE(fbisim_refine(first, second, options, &trial.partition, NULL) == FBISIM_OK);
    trial.rows = trial.graphs[0].counts[FBISIM_VERTICES];
    trial.first_column = two_models ? trial.rows : 0;
    trial.columns = trial.graphs[two_models].counts[FBISIM_VERTICES];
    REQUIRE(trial.rows > 0 && trial.columns > 0);
    for (uint32_t x = 0; x < trial.rows; x++)
        for (uint32_t y = 0; y < trial.columns; y++)
            trial.z[x][y] = degree_of(trial.partition, x, trial.first_column + y);
    check_matrix(&trial);
    check_pairs(&trial, (seed % 5) / 4.0);
    check_table(&trial, seed % trial.rows / 2, seed % 7);
    check_levels_near(&trial);
    for (int by_entries = 0; two_models && by_entries < 2; by_entries++)
        check_comparison(&trial, by_entries);
    fbisim_partition *pair = NULL;
    uint32_t x = seed % trial.rows;
    uint32_t y = seed / 7 % trial.columns;
    REQUIRE(!fbisim_refine_pair(first, second, x, trial.first_column + y, options, &pair, NULL));
    REQUIRE(fabs(degree_of(pair, x, trial.first_column + y) - trial.z[x][y]) < 2e-9);
    fbisim_partition_free(pair);
    fbisim_partition_free(trial.partition);
    fbisim_model_free(first);
    fbisim_model_free(second);
    fbisim_options_free(options);
    plain_free(&trial.graphs[0]);
    plain_free(&trial.graphs[1]);
}

static void queries_follow_from_the_degrees(void) {
    for (size_t which = 0; which < COUNT_OF(questions); which++)
        for (uint32_t seed = 0; seed < 160; seed++)
            run_trial(seed, questions[which], seed % 2);
}

static fbisim_partition *ask(asking asked, bool two_models, bool one_pair) {
    plain_graph graph = {.counts = {2, 1}};
    plain_add_edge(&graph, 0, 0, 1, 0.5);
    fbisim_options *options = asking_options(asked);
    fbisim_model *model = plain_model(&graph, NULL);
    fbisim_model *second = two_models ? model : NULL;
    fbisim_partition *partition = NULL;
    REQUIRE(!(one_pair ? fbisim_refine_pair(model, second, 0, 1, options, &partition, NULL)
                       : fbisim_refine(model, second, options, &partition, NULL)));
    REQUIRE(fbisim_partition_model(partition, 0) == model &&
            fbisim_partition_model(partition, 1) == second);
    fbisim_model_free(model);
    fbisim_options_free(options);
    plain_free(&graph);
    return partition;
}

static void a_result_says_what_it_is(void) {
    enum { TREE = FBISIM_HAS_TREE | FBISIM_EXACT_TREE };
    static const struct {
        asking asked;
        bool two_models;
        uint32_t traits;
    } cases[] = {
        {{0}, true, FBISIM_SYMMETRIC | TREE},
        {{FBISIM_PRODUCT, FBISIM_CRISP}, false, FBISIM_SYMMETRIC | TREE},
        {{FBISIM_PRODUCT}, false, FBISIM_SYMMETRIC | FBISIM_HAS_TREE},
        {{FBISIM_PRODUCT}, true, FBISIM_SYMMETRIC},
        {{.flags = FBISIM_SIMULATION}, false, TREE},
        {{.flags = FBISIM_SIMULATION}, true, 0},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        fbisim_partition *partition = ask(cases[index].asked, cases[index].two_models, false);
        const fbisim_question *question = fbisim_partition_question(partition);
        CU_ASSERT_EQUAL(question->traits, cases[index].traits);
        CU_ASSERT(question->logic == cases[index].asked.logic &&
                  question->flags == cases[index].asked.flags && !*question->only &&
                  !*question->without);
        fbisim_partition_free(partition);
    }
}

static void what_a_matrix_does_not_hold_is_refused(void) {
    fbisim_error error;
    fbisim_match match;
    uint32_t numbers[4];
    size_t count = 1;
    double degree = 0;
    fbisim_partition *across = ask((asking){.flags = FBISIM_SIMULATION}, true, false);
    fbisim_partition_levels(across, &count);
    CU_ASSERT_EQUAL(count, 0);
    CU_ASSERT_EQUAL(fbisim_partition_classes(across, 1, 0, numbers, numbers, &error),
                    FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "no tree");
    CU_ASSERT_EQUAL(fbisim_partition_degree(across, 2, 0, &degree, NULL), FBISIM_UNSUPPORTED);
    CU_ASSERT_EQUAL(fbisim_partition_nearest(across, 2, 1, &match, &count, NULL),
                    FBISIM_UNSUPPORTED);
    CU_ASSERT_EQUAL(degree_of(across, 3, 3), 1);
    CU_ASSERT_EQUAL(fbisim_partition_degree(across, FBISIM_NONE, 0, &degree, &error),
                    FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "FBISIM_NONE");
    fbisim_partition_free(across);

    fbisim_partition *symmetric = ask((asking){FBISIM_LUKASIEWICZ}, true, false);
    CU_ASSERT_EQUAL(degree_of(symmetric, 3, 0), 0.5);
    CU_ASSERT(!fbisim_partition_nearest(symmetric, 3, 1, &match, &count, NULL) &&
              match.vertex == 1);
    fbisim_partition_free(symmetric);

    fbisim_partition *pair = ask((asking){.flags = FBISIM_SIMULATION}, false, true);
    CU_ASSERT_EQUAL(fbisim_partition_degree(pair, 1, 0, &degree, &error), FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "one pair");
    CU_ASSERT_EQUAL(fbisim_partition_matrix(pair, 0, 1, &degree, NULL), FBISIM_UNSUPPORTED);
    fbisim_partition_free(pair);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(queries_follow_from_the_degrees),
        TEST(a_result_says_what_it_is),
        TEST(what_a_matrix_does_not_hold_is_refused),
    };
    return RUN_SUITE(tests, argc, argv);
}
