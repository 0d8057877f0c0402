/* Shares, the feature N and a choice of labels each give the answer of a model that was rewritten
 * in the way that they describe. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/asking.h"
#include "tests/support/suite.h"

enum { MOST = 12, MOST_LABELS = 3, MESSAGE_BYTES = 2048 };

typedef struct table {
    double at[2 * MOST_LABELS][MOST][MOST]; /* the inverse of each label comes after all of them */
} table;

static table tabulate(const plain_graph *graph) {
    table edges = {0};
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[index];
        double *forward = &edges.at[edge.label][edge.source][edge.target];
        *forward = fmax(*forward, edge.degree);
        if (graph->features & FBISIM_BACKWARD)
            edges.at[MOST_LABELS + edge.label][edge.target][edge.source] = *forward;
    }
    return edges;
}

static int falling(const void *left, const void *right) {
    double one = *(const double *)left;
    double other = *(const double *)right;
    return (one < other) - (one > other);
}

/* Looks forward only, and has the inverse edges under labels of their own. */
static plain_graph rewritten(const plain_graph *graph, bool shares, bool numbers) {
    table edges = tabulate(graph);
    table sorted = edges;
    plain_graph changed = {
        .counts = {graph->counts[0], 2 * MOST_LABELS, (1 + 2 * MOST_LABELS) * MOST, 1}};
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        plain_add_member(&changed, member.list, member.set, member.vertex, member.degree);
    }
    for (uint32_t label = 0; label < 2 * MOST_LABELS; label++) {
        for (uint32_t x = 0; x < graph->counts[0]; x++) {
            double *row = sorted.at[label][x];
            qsort(row, MOST, sizeof *row, falling);
            double sum = 0;
            for (uint32_t k = MOST; k-- > 0;) {
                sum += row[k];
                if (numbers)
                    plain_add_member(&changed, FBISIM_LABELS, (1 + label) * MOST + k, x, row[k]);
            }
            for (uint32_t y = 0; sum > 0 && y < graph->counts[0]; y++) {
                char share[32];
                snprintf(share, sizeof share, "%.12g", edges.at[label][x][y] / sum);
                plain_add_edge(&changed, x, label, y,
                               shares ? strtod(share, NULL) : edges.at[label][x][y]);
            }
        }
    }
    return changed;
}

/* Frees both graphs and the options. */
static void demand_same_degrees(plain_graph *graph, fbisim_options *options, plain_graph *changed,
                                bool two_models) {
    fbisim_partition *found = plain_refine(graph, two_models ? graph : NULL, options);
    fbisim_partition *expected = plain_refine(changed, NULL, NULL);
    uint32_t count = graph->counts[FBISIM_VERTICES];
    for (uint32_t x = 0; x < count; x++)
        for (uint32_t y = 0; y < count; y++)
            REQUIRE(degree_of(found, x, two_models ? count + y : y) == degree_of(expected, x, y));
    fbisim_partition_free(found);
    fbisim_partition_free(expected);
    fbisim_options_free(options);
    plain_free(graph);
    plain_free(changed);
}

static void shares_and_numbers_are_as_defined(void) {
    for (uint32_t seed = 0; seed < 1200; seed++) {
        random_source source = {seed};
        bool shares = seed % 3 != 0;
        bool numbers = seed % 3 != 1;
        plain_graph graph = plain_random(&source, MOST);
        graph.features = FBISIM_FORWARD | (seed % 2 ? FBISIM_BACKWARD : 0) |
                         (numbers ? FBISIM_UNQUALIFIED_NUMBERS : 0);
        plain_graph changed = rewritten(&graph, shares, numbers);
        demand_same_degrees(&graph, asking_options((asking){.flags = shares ? FBISIM_SHARES : 0}),
                            &changed, seed % 5 == 0);
    }
}

