/* The sentences of a reason, on models that are small enough to have only one. */
#include <stdio.h>
#include <string.h>

#include "tests/support/sample.h"
#include "tests/support/suite.h"

enum { TEXT_BYTES = 1024 };

typedef struct wording_case {
    const char *adapter, *option, *value;
    const char *first,
        *second; /* with ' for "; the first two vertices are explained, or the first of each */
    uint32_t logic, flags;
    const char *words;
} wording_case;

static const wording_case cases[] = {
    {"social", "ties", "out",
     "{'actors': ['Mia', 'Moe', 'Ann', 'Eve'], 'ties': {'guides': [['Mia', 'Ann', 0.8], ['Moe', "
     "'Eve', 0.5]]}}",
     .words = "Mia has a tie \"guides\" to Ann (0.8). Moe's best match for that is Eve (0.5)."},
    {"social", "ties", "in", "{'actors': ['1', '2', '3'], 'ties': {'edge': [['3', '2']]}}",
     .words = "Actor 2 has a tie from actor 3. Actor 1 has no incoming tie."},
    {"social", "ties", "out",
     "{'actors': ['a', 'b', 'c', 'd', 'e', 'f'], 'ties': {'r': [['a', 'c'], ['b', 'd'], ['b', "
     "'e'], ['b', 'f']]}}",
     .flags = FBISIM_SHARES,
     .words = "a has a tie \"r\" to c (share 1). b's best match for that is d (share 0.3333)."},
    {"flts", NULL, NULL,
     "{'states': ['x', 'y'], 'labels': {'p': {'x': 0.123456789, 'y': 0.123451}}}",
     .words = "x has the label \"p\" (0.12346). y has that only to degree 0.12345."},
    {"flts", NULL, NULL, "{'states': ['x', 'y'], 'labels': {'p': {'x': 0.999999, 'y': 1e-30}}}",
     .words = "x has the label \"p\" (0.999999). y has that only to degree 1e-30."},
    /* u and v are one class, and each is named where the model has the edge. */
    {"flts", NULL, NULL,
     "{'states': ['x', 'y', 'u', 'v'], 'transitions': [['x', 'a', 'u'], ['y', 'a', 'v'], ['x', "
     "'b', 'u', 0.9], ['y', 'b', 'v', 0.2]]}",
     .flags = FBISIM_SIMULATION,
     .words = "x has a transition \"b\" to u (0.9). y's best match for that is v (0.2)."},
    {"flts", NULL, NULL, "{'transitions': [['s', 'a', 't']], 'labels': {'p': ['t']}}",
     "{'transitions': [['s', 'a', 'u']]}",
     .words = "The first model's s has a transition \"a\" to t. For the second model's s, the best "
              "match is u. t has the label \"p\". u does not have it."},
    {"flts", NULL, NULL,
     "{'states': ['x', 'y', 't', 'u', 'v', 'w'], 'labels': {'p': ['t', 'u']}, 'transitions': "
     "[['x', 'a', 't', 0.5], ['x', 'a', 'u'], ['y', 'a', 'u'], ['y', 'a', 'v', 0.7], ['x', 'a', "
     "'v', 0.7], ['y', 'a', 'w', 0.5]]}",
     .flags = FBISIM_COUNTING,
     .words = "x has 2 transitions \"a\" of degree 0.5 or more to states like t. y has only 1, and "
              "its next best match is v (0.7). t has the label \"p\" (1). v does not have it."},
    {"falc", "features", "N", "{'domain': ['u', 'v'], 'roles': {'r': [['u', 'u'], ['u', 'v']]}}",
     .words = "u has 2 outgoing role edges \"r\". v has none."},
    {"falc", "features", "Self", "{'roles': {'r': [['u', 'v'], ['v', 'v']]}}",
     .words = "v has a role edge \"r\" to itself. u has none."},
    {"falc", "features", "O", "{'domain': ['u', 'v'], 'individuals': {'ann': 'u', 'bob': 'v'}}",
     .words = "The individual \"ann\" is u, and not v (bob)."},
    {"falc", "features", "U", "{'domain': ['u', 'v'], 'concepts': {'A': ['v']}}",
     "{'domain': ['w']}",
     .words = "The first model has v. The best match for that in the second model is w. v has the "
              "label \"A\". w does not have it."},
    {"nfts", NULL, NULL,
     "{'states': ['s', 't', 'u'], 'transitions': [['s', 'a', {'u': 0.8}], ['t', 'a', {'u': 0.5}]]}",
     .logic = FBISIM_PRODUCT, .flags = FBISIM_SIMULATION,
     .words =
         "s has a transition \"a\" to the set {u: 0.8}. t's best match for that is the set {u: "
         "0.5}. The set {u: 0.8} has u (0.8). In the set {u: 0.5}, the best match is u (0.5)."},
    {"nfts", NULL, NULL,
     "{'states': ['s', 't', 'b', 'c', 'd', 'e', 'f'], 'transitions': [['s', 'a', ['b', 'c', 'd', "
     "'e', 'f']], ['t', 'a', {}]]}",
     .words = "s has a transition \"a\" to the set {b: 1, c: 1, d: 1, e: 1, ...}. t's best match "
              "for that is the set {}. The set {b: 1, c: 1, d: 1, e: 1, ...} has b. The other set "
              "is empty."},
};

