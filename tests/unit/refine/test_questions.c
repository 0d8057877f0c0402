/* Crisp, counting and discounted bisimulation against their definitions, down each of the engine's
 * ways. */
#include <stdio.h>
#include <string.h>

#include "tests/support/definition.h"
#include "tests/support/suite.h"

/* The definition of counting tries every set of a vertex's edges, so its graphs are small. */
enum { MOST = 24, MOST_COUNTED = 9, EDGE_LABELS = 6, VERTEX_LABELS = 2 };

typedef struct edge_set {
    uint32_t count, targets[MOST];
    double degrees[MOST];
} edge_set;

/* Odd edge labels are the inverses of the even ones. */
typedef struct problem {
    question question;
    uint32_t count;
    edge_set edges[MOST][EDGE_LABELS];
    double labels[MOST][VERTEX_LABELS];
    double z[MOST][MOST];
} problem;

static void add_edge(edge_set *set, uint32_t target, double degree) {
    if (degree == 0) return;
    uint32_t index = 0;
    while (index < set->count && set->targets[index] != target)
        index++;
    set->count += index == set->count;
    set->targets[index] = target;
    set->degrees[index] = higher_degree(set->degrees[index], degree);
}

static void pose(const plain_graph *graph, question question, problem *result) {
    *result = (problem){question, graph->counts[FBISIM_VERTICES]};
    for (size_t index = 0; index < graph->edge_count; index++) {
        fbisim_edge edge = graph->edges[index];
        if (graph->features != FBISIM_BACKWARD)
            add_edge(&result->edges[edge.source][2 * edge.label], edge.target, edge.degree);
        if (graph->features & FBISIM_BACKWARD)
            add_edge(&result->edges[edge.target][2 * edge.label + 1], edge.source, edge.degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        double *degree = &result->labels[member.vertex][member.set];
        if (member.list == FBISIM_LABELS) *degree = higher_degree(*degree, member.degree);
    }
}

static double implies(const problem *problem, double premise, double conclusion) {
    if (problem->question.flags & FBISIM_CRISP) return premise <= conclusion;
    return godel_implies(premise, conclusion);
}

/* H(z) is 1 - F (1 - z) to 12 decimals, at least z, and 1 only at 1. */
static double further_away(double factor, double degree) {
    if (factor == 1 || degree == 1) return degree;
    double steps = (double)(int64_t)((1 - factor * (1 - degree)) * 1e12 + 0.5);
    return higher_degree(degree, lower_degree(steps, 1e12 - 1) / 1e12);
}

static double answer_value(const problem *problem, const edge_set *asked, uint32_t edge,
                           const edge_set *answers, uint32_t answer) {
    double alike = problem->z[asked->targets[edge]][answers->targets[answer]];
    return lower_degree(answers->degrees[answer], further_away(problem->question.discount, alike));
}

static double answer_each(const problem *problem, const edge_set *asked, const edge_set *answers) {
    double degree = 1;
    for (uint32_t edge = 0; edge < asked->count; edge++) {
        double best = 0;
        for (uint32_t answer = 0; answer < answers->count; answer++)
            best = higher_degree(best, answer_value(problem, asked, edge, answers, answer));
        degree = lower_degree(degree, implies(problem, asked->degrees[edge], best));
    }
    return degree;
}

/* best[set] is the best way to give each edge of the set an answer of its own. */
static double answer_sets(const problem *problem, const edge_set *asked, const edge_set *answers) {
    double best[1 << MOST_COUNTED] = {1};
    uint32_t set_count = 1U << asked->count;
    for (uint32_t answer = 0; answer < answers->count; answer++) {
        double values[MOST];
        for (uint32_t edge = 0; edge < asked->count; edge++)
            values[edge] = answer_value(problem, asked, edge, answers, answer);
        for (uint32_t set = set_count; set-- > 1;)
            for (uint32_t edge = 0; edge < asked->count; edge++)
                if (set >> edge & 1)
                    best[set] = higher_degree(best[set],
                                              lower_degree(best[set ^ 1U << edge], values[edge]));
    }
    double degree = 1;
    for (uint32_t set = 1; set < set_count; set++) {
        double least = 1;
        for (uint32_t edge = 0; edge < asked->count; edge++)
            if (set >> edge & 1) least = lower_degree(least, asked->degrees[edge]);
        degree = lower_degree(degree, implies(problem, least, best[set]));
    }
    return degree;
}

/* How far y answers x. */
static double answers(const problem *problem, uint32_t x, uint32_t y, bool with_edges) {
    double degree = 1;
    for (uint32_t label = 0; label < VERTEX_LABELS; label++)
        degree = lower_degree(
            degree, implies(problem, problem->labels[x][label], problem->labels[y][label]));
    for (uint32_t label = 0; with_edges && degree > 0 && label < EDGE_LABELS; label++) {
        const edge_set *asked = &problem->edges[x][label];
        const edge_set *given = &problem->edges[y][label];
        if (asked->count == 0) continue;
        degree = lower_degree(degree, problem->question.flags & FBISIM_COUNTING
                                          ? answer_sets(problem, asked, given)
                                          : answer_each(problem, asked, given));
    }
    return degree;
}

/* Returns whether anything changed. */
static bool apply_conditions(problem *problem, bool with_edges) {
    double next[MOST][MOST] = {{0}};
    bool changed = false;
    for (uint32_t x = 0; x < problem->count; x++) {
        next[x][x] = 1;
        for (uint32_t y = 0; y < x; y++) {
            if (with_edges && problem->z[x][y] == 0) continue;
            next[x][y] = next[y][x] = lower_degree(answers(problem, x, y, with_edges),
                                                   answers(problem, y, x, with_edges));
            changed |= next[x][y] != problem->z[x][y];
        }
    }
    memcpy(problem->z, next, sizeof next);
    return changed;
}

static void solve_by_definition(const plain_graph *graph, question asked, problem *result) {
    pose(graph, asked, result);
    apply_conditions(result, false);
    for (uint32_t step = 0; step < asked.depth && apply_conditions(result, true); step++)
        continue;
}

static bool agrees(const plain_graph *graph, const problem *expected, uint32_t way) {
    fbisim_options *options = options_for_way(way);
    options->question = expected->question;
    fbisim_partition *partition = plain_refine(graph, NULL, options);
    size_t level_count = 0;
    const fbisim_level *levels = fbisim_partition_levels(partition, &level_count);
    bool same = true;
    for (size_t level = 1; level < level_count; level++)
        same &= levels[level - 1].degree < levels[level].degree;
    for (uint32_t x = 0; x < expected->count; x++)
        for (uint32_t y = 0; y < x; y++)
            same &= degree_of(partition, x, y) == expected->z[x][y];
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    return same;
}

enum { PLAIN = 0, BOUNDED = 1, DISCOUNTED = 2 };

static void try_random_graphs(uint32_t flags, unsigned kind) {
    static const uint32_t directions[] = {0, 0, FBISIM_BACKWARD, FBISIM_FORWARD | FBISIM_BACKWARD};
    /* The last two make H stick just below 1, and H(z) equal z. */
    static const double factors[] = {0.5, 0.5, 0.9, 0.2, 0.75, 1e-7, 1 - 1e-13};
    static problem expected;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        random_source source = {((uint64_t)flags * 4 + kind) << 32 | seed};
        bool is_small = flags & FBISIM_COUNTING || seed % 4;
        plain_graph graph = plain_random(&source, is_small ? MOST_COUNTED : MOST);
        graph.features = directions[random_below(&source, COUNT_OF(directions))];
        /* Edges that all lead upwards take the shortcut for graphs with no cycle. */
        for (size_t index = 0; seed % 5 == 0 && index < graph.edge_count; index++)
            graph.edges[index].degree *= graph.edges[index].source < graph.edges[index].target;
        question asked = {.depth = kind & BOUNDED ? random_below(&source, 7) : FBISIM_NONE,
                          .logic = FBISIM_GODEL,
                          .flags = flags,
                          .discount = kind & DISCOUNTED ? factors[seed % COUNT_OF(factors)] : 1};
        solve_by_definition(&graph, asked, &expected);
        /* The last way starts threads, which takes longer than all the others together. */
        for (uint32_t way = 0; way < ENGINE_WAYS - (seed % 32 != 0); way++) {
            bool same = agrees(&graph, &expected, way);
            if (!same) printf("\nseed %u, depth %u, way %u:", seed, asked.depth, way);
            if (!same) plain_print(&graph);
            REQUIRE(same);
        }
        plain_free(&graph);
    }
}

