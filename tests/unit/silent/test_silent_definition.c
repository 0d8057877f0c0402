/* Degrees, quotients and reasons with silent steps, against the definitions. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/silent_definition.h"
#include "tests/support/suite.h"

static void require(bool holds, const plain_graph *graph, uint32_t flags, uint32_t x, uint32_t y) {
    if (holds) return;
    plain_print(graph);
    printf("flags 0x%x, at %u and %u\n", flags, x, y);
    REQUIRE(holds);
}

static void agree(uint32_t flags, uint32_t models, uint32_t most_vertices) {
    random_source source = {flags + most_vertices};
    uint32_t graded = 0;
    for (uint32_t turn = 0; turn < models; turn++) {
        plain_graph graph = silent_random(&source, most_vertices);
        if (turn % 8 == 0) graph.features = FBISIM_BACKWARD;
        const silent_tables tables = silent_tables_of(&graph);
        const silent_matrix z = silent_definition(&tables, flags);
        for (uint32_t way = 0; way < SILENT_WAYS; way++) {
            fbisim_options *options = silent_options(flags, way);
            fbisim_partition *partition = plain_refine(&graph, NULL, options);
            for (uint32_t x = 0; x < tables.size; x++)
                for (uint32_t y = 0; y < tables.size; y++)
                    require(degree_of(partition, x, y) == z.at[x][y], &graph, flags, x, y);
            fbisim_partition_free(partition);
            fbisim_options_free(options);
        }
        graded += z.at[0][tables.size - 1] > 0;
        plain_free(&graph);
    }
    CU_ASSERT(graded > models / 10 && graded < models - models / 10);
}

static void branching_bisimulation_is_its_definition(void) {
    agree(0, 2000, 9);
    agree(0, 200, SILENT_ROOM);
    agree(FBISIM_CRISP, 1000, 12);
}

static void so_it_is_with_divergence(void) {
    agree(FBISIM_DIVERGENCE, 1000, 12);
    agree(FBISIM_DIVERGENCE | FBISIM_CRISP, 500, 12);
}

static void weak_simulation_is_its_definition(void) {
    agree(FBISIM_SIMULATION, 500, 9);
    agree(FBISIM_SIMULATION | FBISIM_CRISP, 300, 9);
}

static plain_graph side_by_side(const plain_graph *first, const plain_graph *second) {
    plain_graph both = {.counts = {0, SILENT_NAMES, SILENT_NAMES, 1}};
    for (const plain_graph *own = first; own; own = own == first ? second : NULL) {
        uint32_t shift = both.counts[FBISIM_VERTICES];
        for (const fbisim_edge *edge = own->edges; edge < own->edges + own->edge_count; edge++)
            plain_add_edge(&both, edge->source + shift, edge->label, edge->target + shift,
                           edge->degree);
        for (size_t index = 0; index < own->member_count; index++) {
            fbisim_member member = own->members[index];
            plain_add_member(&both, member.list, member.set, member.vertex + shift, member.degree);
        }
        both.counts[FBISIM_VERTICES] += own->counts[FBISIM_VERTICES];
    }
    return both;
}

/* There only the second model is closed under silent steps, or only what one vertex reaches. */
static void two_models_and_one_pair_get_the_same_degrees(void) {
    random_source source = {5};
    for (uint32_t turn = 0; turn < 600; turn++) {
        uint32_t flags = (turn % 3 ? FBISIM_SIMULATION : 0) | (turn % 4 ? 0 : FBISIM_CRISP);
        plain_graph graphs[2] = {silent_random(&source, 6), silent_random(&source, 6)};
        plain_graph both = side_by_side(&graphs[0], &graphs[1]);
        const silent_tables tables = silent_tables_of(&both);
        const silent_matrix z = silent_definition(&tables, flags);
        fbisim_options *options = silent_options(flags, 0);
        fbisim_partition *partition = plain_refine(&graphs[0], &graphs[1], options);
        uint32_t shift = graphs[0].counts[FBISIM_VERTICES];
        for (uint32_t x = 0; x < shift; x++)
            for (uint32_t y = shift; y < tables.size; y++)
                require(degree_of(partition, x, y) == z.at[x][y], &both, flags, x, y);
        fbisim_partition_free(partition);
        fbisim_model *model = plain_model(&both, options);
        uint32_t x = random_below(&source, tables.size);
        uint32_t y = random_below(&source, tables.size);
        REQUIRE(fbisim_refine_pair(model, NULL, x, y, options, &partition, NULL) == FBISIM_OK);
        require(degree_of(partition, x, y) == z.at[x][y], &both, flags, x, y);
        fbisim_partition_free(partition);
        fbisim_model_free(model);
        fbisim_options_free(options);
        plain_free(&graphs[0]);
        plain_free(&graphs[1]);
        plain_free(&both);
    }
}

