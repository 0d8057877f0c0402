/* What a reduction keeps under the questions other than the default, and what is refused. */
#include <math.h>
#include <string.h>

#include "tests/support/asking.h"
#include "tests/support/sample_logic.h"
#include "tests/support/suite.h"

enum { LONGEST_WORD = 5 };

static const asking questions[] = {
    {.flags = FBISIM_CRISP},
    {FBISIM_LUKASIEWICZ},
    {FBISIM_PRODUCT},
    {.flags = FBISIM_SIMULATION},
    {.flags = FBISIM_SIMULATION, .depth = 2},
    {.flags = FBISIM_SIMULATION | FBISIM_CRISP},
    {FBISIM_LUKASIEWICZ, FBISIM_SIMULATION},
    {FBISIM_PRODUCT, FBISIM_SIMULATION},
    {FBISIM_PRODUCT, .depth = 3},
};

static uint32_t vertex_count(const fbisim_model *model) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    return graph->count(graph->context, FBISIM_VERTICES);
}

/* The word's letters are the bits of `word` below its highest one. */
static double word_degree(asking asked, const fbisim_model *model, uint32_t word) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    double reached[SAMPLE_ROOM] = {0};
    double degree = 0;
    fbisim_member member;
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        if (member.list == FBISIM_ENTRIES) reached[member.vertex] = member.degree;
    for (; word > 1; word >>= 1) {
        double next[SAMPLE_ROOM] = {0};
        for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);)
            if (edge.label == (word & 1))
                next[edge.target] =
                    fmax(next[edge.target], asking_times(asked, reached[edge.source], edge.degree));
        memcpy(reached, next, sizeof reached);
    }
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        if (member.list == FBISIM_LABELS)
            degree = fmax(degree, asking_times(asked, reached[member.vertex], member.degree));
    return degree;
}

/* A crisp reduction keeps words in every logic, and any other in its own. */
static void check_words(asking asked, const fbisim_model *model, const fbisim_model *reduced) {
    for (asking reading = {0}; reading.logic <= FBISIM_PRODUCT; reading.logic++) {
        if (reading.logic != asked.logic && !(asked.flags & FBISIM_CRISP)) continue;
        for (uint32_t word = 1; word < 2U << (asked.depth ? asked.depth : LONGEST_WORD); word++)
            REQUIRE(fabs(word_degree(reading, model, word) - word_degree(reading, reduced, word)) <
                    1e-9);
    }
}

static void check_no_sibling_is_stronger(const fbisim_model *reduced, const fbisim_options *options,
                                         bool backward) {
    const fbisim_graph *graph = fbisim_model_graph(reduced);
    fbisim_partition *partition = NULL;
    REQUIRE(fbisim_refine(reduced, NULL, options, &partition, NULL) == FBISIM_OK);
    fbisim_edge one;
    fbisim_edge other;
    for (uint64_t first = 0; graph->next_edge(graph->context, &first, &one);) {
        for (uint64_t second = 0; graph->next_edge(graph->context, &second, &other);) {
            if (first == second || one.label != other.label || one.degree > other.degree) continue;
            if (backward && one.target == other.target)
                REQUIRE(degree_of(partition, one.source, other.source) < 1);
            if (!backward && one.source == other.source)
                REQUIRE(degree_of(partition, one.target, other.target) < 1);
        }
    }
    fbisim_partition_free(partition);
}

/* Returns whether the result is smaller. */
static bool reduce_automaton(random_source *random, const sample_domain *domain, asking asked,
                             uint32_t flags) {
    sample automaton = sample_random(random, domain);
    fbisim_model *model = sample_model(&automaton);
    fbisim_options *options = asking_options(asked);
    fbisim_model *reduced = NULL;
    fbisim_status status = fbisim_reduce(model, 1, flags, options, &reduced, NULL, NULL);
    REQUIRE(status == FBISIM_OK || (flags && status == FBISIM_UNSUPPORTED));
    bool smaller = reduced && fbisim_model_edge_count(reduced) < fbisim_model_edge_count(model);
    if (reduced) check_words(asked, model, reduced);
    if (reduced && (asked.flags & FBISIM_SIMULATION) && !asked.depth &&
        !(domain->logic & FBISIM_ALTERNATE))
        check_no_sibling_is_stronger(reduced, options, domain->logic & FBISIM_BACKWARD);
    fbisim_model_free(reduced);
    fbisim_model_free(model);
    fbisim_options_free(options);
    return smaller;
}

