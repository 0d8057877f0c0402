/* Building a model: weights, order, and everything that is refused. */
#include <math.h>
#include <string.h>

#include "core/model/builder.h"
#include "tests/support/plain_graph.h"
#include "tests/support/suite.h"

typedef struct bench {
    job job;
    builder builder;
    fbisim_error error;
} bench;

/* Starts a model with the vertices a, b and c, and one edge label. */
static builder *begin(bench *own) {
    REQUIRE(job_begin(&own->job, NULL, &own->error) && builder_begin(&own->builder, &own->job));
    name_list *names = own->builder.model->names;
    fbisim_text vertices[] = {{"a", 1}, {"b", 1}, {"c", 1}};
    uint32_t numbers[3];
    REQUIRE(names_add(&own->job, &names[FBISIM_VERTICES], vertices, 3, numbers));
    names_add_one(&own->job, &names[FBISIM_EDGE_LABELS], "r");
    return &own->builder;
}

static void add_edge(builder *builder, uint32_t source, uint32_t target, double weight) {
    builder_add_edges(builder, &(fbisim_edge){source, 0, target, weight}, 1);
}

static void add_member(builder *builder, uint32_t list, const char *name, uint32_t vertex,
                       double degree) {
    uint32_t set = names_add_one(builder->job, &builder->model->names[list], name);
    builder_add_members(builder, &(fbisim_member){list, set, vertex, degree}, 1);
}

static fbisim_model *finish(bench *own) {
    fbisim_model *model = builder_finish(&own->builder);
    builder_free(&own->builder);
    job_end(&own->job);
    return model;
}

static void assert_refused(bench *own, fbisim_status status, const char *cause) {
    REQUIRE(!finish(own));
    CU_ASSERT_EQUAL(own->error.status, status);
    ASSERT_CONTAINS(own->error.message, cause);
}

/* Frees the model. */
static void assert_edges(fbisim_model *model, const fbisim_edge *expected, size_t count) {
    REQUIRE(model && fbisim_model_edge_count(model) == count);
    const fbisim_graph *graph = fbisim_model_graph(model);
    uint64_t cursor = 0;
    fbisim_edge edge;
    for (size_t index = 0; index < count; index++) {
        REQUIRE(graph->next_edge(graph->context, &cursor, &edge));
        CU_ASSERT(edge.source == expected[index].source && edge.target == expected[index].target &&
                  edge.degree == expected[index].degree);
    }
    CU_ASSERT_FALSE(graph->next_edge(graph->context, &cursor, &edge));
    CU_ASSERT_EQUAL(cursor, count);
    fbisim_model_free(model);
}

static void repeats_keep_the_highest_or_add_up(void) {
    for (uint32_t flags = 0; flags <= FBISIM_SUM_REPEATS; flags++) {
        bench own;
        builder *builder = begin(&own);
        builder_set_weights(builder, flags, 8, -1);
        add_edge(builder, 2, 0, 1);
        add_edge(builder, 0, 1, 2);
        add_edge(builder, 2, 0, 4);
        add_edge(builder, 1, 1, 0);
        add_edge(builder, 2, 0, 2);
        fbisim_edge expected[] = {{0, 0, 1, 0.25}, {2, 0, 0, flags ? 0.875 : 0.5}};
        assert_edges(finish(&own), expected, 2);
        CU_ASSERT_EQUAL(builder->repeats, 2);
    }
}

/* In doubles, (0.1 + 0.2) + 0.3 is not (0.3 + 0.2) + 0.1. */
static void a_sum_does_not_depend_on_the_order(void) {
    static const double orders[][3] = {{0.1, 0.2, 0.3}, {0.3, 0.2, 0.1}, {0.2, 0.3, 0.1}};
    double sums[COUNT_OF(orders)];
    for (size_t index = 0; index < COUNT_OF(orders); index++) {
        bench own;
        builder_set_weights(begin(&own), FBISIM_SUM_REPEATS, 1, -1);
        for (size_t item = 0; item < 3; item++)
            add_edge(&own.builder, 0, 1, orders[index][item]);
        fbisim_model *model = finish(&own);
        REQUIRE(model);
        sums[index] = graph_degree(&model->edges, 0);
        CU_ASSERT(sums[index] > 0.599 && sums[index] < 0.601 && sums[index] == sums[0]);
        fbisim_model_free(model);
    }
}