static const uint32_t every_question[] = {0,
                                          FBISIM_CRISP,
                                          FBISIM_DIVERGENCE,
                                          FBISIM_DIVERGENCE | FBISIM_CRISP,
                                          FBISIM_SIMULATION,
                                          FBISIM_SIMULATION | FBISIM_CRISP};

/* The quotient keeps the order of the labels, so its silent one is 0 too. */
static plain_graph plain_copy(const fbisim_model *model) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    plain_graph copy = {.counts = {graph->count(graph->context, FBISIM_VERTICES)}};
    fbisim_edge edge;
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);)
        plain_add_edge(&copy, edge.source, edge.label, edge.target, edge.degree);
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);)
        plain_add_member(&copy, member.list, member.set, member.vertex, member.degree);
    return copy;
}

static bool has_one_degree(const plain_graph *graph) {
    const silent_tables tables = silent_tables_of(graph);
    double degree = 0;
    for (const fbisim_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        double own = tables.edges[edge->label].at[edge->source][edge->target];
        if (degree > 0 && own > 0 && own != degree) return false;
        degree = fmax(degree, own);
    }
    return true;
}

static void check_quotient(const plain_graph *graph, const fbisim_model *reduced,
                           const uint32_t *map, uint32_t flags, double degree) {
    plain_graph quotient = plain_copy(reduced);
    plain_graph both = side_by_side(graph, &quotient);
    const silent_tables tables = silent_tables_of(&both);
    const silent_matrix z = silent_definition(&tables, flags);
    uint32_t count = graph->counts[FBISIM_VERTICES];
    for (uint32_t x = 0; x < count; x++) {
        if (map[x] == FBISIM_NONE) continue;
        uint32_t own = count + map[x];
        require(fmin(z.at[x][own], z.at[own][x]) >= degree, &both, flags, x, own);
        require((flags & FBISIM_DIVERGENCE) || tables.edges[0].at[own][own] == 0, &both, flags, x,
                own);
        for (uint32_t y = 0; y < count; y++)
            require((map[x] == map[y]) == (fmin(z.at[x][y], z.at[y][x]) >= degree), &both, flags, x,
                    y);
    }
    plain_free(&quotient);
    plain_free(&both);
}

static void a_quotient_is_like_its_model(void) {
    random_source source = {6};
    uint32_t refused = 0;
    for (uint32_t turn = 0; turn < 1800; turn++) {
        uint32_t flags = every_question[turn % COUNT_OF(every_question)];
        plain_graph graph = silent_random(&source, 7);
        double degree = (flags & ~(uint32_t)FBISIM_DIVERGENCE) || turn % 5 < 3 ? 1 : 0.5;
        fbisim_options *options = silent_options(flags, 0);
        fbisim_model *model = plain_model(&graph, options);
        fbisim_model *reduced = NULL;
        uint32_t map[SILENT_ROOM];
        fbisim_error error;
        bool prunes = turn % 7 == 0 && graph.member_count > 0 &&
                      graph.members[graph.member_count - 1].list == FBISIM_ENTRIES &&
                      graph.members[graph.member_count - 1].degree > 0;
        fbisim_status status =
            fbisim_reduce(model, degree, prunes ? FBISIM_PRUNE : 0, options, &reduced, map, &error);
        bool is_unsound = flags == FBISIM_DIVERGENCE && !has_one_degree(&graph);
        require(status == (is_unsound ? FBISIM_UNSUPPORTED : FBISIM_OK), &graph, flags, 0, 0);
        refused += is_unsound;
        if (is_unsound) ASSERT_CONTAINS(error.message, "--crisp");
        if (reduced) check_quotient(&graph, reduced, map, flags, degree);
        fbisim_model_free(reduced);
        fbisim_model_free(model);
        fbisim_options_free(options);
        plain_free(&graph);
    }
    CU_ASSERT(refused > 20 && refused < 280);
}