static void automata_keep_the_degree_of_every_word(void) {
    static const sample_domain directions[] = {
        {AUTOMATON, FBISIM_FORWARD, "direction", "forward"},
        {AUTOMATON, FBISIM_BACKWARD | FBISIM_SWAPPED, "direction", "backward"},
        {AUTOMATON, FBISIM_ALTERNATE, "direction", "alternate"},
        {AUTOMATON, FBISIM_MIXED, "direction", "forward-backward"},
        {AUTOMATON, FBISIM_MIXED, "direction", "backward-forward"}};
    random_source random = {21};
    for (size_t which = 0; which < COUNT_OF(questions); which++) {
        size_t smaller = 0;
        size_t kinds = questions[which].flags & FBISIM_SIMULATION ? 3 : COUNT_OF(directions);
        for (size_t turn = 0; turn < 260; turn++)
            smaller += reduce_automaton(&random, &directions[turn % kinds], questions[which],
                                        turn % 4 == 0 ? FBISIM_PRUNE : 0);
        CU_ASSERT(smaller > 40);
    }
}

static void check_formulas(random_source *random, const sample *sample, const fbisim_model *model,
                           const fbisim_model *reduced, const uint32_t *map) {
    for (asking reading = {0}; reading.logic <= FBISIM_ZADEH; reading.logic++) {
        char formula[SAMPLE_FORMULA_BYTES];
        double before[SAMPLE_ROOM];
        double after[SAMPLE_ROOM];
        fbisim_options *options = asking_options(reading);
        sample_formula(random, sample->domain, FBISIM_NONE, formula);
        REQUIRE(!fbisim_evaluate(model, formula, NULL, options, before, NULL));
        REQUIRE(!fbisim_evaluate(reduced, formula, NULL, options, after, NULL));
        for (uint32_t x = 0; x < sample->size; x++)
            REQUIRE(before[x] == after[map[x]]);
        fbisim_options_free(options);
    }
}

static void a_crisp_reduction_keeps_formulas_in_every_logic(void) {
    random_source random = {22};
    fbisim_options *options = asking_options((asking){.flags = FBISIM_CRISP});
    size_t smaller = 0;
    for (size_t turn = 0; turn < 900; turn++) {
        sample sample = sample_random(&random, &sample_domains[turn % sample_domain_count]);
        if (sample.domain->logic & FBISIM_SELF) continue;
        fbisim_model *model = sample_model(&sample);
        fbisim_partition *partition = NULL;
        fbisim_model *reduced = NULL;
        uint32_t map[SAMPLE_ROOM];
        REQUIRE(!fbisim_refine(model, NULL, options, &partition, NULL));
        REQUIRE(!fbisim_partition_reduce(partition, 0.5, 0, NULL, &reduced, map, NULL));
        for (uint32_t x = 0; x < sample.size; x++)
            REQUIRE((map[x] == map[0]) == (degree_of(partition, 0, x) == 1));
        check_formulas(&random, &sample, model, reduced, map);
        smaller += vertex_count(reduced) < sample.size;
        fbisim_partition_free(partition);
        fbisim_model_free(reduced);
        fbisim_model_free(model);
    }
    CU_ASSERT(smaller > 100);
    fbisim_options_free(options);
}

/* Frees the options and the graph. Returns how many edges the result has, or -1 for a refusal. */
static int64_t edges_left(plain_graph *graph, fbisim_options *options, double degree,
                          uint32_t flags, fbisim_error *error) {
    fbisim_model *model = plain_model(graph, NULL);
    fbisim_model *reduced = NULL;
    fbisim_status status = fbisim_reduce(model, degree, flags, options, &reduced, NULL, error);
    REQUIRE(status == FBISIM_OK || status == FBISIM_UNSUPPORTED);
    int64_t count = reduced ? (int64_t)fbisim_model_edge_count(reduced) : -1;
    fbisim_model_free(reduced);
    fbisim_model_free(model);
    fbisim_options_free(options);
    plain_free(graph);
    return count;
}

/* x -> y, x -> Y, z -> y and Z -> Y, where Y simulates y. Going backward, y needs its edge from x.
 */
