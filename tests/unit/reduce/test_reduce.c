/* Small reductions whose results follow from the definitions, and what is refused. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/sample.h"
#include "tests/support/suite.h"

enum { TEXT_BYTES = 1024 };

typedef struct reduce_case {
    const char *adapter, *option, *value;
    const char *model; /* with ' for " */
    double degree;
    uint32_t flags;
    const char *expected; /* the result as `describe` gives it, or part of the refusal */
} reduce_case;

static fbisim_model *read_case(const reduce_case *item) {
    char text[TEXT_BYTES];
    snprintf(text, sizeof text, "%s", item->model);
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    return sample_read(item->adapter, item->option, item->value, text);
}

static void add_name(char *text, const fbisim_graph *graph, uint32_t list, uint32_t number) {
    char buffer[FBISIM_NUMBER_BYTES];
    sample_append(text, TEXT_BYTES, "%s ",
                  number == FBISIM_NONE ? "-" : graph->name(graph->context, list, number, buffer));
}

/* Where each vertex went, then each edge, then each member. */
static void describe(const fbisim_model *reduced, const uint32_t *map, uint32_t count, char *text) {
    const fbisim_graph *graph = fbisim_model_graph(reduced);
    for (uint32_t i = 0; i < count; i++)
        add_name(text, graph, FBISIM_VERTICES, map[i]);
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);) {
        sample_append(text, TEXT_BYTES, "| ");
        add_name(text, graph, FBISIM_VERTICES, edge.source);
        add_name(text, graph, FBISIM_EDGE_LABELS, edge.label);
        add_name(text, graph, FBISIM_VERTICES, edge.target);
        sample_append(text, TEXT_BYTES, "%g ", edge.degree);
    }
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        sample_append(text, TEXT_BYTES, "| ");
        add_name(text, graph, member.list, member.set);
        add_name(text, graph, FBISIM_VERTICES, member.vertex);
        sample_append(text, TEXT_BYTES, "%g ", member.degree);
    }
    text[strlen(text) - 1] = '\0';
}

static const char faint_branch[] =
    "{'states': ['s', 'a', 'b', 'far'], 'initial': 's', 'final': {'a': 0.9, 'b': 0.5, 'far': 0.1},"
    " 'transitions': [['s', 'x', 'a'], ['s', 'y', 'b', 0.4]]}";

