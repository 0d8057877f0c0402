/* How explanations read, and awkward models to explain. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/options.h"
#include "tests/support/sample.h"
#include "tests/support/suite.h"

/* A graph whose edges a function makes. */
typedef struct made_graph {
    uint32_t vertex_count, edge_count;
    fbisim_edge (*edge)(const struct made_graph *graph, uint32_t index);
    const char *label; /* the one edge label; NULL means as many as vertices, by number */
} made_graph;

static uint32_t made_count(void *context, uint32_t list) {
    const made_graph *graph = context;
    if (list == FBISIM_EDGE_LABELS && graph->label) return 1;
    return list <= FBISIM_EDGE_LABELS ? graph->vertex_count : 0;
}

static const char *made_name(void *context, uint32_t list, uint32_t number,
                             char buffer[FBISIM_NUMBER_BYTES]) {
    const made_graph *graph = context;
    snprintf(buffer, FBISIM_NUMBER_BYTES, "f%u", number);
    return list == FBISIM_EDGE_LABELS && graph->label ? graph->label : buffer;
}

static int made_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const made_graph *graph = context;
    if (*cursor == graph->edge_count) return 0;
    *edge = graph->edge(graph, (uint32_t)(*cursor)++);
    return 1;
}

static fbisim_model *make_model(made_graph made) {
    fbisim_graph graph = {FBISIM_ABI_VERSION, sizeof graph, &made,
                          made_count,         made_name,    .next_edge = made_edge};
    fbisim_error error;
    fbisim_model *model = NULL;
    sample_succeed(fbisim_model_from_graph(NULL, &graph, NULL, &model, &error), &error);
    return model;
}

static fbisim_edge chain_edge(const made_graph *graph, uint32_t index) {
    (void)graph;
    return (fbisim_edge){index, 0, index + 1, 1};
}

static fbisim_model *make_chain(uint32_t length, const char *label) {
    return make_model((made_graph){length, length - 1, chain_edge, label});
}

static double value_at(const fbisim_model *model, const char *formula, uint32_t vertex) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    double *values = calloc(graph->count(graph->context, FBISIM_VERTICES), sizeof *values);
    REQUIRE(values != NULL);
    fbisim_error error;
    fbisim_status status = fbisim_evaluate(model, formula, NULL, NULL, values, &error);
    double value = values[vertex];
    free(values);
    sample_succeed(status, &error);
    return value;
}

/* Explains vertices 0 and 1, or vertex 0 of each of two models, checks the answer by evaluating it,
 * and frees the models. */
static char *explain(fbisim_model *first, fbisim_model *second, uint32_t depth,
                     const fbisim_options *options) {
    const fbisim_graph *graph = fbisim_model_graph(first);
    uint32_t y = second ? graph->count(graph->context, FBISIM_VERTICES) : 1;
    fbisim_partition *partition = sample_refine(first, second, depth);
    fbisim_error error;
    char *formula = NULL;
    double values[2];
    sample_succeed(fbisim_explain(partition, 0, y, options, &formula, values, &error), &error);
    REQUIRE(formula != NULL);
    CU_ASSERT(values[0] == value_at(first, formula, 0));
    CU_ASSERT(values[1] == (second ? value_at(second, formula, 0) : value_at(first, formula, 1)));
    CU_ASSERT(values[0] != values[1]);
    CU_ASSERT(sample_min(values[0], values[1]) == sample_degree(partition, 0, y));
    fbisim_partition_free(partition);
    fbisim_model_free(first);
    fbisim_model_free(second);
    return formula;
}

static void expect_text(char *formula, const char *expected) {
    ASSERT_CONTAINS(formula, expected);
    CU_ASSERT(strlen(formula) == strlen(expected));
    fbisim_formula_free(formula);
}

