/* Every answer that a partition gives, against the table of the definition. */
#include <string.h>

#include "tests/support/definition.h"
#include "tests/support/suite.h"

enum { MOST = DEFINITION_VERTICES };

typedef struct trial {
    plain_graph graphs[2];
    bool has_second;
    uint32_t second_start;
    definition expected;
    fbisim_partition *partition;
} trial;

static bool is_second(const trial *own, uint32_t vertex) {
    return vertex >= own->second_start;
}

/* How far two fuzzy sets, one in each model, agree. `sets` has a degree for every vertex. */
static double agreement(const trial *own, const double *sets) {
    double degree = 1;
    for (uint32_t x = 0; x < own->expected.count; x++) {
        double best = 0;
        for (uint32_t y = 0; y < own->expected.count; y++)
            if (is_second(own, x) != is_second(own, y))
                best = higher_degree(best, lower_degree(sets[y], own->expected.degrees[x][y]));
        degree = lower_degree(degree, godel_implies(sets[x], best));
    }
    return degree;
}

static double agreement_of_all(const trial *own) {
    double everything[MOST];
    for (uint32_t vertex = 0; vertex < MOST; vertex++)
        everything[vertex] = 1;
    return agreement(own, everything);
}

static void apply_cap(trial *own) {
    double cap = agreement_of_all(own);
    for (uint32_t x = 0; x < own->expected.count; x++)
        for (uint32_t y = 0; y < own->expected.count; y++)
            if (is_second(own, x) != is_second(own, y))
                own->expected.degrees[x][y] = lower_degree(own->expected.degrees[x][y], cap);
}

/* The second graph is the first with a few degrees changed, so that the two are often alike. */
static void for_each_trial(void (*check)(const trial *own)) {
    static trial own;
    for (uint64_t seed = 0; seed < 900; seed++) {
        for (size_t side = 0; side < 2; side++) {
            random_source source = {seed + (seed % 10 == 1 ? side : 0)};
            own.graphs[side] = plain_random(&source, seed % 8 ? 9 : MOST / 2);
            own.graphs[side].features = seed % 3 == 2 ? FBISIM_UNIVERSAL : 0;
            for (size_t index = 0; side && index < own.graphs[1].edge_count; index++)
                if (random_chance(&source, 0.15)) own.graphs[1].edges[index].degree *= 0.5;
        }
        own.has_second = seed % 3 != 0;
        own.second_start = own.graphs[0].counts[FBISIM_VERTICES];
        const plain_graph *second = own.has_second ? &own.graphs[1] : NULL;
        define_bisimulation(&own.graphs[0], second, FBISIM_NONE, &own.expected);
        if (own.graphs[0].features & FBISIM_UNIVERSAL) apply_cap(&own);
        own.partition = plain_refine(&own.graphs[0], second, NULL);
        check(&own);
        fbisim_partition_free(own.partition);
        plain_free(&own.graphs[0]);
        plain_free(&own.graphs[1]);
    }
}

static void check_blocks(const trial *own) {
    const fbisim_block *blocks = NULL;
    const uint32_t *order = NULL;
    size_t count = 0;
    REQUIRE(fbisim_partition_blocks(own->partition, &blocks, &count, &order, NULL) == FBISIM_OK);
    REQUIRE(blocks[0].parent == FBISIM_NONE && blocks[0].size == own->expected.count);
    static definition told;
    for (uint32_t index = 0; index < count; index++) {
        const fbisim_block *block = &blocks[index];
        uint32_t end = block->start + block->size;
        for (uint32_t one = block->start; one < end; one++) {
            REQUIRE(order[one] >= order[block->start]);
            REQUIRE(block->degree < 1 || one == block->start || order[one - 1] < order[one]);
            for (uint32_t other = block->start; other < end; other++)
                told.degrees[order[one]][order[other]] = block->degree;
        }
        if (index == 0) continue;
        REQUIRE(block->parent < index);
        const fbisim_block *parent = &blocks[block->parent];
        REQUIRE(parent->degree < block->degree && parent->size > block->size);
        for (uint32_t sibling = 0; sibling < index; sibling++)
            REQUIRE(blocks[sibling].parent != block->parent ||
                    order[blocks[sibling].start] < order[block->start]);
    }
    for (uint32_t x = 0; x < own->expected.count; x++)
        for (uint32_t y = 0; y < own->expected.count; y++)
            REQUIRE(told.degrees[x][y] == own->expected.degrees[x][y] &&
                    told.degrees[x][y] == degree_of(own->partition, x, y));
}

