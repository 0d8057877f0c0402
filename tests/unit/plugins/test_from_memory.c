/* What a host hands over from memory: arrays, auxiliary vertices, failures and misplaced options.
 */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "fbisim.h"
#include "tests/support/suite.h"

enum { NOTE_BYTES = 4096 };
#define SET(number) (FBISIM_AUXILIARY + (number))

static const char *const people[] = {"ann", "bob", "cy"};

/* ann → cy at 0.9, and bob → cy at 0.5. */
static fbisim_arrays two_ties(void) {
    static const uint32_t sources[] = {0, 1};
    static const uint32_t targets[] = {2, 2};
    static const double degrees[] = {0.9, 0.5};
    return (fbisim_arrays){FBISIM_ABI_VERSION, sizeof(fbisim_arrays), .counts = {3},
                           .names = {people},  .edge_count = 2,       .sources = sources,
                           .targets = targets, .degrees = degrees};
}

/* ann and bob each lead to {cy: 0.5}, given as two sets. The third set is never reached. */
static fbisim_arrays two_transitions(void) {
    static const uint32_t sources[] = {0, 1, SET(0), SET(1), SET(2)};
    static const uint32_t targets[] = {SET(0), SET(1), 2, 2, 0};
    static const double degrees[] = {1, 1, 0.5, 0.5, 1};
    fbisim_arrays arrays = two_ties();
    arrays.auxiliary_count = 3;
    arrays.edge_count = COUNT_OF(sources);
    arrays.sources = sources;
    arrays.targets = targets;
    arrays.degrees = degrees;
    return arrays;
}

static void keep_note(void *notes, const char *message) {
    size_t used = strlen(notes);
    snprintf((char *)notes + used, NOTE_BYTES - used, "%s\n", message);
}

static fbisim_options *with_notes(char notes[NOTE_BYTES], const char *name, const char *value) {
    fbisim_options *options = NULL;
    REQUIRE(!fbisim_options_create(&options, NULL));
    REQUIRE(!name || !fbisim_options_add(options, name, value, NULL));
    notes[0] = '\0';
    fbisim_options_on_note(options, keep_note, notes);
    return options;
}

static fbisim_model *make(const char *adapter_name, fbisim_arrays arrays,
                          const fbisim_options *options, fbisim_error *error) {
    fbisim_adapter *adapter = NULL;
    fbisim_model *model = NULL;
    REQUIRE(!adapter_name || !fbisim_adapter_load(adapter_name, &adapter, NULL));
    fbisim_model_from_arrays(adapter, &arrays, options, &model, error);
    fbisim_adapter_free(adapter);
    return model;
}

static void assert_refused(const char *adapter, fbisim_arrays arrays, const char *cause) {
    fbisim_error error = {0};
    CU_ASSERT_PTR_NULL(make(adapter, arrays, NULL, &error));
    ASSERT_CONTAINS(error.message, cause);
}

static double first_two_alike(const fbisim_model *model, const fbisim_options *options) {
    fbisim_partition *partition = NULL;
    double degree = -1;
    REQUIRE(model && !fbisim_refine(model, NULL, options, &partition, NULL) &&
            !fbisim_partition_degree(partition, 0, 1, &degree, NULL));
    fbisim_partition_free(partition);
    return degree;
}

static void arrays_may_leave_out_names_labels_and_degrees(void) {
    const char *const adapters[] = {NULL, "flts"};
    for (size_t index = 0; index < COUNT_OF(adapters); index++) {
        fbisim_arrays arrays = two_ties();
        fbisim_model *model = make(adapters[index], arrays, NULL, NULL);
        CU_ASSERT(first_two_alike(model, NULL) == 0.5);
        CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_VERTICES, "cy"), 2);
        CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_EDGE_LABELS, "edge"), 0);
        fbisim_model_free(model);
        arrays.names[FBISIM_VERTICES] = NULL;
        arrays.degrees = NULL;
        model = make(adapters[index], arrays, NULL, NULL);
        CU_ASSERT(first_two_alike(model, NULL) == 1);
        CU_ASSERT_EQUAL(fbisim_model_find(model, FBISIM_VERTICES, "2"), 2);
        fbisim_model_free(model);
        arrays.counts[FBISIM_LABELS] = 1;
        arrays.member_count = 1;
        arrays.members = &(fbisim_member){FBISIM_LABELS, 0, 1, 0.25};
        model = make(adapters[index], arrays, NULL, NULL);
        CU_ASSERT(first_two_alike(model, NULL) == 0);
        fbisim_model_free(model);
    }
}