/* In each case no formula that is as shallow has fewer parts. */
static void an_explanation_has_only_what_it_needs(void) {
    static const struct {
        const char *adapter, *option, *value, *first, *second, *formula;
    } cases[] = {
        {"falc", NULL, NULL,
         "{'concepts': {'Tall': {'u': 0.8}}, 'domain': ['a', 'b', 'u'],"
         " 'roles': {'knows': [['a', 'u', 0.9], ['a', 'b'], ['b', 'u', 0.7], ['b', 'b']]}}",
         NULL, "some knows Tall"},
        {"flts", NULL, NULL,
         "{'states': ['x', 'y', 'u', 'v', 'w'], 'labels': {'p': ['u'], 'q': ['v']}, 'transitions':"
         " [['x', 'a', 'u'], ['x', 'a', 'v'], ['x', 'a', 'w'], ['y', 'a', 'v'], ['y', 'a', 'w']]}",
         NULL, "<a>p"},
        {"flts", NULL, NULL,
         "{'states': ['x', 'y', 'u', 'v'], 'labels': {'p': {'u': 0.4, 'v': 0.2}}, 'transitions':"
         " [['x', 'a', 'u'], ['y', 'a', 'u', 0.6], ['y', 'a', 'v'], ['x', 'a', 'v']]}",
         NULL, "<a>(0.4 -> p)"},
        {"automaton", "direction", "backward",
         "{'states': ['p', 'q', 's'], 'initial': 's',"
         " 'transitions': [['s', 'x', 'p'], ['q', 'x', 'q']]}",
         NULL, "<x^->initial"},
        {"falc", "features", "O", "{'domain': ['u', 'v'], 'individuals': {'an n': 'v'}}", NULL,
         "{\"an n\"}"},
        {"falc", "features", "Self", "{'roles': {'r': [['u', 'v'], ['v', 'v']]}}", NULL, "self r"},
        {"falc", "features", "U", "{'domain': ['u', 'v'], 'concepts': {'A': ['v']}}",
         "{'domain': ['u']}", "<*>A"},
        {"falc", "features", "U", "{'domain': ['u', 'v'], 'concepts': {'A': ['v'], 'B': ['u']}}",
         "{'domain': ['u']}", "B"},
        {"flts", NULL, NULL, "{'initial': 'u', 'labels': {'initial': ['u']}}", "{'initial': 'u'}",
         "label:initial"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_model *models[2] = {NULL, NULL};
        for (int side = 0; side < (cases[i].second ? 2 : 1); side++) {
            char text[512];
            snprintf(text, sizeof text, "%s", side ? cases[i].second : cases[i].first);
            for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;)
                *quote = '"';
            models[side] = sample_read(cases[i].adapter, cases[i].option, cases[i].value, text);
        }
        expect_text(explain(models[0], models[1], FBISIM_NONE, NULL), cases[i].formula);
    }
}

static void any_name_reads_back_and_is_safe_to_print(void) {
    static const char *const cases[][2] = {
        {"has-part_2", "<has-part_2>1"},
        {"Zoë名", "<Zoë名>1"},
        {"f1", "<f1>1"},
        {"not", "<\"not\">1"},
        {"0.5", "<\"0.5\">1"},
        {"*", "<\"*\">1"},
        {"r^-", "<\"r^-\">1"},
        {"a-", "<\"a-\">1"},
        {"😀 ∧", "<\"😀 ∧\">1"},
        {"a\"b\\c\n\r\t", "<\"a\\\"b\\\\c\\n\\r\\t\">1"},
        {"\x1b[2J\x7f\xc2\x9b", "<\"\\u001b[2J\\u007f\\u009b\">1"},
        {"\xe2\x80\xa8\xe2\x80\x8f", "<\"\\u2028\\u200f\">1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_text(explain(make_chain(2, cases[i][0]), NULL, FBISIM_NONE, NULL), cases[i][1]);
    }
}

static void *explain_long_chain(void *result) {
    *(char **)result = explain(make_chain(10000, "a"), NULL, FBISIM_NONE, NULL);
    return NULL;
}

static void a_long_chain_needs_little_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    char *formula = NULL;
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, 256 << 10) == 0);
    REQUIRE(pthread_create(&thread, &attributes, explain_long_chain, (void *)&formula) == 0);
    REQUIRE(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    CU_ASSERT(strlen(formula) == (9999 * strlen("<a>")) + 1);
    fbisim_formula_free(formula);
    formula = explain(make_chain(300, "a"), NULL, 299, NULL);
    CU_ASSERT(strlen(formula) == (299 * strlen("<a>")) + 1);
    fbisim_formula_free(formula);
}