static uint32_t check_cut(const trial *own, double degree, uint32_t cut) {
    uint32_t classes[MOST];
    uint32_t count = 0;
    REQUIRE(fbisim_partition_classes(own->partition, degree, cut, classes, &count, NULL) == 0);
    uint32_t seen = 0;
    for (uint32_t x = 0; x < own->expected.count; x++) {
        REQUIRE(classes[x] <= seen);
        seen += classes[x] == seen;
        for (uint32_t y = 0; y < x; y++) {
            double between = own->expected.degrees[x][y];
            REQUIRE((classes[x] == classes[y]) == (cut ? between > degree : between >= degree));
        }
    }
    REQUIRE(seen == count);
    return count;
}

static void check_levels(const trial *own) {
    size_t count = 0;
    const fbisim_level *levels = fbisim_partition_levels(own->partition, &count);
    REQUIRE(count > 0 && levels[count - 1].degree == 1 && levels[0].classes == 1);
    REQUIRE(check_cut(own, 0, FBISIM_AT_LEAST) == 1);
    for (size_t index = 0; index < count; index++) {
        REQUIRE(check_cut(own, levels[index].degree, FBISIM_AT_LEAST) == levels[index].classes);
        if (index + 1 == count) break;
        uint32_t next = levels[index + 1].classes;
        REQUIRE(next > levels[index].classes);
        REQUIRE(check_cut(own, levels[index].degree, FBISIM_ABOVE) == next);
        REQUIRE(check_cut(own, levels[index].degree + 1e-9, FBISIM_ABOVE) == next);
    }
}

static void check_nearest(const trial *own) {
    for (uint32_t x = 0; x < own->expected.count; x++) {
        size_t top = x % 2 ? MOST + 1 : x % 5;
        fbisim_match matches[MOST + 1];
        size_t count = 0;
        REQUIRE(fbisim_partition_nearest(own->partition, x, top, matches, &count, NULL) == 0);
        double left[MOST];
        for (uint32_t y = 0; y < MOST; y++) {
            bool counts = own->has_second ? is_second(own, x) != is_second(own, y) : x != y;
            left[y] = counts && y < own->expected.count ? own->expected.degrees[x][y] : -1;
        }
        for (size_t item = 0; item < top && item <= count; item++) {
            uint32_t best = 0;
            for (uint32_t y = 0; y < MOST; y++)
                best = left[y] > left[best] ? y : best;
            REQUIRE((item < count) == (left[best] >= 0));
            REQUIRE(item == count ||
                    (matches[item].vertex == best && matches[item].degree == left[best]));
            left[best] = -1;
        }
    }
}

typedef struct pair_table {
    double degrees[MOST][MOST];
    uint32_t next; /* the least x * MOST + y that may still come */
} pair_table;

static int record_pair(void *context, uint32_t x, uint32_t y, double degree) {
    pair_table *table = context;
    bool in_order = x * MOST + y >= table->next;
    table->next = x * MOST + y + 1;
    table->degrees[x][y] = degree;
    return !in_order || degree == 0;
}

static void check_relation(const trial *own) {
    static pair_table table;
    for (int halves = 0; halves <= 2; halves++) {
        memset(&table, 0, sizeof table);
        double least = halves / 2.0;
        REQUIRE(fbisim_partition_relation(own->partition, least, record_pair, &table, NULL) == 0);
        for (uint32_t x = 0; x < own->expected.count; x++) {
            for (uint32_t y = 0; y < own->expected.count; y++) {
                bool counts = !own->has_second || (!is_second(own, x) && is_second(own, y));
                double degree = own->expected.degrees[x][y];
                REQUIRE(table.degrees[x][y] == (counts && degree >= least ? degree : 0));
            }
        }
    }
}