/* The best path from x to y with one edge that has the label, or none if that is silent. */
static double best_path(const silent_tables *graph, uint32_t x, uint32_t label, uint32_t y) {
    double worths[2][SILENT_ROOM] = {{0}};
    worths[label == 0][x] = 1;
    for (uint32_t round = 0; round < 2 * graph->size; round++) {
        for (uint32_t from = 0; from < graph->size; from++) {
            for (uint32_t to = 0; to < graph->size; to++) {
                double silent = graph->edges[0].at[from][to];
                worths[0][to] = fmax(worths[0][to], fmin(worths[0][from], silent));
                worths[1][to] = fmax(fmax(worths[1][to], fmin(worths[1][from], silent)),
                                     fmin(worths[0][from], graph->edges[label].at[from][to]));
            }
        }
    }
    return worths[1][y];
}

/* Each step is about a pair that is no more alike than the first, and tells of real paths. */
static bool is_true_step(const silent_tables *graph, const silent_matrix *z, double degree,
                         const fbisim_reason_step *step, bool ends) {
    uint32_t label = strcmp(step->label, "tau") == 0 ? 0 : (uint32_t)(step->label[0] - '0');
    if (z->at[step->vertex][step->other] > degree) return false;
    if (ends && step->degree <= step->answer_degree) return false;
    if (step->kind == FBISIM_REASON_LABEL)
        return step->degree == graph->labels[label][step->vertex] &&
               step->answer_degree == graph->labels[label][step->other];
    if (step->kind == FBISIM_REASON_LOOP) return label == 0 && strstr(step->text, "for ever");
    for (uint32_t target = 0; step->answer == FBISIM_NONE && target < graph->size; target++)
        if (best_path(graph, step->other, label, target) > 0) return false;
    return best_path(graph, step->vertex, label, step->target) >= step->degree &&
           (step->answer == FBISIM_NONE ||
            best_path(graph, step->other, label, step->answer) >= step->answer_degree);
}

static void every_degree_below_1_has_a_true_reason(void) {
    random_source source = {7};
    uint32_t reasons = 0;
    uint32_t complete = 0;
    for (uint32_t turn = 0; turn < 1800; turn++) {
        uint32_t flags = every_question[turn % COUNT_OF(every_question)];
        plain_graph graph = silent_random(&source, 9);
        const silent_tables tables = silent_tables_of(&graph);
        const silent_matrix z = silent_definition(&tables, flags);
        fbisim_options *options = silent_options(flags, turn % 5 == 0);
        fbisim_partition *partition = plain_refine(&graph, NULL, options);
        for (uint32_t x = 0; x < tables.size; x++) {
            uint32_t y = random_below(&source, tables.size);
            fbisim_explanation *found = NULL;
            REQUIRE(fbisim_partition_explain(partition, x, y, options, &found, NULL) == FBISIM_OK);
            require(!found->formula && (found->step_count > 0) == (z.at[x][y] < 1), &graph, flags,
                    x, y);
            for (uint32_t index = 0; index < found->step_count; index++)
                require(is_true_step(&tables, &z, z.at[x][y], found->steps[index],
                                     found->complete && index + 1 == found->step_count),
                        &graph, flags, x, y);
            reasons += found->step_count > 0 && turn % 5 > 0;
            complete += found->step_count > 0 && turn % 5 > 0 && found->complete;
            fbisim_explanation_free(found);
        }
        fbisim_partition_free(partition);
        fbisim_options_free(options);
        plain_free(&graph);
    }
    CU_ASSERT(reasons > 2000 && complete > reasons - reasons / 200);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(branching_bisimulation_is_its_definition),
        TEST(so_it_is_with_divergence),
        TEST(weak_simulation_is_its_definition),
        TEST(two_models_and_one_pair_get_the_same_degrees),
        TEST(a_quotient_is_like_its_model),
        TEST(every_degree_below_1_has_a_true_reason),
    };
    return RUN_SUITE(tests, argc, argv);
}
