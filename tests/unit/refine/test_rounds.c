/* The rounds on graphs large enough for hubs, growing tables and threads, against the splitter loop
 * alone. A false stop would only cost time, so these tests also ask that the rounds finish. */
#include <stdlib.h>
#include <string.h>

#include "core/model/model.h"
#include "core/refine/shortcuts/classes.h"
#include "core/refine/shortcuts/stability.h"
#include "tests/support/plain_graph.h"
#include "tests/support/suite.h"

enum { BASE = 6000, COPIES = 3, SIZE = BASE * COPIES };

/* Copies of a ring with random chords, wired into each other. A copy may answer one edge with
 * several, so vertices of one class differ in how many arcs they have. */
static plain_graph copies(uint64_t seed, uint32_t chords, bool fuzzy) {
    random_source random = {seed};
    plain_graph graph = {.counts = {SIZE, 2}};
    for (uint32_t origin = 0; origin < BASE; origin++) {
        uint32_t count = origin == 7 && chords > 0 ? 9000 : 1 + random_below(&random, chords + 1);
        for (uint32_t item = 0; item < count; item++) {
            uint32_t label = item ? random_below(&random, 2) : origin == 0;
            uint32_t target = item ? random_below(&random, BASE) : (origin + 1) % BASE;
            double degree = fuzzy ? (1 + random_below(&random, 3)) / 4.0 : 1;
            for (uint32_t copy = 0; copy < COPIES; copy++)
                for (uint32_t times = 1 + random_chance(&random, 0.2); times > 0; times--)
                    plain_add_edge(&graph, copy * BASE + origin, label,
                                   random_below(&random, COPIES) * BASE + target, degree);
        }
    }
    return graph;
}

/* The hashes are seeded afresh each time, and may collide. */
static void find_stable_classes(job *job, const fbisim_model *model, vertex_classes *found) {
    for (uint32_t tries = 0; tries < 4 && !found->is_stable; tries++) {
        vertex_classes_free(found);
        REQUIRE(classify_lowest_level(job, &model->edges, &job->options.question, found));
    }
    REQUIRE(found->is_stable);
}

static void hold_against_the_loop(const plain_graph *graph, uint32_t flags, uint32_t way) {
    fbisim_options *options = options_for_way(way);
    options->question.flags = flags;
    fbisim_model *model = plain_model(graph, options);
    job job;
    vertex_classes found = {0};
    job_begin(&job, options, NULL);
    find_stable_classes(&job, model, &found);
    options->tuning.round_limit = 0;
    fbisim_partition *partition = plain_refine(graph, NULL, options);
    uint32_t *expected = calloc(SIZE, sizeof *expected);
    uint32_t count = 0;
    REQUIRE(!fbisim_partition_classes(partition, 0, FBISIM_ABOVE, expected, &count, NULL));
    CU_ASSERT(found.class_count == count &&
              memcmp(found.classes, expected, SIZE * sizeof *expected) == 0);
    free(expected);
    vertex_classes_free(&found);
    job_end(&job);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
    fbisim_options_free(options);
}

static void the_rounds_finish_with_the_classes_of_the_loop(void) {
    static const uint32_t ways[] = {1, 3, 5};
    static const uint32_t flags[] = {0, FBISIM_CRISP, FBISIM_COUNTING,
                                     FBISIM_CRISP | FBISIM_COUNTING};
    static const uint32_t chords[] = {0, 3, 12};
    for (uint32_t trial = 0; trial < 12; trial++) {
        plain_graph graph = copies(trial, chords[trial % 3], flags[trial % 4] & FBISIM_CRISP);
        for (size_t way = flags[trial % 4] ? 2 : 0; way < COUNT_OF(ways); way++)
            hold_against_the_loop(&graph, flags[trial % 4], ways[way]);
        plain_free(&graph);
    }
}

/* Copies of an edge share its degree. If one is raised above all, its source parts from
 * its copies at a higher level, and the classes of "Z > 0" are not the answer. */