static void rounding_follows_the_written_decimal(void) {
    bench own;
    builder *builder = begin(&own);
    builder_set_weights(builder, 0, 1, 2);
    add_edge(builder, 0, 0, 0.285);
    add_edge(builder, 0, 1, 0.004);
    add_edge(builder, 1, 0, 0.28499999999);
    add_edge(builder, 1, 1, 0.29);
    add_edge(builder, 2, 1, 0.999);
    add_member(builder, FBISIM_LABELS, "p", 0, 0.001);
    add_member(builder, FBISIM_LABELS, "p", 1, 0.3);
    add_member(builder, FBISIM_LABELS, "p", 1, 0.666);
    fbisim_model *model = finish(&own);
    REQUIRE(model);
    CU_ASSERT(model->member_count == 1 && model->members[0].degree == 0.67);
    CU_ASSERT_EQUAL(builder->rounded_away, 2);
    fbisim_edge expected[] = {{0, 0, 0, 0.29}, {1, 0, 0, 0.28}, {1, 0, 1, 0.29}, {2, 0, 1, 1}};
    assert_edges(model, expected, 4);
}

static void rearranging_takes_edges_and_members_along(void) {
    bench own;
    builder *builder = begin(&own);
    add_edge(builder, 0, 1, 0.5);
    add_edge(builder, 2, 2, 1);
    add_member(builder, FBISIM_INDIVIDUALS, "ann", 0, 1);
    builder_rearrange_vertices(builder, (fbisim_text[]){{"x", 1}, {"y", 1}, {"z", 1}},
                               (uint32_t[]){2, 0, 1});
    fbisim_model *model = finish(&own);
    REQUIRE(model);
    CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_VERTICES, "z"), 0);
    CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_VERTICES, "ann"), 1);
    CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_VERTICES, "a"), FBISIM_NONE);
    CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_LABELS, "ann"), FBISIM_NONE);
    assert_edges(model, (fbisim_edge[]){{0, 0, 0, 1}, {1, 0, 2, 0.5}}, 2);
}

static void values_out_of_range_are_refused(void) {
    bench own;
    static const fbisim_edge edges[] = {{3, 0, 0, 1},   {0, 0, 3, 1},    {0, 1, 0, 1},
                                        {0, 0, 0, 1.5}, {0, 0, 0, -0.5}, {0, 0, 0, NAN}};
    for (size_t index = 0; index < COUNT_OF(edges); index++) {
        builder_add_edges(begin(&own), &edges[index], 1);
        assert_refused(&own, FBISIM_BAD_ARGUMENT, index < 3 ? "out of range" : "not in [0, 1]");
    }
    add_member(begin(&own), FBISIM_EDGE_LABELS, "r", 0, 1);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "holds no sets");
    add_member(begin(&own), FBISIM_LABELS, "p", 3, 1);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "out of range");
    add_member(begin(&own), FBISIM_LABELS, "p", 0, 1);
    builder_add_members(&own.builder, &(fbisim_member){FBISIM_LABELS, 1, 0, 1}, 1);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "set 1 is out of range");
    add_member(begin(&own), FBISIM_LABELS, "p", 0, NAN);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "degree nan");
    builder_set_features(begin(&own), 1U << 20);
    assert_refused(&own, FBISIM_UNSUPPORTED, "0x100000");
    builder_set_weights(begin(&own), 0, 0, -1);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "positive divisor");
    builder_rearrange_vertices(begin(&own), NULL, (uint32_t[]){0, 1, 1});
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "each of them once");
    builder_rearrange_vertices(begin(&own), (fbisim_text[]){{"x", 1}, {"y", 1}, {"x", 1}}, NULL);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "two vertices are named \"x\"");
    builder_check_vertex_count(begin(&own), FBISIM_MAX_VERTICES + 1);
    assert_refused(&own, FBISIM_TOO_LARGE, "limit of 1000000000");
    builder_add_edges(begin(&own), edges, (size_t)FBISIM_MAX_EDGES + 1);
    assert_refused(&own, FBISIM_TOO_LARGE, "limit of 2000000000");
}