static void crisp_matches_the_definition(void) {
    try_random_graphs(FBISIM_CRISP, PLAIN);
    try_random_graphs(FBISIM_CRISP, BOUNDED);
}

static void counting_matches_the_definition(void) {
    try_random_graphs(FBISIM_COUNTING, PLAIN);
    try_random_graphs(FBISIM_COUNTING, BOUNDED);
}

static void crisp_counting_matches_the_definition(void) {
    try_random_graphs(FBISIM_CRISP | FBISIM_COUNTING, PLAIN);
    try_random_graphs(FBISIM_CRISP | FBISIM_COUNTING, BOUNDED);
}

static void discount_matches_the_definition(void) {
    try_random_graphs(0, DISCOUNTED);
    try_random_graphs(FBISIM_COUNTING, DISCOUNTED);
}

static void discount_to_a_depth_matches_the_definition(void) {
    try_random_graphs(0, DISCOUNTED | BOUNDED);
    try_random_graphs(FBISIM_COUNTING, DISCOUNTED | BOUNDED);
}

static fbisim_partition *refine_at_half(plain_graph *graph) {
    fbisim_options *options = options_for_way(0);
    options->question.discount = 0.5;
    fbisim_partition *partition = plain_refine(graph, NULL, options);
    fbisim_options_free(options);
    plain_free(graph);
    return partition;
}

