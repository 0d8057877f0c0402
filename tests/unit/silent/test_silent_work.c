/* Counts the work on the shapes that make simpler methods quadratic. */
#include <math.h>

#include "tests/support/silent_definition.h"
#include "tests/support/suite.h"

enum { SILENT, A, B, FIRST_OWN };

static uint32_t size = 4096;

/* Vertex 0 is a dead end. Each vertex may have a label of its own. */
static plain_graph blank(uint32_t count) {
    return (plain_graph){.counts = {count, FIRST_OWN + size + 1}};
}

static double step(uint32_t number) {
    return (number + 1.0) / (size + 2);
}

static void add_silent_path(plain_graph *graph, uint32_t first, uint32_t last) {
    for (uint32_t vertex = first; vertex < last; vertex++)
        plain_add_edge(graph, vertex, SILENT, vertex + 1, 1);
}

/* Each vertex can do all that those after it can, and one thing more. */
static plain_graph many_ways_out(void) {
    plain_graph graph = blank(size + 1);
    add_silent_path(&graph, 1, size);
    for (uint32_t vertex = 1; vertex <= size; vertex++)
        plain_add_edge(&graph, vertex, FIRST_OWN + vertex, 0, 1);
    return graph;
}

/* The ways out lead to a chain, whose vertices are told apart one at a time, from either end. */
static plain_graph ways_to_a_chain(bool rising) {
    plain_graph graph = blank(2 * size + 1);
    add_silent_path(&graph, size + 1, 2 * size);
    for (uint32_t vertex = 1; vertex <= size; vertex++) {
        plain_add_edge(&graph, vertex, A, vertex - 1, 1);
        plain_add_edge(&graph, size + vertex, B, rising ? vertex : size + 1 - vertex, 1);
    }
    return graph;
}

static plain_graph ways_up_a_chain(void) {
    return ways_to_a_chain(true);
}

static plain_graph ways_down_a_chain(void) {
    return ways_to_a_chain(false);
}

/* The end of the path loses its way out at each degree. */
static plain_graph crumbling_end(void) {
    plain_graph graph = blank(size + 1);
    add_silent_path(&graph, 1, size);
    for (uint32_t vertex = 1; vertex <= size; vertex++)
        plain_add_edge(&graph, vertex, A, 0, step(size - vertex));
    return graph;
}

/* The end has every way out, and loses first those that the start has too. */
static plain_graph crumbling_start(void) {
    plain_graph graph = blank(size + 2);
    add_silent_path(&graph, 1, size + 1);
    for (uint32_t vertex = 1; vertex <= size; vertex++) {
        plain_add_edge(&graph, vertex, FIRST_OWN + vertex, 0, 1);
        plain_add_edge(&graph, size + 1, FIRST_OWN + vertex, 0, step(vertex));
    }
    return graph;
}

/* A silent cycle that loses one vertex at each degree, which can still go on to it or not. */
static plain_graph shrinking_cycle(bool leads_in) {
    plain_graph graph = blank(size + 1);
    for (uint32_t vertex = 1; vertex <= size; vertex++) {
        plain_add_edge(&graph, vertex, FIRST_OWN + vertex, 0, 1);
        if (vertex == size) continue;
        plain_add_edge(&graph, vertex + !leads_in, SILENT, vertex + leads_in, 1);
        plain_add_edge(&graph, vertex + leads_in, SILENT, vertex + !leads_in, step(vertex));
    }
    return graph;
}

static plain_graph cycle_with_ways_in(void) {
    return shrinking_cycle(true);
}

static plain_graph cycle_with_ways_out(void) {
    return shrinking_cycle(false);
}

/* Every edge has a degree of its own, and most deaths leave the large cycle whole. */
static plain_graph silent_tangle(void) {
    plain_graph graph = blank(size);
    random_source source = {1};
    for (uint32_t edge = 0; edge < 5 * size; edge++)
        plain_add_edge(&graph, edge / 5, edge % 5 ? SILENT : A + random_below(&source, 2),
                       random_below(&source, size), 1 - random_fraction(&source));
    return graph;
}

/* Two vertices with an edge to each vertex of a chain stay alike while the chain comes apart. */
static plain_graph twin_hubs(void) {
    plain_graph graph = blank(size + 3);
    plain_add_edge(&graph, size + 1, SILENT, size + 2, 1);
    for (uint32_t vertex = 1; vertex <= size; vertex++) {
        plain_add_edge(&graph, vertex, A, vertex - 1, 1);
        plain_add_edge(&graph, size + 1, B, vertex, step(vertex));
        plain_add_edge(&graph, size + 2, B, vertex, step(vertex));
    }
    return graph;
}

/* Under the crisp question, a difference passes each rung at another degree than the last. */
static plain_graph ladder(void) {
    plain_graph graph = blank(2 * size + 2);
    plain_add_edge(&graph, 0, SILENT, 0, 1);
    plain_add_edge(&graph, 0, B, 0, 1);
    for (uint32_t vertex = 2; vertex < 2 * size + 2; vertex++) {
        bool high = vertex / 2 % 2;
        plain_add_edge(&graph, vertex, A, vertex - 2, high ? 1 : 0.5);
        plain_add_edge(&graph, vertex, A, (vertex - 2) ^ 1, high ? 0.75 : 0.25);
    }
    return graph;
}

/* As a multiple of (m + n) log n. */
static double work_on(plain_graph graph, uint32_t flags, bool has_ledgers) {
    uint64_t work = 0;
    fbisim_options *options = silent_options(flags, 0);
    options->tuning.work = &work;
    if (!has_ledgers) options->tuning.round_limit = UINT32_MAX;
    fbisim_partition_free(plain_refine(&graph, NULL, options));
    double count = graph.counts[FBISIM_VERTICES];
    double bound = ((double)graph.edge_count + count) * log2(count);
    fbisim_options_free(options);
    plain_free(&graph);
    return (double)work / bound;
}

static plain_graph (*const shapes[])(void) = {
    many_ways_out,      ways_up_a_chain,     ways_down_a_chain, crumbling_end, crumbling_start,
    cycle_with_ways_in, cycle_with_ways_out, silent_tangle,     twin_hubs,     ladder};

static void work_is_near_linear_on_every_shape(void) {
    static const uint32_t questions[] = {0, FBISIM_DIVERGENCE, FBISIM_CRISP};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++)
        for (size_t asked = 0; asked < COUNT_OF(questions); asked++) {
            CU_ASSERT(work_on(shapes[shape](), questions[asked], true) < 16);
        }
}

static void rounds_alone_break_the_bound(void) {
    size /= 2;
    CU_ASSERT(work_on(crumbling_end(), 0, false) > 64);
    CU_ASSERT(work_on(cycle_with_ways_out(), 0, false) > 64);
    CU_ASSERT(work_on(twin_hubs(), 0, false) > 64);
    size *= 2;
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(work_is_near_linear_on_every_shape),
        TEST(rounds_alone_break_the_bound),
    };
    return RUN_SUITE(tests, argc, argv);
}