/* Each vertex leads to three of the four on the level below, so telling two apart may
 * take three formulas of that level. Written out, the text would grow exponentially. */
static fbisim_edge lattice_edge(const made_graph *graph, uint32_t index) {
    uint32_t source = index / 3;
    uint32_t below = source - (source % 4) + 4;
    if (below == graph->vertex_count) return (fbisim_edge){source, source % 4, source, 1};
    return (fbisim_edge){source, 1, below + ((source + (index % 3)) % 4), 1};
}

static void sharing_keeps_the_text_short(void) {
    fbisim_options *unpolished = sample_options(FBISIM_NONE);
    unpolished->tuning.explain_budget = 0;
    made_graph graph = {4 * 200, 12 * 200, lattice_edge, NULL};
    for (int polished = 0; polished < 2; polished++) {
        char *formula = explain(make_model(graph), NULL, FBISIM_NONE, polished ? NULL : unpolished);
        CU_ASSERT(strlen(formula) < 200 * 600);
        CU_ASSERT(polished || strncmp(formula, "let f1 = ", 9) == 0);
        CU_ASSERT(polished || strstr(formula, "<\"f1\">") != NULL);
        fbisim_formula_free(formula);
    }
    fbisim_options_free(unpolished);
}

/* Both hubs lead to every vertex from 3 on, each of which has a loop with a label of its own. Only
 * hub 0 leads to vertex 2, which has no edge, so one conjunct is needed for each of the others. */
static fbisim_edge hub_edge(const made_graph *graph, uint32_t index) {
    (void)graph;
    uint32_t spoke = 2 + (index / 3);
    if (spoke == 2) return (fbisim_edge){0, 0, 2, 1};
    return index % 3 == 2 ? (fbisim_edge){spoke, spoke, spoke, 1}
                          : (fbisim_edge){index % 3, 0, spoke, 1};
}

static void a_hub_gets_a_conjunct_for_each_answer(void) {
    enum { SPOKES = 2000 };
    made_graph graph = {3 + SPOKES, 3 + (3 * SPOKES), hub_edge, NULL};
    char *formula = explain(make_model(graph), NULL, FBISIM_NONE, NULL);
    size_t conjuncts = 1;
    for (const char *next = formula; (next = strstr(next + 1, " and ")) != NULL;)
        conjuncts++;
    CU_ASSERT(conjuncts == SPOKES);
    fbisim_formula_free(formula);
}

/* The same hubs, but the vertices from 2 on form a chain, and differ only in how far its end is. */
static fbisim_edge hub_and_chain_edge(const made_graph *graph, uint32_t index) {
    fbisim_edge edge = hub_edge(graph, index);
    return edge.label == 0 ? edge : (fbisim_edge){edge.source - 1, 1, edge.target, 1};
}

/* One conjunct rules out all the answers. */
static void a_conjunct_serves_many_answers(void) {
    enum { SPOKES = 300 };
    made_graph graph = {3 + SPOKES, 3 + (3 * SPOKES), hub_and_chain_edge, NULL};
    char *formula = explain(make_model(graph), NULL, FBISIM_NONE, NULL);
    CU_ASSERT(strlen(formula) == ((1 + SPOKES) * strlen("<f1>")) + 1);
    fbisim_formula_free(formula);
}