/* Z is 1 - F^k when k steps cannot tell two vertices apart and k + 1 can. */
static void a_discount_grades_a_crisp_path(void) {
    static const double expected[] = {1, 0.875, 0.75, 0.5, 0};
    plain_graph path = {.counts = {5, 1}};
    for (uint32_t vertex = 0; vertex < 4; vertex++)
        plain_add_edge(&path, vertex, 0, vertex + 1, 1);
    fbisim_partition *partition = refine_at_half(&path);
    for (uint32_t vertex = 0; vertex < 5; vertex++)
        CU_ASSERT_EQUAL(degree_of(partition, 0, vertex), expected[vertex]);
    fbisim_partition_free(partition);
}

static void a_discount_leaves_a_near_difference_alone(void) {
    plain_graph loops = {.counts = {2, 1}};
    plain_add_edge(&loops, 0, 0, 0, 0.9);
    plain_add_edge(&loops, 1, 0, 1, 0.8);
    fbisim_partition *partition = refine_at_half(&loops);
    CU_ASSERT_EQUAL(degree_of(partition, 0, 1), 0.8);
    fbisim_partition_free(partition);
}

/* Some vertices have edges to two dead ends, and some to one. There are enough copies of each for
 * them to be merged first. */
static void merged_copies_keep_their_counts(void) {
    enum { COPIES = 16, TWO = 0, ONE = COPIES, ENDS = 2 * COPIES };
    plain_graph graph = {.counts = {3 * COPIES, 1}};
    for (uint32_t copy = 0; copy < COPIES; copy++) {
        plain_add_edge(&graph, TWO + copy, 0, ENDS + copy, 0.5);
        plain_add_edge(&graph, TWO + copy, 0, ENDS + (copy + 1) % COPIES, 0.5);
        plain_add_edge(&graph, ONE + copy, 0, ENDS + copy, 0.5);
    }
    fbisim_options *options = options_for_way(1);
    fbisim_options_set_question(options, FBISIM_COUNTING);
    fbisim_partition *partition = plain_refine(&graph, NULL, options);
    CU_ASSERT(degree_of(partition, TWO, ONE) == 0 && degree_of(partition, TWO, TWO + 1) == 1);
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    plain_free(&graph);
}

/* A fuzzy run with a deep bound first asks whether the bound matters. Deep trees
 * have their last differences near such a bound. */
static void deep_bounds_match_the_definition(void) {
    static problem expected;
    for (uint32_t seed = 0; seed < 3000; seed++) {
        random_source source = {seed};
        uint32_t count = MOST - random_below(&source, 4);
        plain_graph graph = {.counts = {count, 2}};
        for (uint32_t vertex = 1; vertex < count; vertex++) {
            uint32_t back =
                1 + random_below(&source,
                                 1 + (vertex > 1 && random_chance(&source, 0.5)) * (vertex - 1));
            plain_add_edge(&graph, vertex, 0, vertex - back,
                           random_chance(&source, 0.7) ? 1 : (1 + random_below(&source, 3)) / 4.0);
        }
        question asked = {.depth = 5 + seed % 3, .logic = FBISIM_GODEL, .flags = 0, .discount = 1};
        solve_by_definition(&graph, asked, &expected);
        REQUIRE(agrees(&graph, &expected, 0));
        plain_free(&graph);
    }
}

/* Two groups of three differ far down a path, and within each group by a degree one step away. Two
 * vertices above them differ only in which group's middle member they reach, which takes both. */
static void a_near_difference_within_a_deep_class_is_deep(void) {
    enum { PATH = 9, GROUPS = PATH, TOPS = GROUPS + 6 };
    static problem expected;
    for (uint32_t length = 2; length < PATH; length++) {
        plain_graph graph = {.counts = {TOPS + 2, 3}};
        for (uint32_t vertex = 1; vertex <= length; vertex++)
            plain_add_edge(&graph, vertex, 0, vertex - 1, 1);
        for (uint32_t member = 0; member < 6; member++) {
            plain_add_edge(&graph, GROUPS + member, 0, length - member / 3, 1);
            plain_add_edge(&graph, GROUPS + member, 1, 0, (1 + member % 3) / 4.0);
            for (uint32_t top = 0; top < 2; top++)
                if (member % 3 != 1 || member / 3 == top)
                    plain_add_edge(&graph, TOPS + top, 2, GROUPS + member, 1);
        }
        for (uint32_t depth = 5; depth <= PATH + 1; depth++) {
            solve_by_definition(
                &graph,
                (question){.depth = depth, .logic = FBISIM_GODEL, .flags = 0, .discount = 1},
                &expected);
            CU_ASSERT(agrees(&graph, &expected, 0));
        }
        plain_free(&graph);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(crisp_matches_the_definition),
        TEST(counting_matches_the_definition),
        TEST(crisp_counting_matches_the_definition),
        TEST(discount_matches_the_definition),
        TEST(discount_to_a_depth_matches_the_definition),
        TEST(merged_copies_keep_their_counts),
        TEST(deep_bounds_match_the_definition),
        TEST(a_near_difference_within_a_deep_class_is_deep),
        TEST(a_discount_grades_a_crisp_path),
        TEST(a_discount_leaves_a_near_difference_alone),
    };
    return RUN_SUITE(tests, argc, argv);
}
