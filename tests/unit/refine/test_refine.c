/* The engine against the definition, down each of its ways. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/definition.h"
#include "tests/support/suite.h"

/* Returns the first way that disagrees with the definition, or FBISIM_NONE. */
static uint32_t wrong_way(const plain_graph *graph, uint32_t depth, uint32_t ways) {
    static definition expected;
    define_bisimulation(graph, NULL, depth, &expected);
    for (uint32_t way = 0; way < ways; way++) {
        fbisim_options *options = options_for_way(way);
        fbisim_options_set_depth(options, depth);
        fbisim_partition *partition = plain_refine(graph, NULL, options);
        bool agrees = true;
        for (uint32_t x = 0; x < expected.count; x++)
            for (uint32_t y = 0; y < expected.count; y++)
                agrees &= degree_of(partition, x, y) == expected.degrees[x][y];
        fbisim_partition_free(partition);
        fbisim_options_free(options);
        if (!agrees) return way;
    }
    return FBISIM_NONE;
}

/* Drops edges and members, by zeroing them, for as long as the fault stays. */
static void shrink(plain_graph *graph, uint32_t depth) {
    for (bool smaller = true; smaller;) {
        smaller = false;
        for (size_t index = graph->edge_count + graph->member_count; index-- > 0;) {
            bool is_edge = index < graph->edge_count;
            double *degree = is_edge ? &graph->edges[index].degree
                                     : &graph->members[index - graph->edge_count].degree;
            double kept = *degree;
            *degree = 0;
            if (wrong_way(graph, depth, ENGINE_WAYS) == FBISIM_NONE) {
                *degree = kept;
                continue;
            }
            smaller = true;
            if (is_edge)
                graph->edges[index] = graph->edges[--graph->edge_count];
            else
                graph->members[index - graph->edge_count] = graph->members[--graph->member_count];
        }
    }
}

/* Keeps the edges that go up an order of the vertices: their own, its reverse or a random one. */
static void drop_cycles(plain_graph *graph, random_source *source) {
    uint32_t *places = calloc(graph->counts[FBISIM_VERTICES], sizeof *places);
    REQUIRE(places);
    uint32_t count = graph->counts[FBISIM_VERTICES];
    uint32_t kind = random_below(source, 3);
    random_permutation(source, places, count);
    for (uint32_t vertex = 0; kind < 2 && vertex < count; vertex++)
        places[vertex] = kind ? count - vertex : vertex;
    size_t kept = 0;
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[index];
        if (places[edge.source] < places[edge.target]) graph->edges[kept++] = edge;
    }
    graph->edge_count = kept;
    free(places);
}

/* Gives each vertex an edge to most others, so that most edges die before anything splits. */
static void fill_in(plain_graph *graph, random_source *source) {
    uint32_t count = graph->counts[FBISIM_VERTICES];
    for (uint32_t pair = 0; pair < count * count; pair++)
        if (random_chance(source, 0.9))
            plain_add_edge(graph, pair / count, 0, pair % count,
                           (1 + random_below(source, 50)) / 50.0);
}

enum { BOUNDED = 1, ACYCLIC = 2, DENSE = 4 };

static void try_random_graphs(uint64_t first_seed, uint32_t count, uint32_t most_vertices,
                              unsigned kind) {
    static const uint32_t directions[] = {0, 0, FBISIM_BACKWARD, FBISIM_FORWARD | FBISIM_BACKWARD};
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        random_source source = {seed};
        plain_graph graph = plain_random(&source, most_vertices);
        if (kind & DENSE) {
            graph.edge_count *= seed % 2;
            graph.member_count = 0;
            fill_in(&graph, &source);
        }
        if (kind & ACYCLIC)
            drop_cycles(&graph, &source);
        else
            graph.features = directions[random_below(&source, COUNT_OF(directions))];
        uint32_t depth = kind & BOUNDED ? random_below(&source, 9) : FBISIM_NONE;
        if (depth == 8) depth = 1000000;
        /* The last way starts threads, which takes longer than all the others together. */
        uint32_t way = wrong_way(&graph, depth, ENGINE_WAYS - (seed % 16 != 0));
        if (way != FBISIM_NONE) {
            shrink(&graph, depth);
            printf("\nseed %u, depth %u, way %u, shrunk to:", (unsigned)seed, depth, way);
            plain_print(&graph);
        }
        plain_free(&graph);
        REQUIRE(way == FBISIM_NONE);
    }
}

static void small_graphs_match_the_definition(void) {
    try_random_graphs(1, 4000, 10, 0);
}

static void larger_graphs_match_the_definition(void) {
    try_random_graphs(10000, 500, DEFINITION_VERTICES, 0);
}

static void depth_matches_rounds_of_the_definition(void) {
    try_random_graphs(20000, 2000, 12, BOUNDED);
    try_random_graphs(30000, 200, DEFINITION_VERTICES, BOUNDED);
}

static void acyclic_graphs_match_the_definition(void) {
    try_random_graphs(50000, 1000, 10, ACYCLIC);
    try_random_graphs(60000, 300, DEFINITION_VERTICES, ACYCLIC);
    try_random_graphs(70000, 200, DEFINITION_VERTICES, ACYCLIC | BOUNDED);
}

static void dense_graphs_match_the_definition(void) {
    try_random_graphs(80000, 300, 12, DENSE);
}

