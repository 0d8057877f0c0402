/* Counts the explainer's work on hubs and chains, and tries the limits of its search. */
#include <string.h>

#include "tests/support/plain_graph.h"
#include "tests/support/sample.h"
#include "tests/support/suite.h"

enum { SIZE_BITS = 12, SIZE = 1 << SIZE_BITS };
enum { X, Y, HUB, END, FIRST_SPOKE };

/* X and Y lead to every spoke, and X to the hub too. So the hub must be told from each spoke. */
static plain_graph hub_and_spokes(uint32_t spokes, double degree, double hub_degree) {
    plain_graph graph = {.counts = {FIRST_SPOKE + spokes, FIRST_SPOKE + spokes, 1}};
    plain_add_edge(&graph, X, 0, HUB, degree);
    for (uint32_t spoke = FIRST_SPOKE; spoke < FIRST_SPOKE + spokes; spoke++) {
        plain_add_edge(&graph, X, 0, spoke, degree);
        plain_add_edge(&graph, Y, 0, spoke, degree);
        plain_add_edge(&graph, HUB, 1, spoke, hub_degree);
        plain_add_edge(&graph, spoke, 1, HUB, hub_degree);
    }
    return graph;
}

static plain_graph spokes_with_own_labels(uint32_t spokes, double degree) {
    plain_graph graph = hub_and_spokes(spokes, degree, 1);
    for (uint32_t spoke = FIRST_SPOKE; spoke < FIRST_SPOKE + spokes; spoke++)
        plain_add_edge(&graph, spoke, spoke, END, 1);
    return graph;
}

/* No label is missing at the hub, so telling it from a spoke does take reading its edges. They are
 * too weak to matter, and each spoke needs a subformula of its own. */
static plain_graph spokes_with_own_leaves(void) {
    plain_graph graph = hub_and_spokes(SIZE, 1, 0.25);
    plain_add_edge(&graph, Y, 0, HUB, 0.5);
    plain_add_edge(&graph, HUB, 2, END, 1);
    graph.counts[FBISIM_VERTICES] += SIZE;
    for (uint32_t spoke = FIRST_SPOKE; spoke < FIRST_SPOKE + SIZE; spoke++) {
        plain_add_edge(&graph, spoke, 2, spoke + SIZE, 1);
        plain_add_edge(&graph, spoke + SIZE, spoke, END, 1);
    }
    return graph;
}

static plain_graph chain(void) {
    plain_graph graph = {.counts = {SIZE / 4, 1}};
    for (uint32_t vertex = 0; vertex + 1 < SIZE / 4; vertex++)
        plain_add_edge(&graph, vertex, 0, vertex + 1, 1);
    return graph;
}

static plain_graph two_loops(double one, double other) {
    plain_graph graph = {.counts = {2, 1}};
    plain_add_edge(&graph, X, 0, X, one);
    plain_add_edge(&graph, Y, 0, Y, other);
    return graph;
}

static fbisim_options *asking(uint32_t logic, uint32_t flags, uint32_t depth) {
    fbisim_options *options = sample_options(depth);
    fbisim_options_set_logic(options, logic);
    fbisim_options_set_question(options, flags);
    return options;
}

/* Explains X and Y, and frees the graph and the options. `work` is in units of (m + n) log n. */
static fbisim_status explain(plain_graph graph, fbisim_options *options, double *work,
                             fbisim_explanation **found) {
    fbisim_options *quiet =
        asking(options->question.logic, options->question.flags, options->question.depth);
    fbisim_partition *partition = plain_refine(&graph, NULL, quiet);
    uint64_t items = 0;
    options->tuning.work = &items;
    fbisim_status status = fbisim_partition_explain(partition, X, Y, options, found, NULL);
    *work =
        (double)items / ((double)(graph.edge_count + graph.counts[FBISIM_VERTICES]) * SIZE_BITS);
    fbisim_partition_free(partition);
    fbisim_options_free(quiet);
    fbisim_options_free(options);
    plain_free(&graph);
    return status;
}

/* The budget is a constant that a large model dwarfs, so it is scaled down with the model. */
static double work_on(plain_graph graph, fbisim_options *options, uint32_t budget) {
    options->tuning.explain_budget = budget;
    double work = 0;
    fbisim_explanation *found = NULL;
    CU_ASSERT(explain(graph, options, &work, &found) == FBISIM_OK);
    CU_ASSERT(found && found->formula && found->step_count > 0);
    fbisim_explanation_free(found);
    return work;
}

static void work_is_within_the_bound(void) {
    enum { BUDGET = 256, BOUND = 10 };
    for (uint32_t flags = 0; flags <= (FBISIM_CRISP | FBISIM_COUNTING); flags++) {
        CU_ASSERT(work_on(spokes_with_own_labels(SIZE, 1), asking(0, flags, FBISIM_NONE), BUDGET) <
                  BOUND);
        CU_ASSERT(work_on(spokes_with_own_labels(SIZE, 0.5), asking(0, flags, 2), BUDGET) < BOUND);
        CU_ASSERT(work_on(spokes_with_own_leaves(), asking(0, flags, FBISIM_NONE), BUDGET) < BOUND);
        CU_ASSERT(work_on(chain(), asking(0, flags, FBISIM_NONE), BUDGET) < BOUND);
    }
}