static void an_adapters_options_apply_to_arrays(void) {
    char notes[NOTE_BYTES];
    fbisim_options *options = with_notes(notes, "undirected", NULL);
    fbisim_options_add(options, "scale", "max", NULL);
    fbisim_arrays arrays = two_ties();
    arrays.degrees = (const double[]){8, 2};
    fbisim_model *model = make("social", arrays, options, NULL);
    CU_ASSERT(first_two_alike(model, options) == 0.25);
    CU_ASSERT_EQUAL(fbisim_model_edge_count(model), 4);
    fbisim_model_free(model);
    fbisim_options_free(options);
}

static void a_refusal_names_what_is_wrong(void) {
    fbisim_arrays arrays = two_ties();
    arrays.degrees = (const double[]){0.9, 1.2};
    assert_refused(NULL, arrays, "the edge \"edge\" from \"bob\" to \"cy\" has the degree 1.2");
    assert_refused("social", arrays, "1.2 of the tie \"edge\" from \"bob\" to \"cy\" is above 1");
    arrays.degrees = (const double[]){NAN, 1};
    assert_refused("social", arrays, "from \"ann\" to \"cy\"");
    arrays = two_ties();
    arrays.targets = (const uint32_t[]){2, FBISIM_NONE};
    assert_refused(NULL, arrays, "FBISIM_NONE as a vertex");
    assert_refused("flts", arrays, "FBISIM_NONE as a vertex");
    arrays.targets = (const uint32_t[]){2, SET(0)};
    assert_refused("flts", arrays, "out of range");
    arrays.targets = NULL;
    assert_refused(NULL, arrays, "NULL");
    arrays = two_ties();
    arrays.names[FBISIM_VERTICES] = (const char *const[]){"ann", "bob", "ann"};
    assert_refused(NULL, arrays, "\"ann\" stands twice");
    assert_refused("flts", arrays, "\"ann\" is given twice");
    arrays.size = 8;
    assert_refused(NULL, arrays, "sizeof(fbisim_arrays)");
}

static void auxiliary_vertices_are_merged_and_hidden(void) {
    fbisim_model *model = make(NULL, two_transitions(), NULL, NULL);
    CU_ASSERT(first_two_alike(model, NULL) == 1);
    const fbisim_graph *graph = fbisim_model_graph(model);
    CU_ASSERT_EQUAL(graph->count(graph->context, FBISIM_VERTICES), 3);
    CU_ASSERT_EQUAL(graph->count(graph->context, FBISIM_EDGE_LABELS), 1);
    CU_ASSERT_EQUAL(fbisim_model_edge_count(model), 2);
    REQUIRE(FBISIM_AUXILIARY_COUNT(graph) == 1);
    fbisim_edge edge;
    CU_ASSERT_FALSE(graph->next_edge(graph->context, &(uint64_t){0}, &edge));
    const fbisim_edge expected[] = {
        {0, 0, SET(0), 1}, {1, 0, SET(0), 1}, {SET(0), FBISIM_NONE, 2, 0.5}};
    uint64_t cursor = 0;
    for (const fbisim_edge *each = expected; each < expected + COUNT_OF(expected); each++) {
        REQUIRE(graph->next_auxiliary_edge(graph->context, &cursor, &edge));
        CU_ASSERT(edge.source == each->source && edge.label == each->label &&
                  edge.target == each->target && edge.degree == each->degree);
    }
    CU_ASSERT_FALSE(graph->next_auxiliary_edge(graph->context, &cursor, &edge));
    fbisim_model_free(model);
}

