/* Makes random graphs in plain arrays, and hands them to the library. */
#include "tests/support/plain_graph.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/support/suite.h"

/* Capacity is the count rounded up to a power of two. */
static void *with_room(void *items, size_t count, size_t size) {
    if (count & (count - 1)) return items;
    void *grown = realloc(items, (count ? 2 * count : 1) * size);
    REQUIRE(grown);
    return grown;
}

void plain_add_edge(plain_graph *graph, uint32_t source, uint32_t label, uint32_t target,
                    double degree) {
    graph->edges = with_room(graph->edges, graph->edge_count, sizeof *graph->edges);
    graph->edges[graph->edge_count++] = (fbisim_edge){source, label, target, degree};
}

void plain_add_member(plain_graph *graph, uint32_t list, uint32_t set, uint32_t vertex,
                      double degree) {
    graph->members = with_room(graph->members, graph->member_count, sizeof *graph->members);
    graph->members[graph->member_count++] = (fbisim_member){list, set, vertex, degree};
}

void plain_free(plain_graph *graph) {
    free(graph->edges);
    free(graph->members);
    *graph = (plain_graph){0};
}

void plain_print(const plain_graph *graph) {
    printf("\n%u vertices, features 0x%x\n", graph->counts[FBISIM_VERTICES], graph->features);
    for (size_t index = 0; index < graph->edge_count; index++) {
        const fbisim_edge *edge = &graph->edges[index];
        printf("  %u -r%u-> %u  %g\n", edge->source, edge->label, edge->target, edge->degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        const fbisim_member *member = &graph->members[index];
        printf("  list %u, set %u has %u  %g\n", member->list, member->set, member->vertex,
               member->degree);
    }
}

static double random_degree(random_source *source, uint32_t grid) {
    return random_chance(source, 0.02) ? 0 : (1.0 + random_below(source, grid)) / grid;
}

static uint32_t random_copy(random_source *source, uint32_t vertex, uint32_t base, uint32_t count) {
    return vertex + base * random_below(source, (count - vertex + base - 1) / base);
}

/* Vertex v copies vertex v % base, with a slip now and then. Without copies, nearly every vertex of
 * a random graph is alone at degree 0, and the levels above go untested. */
plain_graph plain_random(random_source *source, uint32_t most_vertices) {
    static const uint32_t grids[] = {1, 2, 3, 5, 10, 1000};
    uint32_t grid = grids[random_below(source, COUNT_OF(grids))];
    uint32_t count = 1 + random_below(source, most_vertices);
    uint32_t base = 1 + random_below(source, random_chance(source, 0.5) ? count : count / 4 + 1);
    double slip = 0.1 * random_below(source, 4) * random_below(source, 4);
    plain_graph graph = {
        .counts = {count, 1 + random_below(source, 3), random_below(source, 3), 1},
    };
    for (uint32_t left = random_below(source, 4 * base + 2); left > 0; left--) {
        fbisim_edge edge = {random_below(source, base),
                            random_below(source, graph.counts[FBISIM_EDGE_LABELS]),
                            random_below(source, base), random_degree(source, grid)};
        for (uint32_t copy = edge.source; copy < count; copy += base)
            for (uint32_t times = 1 + random_below(source, 2); times > 0; times--)
                plain_add_edge(
                    &graph, copy, edge.label, random_copy(source, edge.target, base, count),
                    random_chance(source, slip) ? random_degree(source, grid) : edge.degree);
    }
    for (uint32_t left = random_below(source, base + 1) * graph.counts[FBISIM_LABELS]; left > 0;
         left--) {
        uint32_t label = random_below(source, graph.counts[FBISIM_LABELS]);
        double degree = random_degree(source, grid);
        for (uint32_t copy = random_below(source, base); copy < count; copy += base)
            plain_add_member(&graph, FBISIM_LABELS, label, copy,
                             random_chance(source, slip) ? random_degree(source, grid) : degree);
    }
    for (uint32_t left = random_below(source, 4); left > 0; left--)
        plain_add_member(&graph, FBISIM_ENTRIES, 0, random_below(source, count),
                         random_degree(source, grid));
    return graph;
}

static uint32_t table_count(void *context, uint32_t list) {
    const plain_graph *graph = context;
    return list < COUNT_OF(graph->counts) ? graph->counts[list] : 0;
}

static int table_next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const plain_graph *graph = context;
    if (*cursor == graph->edge_count) return 0;
    *edge = graph->edges[(*cursor)++];
    return 1;
}

static int table_next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const plain_graph *graph = context;
    if (*cursor == graph->member_count) return 0;
    *member = graph->members[(*cursor)++];
    return 1;
}

fbisim_graph plain_table(const plain_graph *graph) {
    return (fbisim_graph){
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_graph),
        .context = (void *)graph,
        .count = table_count,
        .next_edge = table_next_edge,
        .next_member = table_next_member,
        .features = graph->features,
    };
}

fbisim_model *plain_model(const plain_graph *graph, const fbisim_options *options) {
    fbisim_graph table = plain_table(graph);
    fbisim_model *model = NULL;
    fbisim_error error;
    if (fbisim_model_from_graph(NULL, &table, options, &model, &error) != FBISIM_OK)
        fail_test(error.message, __FILE__, __LINE__);
    return model;
}

fbisim_partition *plain_refine(const plain_graph *first, const plain_graph *second,
                               const fbisim_options *options) {
    fbisim_model *one = plain_model(first, options);
    fbisim_model *other = second ? plain_model(second, options) : NULL;
    fbisim_partition *partition = NULL;
    fbisim_error error;
    fbisim_status status = fbisim_refine(one, other, options, &partition, &error);
    fbisim_model_free(one);
    fbisim_model_free(other);
    if (status != FBISIM_OK) fail_test(error.message, __FILE__, __LINE__);
    return partition;
}

fbisim_options *options_for_way(uint32_t way) {
    fbisim_options *options = NULL;
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    if (way > 0)
        options->tuning.large_size = options->tuning.progress_interval =
            options->tuning.explain_budget = 1;
    if (way == 2) options->tuning.round_limit = 2;
    if (way == 3) options->tuning.vector_limit = 0;
    if (way == 4) options->tuning.hash_mask = 1;
    if (way == 5) fbisim_options_set_threads(options, 3);
    return options;
}

double degree_of(const fbisim_partition *partition, uint32_t x, uint32_t y) {
    double degree = -1;
    fbisim_partition_degree(partition, x, y, &degree, NULL);
    return degree;
}
