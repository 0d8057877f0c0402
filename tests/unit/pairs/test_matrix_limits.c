/* What the solver for matrices refuses, what it must not refuse, and stopping it. */
#include "tests/support/matrix_definition.h"
#include "tests/support/suite.h"

static const question simulation = {
    .depth = FBISIM_NONE, .logic = FBISIM_GODEL, .flags = FBISIM_SIMULATION, .discount = 1};
static const question lukasiewicz = {
    .depth = FBISIM_NONE, .logic = FBISIM_LUKASIEWICZ, .flags = 0, .discount = 1};

/* A path, or a ring whose last edge is a little weaker. No two vertices are bisimilar. */
static plain_graph path(uint32_t count, double degree, double closing) {
    plain_graph graph = {{count, 1}, FBISIM_FORWARD};
    for (uint32_t vertex = 0; vertex < count; vertex++)
        plain_add_edge(&graph, vertex, 0, (vertex + 1) % count,
                       vertex + 1 < count ? degree : closing);
    return graph;
}

static fbisim_options *asking(question asked) {
    fbisim_options *options = options_for_matrix(0, &asked);
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    return options;
}

static void a_matrix_that_cannot_fit_is_refused_with_its_size(void) {
    plain_graph graph = path(3000, 0.5, 0);
    fbisim_options *options = asking(simulation);
    fbisim_options_set_max_memory(options, 8 << 20);
    fbisim_partition *z = NULL;
    fbisim_error error;
    CU_ASSERT(refine_with_names(&graph, NULL, NULL, options, &z, &error) == FBISIM_NO_MEMORY);
    ASSERT_CONTAINS(error.message, "3000 by 3000 classes");
    ASSERT_CONTAINS(error.message, "MiB");
    ASSERT_CONTAINS(error.message, "--depth");
    /* Each thing that the message suggests makes it fit. */
    const question smaller[] = {
        {.depth = 2, .flags = FBISIM_SIMULATION, .discount = 1},
        {.depth = FBISIM_NONE, .flags = FBISIM_SIMULATION | FBISIM_CRISP, .discount = 1},
        simulation};
    for (size_t index = 0; index < COUNT_OF(smaller); index++) {
        options->question = smaller[index];
        const uint32_t *pair = index == 2 ? (const uint32_t[]){2997, 2998} : NULL;
        REQUIRE(refine_with_names(&graph, NULL, pair, options, &z, NULL) == FBISIM_OK);
        CU_ASSERT(degree_of(z, 2997, 2998) == 0);
        fbisim_partition_free(z);
    }
    fbisim_options_free(options);
    plain_free(&graph);
}

static void an_iteration_past_its_limit_gives_no_value(void) {
    plain_graph both[] = {path(1, 0, 0.9), path(1, 0, 0.8999999)};
    for (uint32_t bounded = 0; bounded < 2; bounded++) {
        fbisim_options *options = asking(lukasiewicz);
        options->tuning.iteration_work = 100000;
        if (bounded)
            options->question.depth = 1000000;
        else
            options->tuning.leap_patience = UINT32_MAX;
        fbisim_partition *z = NULL;
        fbisim_error error;
        CU_ASSERT(refine_with_names(&both[0], &both[1], NULL, options, &z, &error) ==
                  FBISIM_TOO_LARGE);
        CU_ASSERT(z == NULL);
        if (!bounded) ASSERT_CONTAINS(error.message, "--discount");
        ASSERT_CONTAINS(error.message, "--depth");
        ASSERT_CONTAINS(error.message, "--round");
        fbisim_options_free(options);
    }
    plain_free(&both[0]);
    plain_free(&both[1]);
}

static void an_iteration_with_no_room_to_leap_goes_on_without(void) {
    plain_graph both[] = {path(500, 0.9, 0.4), path(512, 0.9, 0.4)};
    fbisim_options *options = asking(lukasiewicz);
    options->tuning.leap_patience = 0;
    options->tuning.single_step_cost = UINT32_MAX;
    fbisim_options_set_max_memory(options, 3 << 20);
    fbisim_partition *z = NULL;
    REQUIRE(refine_with_names(&both[0], &both[1], NULL, options, &z, NULL) == FBISIM_OK);
    CU_ASSERT(degree_of(z, 0, 500) == 0.1);
    fbisim_partition_free(z);
    fbisim_options_free(options);
    plain_free(&both[0]);
    plain_free(&both[1]);
}

/* Plain rounds would need as many passes as there are vertices. One pass is about 6 n² of work. */
static void long_paths_and_rings_take_few_passes(void) {
    enum { COUNT = 600, PASS = 6 * COUNT * COUNT };
    for (uint32_t ring = 0; ring < 2; ring++) {
        plain_graph graph = path(COUNT, 0.9, ring ? 0.4 : 0);
        fbisim_options *options = asking(lukasiewicz);
        options->tuning.iteration_work = (ring ? 8ULL : 2ULL) * PASS;
        fbisim_partition *z = NULL;
        REQUIRE(refine_with_names(&graph, NULL, NULL, options, &z, NULL) == FBISIM_OK);
        CU_ASSERT(degree_of(z, 0, 1) == 0.1);
        fbisim_partition_free(z);
        fbisim_options_free(options);
        plain_free(&graph);
    }
}