static fbisim_model *read_model(const wording_case *given, const char *text) {
    if (!text) return NULL;
    char json[TEXT_BYTES];
    snprintf(json, sizeof json, "{'kind': '%s', %s", given->adapter, text + 1);
    for (char *quote = json; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    fbisim_error error;
    fbisim_options *options = sample_options(FBISIM_NONE);
    if (given->option)
        sample_succeed(fbisim_options_add(options, given->option, given->value, &error), &error);
    fbisim_model *model = NULL;
    sample_succeed(fbisim_model_read(NULL, &(fbisim_input){"case.json", json, strlen(json)}, 1,
                                     options, &model, &error),
                   &error);
    fbisim_options_free(options);
    return model;
}

static fbisim_partition *refine(const wording_case *given) {
    fbisim_model *first = read_model(given, given->first);
    fbisim_model *second = read_model(given, given->second);
    fbisim_options *options = sample_options(FBISIM_NONE);
    fbisim_options_set_logic(options, given->logic);
    fbisim_options_set_question(options, given->flags);
    fbisim_error error;
    fbisim_partition *partition = NULL;
    sample_succeed(fbisim_refine(first, second, options, &partition, &error), &error);
    fbisim_options_free(options);
    fbisim_model_free(first);
    fbisim_model_free(second);
    return partition;
}

static void each_kind_of_step_has_its_sentence(void) {
    for (const wording_case *given = cases; given < cases + COUNT_OF(cases); given++) {
        fbisim_partition *partition = refine(given);
        const fbisim_graph *graph = fbisim_model_graph(fbisim_partition_model(partition, 0));
        uint32_t y = given->second ? graph->count(graph->context, FBISIM_VERTICES) : 1;
        fbisim_error error;
        fbisim_explanation *found = NULL;
        sample_succeed(fbisim_partition_explain(partition, 0, y, NULL, &found, &error), &error);
        fbisim_partition_free(partition); /* an explanation outlives it */
        char words[TEXT_BYTES] = "";
        for (uint32_t i = 0; i < found->step_count; i++)
            sample_append(words, sizeof words, i ? " %s" : "%s", found->steps[i]->text);
        ASSERT_CONTAINS(words, given->words);
        CU_ASSERT(strlen(words) == strlen(given->words) && found->complete);
        fbisim_explanation_free(found);
    }
}

static void the_call_for_a_formula_alone_says_why_there_is_none(void) {
    fbisim_partition *partition = refine(&(wording_case){
        "flts", .first = "{'transitions': [['s', 'a', 't']]}", .logic = FBISIM_ZADEH});
    fbisim_error error = {0};
    char *formula = NULL;
    double values[2];
    CU_ASSERT(fbisim_explain(partition, 0, 1, NULL, &formula, values, &error) ==
              FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "Zadeh's logic. fbisim_partition_explain gives the reason");
    CU_ASSERT(fbisim_partition_explain(partition, 0, 1, NULL, NULL, &error) == FBISIM_BAD_ARGUMENT);
    fbisim_partition_free(partition);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(each_kind_of_step_has_its_sentence),
        TEST(the_call_for_a_formula_alone_says_why_there_is_none),
    };
    return RUN_SUITE(tests, argc, argv);
}
