/* What a search tells when it must stop, and who may ask about words. */
#include <stdio.h>
#include <string.h>

#include "core/model/builder.h"
#include "tests/support/asking.h"
#include "tests/support/suite.h"

#define LOOPING(loop, leave) \
    "{\"kind\": \"automaton\", \"initial\": \"p\", \"final\": \"q\", \"transitions\": " \
    "[[\"p\", \"a\", \"p\", " #loop "], [\"p\", \"b\", \"q\", " #leave "]]}"
#define EVERYTHING "@NFA-explicit\n%Initial p\n%Final p\np a p\n"

static fbisim_model *model_of(const char *text) {
    fbisim_input input = {"in", text, strlen(text)};
    fbisim_model *model = NULL;
    fbisim_error error;
    if (fbisim_model_read(NULL, &input, 1, NULL, &model, &error) != FBISIM_OK)
        fail_test(error.message, __FILE__, __LINE__);
    return model;
}

/* Rings of the primes up to 13. Only words of 30029 symbols, modulo 30030, are rejected by all. */
static const char *rings(void) {
    static const int primes[] = {2, 3, 5, 7, 11, 13};
    static char text[4096];
    char *end = stpcpy(text, "@NFA-explicit\n");
    for (const int *n = primes; n < primes + COUNT_OF(primes); n++)
        for (int at = 0; at < *n; at++)
            end += sprintf(end, "%%Initial %d.0\n%%Final %d.%d\n%d.%d a %d.%d\n", *n, *n,
                           at % (*n - 1), *n, at, *n, (at + 1) % *n);
    return text;
}

static const char *refusal(const char *first, const char *second, asking asked, uint64_t work,
                           uint64_t memory) {
    static fbisim_error error;
    fbisim_model *models[2] = {model_of(first), model_of(second)};
    fbisim_options *options = asking_options(asked);
    fbisim_word_comparison *found = NULL;
    options->tuning.iteration_work = work;
    fbisim_options_set_max_memory(options, memory);
    CU_ASSERT_EQUAL(
        fbisim_compare_words(models[0], models[1], FBISIM_WORDS_INCLUDED, options, &found, &error),
        memory ? FBISIM_NO_MEMORY : FBISIM_TOO_LARGE);
    CU_ASSERT_PTR_NULL(found);
    fbisim_options_free(options);
    fbisim_model_free(models[0]);
    fbisim_model_free(models[1]);
    return error.message;
}

static void a_search_that_stops_tells_what_it_knows(void) {
    const asking godel = {0};
    const asking product = {FBISIM_PRODUCT};
    ASSERT_CONTAINS(refusal(EVERYTHING, rings(), godel, 2000000, 0),
                    "limit of 2 million steps; so far: no word of fewer than ");
    ASSERT_CONTAINS(refusal(EVERYTHING, rings(), godel, 0, 1 << 19),
                    "symbols has a value of 0 or less; --depth K");
    ASSERT_CONTAINS(refusal(LOOPING(0.9, 0.8), LOOPING(0.7, 1), product, 20000, 0),
                    "; so far: the degree is at most ");
    const char *message = refusal(LOOPING(0.9, 0.8), LOOPING(0.1, 1), product, 3000000, 0);
    ASSERT_CONTAINS(message, "at most about 1e-");
    ASSERT_CONTAINS(message, "by the word a a a a a a a a a a a a ... (");
    ASSERT_CONTAINS(message, "no method always ends, but --depth K");
    ASSERT_CONTAINS(refusal(LOOPING(0.9, 1e-100), LOOPING(0.8999, 1), product, 1000000, 0),
                    "symbols has a value below 1");
}

static void determinizing_stops_too(void) {
    fbisim_model *model = model_of(rings());
    fbisim_options *options = asking_options((asking){0});
    fbisim_model *made = NULL;
    fbisim_error error;
    REQUIRE(fbisim_determinize(model, options, &made, &error) == FBISIM_OK);
    CU_ASSERT_EQUAL(model_vertex_count(made), 30030);
    fbisim_model_free(made);
    options->tuning.iteration_work = 1000000;
    CU_ASSERT_EQUAL(fbisim_determinize(model, options, &made, &error), FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(error.message, "sets of states");
    fbisim_options_free(options);
    fbisim_model_free(model);
}

/* What an outside adapter does through set_property. */
static fbisim_model *one_loop(const char *words, const char *variables) {
    job job;
    builder made;
    job_begin(&job, NULL, NULL);
    builder_begin(&made, &job);
    builder_number_vertices(&made, 1);
    names_add_one(&job, &made.model->names[FBISIM_EDGE_LABELS], "a");
    names_add_one(&job, &made.model->names[FBISIM_EDGE_LABELS], "b");
    names_add_one(&job, &made.model->names[FBISIM_ENTRIES], "initial");
    builder_add_edges(&made, &(fbisim_edge){0, 0, 0, 0.5}, 1);
    builder_add_members(&made, &(fbisim_member){FBISIM_ENTRIES, 0, 0, 1}, 1);
    if (words) builder_set_property(&made, "words", words);
    if (variables) builder_set_property(&made, "assignments", variables);
    fbisim_model *model = builder_finish(&made);
    builder_free(&made);
    REQUIRE(job_end(&job) == FBISIM_OK);
    return model;
}

static void a_model_has_words_only_if_it_says_so(void) {
    fbisim_model *models[] = {one_loop(NULL, NULL), one_loop("traces", "unended"),
                              one_loop("traces", "x "), one_loop("traces", "y ")};
    fbisim_acceptor *acceptor = NULL;
    fbisim_word_comparison *found = NULL;
    fbisim_error error;
    double degree = 0;
    CU_ASSERT_EQUAL(
        fbisim_check_question(models[1], models[0], NULL, FBISIM_TO_COMPARE_WORDS, &error),
        FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "without an adapter");
    REQUIRE(fbisim_acceptor_create(models[1], NULL, &acceptor, NULL) == FBISIM_OK);
    CU_ASSERT(!fbisim_accept(acceptor, (const char *[]){"a", "a"}, 2, NULL, &degree, NULL));
    CU_ASSERT_EQUAL(degree, 0.5);
    CU_ASSERT(!fbisim_accept(acceptor, (const char *[]){"z"}, 1, NULL, &degree, NULL));
    CU_ASSERT_EQUAL(degree, 0);
    CU_ASSERT_EQUAL(fbisim_compare_words(models[2], models[3], 0, NULL, &found, &error),
                    FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "is no assignment");
    const fbisim_status mistakes[] = {
        fbisim_accept(acceptor, (const char *[]){NULL}, 1, NULL, &degree, NULL),
        fbisim_accept(NULL, NULL, 0, NULL, &degree, NULL),
        fbisim_acceptor_create(NULL, NULL, NULL, NULL),
        fbisim_compare_words(models[1], NULL, 0, NULL, &found, NULL),
        fbisim_compare_words(models[1], models[1], 2, NULL, &found, NULL),
        fbisim_determinize(models[1], NULL, NULL, NULL)};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        CU_ASSERT_EQUAL(mistakes[i], FBISIM_BAD_ARGUMENT);
    fbisim_acceptor_free(acceptor);
    for (size_t i = 0; i < COUNT_OF(models); i++)
        fbisim_model_free(models[i]);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(a_search_that_stops_tells_what_it_knows),
                                      TEST(determinizing_stops_too),
                                      TEST(a_model_has_words_only_if_it_says_so)};
    return RUN_SUITE(tests, argc, argv);
}