static plain_graph shuffled(const plain_graph *graph, const uint32_t *names,
                            random_source *source) {
    plain_graph result = {.features = graph->features};
    memcpy(result.counts, graph->counts, sizeof result.counts);
    uint32_t *order = calloc(graph->edge_count + 1, sizeof *order);
    REQUIRE(order);
    random_permutation(source, order, (uint32_t)graph->edge_count);
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[order[index]];
        plain_add_edge(&result, names[edge.source],
                       (edge.label + 1) % graph->counts[FBISIM_EDGE_LABELS], names[edge.target],
                       edge.degree);
    }
    for (size_t index = graph->member_count; index-- > 0;) {
        fbisim_member member = graph->members[index];
        plain_add_member(&result, member.list, member.set, names[member.vertex], member.degree);
    }
    free(order);
    return result;
}

/* Two results that agree on the neighbours in each other's order agree on every pair. */
static bool agrees_along(const fbisim_partition *one, const fbisim_partition *other,
                         const uint32_t *names) {
    const fbisim_block *blocks = NULL;
    const uint32_t *order = NULL;
    size_t count = 0;
    REQUIRE(fbisim_partition_blocks(one, &blocks, &count, &order, NULL) == FBISIM_OK);
    bool agrees = true;
    for (uint32_t index = 1; index < blocks[0].size; index++)
        agrees &= degree_of(one, order[index - 1], order[index]) ==
                  degree_of(other, names[order[index - 1]], names[order[index]]);
    return agrees;
}

/* Too large for the definition, and large enough for batches, radix sorts and full tables. */
static void renaming_shuffling_and_the_way_change_nothing(void) {
    enum { MOST = 3000 };
    static uint32_t names[MOST];
    static uint32_t inverse[MOST];
    for (uint32_t seed = 0; seed < 180; seed++) {
        random_source source = {40000 + seed};
        plain_graph graph = plain_random(&source, MOST);
        uint32_t count = graph.counts[FBISIM_VERTICES];
        for (uint32_t hub = 0; seed % 5 == 0 && hub < 2 * count; hub++)
            plain_add_edge(&graph, hub % 2 % count, 0, hub / 2, (hub / 2 % 97 + 1) / 97.0);
        if (seed >= 120) drop_cycles(&graph, &source);
        random_permutation(&source, names, count);
        for (uint32_t vertex = 0; vertex < count; vertex++)
            inverse[names[vertex]] = vertex;
        plain_graph other = shuffled(&graph, names, &source);
        fbisim_options *plain = options_for_way(0);
        fbisim_options *options = options_for_way(seed % ENGINE_WAYS);
        plain->question.depth = options->question.depth = seed % 7 == 0 ? 3 : FBISIM_NONE;
        fbisim_partition *original = plain_refine(&graph, NULL, plain);
        fbisim_partition *renamed = plain_refine(&other, NULL, options);
        CU_ASSERT(agrees_along(original, renamed, names) &&
                  agrees_along(renamed, original, inverse));
        fbisim_partition_free(original);
        fbisim_partition_free(renamed);
        fbisim_options_free(plain);
        fbisim_options_free(options);
        plain_free(&graph);
        plain_free(&other);
    }
}

/* By the definition, two vertices with one loop each are alike to the lower of the two degrees. The
 * size takes the default options past every threshold. */
static void many_distinct_degrees_keep_their_order(void) {
    enum { COUNT = 150000 };
    static uint32_t steps[COUNT];
    random_source source = {5};
    random_permutation(&source, steps, COUNT);
    plain_graph graph = {.counts = {COUNT, 1}};
    for (uint32_t vertex = 0; vertex < COUNT; vertex++)
        plain_add_edge(&graph, vertex, 0, vertex, (steps[vertex] + 1.0) / (COUNT + 1));
    fbisim_options *options = options_for_way(0);
    fbisim_options_set_threads(options, 0);
    fbisim_partition *partition = plain_refine(&graph, NULL, options);
    bool agrees = true;
    for (uint32_t x = 1; x < COUNT; x++) {
        uint32_t y = random_below(&source, x);
        agrees &= degree_of(partition, x, y) ==
                  lower_degree(graph.edges[x].degree, graph.edges[y].degree);
    }
    CU_ASSERT(agrees);
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    plain_free(&graph);
}

static int cancel_at_third_call(void *context, const char *phase, double done) {
    (void)done;
    int *calls = context;
    return strcmp(phase, "refining") == 0 && ++*calls == 3;
}

/* A path takes one pass, whichever way its edges lead. */
static void a_long_path_can_be_cancelled_midway(void) {
    enum { COUNT = 200000 };
    for (uint32_t down = 0; down < 2; down++) {
        plain_graph graph = {.counts = {COUNT, 1}};
        for (uint32_t vertex = 0; vertex + 1 < COUNT; vertex++)
            plain_add_edge(&graph, vertex + down, 0, vertex + 1 - down, 1);
        int calls = 0;
        fbisim_options *options = options_for_way(0);
        fbisim_model *model = plain_model(&graph, options);
        fbisim_options_on_progress(options, cancel_at_third_call, &calls);
        fbisim_partition *partition = NULL;
        CU_ASSERT_EQUAL(fbisim_refine(model, NULL, options, &partition, NULL), FBISIM_CANCELLED);
        fbisim_model_free(model);
        CU_ASSERT_EQUAL(calls, 3);
        fbisim_options_free(options);
        plain_free(&graph);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(small_graphs_match_the_definition),
        TEST(larger_graphs_match_the_definition),
        TEST(depth_matches_rounds_of_the_definition),
        TEST(acyclic_graphs_match_the_definition),
        TEST(dense_graphs_match_the_definition),
        TEST(renaming_shuffling_and_the_way_change_nothing),
        TEST(many_distinct_degrees_keep_their_order),
        TEST(a_long_path_can_be_cancelled_midway),
    };
    return RUN_SUITE(tests, argc, argv);
}
