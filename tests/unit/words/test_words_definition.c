/* Random automata against the plain subset construction, and their reductions against them. */
#include <math.h>
#include <stdio.h>

#include "tests/support/plain_words.h"
#include "tests/support/suite.h"

enum { PRODUCT_DEPTH = 7 };

static fbisim_adapter *adapters[2]; /* automaton and flts */

typedef struct trial {
    uint64_t seed;
    plain_automaton pair[2];
    fbisim_model *models[2];
    fbisim_options *options;
} trial;

/* A third of the trials switch methods after every step and burst every trie, and a quarter are
 * transition systems. */
static trial begin_trial(uint64_t seed, asking asked, const char *direction) {
    trial made = {seed, .options = asking_options(asked)};
    random_source source = {seed};
    const bool has_traces = seed % 4 == 3 && !direction;
    plain_automata_random(&source, random_chance(&source, 0.35), random_chance(&source, 0.5),
                          made.pair);
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t state = 0; has_traces && state < PLAIN_STATES; state++)
            made.pair[side].final[state] = made.pair[side].initial[0] = 1;
        made.models[side] =
            plain_automaton_model(&made.pair[side], adapters[has_traces], direction);
    }
    if (seed % 3 == 0) made.options->tuning.large_size = 1;
    if (seed % 5 == 0) made.options->tuning.hash_mask = 3;
    made.options->tuning.iteration_work = asked.logic == FBISIM_PRODUCT ? 1000000 : 0;
    return made;
}

static void hide_tau(trial *own) {
    REQUIRE(!fbisim_options_ask(own->options, "silent", "tau", NULL));
}

static void end_trial(trial *own) {
    fbisim_model_free(own->models[0]);
    fbisim_model_free(own->models[1]);
    fbisim_options_free(own->options);
}

static void expect(const trial *own, const char *what, double found, double wanted) {
    if (fabs(found - wanted) <= 2e-8 * wanted &&
        (found == 1) == (wanted > 1 - 1e-12 && wanted <= 1))
        return;
    char message[200];
    snprintf(message, sizeof message, "seed %u: %s is %.12g, not %.12g", (unsigned)own->seed, what,
             found, wanted);
    fail_test(message, __FILE__, __LINE__);
}

static double accepted(const trial *own, const fbisim_model *model, const char *const *word,
                       size_t length) {
    fbisim_acceptor *acceptor = NULL;
    double degree = -1;
    REQUIRE(!fbisim_acceptor_create(model, own->options, &acceptor, NULL));
    REQUIRE(!fbisim_accept(acceptor, word, length, own->options, &degree, NULL));
    fbisim_acceptor_free(acceptor);
    return degree;
}

static void check_witness(const trial *own, asking asked, bool both_ways,
                          const fbisim_word_comparison *found) {
    REQUIRE((found->word == NULL) == (found->degree == 1));
    if (!found->word) return;
    for (size_t side = 0; side < 2; side++) {
        double wanted = plain_accept(&own->pair[side], asked, found->word, found->length);
        expect(own, "a value", found->values[side], wanted);
        REQUIRE(accepted(own, own->models[side], found->word, found->length) ==
                found->values[side]);
    }
    double back = both_ways ? asking_implies(asked, found->values[1], found->values[0]) : 1;
    expect(own, "the word's value", found->degree,
           round(1e15 * fmin(asking_implies(asked, found->values[0], found->values[1]), back)) /
               1e15);
}

/* Where the plain construction would not end, it checks all that lies within its depth. */
static void compare_many(asking asked, uint32_t count) {
    uint32_t passes = 0;
    uint32_t long_words = 0;
    uint32_t refusals = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        const bool both_ways = seed % 7 < 3;
        const uint32_t depth = seed % 11 < 3 ? (uint32_t)(seed % 6) : FBISIM_NONE;
        const bool is_endless = asked.logic == FBISIM_PRODUCT && depth == FBISIM_NONE;
        trial own = begin_trial(seed + 100000ULL * (asked.logic + 4 * asked.flags), asked, NULL);
        hide_tau(&own);
        fbisim_options_set_depth(own.options, depth);
        fbisim_word_comparison *found = NULL;
        fbisim_status status = fbisim_compare_words(own.models[0], own.models[1], both_ways,
                                                    own.options, &found, NULL);
        REQUIRE(found || (is_endless && status == FBISIM_TOO_LARGE));
        fbisim_options_set_depth(own.options, FBISIM_NONE);
        plain_verdict wanted =
            plain_compare(own.pair, asked, both_ways, is_endless ? PRODUCT_DEPTH : depth);
        if (found && is_endless && found->length > PRODUCT_DEPTH) {
            REQUIRE(found->degree < wanted.degree);
        } else if (found) {
            expect(&own, "the degree", found->degree, wanted.degree);
            expect(&own, "the length", (double)found->length, wanted.length);
        }
        if (found) check_witness(&own, asked, both_ways, found);
        passes += found && found->degree == 1;
        long_words += found && found->length >= 3;
        refusals += !found;
        fbisim_word_comparison_free(found);
        end_trial(&own);
    }
    CU_ASSERT(passes > count / 5);
    CU_ASSERT(long_words > count / 40);
    CU_ASSERT(refusals < count / 5);
}