static plain_graph siblings(uint32_t features) {
    enum { X, Y_LOW, Y_HIGH, Z_LOW, Z_HIGH, P = 0, S, Q };
    plain_graph graph = {.counts = {5, 1, 3}, .features = features};
    plain_add_edge(&graph, X, 0, Y_LOW, 1);
    plain_add_edge(&graph, X, 0, Y_HIGH, 1);
    plain_add_edge(&graph, Z_LOW, 0, Y_LOW, 1);
    plain_add_edge(&graph, Z_HIGH, 0, Y_HIGH, 1);
    plain_add_member(&graph, FBISIM_LABELS, P, X, 1);
    plain_add_member(&graph, FBISIM_LABELS, S, Z_LOW, 1);
    plain_add_member(&graph, FBISIM_LABELS, S, Z_HIGH, 1);
    plain_add_member(&graph, FBISIM_LABELS, Q, Z_HIGH, 1);
    return graph;
}

static void edges_stay_where_both_directions_count(void) {
    plain_graph graph = siblings(FBISIM_FORWARD | FBISIM_BACKWARD);
    CU_ASSERT_EQUAL(
        edges_left(&graph, asking_options((asking){.flags = FBISIM_SIMULATION}), 1, 0, NULL), 4);
}

static void labels_that_are_left_out_lose_their_edges(void) {
    plain_graph graph = siblings(FBISIM_FORWARD);
    fbisim_options *options = asking_options((asking){0});
    REQUIRE(!fbisim_options_add_without(options, "0", NULL));
    CU_ASSERT_EQUAL(edges_left(&graph, options, 1, 0, NULL), 0);
}

static void what_no_quotient_keeps_is_refused(void) {
    static const struct {
        asking asked;
        double degree;
        uint32_t flags;
        const char *said;
    } cases[] = {
        {{.flags = FBISIM_COUNTING}, 1, 0, "--counting"},
        {{.features = FBISIM_QUALIFIED_NUMBERS}, 1, 0, "the feature Q"},
        {{.features = FBISIM_UNQUALIFIED_NUMBERS}, 1, 0, "the feature N"},
        {{.discount = 0.5}, 1, 0, "--discount"},
        {{.flags = FBISIM_SHARES}, 1, 0, "--shares"},
        {{FBISIM_PRODUCT}, 0.5, 0, "--at below 1 and --logic product"},
        {{.flags = FBISIM_SIMULATION}, 0.5, 0, "--at below 1 and --simulation"},
        {{.features = FBISIM_MIXED}, 1, FBISIM_PRUNE, "forward-backward"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        plain_graph graph = siblings(cases[index].asked.features);
        fbisim_error error;
        CU_ASSERT_EQUAL(edges_left(&graph, asking_options(cases[index].asked), cases[index].degree,
                                   cases[index].flags, &error),
                        -1);
        ASSERT_CONTAINS(error.message, cases[index].said);
    }
}

/* Two hubs over a chain with many degrees. Beyond the refinement, each edge is met a few times. */
static void reducing_adds_linear_work(void) {
    enum { SIZE = 4096 };
    for (uint32_t flags = 0; flags <= FBISIM_PRUNE; flags++) {
        plain_graph graph = {.counts = {SIZE, 2, 0, 1}};
        plain_add_member(&graph, FBISIM_ENTRIES, 0, 0, 1);
        for (uint32_t vertex = 2; vertex < SIZE; vertex++) {
            plain_add_edge(&graph, vertex - 1, 0, vertex, 1);
            plain_add_edge(&graph, vertex % 2, 1, vertex, (double)vertex / SIZE);
            plain_add_edge(&graph, vertex, 1, 0, 0.5);
        }
        uint64_t work = 0;
        fbisim_options *options = asking_options((asking){0});
        options->tuning.work = &work;
        fbisim_partition *partition = plain_refine(&graph, NULL, NULL);
        fbisim_model *reduced = NULL;
        REQUIRE(!fbisim_partition_reduce(partition, 1, flags, options, &reduced, NULL, NULL));
        CU_ASSERT(work >= SIZE && work <= 2 * (graph.edge_count + SIZE));
        fbisim_model_free(reduced);
        fbisim_partition_free(partition);
        fbisim_options_free(options);
        plain_free(&graph);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(automata_keep_the_degree_of_every_word),
        TEST(a_crisp_reduction_keeps_formulas_in_every_logic),
        TEST(edges_stay_where_both_directions_count),
        TEST(labels_that_are_left_out_lose_their_edges),
        TEST(what_no_quotient_keeps_is_refused),
        TEST(reducing_adds_linear_work),
    };
    return RUN_SUITE(tests, argc, argv);
}