static void equal_shares_are_alike_at_any_size(void) {
    static const double weights[] = {1, 0.3, 1e-20, 4e-320};
    plain_graph graph = {.counts = {COUNT_OF(weights) + 3, 1}};
    for (uint32_t vertex = 0; vertex < COUNT_OF(weights); vertex++)
        for (uint32_t target = 0; target < 3; target++)
            plain_add_edge(&graph, 3 + vertex, 0, target, weights[vertex]);
    plain_add_edge(&graph, 3, 0, 3, 5e-324);
    fbisim_options *options = asking_options((asking){.flags = FBISIM_SHARES});
    fbisim_partition *partition = plain_refine(&graph, NULL, options);
    CU_ASSERT(degree_of(partition, 4, 5) == 1 && degree_of(partition, 4, 6) == 1);
    CU_ASSERT_EQUAL(degree_of(partition, 3, 4), 0); /* the faint loop is still an edge */
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    plain_free(&graph);
}

/* Edge labels and vertex labels are both named by their numbers, so one name picks one of each. */
static void a_choice_of_labels_is_a_smaller_model(void) {
    for (uint32_t seed = 0; seed < 600; seed++) {
        random_source source = {seed};
        bool only = seed % 2;
        plain_graph graph = plain_random(&source, MOST);
        graph.features = FBISIM_FORWARD | (seed % 3 ? 0 : FBISIM_BACKWARD | FBISIM_SELF);
        plain_graph changed = {.counts = {graph.counts[0], MOST_LABELS, MOST_LABELS},
                               .features = graph.features};
        for (size_t index = 0; index < graph.edge_count; index++) {
            fbisim_edge edge = graph.edges[index];
            if ((edge.label == 0) == only)
                plain_add_edge(&changed, edge.source, edge.label, edge.target, edge.degree);
        }
        for (size_t index = 0; index < graph.member_count; index++) {
            fbisim_member member = graph.members[index];
            if (member.list == FBISIM_LABELS && (member.set == 0) == only)
                plain_add_member(&changed, member.list, member.set, member.vertex, member.degree);
        }
        fbisim_options *options = asking_options((asking){0});
        REQUIRE(!(only ? fbisim_options_add_only : fbisim_options_add_without)(options, "0", NULL));
        demand_same_degrees(&graph, options, &changed, seed % 5 == 0);
    }
}

static void keep_note(void *context, const char *message) {
    snprintf(context, MESSAGE_BYTES, "%s", message);
}

static void choosing_says(uint32_t edge_labels, uint32_t vertex_labels, const char *only,
                          fbisim_status status, const char *said) {
    plain_graph graph = {.counts = {1, edge_labels, vertex_labels}};
    fbisim_model *model = plain_model(&graph, NULL);
    fbisim_options *options = asking_options((asking){0});
    fbisim_partition *partition = NULL;
    fbisim_error error;
    char note[MESSAGE_BYTES] = "";
    fbisim_options_on_note(options, keep_note, note);
    REQUIRE(!fbisim_options_add_only(options, only, NULL));
    CU_ASSERT_EQUAL(fbisim_refine(model, NULL, options, &partition, &error), status);
    ASSERT_CONTAINS(status ? error.message : note, said);
    fbisim_options_free(options);
    if (partition) CU_ASSERT_STRING_EQUAL(fbisim_partition_question(partition)->only[0], only);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void a_choice_that_may_surprise_is_explained(void) {
    choosing_says(2, 0, "x", FBISIM_NOT_FOUND,
                  "no label \"x\" for --only; the model has \"0\", \"1\"");
    choosing_says(900, 0, "x", FBISIM_NOT_FOUND, "\", ...");
    choosing_says(2, 1, "1", FBISIM_OK, "no vertex label, so these do not count either: \"0\"");
    choosing_says(1, 2, "1", FBISIM_OK, "no edge counts");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(shares_and_numbers_are_as_defined),
        TEST(equal_shares_are_alike_at_any_size),
        TEST(a_choice_of_labels_is_a_smaller_model),
        TEST(a_choice_that_may_surprise_is_explained),
    };
    return RUN_SUITE(tests, argc, argv);
}