static void without_its_budget_a_hub_breaks_the_bound(void) {
    CU_ASSERT(work_on(spokes_with_own_leaves(), asking(0, 0, FBISIM_NONE), 1 << 20) > 40);
}

static int cancel_within_explaining(void *context, const char *phase, double done) {
    (void)context;
    return strcmp(phase, "explaining") == 0 && done < 0;
}

static void a_hub_can_be_cancelled(void) {
    fbisim_options *options = asking(0, 0, FBISIM_NONE);
    fbisim_options_on_progress(options, cancel_within_explaining, NULL);
    double work = 0;
    fbisim_explanation *found = NULL;
    CU_ASSERT(explain(spokes_with_own_leaves(), options, &work, &found) == FBISIM_CANCELLED);
    CU_ASSERT(!found && work < 10);
}

/* The chain from X is one edge longer, so the formula has as many modalities as it has edges. */
static void a_simulation_has_no_limit_on_its_depth(void) {
    double work = 0;
    fbisim_explanation *found = NULL;
    explain(chain(), asking(0, FBISIM_SIMULATION, FBISIM_NONE), &work, &found);
    REQUIRE(found && found->formula);
    CU_ASSERT(strlen(found->formula) == (((SIZE / 4) - 1) * strlen("<\"0\">")) + 1);
    CU_ASSERT(!found->complete && found->values[0] == 1 && found->values[1] == 0);
    CU_ASSERT(work < 100);
    fbisim_explanation_free(found);
}

/* In Łukasiewicz logic each round lowers Z by the difference, down to 1 less the higher degree. */
static void past_64_rounds_the_reason_stands_alone(void) {
    double work = 0;
    fbisim_explanation *found = NULL;
    explain(two_loops(1, 1 - (1.0 / 64)), asking(FBISIM_LUKASIEWICZ, 0, FBISIM_NONE), &work,
            &found);
    REQUIRE(found && found->formula);
    CU_ASSERT(found->degree == 0 && found->values[0] == 1 && found->values[1] == 0);
    CU_ASSERT(found->step_count == 1 && found->complete);
    fbisim_explanation_free(found);
    for (int i = 0; i < 2; i++) {
        explain(two_loops(1, i ? 0.999 : 1 - (1.0 / 65)),
                asking(FBISIM_LUKASIEWICZ, 0, FBISIM_NONE), &work, &found);
        REQUIRE(found && !found->formula && found->step_count == 1);
        ASSERT_CONTAINS(found->no_formula, "more than 64 steps deep");
        CU_ASSERT(found->steps[0]->vertex == X && found->steps[0]->degree == 1);
        fbisim_explanation_free(found);
    }
}

static void a_search_reads_a_hub_only_as_far_as_it_must(void) {
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_LUKASIEWICZ; logic++) {
        uint32_t flags = logic == FBISIM_GODEL ? FBISIM_SIMULATION : 0;
        CU_ASSERT(
            work_on(spokes_with_own_labels(SIZE / 8, 1), asking(logic, flags, FBISIM_NONE), 0) < 2);
    }
}

/* X leads to the start of a chain and Y to all the rest, which makes quadratically many pairs. */
static void a_search_that_costs_too_much_leaves_the_reason(void) {
    enum { LENGTH = 300 };
    plain_graph graph = {.counts = {HUB + LENGTH, 2}};
    plain_add_edge(&graph, X, 0, HUB, 1);
    for (uint32_t vertex = HUB + 1; vertex < HUB + LENGTH; vertex++) {
        plain_add_edge(&graph, Y, 0, vertex, 1);
        plain_add_edge(&graph, vertex - 1, 1, vertex, 1);
    }
    fbisim_options *options = asking(0, FBISIM_SIMULATION, FBISIM_NONE);
    options->tuning.explain_budget = 0;
    double work = 0;
    fbisim_explanation *found = NULL;
    explain(graph, options, &work, &found);
    REQUIRE(found && !found->formula && found->step_count > 0);
    ASSERT_CONTAINS(found->no_formula, "too long to find");
    CU_ASSERT(found->steps[0]->target == HUB);
    fbisim_explanation_free(found);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(work_is_within_the_bound),
        TEST(without_its_budget_a_hub_breaks_the_bound),
        TEST(a_hub_can_be_cancelled),
        TEST(a_simulation_has_no_limit_on_its_depth),
        TEST(past_64_rounds_the_reason_stands_alone),
        TEST(a_search_reads_a_hub_only_as_far_as_it_must),
        TEST(a_search_that_costs_too_much_leaves_the_reason),
    };
    return RUN_SUITE(tests, argc, argv);
}