static void reductions_are_as_defined(void) {
    static const reduce_case cases[] = {
        {"automaton", NULL, NULL, faint_branch, 0.5, 0,
         "s a a far | s x a 1 | s y a 0.4 | final a 0.9 | final far 0.1 | initial s 1"},
        {"automaton", NULL, NULL, faint_branch, 0, 0,
         "s s s s | s x s 1 | s y s 0.4 | final s 0.9 | initial s 1"},
        /* b is reached with 0.4, and is like a to 0.5. */
        {"automaton", NULL, NULL, faint_branch, 1, FBISIM_PRUNE,
         "s a - - | s x a 1 | s y a 0.4 | final a 0.9 | initial s 1"},
        /* Forward merges the ends, and backward the middles. */
        {"automaton", "direction", "alternate",
         "{'states': ['s', 'a', 'b', 'c', 'd'], 'initial': 's', 'final': ['c', 'd'], 'transitions':"
         " [['s', 'x', 'a'], ['s', 'x', 'b'], ['a', 'y', 'c'], ['b', 'z', 'd']]}",
         1, 0, "s a a c c | s x a 1 | a y c 1 | a z c 1 | final c 1 | initial s 1"},
        /* Pruning drops the only final state, and leaves the backward turn no start. */
        {"automaton", "direction", "alternate",
         "{'states': ['s', 'f'], 'initial': 's', 'final': 'f', 'transitions': []}", 1, FBISIM_PRUNE,
         "s - | initial s 1"},
        /* u and v are bisimilar, but only v has the edge to w. */
        {"social", "undirected", NULL,
         "{'actors': ['u', 'v', 'w'], 'ties': {'r': [['u', 'v'], ['v', 'v'], ['v', 'w', 0.6]]}}", 1,
         0, "u u w | u r u 1 | u r w 0.6 | w r u 0.6"},
        /* The element b goes, and the individual of that name follows it. */
        {"falc", NULL, NULL, "{'domain': ['a', 'b'], 'individuals': {'a': 'a', 'b': 'b'}}", 1,
         FBISIM_PRUNE, "a a | a a 1 | b a 1"},
        {"falc", "features", "O", "{'domain': ['a', 'b', 'c'], 'individuals': {'b': 'b'}}", 1, 0,
         "a b a | b b 1"},
        {"flts", NULL, NULL, "des (0, 2, 3)\n(0, a, 1)\n(0, a, 2)\n", 1, 0,
         "0 1 1 | 0 a 1 1 | initial 0 1"},
        {"flts", NULL, NULL, "des (2, 2, 3)\n(2, a, 0)\n(2, a, 1)\n", 0.5, FBISIM_PRUNE,
         "0 0 2 | 2 a 0 1 | initial 2 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_model *model = read_case(&cases[i]);
        const fbisim_graph *graph = fbisim_model_graph(model);
        fbisim_error error;
        fbisim_model *reduced = NULL;
        uint32_t map[SAMPLE_ROOM];
        sample_succeed(
            fbisim_reduce(model, cases[i].degree, cases[i].flags, NULL, &reduced, map, &error),
            &error);
        char text[TEXT_BYTES] = "";
        describe(reduced, map, graph->count(graph->context, FBISIM_VERTICES), text);
        ASSERT_CONTAINS(text, cases[i].expected);
        CU_ASSERT(strlen(text) == strlen(cases[i].expected));
        CU_ASSERT(fbisim_model_adapter(reduced) == fbisim_model_adapter(model));
        fbisim_model_free(model);
        fbisim_model_free(reduced);
    }
}

static void expect_refusal(const fbisim_model *model, double degree, uint32_t flags,
                           fbisim_status status, const char *message) {
    fbisim_error error = {0};
    fbisim_model *reduced = NULL;
    CU_ASSERT(fbisim_reduce(model, degree, flags, NULL, &reduced, NULL, &error) == status);
    CU_ASSERT(reduced == NULL);
    ASSERT_CONTAINS(error.message, message);
}

static void what_is_unsound_is_refused_by_name(void) {
    static const char named[] = "{'individuals': {'ann': 'u'}}";
    static const reduce_case cases[] = {
        {"falc", "features", "I,Self", named, 1, 0, "the feature Self"},
        {"falc", "features", "U", named, 1, FBISIM_PRUNE, "cannot prune with the feature U"},
        {"social", NULL, NULL, "{'actors': ['a']}", 1, FBISIM_PRUNE, "no entry point"},
        {"automaton", "direction", "backward", "{'initial': 's', 'final': []}", 1, FBISIM_PRUNE,
         "a final state"},
        {"flts", "equivalence", NULL, "source,target,weight\na,a,1\n", 1, 0, "`equivalence`"},
        {"automaton", "direction", "backward", "[0]\na,[0]->[1]\n[1]\n", 1, 0, "`finite-words`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_model *model = read_case(&cases[i]);
        expect_refusal(model, 1, cases[i].flags, FBISIM_UNSUPPORTED, cases[i].expected);
        fbisim_model_free(model);
    }
}

static void alternating_refuses_individuals(void) {
    fbisim_model *named = sample_read("falc", NULL, NULL, "{\"individuals\": {\"ann\": \"u\"}}");
    fbisim_graph graph = *fbisim_model_graph(named);
    graph.features = FBISIM_ALTERNATE;
    fbisim_error error;
    fbisim_model *model = NULL;
    sample_succeed(fbisim_model_from_graph(NULL, &graph, NULL, &model, &error), &error);
    expect_refusal(model, 1, 0, FBISIM_UNSUPPORTED, "with individuals");
    fbisim_model_free(model);
    fbisim_model_free(named);
}

static void wrong_arguments_are_refused(void) {
    fbisim_model *model = sample_read("social", NULL, NULL, "{\"actors\": [\"a\"]}");
    expect_refusal(model, 1.5, 0, FBISIM_BAD_ARGUMENT, "[0, 1]");
    expect_refusal(model, -0.5, 0, FBISIM_BAD_ARGUMENT, "[0, 1]");
    expect_refusal(model, (double)NAN, 0, FBISIM_BAD_ARGUMENT, "[0, 1]");
    expect_refusal(model, 1, 2, FBISIM_BAD_ARGUMENT, "flags 0x2");
    expect_refusal(NULL, 1, 0, FBISIM_BAD_ARGUMENT, "fbisim_reduce");
    fbisim_model_free(model);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(reductions_are_as_defined),
        TEST(what_is_unsound_is_refused_by_name),
        TEST(alternating_refuses_individuals),
        TEST(wrong_arguments_are_refused),
    };
    return RUN_SUITE(tests, argc, argv);
}