static void calls_out_of_order_are_refused(void) {
    bench own;
    builder_number_vertices(begin(&own), 5);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "once there are some");
    add_edge(begin(&own), 0, 0, 1);
    builder_set_weights(&own.builder, 0, 2, -1);
    assert_refused(&own, FBISIM_BAD_ARGUMENT, "before the first edge");
}

static void faults_of_the_whole_are_refused(void) {
    bench own;
    builder_set_weights(begin(&own), FBISIM_SUM_REPEATS, 1, -1);
    add_edge(&own.builder, 0, 1, 1);
    add_edge(&own.builder, 0, 1, 1);
    assert_refused(&own, FBISIM_BAD_INPUT, "from \"a\" to \"b\" has the weight 2 in all");
    builder_set_weights(begin(&own), 0, 1e300, -1);
    add_edge(&own.builder, 0, 1, 1e-300);
    assert_refused(&own, FBISIM_BAD_INPUT, "too small to scale");
    add_member(begin(&own), FBISIM_INDIVIDUALS, "ann", 0, 0.5);
    assert_refused(&own, FBISIM_BAD_INPUT, "one element, at degree 1");
    add_member(begin(&own), FBISIM_INDIVIDUALS, "b", 0, 1);
    assert_refused(&own, FBISIM_BAD_INPUT, "\"b\" stands for \"a\"");
    for (int alternate = 0; alternate < 2; alternate++) {
        add_member(begin(&own), FBISIM_LABELS, "p", 0, 1);
        add_member(&own.builder, FBISIM_ENTRIES, "p", 0, 1);
        builder_set_features(&own.builder, alternate ? FBISIM_ALTERNATE : FBISIM_SWAPPED);
        assert_refused(&own, FBISIM_BAD_INPUT, "both a label and an entry point");
    }
    add_member(begin(&own), FBISIM_LABELS, "p", 0, 1);
    builder_set_features(&own.builder, FBISIM_EQUIVALENCE);
    assert_refused(&own, FBISIM_BAD_INPUT, "one relation");
}

static const char *same_name(void *context, uint32_t list, uint32_t number,
                             char buffer[FBISIM_NUMBER_BYTES]) {
    (void)context, (void)list, (void)number;
    return memcpy(buffer, "twin", sizeof "twin");
}

static void bad_graphs_are_refused(void) {
    plain_graph graph = {0};
    fbisim_graph table = plain_table(&graph);
    fbisim_model *model = NULL;
    fbisim_error error;
    CU_ASSERT_EQUAL(fbisim_model_from_graph(NULL, &table, NULL, &model, &error), FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "no vertex");
    graph.counts[FBISIM_VERTICES] = 2;
    table.name = same_name;
    CU_ASSERT(fbisim_model_from_graph(NULL, &table, NULL, &model, &error) == FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "\"twin\" stands twice");
    table.size = 8;
    CU_ASSERT(fbisim_model_from_graph(NULL, &table, NULL, &model, &error) == FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "sizeof(fbisim_graph)");
    CU_ASSERT_PTR_NULL(model);
}

static int stop_at_once(void *context, uint32_t x, uint32_t y, double degree) {
    (void)x, (void)y, (void)degree;
    return ++*(int *)context;
}

