/* The examples of Nguyen's paper, and the case that its section 5 gets wrong. */
#include <stdio.h>
#include <string.h>

#include "tests/support/plain_graph.h"
#include "tests/support/suite.h"

enum { A, B, C };

/* Adds a vertex with p = 1 and edges to two with p = 0.7 and p = 0.8. */
static void add_fork(plain_graph *graph, double left, double right) {
    uint32_t root = graph->counts[FBISIM_VERTICES];
    graph->counts[FBISIM_VERTICES] += 3;
    graph->counts[FBISIM_EDGE_LABELS] = graph->counts[FBISIM_LABELS] = 1;
    plain_add_edge(graph, root, 0, root + 1, left);
    plain_add_edge(graph, root, 0, root + 2, right);
    plain_add_member(graph, FBISIM_LABELS, 0, root, 1);
    plain_add_member(graph, FBISIM_LABELS, 0, root + 1, 0.7);
    plain_add_member(graph, FBISIM_LABELS, 0, root + 2, 0.8);
}

static void assert_notation(const fbisim_partition *partition, const char *expected) {
    const fbisim_block *blocks = NULL;
    const uint32_t *order = NULL;
    size_t count = 0;
    REQUIRE(fbisim_partition_blocks(partition, &blocks, &count, &order, NULL) == FBISIM_OK);
    char text[256];
    char *end = text;
    for (uint32_t index = 0; index < count; index++) {
        *end++ = '{';
        if (blocks[index].degree < 1) continue;
        for (uint32_t item = 0; item < blocks[index].size; item++)
            *end++ = (char)('a' + order[blocks[index].start + item]);
        uint32_t next_parent = index + 1 < count ? blocks[index + 1].parent : FBISIM_NONE;
        for (uint32_t open = index; open != next_parent; open = blocks[open].parent)
            end += sprintf(end, "}%g", blocks[open].degree);
    }
    *end = '\0';
    CU_ASSERT_STRING_EQUAL(text, expected);
}

static void assert_cut(const fbisim_partition *partition, double degree, uint32_t cut,
                       const char *expected) {
    uint32_t classes[7];
    uint32_t count = 0;
    REQUIRE(fbisim_partition_classes(partition, degree, cut, classes, &count, NULL) == FBISIM_OK);
    for (size_t vertex = 0; vertex < 7; vertex++)
        CU_ASSERT_EQUAL(classes[vertex], (uint32_t)(expected[vertex] - '0'));
}

static int print_pair(void *context, uint32_t x, uint32_t y, double degree) {
    char *text = context;
    sprintf(text + strlen(text), "%c%c %g, ", 'a' + (int)x, 'a' + (int)y, degree);
    return 0;
}

static void two_graphs_of_section_2(void) {
    plain_graph one = {0};
    plain_graph other = {0};
    add_fork(&one, 0.6, 1);
    add_fork(&other, 1, 0.8);
    fbisim_partition *partition = plain_refine(&one, &other, NULL);
    char text[256] = "";
    CU_ASSERT_EQUAL(fbisim_partition_relation(partition, 0, print_pair, text, NULL), FBISIM_OK);
    CU_ASSERT_STRING_EQUAL(text, "ad 0.7, be 1, bf 0.7, ce 0.7, cf 1, ");
    fbisim_partition_free(partition);
    plain_free(&one);
    plain_free(&other);
}

static void equivalence_and_cuts_of_section_3(void) {
    static const double relation[7][7] = {
        {1, 1, 0.3, 0, 0, 0, 0},   {1, 1, 0.3, 0, 0, 0, 0}, {0.3, 0.3, 1, 0, 0, 0, 0},
        {0, 0, 0, 1, 0.4, 0.4, 0}, {0, 0, 0, 0.4, 1, 1, 0}, {0, 0, 0, 0.4, 1, 1, 0},
        {0, 0, 0, 0, 0, 0, 1},
    };
    plain_graph graph = {.counts = {7, 1}, .features = FBISIM_EQUIVALENCE};
    for (uint32_t pair = 0; pair < 49; pair++)
        plain_add_edge(&graph, pair / 7, 0, pair % 7, relation[pair / 7][pair % 7]);
    fbisim_partition *partition = plain_refine(&graph, NULL, NULL);
    assert_notation(partition, "{{{ab}1{c}1}0.3{{d}1{ef}1}0.4{g}1}0");
    for (uint32_t pair = 0; pair < 49; pair++)
        CU_ASSERT_EQUAL(degree_of(partition, pair / 7, pair % 7), relation[pair / 7][pair % 7]);
    assert_cut(partition, 1, FBISIM_AT_LEAST, "0012334");
    assert_cut(partition, 0.4, FBISIM_ABOVE, "0012334");
    assert_cut(partition, 0.3, FBISIM_ABOVE, "0012223");
    assert_cut(partition, 0.35, FBISIM_ABOVE, "0012223");
    fbisim_partition_free(partition);
    plain_free(&graph);
}

static void worked_example_of_section_4(void) {
    plain_graph graph = {0};
    add_fork(&graph, 0.6, 1);
    add_fork(&graph, 1, 0.8);
    fbisim_partition *partition = plain_refine(&graph, NULL, NULL);
    assert_notation(partition, "{{{a}1{d}1}0.7{{be}1{cf}1}0.7}0");
    fbisim_partition_free(partition);
    plain_free(&graph);
}

/* The printed ComputeSubblocks moves u for its dead edge to a, and gives 0.5. */
static void erratum_of_section_5(void) {
    enum { U = 3, V = 4 };
    plain_graph graph = {.counts = {5, 1, 1}};
    plain_add_edge(&graph, U, 0, A, 0.3);
    plain_add_edge(&graph, U, 0, B, 1);
    plain_add_edge(&graph, V, 0, B, 1);
    plain_add_member(&graph, FBISIM_LABELS, 0, A, 0.5);
    plain_add_member(&graph, FBISIM_LABELS, 0, B, 1);
    plain_add_member(&graph, FBISIM_LABELS, 0, C, 1);
    for (uint32_t way = 0; way < ENGINE_WAYS; way++) {
        fbisim_options *options = options_for_way(way);
        fbisim_partition *partition = plain_refine(&graph, NULL, options);
        CU_ASSERT_EQUAL(degree_of(partition, U, V), 1);
        CU_ASSERT_EQUAL(degree_of(partition, A, B), 0.5);
        fbisim_partition_free(partition);
        fbisim_options_free(options);
    }
    plain_free(&graph);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(two_graphs_of_section_2),
        TEST(equivalence_and_cuts_of_section_3),
        TEST(worked_example_of_section_4),
        TEST(erratum_of_section_5),
    };
    return RUN_SUITE(tests, argc, argv);
}