/* Without the budget to see that, each answer takes a chain of pairs of its own. */
static void too_many_pairs_give_way_to_blocks(void) {
    enum { SPOKES = 300, BYTES_FOR_A_SPLIT = 100 };
    made_graph graph = {3 + SPOKES, 3 + (3 * SPOKES), hub_and_chain_edge, NULL};
    fbisim_options *options = sample_options(FBISIM_NONE);
    options->tuning.explain_budget = 0;
    char *formula = explain(make_model(graph), NULL, FBISIM_NONE, options);
    CU_ASSERT(strlen(formula) < BYTES_FOR_A_SPLIT * SPOKES);
    fbisim_formula_free(formula);
    fbisim_options_free(options);
}

/* The chain has a weak edge half way. The splits at degree 0 come first and go down all of it, so
 * the formula from blocks is about twice as deep as one that looks for that edge. */
static fbisim_edge hub_and_two_chains_edge(const made_graph *graph, uint32_t index) {
    fbisim_edge edge = hub_and_chain_edge(graph, index);
    if (edge.label == 1 && edge.source == graph->vertex_count / 2) edge.degree = 0.5;
    return edge;
}

static void under_a_depth_the_pairs_are_limited(void) {
    enum { SPOKES = 300 };
    made_graph graph = {3 + SPOKES, 3 + (3 * SPOKES), hub_and_two_chains_edge, NULL};
    fbisim_options *options = sample_options(FBISIM_NONE);
    options->tuning.explain_budget = 0;
    fbisim_model *model = make_model(graph);
    fbisim_partition *partition = sample_refine(model, NULL, 2 * SPOKES / 3);
    fbisim_error error = {0};
    char *formula = NULL;
    double values[2];
    CU_ASSERT(fbisim_explain(partition, 0, 1, options, &formula, values, &error) ==
              FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(error.message, "pairs of vertices apart; give a smaller `depth`, or none");
    fbisim_partition_free(partition);
    fbisim_formula_free(explain(model, NULL, FBISIM_NONE, options));
    fbisim_options_free(options);
}

static void expect_refusal(fbisim_model *model, uint32_t y, fbisim_status status,
                           const char *message) {
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    fbisim_error error = {0};
    char *formula = error.message;
    double values[2];
    CU_ASSERT(fbisim_explain(partition, 0, y, NULL, &formula, values, &error) == status);
    CU_ASSERT(formula == NULL);
    ASSERT_CONTAINS(error.message, message);
    CU_ASSERT(fbisim_explain(partition, 0, y, NULL, NULL, values, NULL) == FBISIM_BAD_ARGUMENT);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void what_cannot_be_explained_is_refused(void) {
    expect_refusal(make_chain(2, "a"), 2, FBISIM_BAD_ARGUMENT, "vertex 2");
    expect_refusal(sample_read("flts", "equivalence", NULL,
                               "source,target,weight\na,a,1\nb,b,1\na,b,0.5\nb,a,0.5\n"),
                   1, FBISIM_UNSUPPORTED, "`equivalence`");
    static char label[FBISIM_MAX_NAME_BYTES + 1];
    memset(label, 'a', FBISIM_MAX_NAME_BYTES);
    expect_refusal(make_chain(65, label), 1, FBISIM_TOO_LARGE, "more than 64 MiB");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(an_explanation_has_only_what_it_needs), TEST(any_name_reads_back_and_is_safe_to_print),
        TEST(a_long_chain_needs_little_stack),       TEST(sharing_keeps_the_text_short),
        TEST(a_hub_gets_a_conjunct_for_each_answer), TEST(a_conjunct_serves_many_answers),
        TEST(too_many_pairs_give_way_to_blocks),     TEST(under_a_depth_the_pairs_are_limited),
        TEST(what_cannot_be_explained_is_refused),
    };
    return RUN_SUITE(tests, argc, argv);
}
