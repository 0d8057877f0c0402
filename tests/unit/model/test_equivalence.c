/* A given relation is taken exactly when it keeps the three laws of a fuzzy equivalence. */
#include "tests/support/definition.h"
#include "tests/support/suite.h"

static bool keeps_the_laws(const definition *relation) {
    bool keeps = true;
    for (uint32_t x = 0; x < relation->count; x++) {
        for (uint32_t y = 0; y < relation->count; y++) {
            keeps &=
                relation->degrees[x][x] == 1 && relation->degrees[x][y] == relation->degrees[y][x];
            for (uint32_t z = 0; z < relation->count; z++)
                keeps &= lower_degree(relation->degrees[x][y], relation->degrees[y][z]) <=
                         relation->degrees[x][z];
        }
    }
    return keeps;
}

static fbisim_status take(const definition *relation, fbisim_error *error) {
    uint32_t count = relation->count;
    plain_graph graph = {.counts = {count, 1}, .features = FBISIM_EQUIVALENCE};
    for (uint32_t x = 0; x < count; x++)
        for (uint32_t y = 0; y < count; y++)
            plain_add_edge(&graph, x, 0, y, relation->degrees[x][y]);
    fbisim_graph table = plain_table(&graph);
    fbisim_model *model = NULL;
    fbisim_partition *partition = NULL;
    fbisim_status status = fbisim_model_from_graph(NULL, &table, NULL, &model, error);
    if (model) REQUIRE(fbisim_refine(model, NULL, NULL, &partition, NULL) == FBISIM_OK);
    for (uint32_t x = 0; partition && x < count; x++)
        for (uint32_t y = 0; y < count; y++)
            REQUIRE(degree_of(partition, x, y) == relation->degrees[x][y]);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
    plain_free(&graph);
    return status;
}

static void random_relations_are_judged_by_the_laws(void) {
    static definition relation;
    uint32_t refused = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        random_source source = {seed};
        plain_graph graph = plain_random(&source, 12);
        define_bisimulation(&graph, NULL, FBISIM_NONE, &relation);
        plain_free(&graph);
        REQUIRE(take(&relation, NULL) == FBISIM_OK);
        uint32_t x = random_below(&source, relation.count);
        uint32_t y = random_below(&source, relation.count);
        relation.degrees[x][y] = random_below(&source, 5) / 4.0;
        if (seed % 8) relation.degrees[y][x] = relation.degrees[x][y];
        REQUIRE(take(&relation, NULL) == (keeps_the_laws(&relation) ? 0 : FBISIM_BAD_INPUT));
        refused += !keeps_the_laws(&relation);
    }
    CU_ASSERT(refused > 300);
}

static void a_refusal_names_the_pair_or_triple(void) {
    static definition relation = {3, {{1, 0.8, 0.5}, {0.8, 1, 0.7}, {0.5, 0.7, 1}}};
    fbisim_error error;
    REQUIRE(take(&relation, &error) == FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "not transitive: (\"2\", \"1\") has 0.7 and (\"1\", \"0\") has "
                                   "0.8, but (\"2\", \"0\") has 0.5");
    relation.degrees[0][2] = 0;
    REQUIRE(take(&relation, &error) == FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message,
                    "not symmetric: (\"2\", \"0\") has 0.5, but (\"0\", \"2\") has 0");
    relation.degrees[1][1] = 0.9;
    REQUIRE(take(&relation, &error) == FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "not reflexive: (\"1\", \"1\") has 0.9");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(random_relations_are_judged_by_the_laws),
        TEST(a_refusal_names_the_pair_or_triple),
    };
    return RUN_SUITE(tests, argc, argv);
}