static void check_comparison(const trial *own) {
    if (!own->has_second) return;
    double entry[MOST] = {0};
    for (size_t side = 0; side < 2; side++) {
        for (size_t index = 0; index < own->graphs[side].member_count; index++) {
            fbisim_member member = own->graphs[side].members[index];
            double *degree = &entry[side * own->second_start + member.vertex];
            if (member.list == FBISIM_ENTRIES) *degree = higher_degree(*degree, member.degree);
        }
    }
    fbisim_comparison told;
    const char *name = "0";
    REQUIRE(fbisim_partition_compare(own->partition, NULL, 0, &told, NULL) == FBISIM_OK);
    REQUIRE(told.degree == agreement_of_all(own) && !told.entry);
    REQUIRE(fbisim_partition_compare(own->partition, &name, 1, &told, NULL) == FBISIM_OK);
    REQUIRE(told.degree == agreement(own, entry));
    REQUIRE(fbisim_partition_compare(own->partition, NULL, FBISIM_ALL_ENTRIES, &told, NULL) == 0);
    REQUIRE(told.degree == agreement(own, entry));
    REQUIRE((told.degree == 1) == (told.vertex == FBISIM_NONE));
    if (told.degree == 1) return;
    REQUIRE(strcmp(told.entry, name) == 0 && entry[told.vertex] > told.degree);
    REQUIRE(told.partner == FBISIM_NONE
                ? told.degree == 0
                : told.degree == lower_degree(entry[told.partner],
                                              own->expected.degrees[told.vertex][told.partner]));
}

static void blocks_spell_the_relation_in_input_order(void) {
    for_each_trial(check_blocks);
}

static void levels_and_cuts_match(void) {
    for_each_trial(check_levels);
}

static void nearest_is_by_degree_and_then_number(void) {
    for_each_trial(check_nearest);
}

static void relation_has_each_pair_once_and_in_order(void) {
    for_each_trial(check_relation);
}

static void comparison_matches_and_blames_rightly(void) {
    for_each_trial(check_comparison);
}

/* Both entry points hold every vertex, and Z is 0.5 between any two of different models. */
static void a_tie_blames_the_first_entry_and_the_lowest_vertex(void) {
    plain_graph graphs[2] = {{.counts = {2, 0, 1, 2}}, {.counts = {2, 0, 1, 2}}};
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t vertex = 0; vertex < 2; vertex++) {
            plain_add_member(&graphs[side], FBISIM_LABELS, 0, vertex, side ? 1 : 0.5);
            plain_add_member(&graphs[side], FBISIM_ENTRIES, 0, vertex, 1);
            plain_add_member(&graphs[side], FBISIM_ENTRIES, 1, vertex, 1);
        }
    }
    fbisim_partition *partition = plain_refine(&graphs[0], &graphs[1], NULL);
    static const char *const names[] = {"0", "1", "0"};
    for (size_t first = 0; first < 2; first++) {
        fbisim_comparison told;
        REQUIRE(fbisim_partition_compare(partition, names + first, 2, &told, NULL) == FBISIM_OK);
        REQUIRE(told.degree == 0.5 && told.entry);
        CU_ASSERT_STRING_EQUAL(told.entry, names[first]);
        CU_ASSERT_EQUAL(told.vertex, 0);
    }
    fbisim_partition_free(partition);
    plain_free(&graphs[0]);
    plain_free(&graphs[1]);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(blocks_spell_the_relation_in_input_order),
        TEST(levels_and_cuts_match),
        TEST(nearest_is_by_degree_and_then_number),
        TEST(relation_has_each_pair_once_and_in_order),
        TEST(comparison_matches_and_blames_rightly),
        TEST(a_tie_blames_the_first_entry_and_the_lowest_vertex),
    };
    return RUN_SUITE(tests, argc, argv);
}