/* A hub with many neighbours, each of which leads on to a vertex of its own by another degree. */
static void one_row_needs_no_room_for_a_matrix(void) {
    enum { SPOKES = 1500 };
    plain_graph graph = {{2 * SPOKES + 1, 1}, FBISIM_FORWARD};
    for (uint32_t spoke = 1; spoke <= SPOKES; spoke++) {
        plain_add_edge(&graph, 0, 0, spoke, 1);
        plain_add_edge(&graph, spoke, 0, SPOKES + spoke, (double)spoke / (2 * SPOKES));
    }
    fbisim_options *options =
        asking((question){.depth = 2, .logic = FBISIM_LUKASIEWICZ, .discount = 1});
    fbisim_options_set_max_memory(options, 2 << 20);
    fbisim_model *model = model_with_names(&graph, NULL);
    fbisim_partition *z = NULL;
    CU_ASSERT(fbisim_refine(model, NULL, options, &z, NULL) == FBISIM_NO_MEMORY);
    REQUIRE(fbisim_refine_row(model, NULL, 0, options, &z, NULL) == FBISIM_OK);
    fbisim_match best;
    size_t count = 0;
    CU_ASSERT(degree_of(z, 0, 0) == 1 && degree_of(z, 0, SPOKES + 1) == 0);
    /* An edge of 0.5 to a dead end answers one of 1 to a spoke of 0.5, and 0.5 ⊗ 0.5 is 0. */
    CU_ASSERT(degree_of(z, 0, SPOKES) == 0);
    CU_ASSERT(fbisim_partition_nearest(z, 0, 1, &best, &count, NULL) == FBISIM_OK && count == 1);
    CU_ASSERT(fbisim_partition_nearest(z, 1, 1, &best, &count, NULL) == FBISIM_UNSUPPORTED);
    fbisim_partition_free(z);
    REQUIRE(fbisim_refine_row(model, NULL, SPOKES, options, &z, NULL) == FBISIM_OK);
    REQUIRE(fbisim_partition_nearest(z, SPOKES, 1, &best, &count, NULL) == FBISIM_OK);
    CU_ASSERT(best.vertex == SPOKES - 1 && best.degree == 0.999666667);
    fbisim_partition_free(z);
    CU_ASSERT(fbisim_refine_row(model, model, 2 * SPOKES + 1, options, &z, NULL) ==
              FBISIM_BAD_ARGUMENT);
    fbisim_model_free(model);
    fbisim_options_free(options);
    plain_free(&graph);
}

/* Each of the vertices that the hub leads to has another label, and would cost a pass. */
static void a_row_that_would_take_too_long_is_refused(void) {
    enum { SPOKES = 400000 };
    plain_graph graph = {{SPOKES + 1, 1, 1}, FBISIM_FORWARD};
    for (uint32_t spoke = 1; spoke <= SPOKES; spoke++) {
        plain_add_edge(&graph, 0, 0, spoke, 1);
        plain_add_member(&graph, FBISIM_LABELS, 0, spoke, (double)spoke / SPOKES);
    }
    fbisim_options *options =
        asking((question){.depth = 1, .logic = FBISIM_LUKASIEWICZ, .discount = 1});
    fbisim_model *model = model_with_names(&graph, NULL);
    fbisim_partition *z = NULL;
    fbisim_error error;
    CU_ASSERT(fbisim_refine_row(model, NULL, 0, options, &z, &error) == FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(error.message, "smaller --depth");
    fbisim_model_free(model);
    fbisim_options_free(options);
    plain_free(&graph);
}

typedef struct watcher {
    uint32_t calls_left;
    double last;
} watcher;

static int cancel_in_turn(void *context, const char *phase, double done) {
    watcher *own = context;
    CU_ASSERT(phase[0] && done <= 1 && own->calls_left > 0);
    own->last = done;
    return --own->calls_left == 0;
}

static void every_kind_of_run_reports_progress_and_can_be_cancelled(void) {
    const question questions[] = {
        simulation,
        lukasiewicz,
        {.depth = 30, .logic = FBISIM_PRODUCT, .discount = 1},
        {.depth = FBISIM_NONE, .flags = FBISIM_SIMULATION | FBISIM_CRISP, .discount = 1}};
    plain_graph graph = path(9, 0.9, 0.8999999);
    for (size_t index = 0; index < COUNT_OF(questions); index++) {
        fbisim_options *options = asking(questions[index]);
        options->tuning.progress_interval = 1;
        options->tuning.leap_patience = 2;
        watcher own = {0};
        fbisim_options_on_progress(options, cancel_in_turn, &own);
        double furthest = 0;
        for (uint32_t turn = 1; own.calls_left == 0; turn += 1 + turn / 16) {
            fbisim_partition *z = NULL;
            own.calls_left = turn;
            fbisim_status status = refine_with_names(&graph, NULL, NULL, options, &z, NULL);
            CU_ASSERT(status == (own.calls_left == 0 ? FBISIM_CANCELLED : FBISIM_OK));
            if (own.last > furthest && own.last < 1) furthest = own.last;
            fbisim_partition_free(z);
        }
        CU_ASSERT(furthest > 0);
        fbisim_options_free(options);
    }
    plain_free(&graph);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(a_matrix_that_cannot_fit_is_refused_with_its_size),
        TEST(an_iteration_past_its_limit_gives_no_value),
        TEST(an_iteration_with_no_room_to_leap_goes_on_without),
        TEST(long_paths_and_rings_take_few_passes),
        TEST(one_row_needs_no_room_for_a_matrix),
        TEST(a_row_that_would_take_too_long_is_refused),
        TEST(every_kind_of_run_reports_progress_and_can_be_cancelled),

    };
    return RUN_SUITE(tests, argc, argv);
}