static void auxiliary_vertices_keep_to_their_rules(void) {
    assert_refused("flts", two_transitions(), "cannot take a graph with auxiliary vertices");
    assert_refused("nfts", two_ties(), "must lead to an auxiliary vertex");
    fbisim_arrays arrays = two_ties();
    arrays.auxiliary_count = 1;
    assert_refused(NULL, arrays, "from \"ann\" to \"cy\", but in a model with auxiliary vertices");
    arrays.auxiliary_count = FBISIM_MAX_VERTICES + 1;
    assert_refused(NULL, arrays, "more auxiliary vertices than the limit");
    arrays = two_transitions();
    arrays.degrees = (const double[]){1, 0.5, 1, 1, 1};
    assert_refused(NULL, arrays, "to auxiliary vertex 1 has the degree 0.5, which is not 1");
    arrays.degrees = (const double[]){1, 1, 1, 3, 1};
    assert_refused("nfts", arrays, "3 of \"cy\" in auxiliary vertex 1 is above 1");
}

static uint32_t one_of_each(void *context, uint32_t list) {
    (void)context;
    return list <= FBISIM_LABELS;
}

static int fail_at_second_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    (void)context;
    *edge = (fbisim_edge){0, 0, 0, 1};
    return (*cursor)++ == 0 ? 1 : -7;
}

static int fail_at_second_member(void *context, uint64_t *cursor, fbisim_member *member) {
    (void)context;
    *member = (fbisim_member){FBISIM_LABELS, 0, 0, 1};
    return (*cursor)++ == 0 ? 1 : -1;
}

static void a_negative_answer_is_a_failure(void) {
    fbisim_adapter *flts = NULL;
    REQUIRE(!fbisim_adapter_load("flts", &flts, NULL));
    for (int way = 0; way < 4; way++) {
        bool in_edges = way % 2;
        fbisim_graph graph = {FBISIM_ABI_VERSION, sizeof graph, .count = one_of_each,
                              .next_edge = in_edges ? fail_at_second_edge : NULL,
                              .next_member = in_edges ? NULL : fail_at_second_member};
        fbisim_model *model = NULL;
        fbisim_error error;
        CU_ASSERT_EQUAL(
            fbisim_model_from_graph(way < 2 ? flts : NULL, &graph, NULL, &model, &error),
            FBISIM_IO_ERROR);
        ASSERT_CONTAINS(error.message,
                        in_edges ? "next_edge function reported a failure (-7)" : "next_member");
        CU_ASSERT_PTR_NULL(model);
    }
    fbisim_adapter_free(flts);
}

static void an_option_given_to_the_wrong_call_gets_a_note(void) {
    char notes[NOTE_BYTES];
    fbisim_options *making = with_notes(notes, "features", "I");
    fbisim_options *asking = with_notes(notes, "features", "O");
    fbisim_options_set_depth(making, 0);
    fbisim_model *model = make("falc", two_ties(), making, NULL);
    CU_ASSERT(first_two_alike(model, making) == 1);
    fbisim_options_set_depth(making, FBISIM_NONE);
    CU_ASSERT(first_two_alike(model, making) == 0.5);
    CU_ASSERT_STRING_EQUAL(notes, "");
    CU_ASSERT(first_two_alike(model, asking) == 0.5);
    ASSERT_CONTAINS(notes, "the option \"features\" was ignored");
    ASSERT_CONTAINS(notes, "`depth` was given when the model was made");
    fbisim_model_free(model);
    fbisim_options_free(making);
    fbisim_options_free(asking);
}

static void features_that_an_adapter_overrules_get_a_note(void) {
    char notes[NOTE_BYTES];
    fbisim_options *options = with_notes(notes, "features", "O");
    fbisim_arrays arrays = two_ties();
    arrays.features = FBISIM_NOMINALS;
    fbisim_model_free(make("falc", arrays, options, NULL));
    CU_ASSERT_STRING_EQUAL(notes, "");
    arrays.features = FBISIM_BACKWARD;
    fbisim_model_free(make("falc", arrays, options, NULL));
    ASSERT_CONTAINS(notes, "the graph's features were ignored");
    fbisim_options_free(options);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(arrays_may_leave_out_names_labels_and_degrees),
                                      TEST(an_adapters_options_apply_to_arrays),
                                      TEST(a_refusal_names_what_is_wrong),
                                      TEST(auxiliary_vertices_are_merged_and_hidden),
                                      TEST(auxiliary_vertices_keep_to_their_rules),
                                      TEST(a_negative_answer_is_a_failure),
                                      TEST(an_option_given_to_the_wrong_call_gets_a_note),
                                      TEST(features_that_an_adapter_overrules_get_a_note)};
    return RUN_SUITE(tests, argc, argv);
}