static void the_lowest_classes_are_final_only_if_degrees_part_none(void) {
    for (uint32_t trial = 0; trial < 6; trial++) {
        const bool has_odd_one = trial % 2;
        plain_graph graph = copies(trial, 3, true);
        if (has_odd_one) graph.edges[graph.edge_count / 6 * trial].degree = 1;
        fbisim_options *options = options_for_way(trial / 2 * 2 + 1);
        fbisim_model *model = plain_model(&graph, options);
        job job;
        vertex_classes found = {0};
        job_begin(&job, options, NULL);
        find_stable_classes(&job, model, &found);
        CU_ASSERT_EQUAL(found.is_final, !has_odd_one);
        fbisim_partition *partition = plain_refine(&graph, NULL, options);
        size_t count = 0;
        const fbisim_level *levels = fbisim_partition_levels(partition, &count);
        CU_ASSERT_EQUAL(levels[count - 1].classes > found.class_count, has_odd_one);
        fbisim_partition_free(partition);
        vertex_classes_free(&found);
        job_end(&job);
        fbisim_model_free(model);
        fbisim_options_free(options);
        plain_free(&graph);
    }
}

/* Vertices 0 and 1 share a class, and `targets` are bits for the other vertices that each leads to.
 * Those are alone, but for the last two. */
static bool pass_as_stable(const uint32_t targets[2], uint32_t way) {
    enum { COUNT = 14 };
    plain_graph graph = {.counts = {COUNT, 1}};
    uint32_t classes[COUNT] = {0};
    for (uint32_t target = 2; target < COUNT; target++) {
        classes[target] = target - 1 - (target == COUNT - 1);
        for (uint32_t source = 0; source < 2; source++)
            if (targets[source] >> target & 1) plain_add_edge(&graph, source, 0, target, 1);
        for (uint32_t other = 0; target == 2 && other < COUNT; other++)
            plain_add_edge(&graph, 2, 0, other, 1);
    }
    fbisim_options *options = options_for_way(way);
    fbisim_model *model = plain_model(&graph, options);
    job job;
    job_begin(&job, options, NULL);
    bool stable = classes_are_stable(&job, &(signature_rule){&model->edges},
                                     &(raw_classes){classes, COUNT - 2, COUNT - 2});
    job_end(&job);
    fbisim_model_free(model);
    fbisim_options_free(options);
    plain_free(&graph);
    return stable;
}

static void the_check_sees_every_pair_that_is_missing_on_either_side(void) {
    random_source random = {1};
    const uint32_t last_two = 3U << 12;
    for (uint32_t trial = 0; trial < 2000; trial++) {
        uint32_t targets[2] = {random_below(&random, 1 << 12) << 2};
        targets[1] = targets[0] ^ 4U << random_below(&random, 12);
        bool is_same =
            ((targets[0] ^ targets[1]) & last_two) && (targets[0] & targets[1] & last_two);
        CU_ASSERT_EQUAL(pass_as_stable(targets, trial % 2 ? 3 : 1), is_same);
    }
}

/* Two twins see all of a ring, so each round would sign them again, for n rounds. */
static void the_rounds_give_way_where_they_would_be_quadratic(void) {
    plain_graph graph = {.counts = {SIZE, 2}};
    for (uint32_t vertex = 2; vertex < SIZE; vertex++) {
        plain_add_edge(&graph, vertex, vertex == 2, vertex + 1 < SIZE ? vertex + 1 : 2, 1);
        plain_add_edge(&graph, 0, 1, vertex, 1);
        plain_add_edge(&graph, 1, 1, vertex, 1);
    }
    uint64_t work = 0;
    fbisim_options *options = options_for_way(1);
    options->tuning.work = &work;
    fbisim_partition *partition = plain_refine(&graph, NULL, options);
    size_t count = 0;
    const fbisim_level *levels = fbisim_partition_levels(partition, &count);
    CU_ASSERT_EQUAL(levels[count - 1].classes, SIZE - 1);
    CU_ASSERT(work < 12 * (graph.edge_count + SIZE));
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    plain_free(&graph);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(the_rounds_finish_with_the_classes_of_the_loop),
        TEST(the_lowest_classes_are_final_only_if_degrees_part_none),
        TEST(the_check_sees_every_pair_that_is_missing_on_either_side),
        TEST(the_rounds_give_way_where_they_would_be_quadratic)};
    return RUN_SUITE(tests, argc, argv);
}