static void bad_questions_are_refused(void) {
    plain_graph graph = {.counts = {2}};
    fbisim_partition *one = plain_refine(&graph, NULL, NULL);
    double degree = 0;
    uint32_t classes[2];
    uint32_t count = 0;
    size_t found = 0;
    fbisim_comparison comparison;
    fbisim_status refusals[] = {
        fbisim_partition_degree(one, 0, 2, &degree, NULL),
        fbisim_partition_degree(one, 0, 0, NULL, NULL),
        fbisim_partition_nearest(one, 2, 0, NULL, &found, NULL),
        fbisim_partition_classes(one, 1, FBISIM_ABOVE, classes, &count, NULL),
        fbisim_partition_classes(one, NAN, FBISIM_AT_LEAST, classes, &count, NULL),
        fbisim_partition_relation(one, 2, stop_at_once, NULL, NULL),
        fbisim_partition_compare(one, NULL, 0, &comparison, NULL),
        fbisim_partition_compare(one, NULL, 1, &comparison, NULL),
    };
    for (size_t index = 0; index < COUNT_OF(refusals); index++)
        CU_ASSERT_EQUAL(refusals[index], FBISIM_BAD_ARGUMENT);
    /* The first answer builds the tree, and later questions take a shorter way. */
    CU_ASSERT_EQUAL(fbisim_partition_degree(one, 0, 1, &degree, NULL), FBISIM_OK);
    CU_ASSERT_EQUAL(fbisim_partition_degree(one, 0, 2, &degree, NULL), FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(fbisim_partition_degree(one, 2, 0, &degree, NULL), FBISIM_BAD_ARGUMENT);
    int visits = 0;
    CU_ASSERT(fbisim_partition_relation(one, 0, stop_at_once, &visits, NULL) == FBISIM_CANCELLED);
    CU_ASSERT_EQUAL(visits, 1);
    fbisim_partition_free(one);
}

static void models_that_do_not_fit_together_are_refused(void) {
    plain_graph graphs[] = {
        {.counts = {1}}, {.counts = {1, 0, 0, 1}}, {.counts = {1}, .features = FBISIM_BACKWARD}};
    fbisim_model *plain = plain_model(&graphs[0], NULL);
    fbisim_model *backward = plain_model(&graphs[2], NULL);
    fbisim_partition *partition = NULL;
    CU_ASSERT_EQUAL(fbisim_refine(plain, backward, NULL, &partition, NULL), FBISIM_BAD_ARGUMENT);
    fbisim_model_free(plain);
    fbisim_model_free(backward);
    for (size_t side = 0; side < 2; side++) {
        partition = plain_refine(&graphs[side], &graphs[1 - side], NULL);
        fbisim_comparison told;
        fbisim_error error;
        fbisim_partition_compare(partition, NULL, FBISIM_ALL_ENTRIES, &told, &error);
        ASSERT_CONTAINS(error.message, side ? "only the first model" : "only the second model");
        ASSERT_CONTAINS(error.message, "`entries`");
        const char *name = "absent";
        CU_ASSERT(fbisim_partition_compare(partition, &name, 1, &told, NULL) == FBISIM_NOT_FOUND);
        fbisim_partition_free(partition);
    }
}

/* Label l has l + 1 edges. */
static void the_uses_of_few_labels_and_of_many_are_counted(void) {
    enum { MOST = 258 };
    static const uint32_t label_counts[] = {2, 5, 256, 257, MOST};
    for (size_t trial = 0; trial < COUNT_OF(label_counts); trial++) {
        plain_graph graph = {.counts = {MOST, label_counts[trial]}};
        for (uint32_t label = 0; label < label_counts[trial]; label++)
            for (uint32_t source = 0; source <= label; source++)
                plain_add_edge(&graph, source, label, label, 1);
        fbisim_model *model = plain_model(&graph, NULL);
        uint64_t counts[MOST];
        REQUIRE(fbisim_model_count_uses(model, FBISIM_EDGE_LABELS, counts, NULL) == FBISIM_OK);
        for (uint32_t label = 0; label < label_counts[trial]; label++)
            CU_ASSERT_EQUAL(counts[label], label + 1);
        fbisim_model_free(model);
        plain_free(&graph);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(repeats_keep_the_highest_or_add_up),
        TEST(a_sum_does_not_depend_on_the_order),
        TEST(rounding_follows_the_written_decimal),
        TEST(rearranging_takes_edges_and_members_along),
        TEST(the_uses_of_few_labels_and_of_many_are_counted),
        TEST(values_out_of_range_are_refused),
        TEST(calls_out_of_order_are_refused),
        TEST(faults_of_the_whole_are_refused),
        TEST(bad_graphs_are_refused),
        TEST(bad_questions_are_refused),
        TEST(models_that_do_not_fit_together_are_refused),
    };
    return RUN_SUITE(tests, argc, argv);
}
