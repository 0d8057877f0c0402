/* Graphs in plain arrays, for handing to the core with no adapter. */
#ifndef TESTS_SUPPORT_PLAIN_GRAPH_H
#define TESTS_SUPPORT_PLAIN_GRAPH_H

#include "core/base/options.h"
#include "tests/support/random.h"

/* Everything is named by its number. The graph owns its arrays. */
typedef struct plain_graph {
    uint32_t counts[FBISIM_INDIVIDUALS + 1];
    uint32_t features;
    size_t edge_count, member_count;
    fbisim_edge *edges;
    fbisim_member *members;
} plain_graph;

void plain_add_edge(plain_graph *graph, uint32_t source, uint32_t label, uint32_t target,
                    double degree);
void plain_add_member(plain_graph *graph, uint32_t list, uint32_t set, uint32_t vertex,
                      double degree);
void plain_free(plain_graph *graph);
void plain_print(const plain_graph *graph);

/* Has few or many degrees, loops, repeated edges, isolated vertices and near copies of vertices. */
plain_graph plain_random(random_source *source, uint32_t most_vertices);

/* Refers to `graph`. */
fbisim_graph plain_table(const plain_graph *graph);
/* Both fail the test if the library refuses. `second` may be NULL. */
fbisim_model *plain_model(const plain_graph *graph, const fbisim_options *options);
fbisim_partition *plain_refine(const plain_graph *first, const plain_graph *second,
                               const fbisim_options *options);

/* Options that send even a tiny graph down one of the engine's ways. Way 0 is the default. */
enum { ENGINE_WAYS = 6 };
fbisim_options *options_for_way(uint32_t way);

double degree_of(const fbisim_partition *partition, uint32_t x, uint32_t y);

#endif