static void godel_degrees_and_words(void) {
    compare_many((asking){FBISIM_GODEL}, 3000);
}

static void lukasiewicz_degrees_and_words(void) {
    compare_many((asking){FBISIM_LUKASIEWICZ}, 2000);
}

static void product_degrees_and_words(void) {
    compare_many((asking){FBISIM_PRODUCT}, 2000);
}

static void crisp_answers_in_each_logic(void) {
    compare_many((asking){FBISIM_ZADEH}, 500);
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_PRODUCT; logic++)
        compare_many((asking){logic, FBISIM_CRISP}, 700);
}

static double equality(const trial *own, const fbisim_model *other) {
    fbisim_word_comparison *found = NULL;
    fbisim_error error;
    if (fbisim_compare_words(own->models[0], other, FBISIM_WORDS_EQUAL, own->options, &found,
                             &error))
        fail_test(error.message, __FILE__, __LINE__);
    double degree = found->degree;
    fbisim_word_comparison_free(found);
    return degree;
}

static void check_deterministic(const fbisim_graph *graph) {
    fbisim_edge before = {FBISIM_NONE};
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge); before = edge)
        REQUIRE(edge.degree == 1 && (edge.source != before.source || edge.label != before.label));
    fbisim_member member;
    double initial = 0;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        if (member.list == FBISIM_ENTRIES) initial += member.degree == 1 ? 1 : 2;
    REQUIRE(initial == 1);
}

static void deterministic_automata_are_smallest(void) {
    uint32_t largest = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        trial own = begin_trial(seed, (asking){0}, NULL);
        hide_tau(&own);
        fbisim_model *made = NULL;
        fbisim_status status = fbisim_determinize(own.models[0], own.options, &made, NULL);
        REQUIRE(made || (seed % 4 == 3 && status == FBISIM_UNSUPPORTED));
        if (made) {
            const fbisim_graph *graph = fbisim_model_graph(made);
            uint32_t size = graph->count(graph->context, FBISIM_VERTICES);
            expect(&own, "the size", size, plain_deterministic_size(own.pair));
            check_deterministic(graph);
            expect(&own, "equality", equality(&own, made), 1);
            largest = size > largest ? size : largest;
        }
        fbisim_model_free(made);
        end_trial(&own);
    }
    CU_ASSERT(largest > 4 * PLAIN_STATES);
}

/* A reduction takes tau for a symbol, which keeps the words when it is silent too. In product logic
 * only a depth makes sure of an answer. */
static bool check_reduction(uint64_t seed, asking asked, const char *direction, uint32_t flags) {
    trial own = begin_trial(seed, asked, direction);
    const double at = asked.logic || asked.flags || seed % 2 ? 1 : 0.75;
    fbisim_model *reduced = NULL;
    fbisim_status status =
        fbisim_reduce(own.models[0], at, flags, own.options, &reduced, NULL, NULL);
    REQUIRE(reduced || status == FBISIM_UNSUPPORTED);
    fbisim_options_set_question(own.options, 0);
    if (asked.logic == FBISIM_PRODUCT) fbisim_options_set_depth(own.options, PRODUCT_DEPTH);
    own.options->tuning.iteration_work = 0;
    if (seed % 4 < 2) hide_tau(&own);
    if (reduced) expect(&own, direction, fmin(equality(&own, reduced), at), at);
    fbisim_model_free(reduced);
    end_trial(&own);
    return status == FBISIM_OK;
}

static void every_reduction_keeps_the_words(void) {
    static const char *const directions[] = {"forward", "backward", "alternate", "forward-backward",
                                             "backward-forward"};
    static const uint32_t questions[] = {0, FBISIM_CRISP, FBISIM_SIMULATION,
                                         FBISIM_CRISP | FBISIM_SIMULATION};
    uint32_t confirmed = 0;
    for (uint32_t i = 0; i < 5 * 4 * 4 * 2 * 20; i++)
        confirmed +=
            check_reduction(i / 160 + 20 * (i % 160), (asking){i / 20 % 4, questions[i / 5 % 4]},
                            directions[i % 5], i / 80 % 2 ? FBISIM_PRUNE : 0);
    /* The mixed directions take neither --simulation nor --prune. */
    CU_ASSERT(confirmed > 2000);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(godel_degrees_and_words),
                                      TEST(lukasiewicz_degrees_and_words),
                                      TEST(product_degrees_and_words),
                                      TEST(crisp_answers_in_each_logic),
                                      TEST(deterministic_automata_are_smallest),
                                      TEST(every_reduction_keeps_the_words)};
    if (fbisim_adapter_load("automaton", &adapters[0], NULL) ||
        fbisim_adapter_load("flts", &adapters[1], NULL))
        return 1;
    int status = RUN_SUITE(tests, argc, argv);
    fbisim_adapter_free(adapters[0]);
    fbisim_adapter_free(adapters[1]);
    return status;
}
