/* A host as it was written for release 1.1, which calls every function that the release added. It
 * must work unchanged with every later release.
 *
 * Its model has an r-edge of degree 0.5 from a to a dead end, one of 0.8 from b, and an s-edge from
 * b. Every expected value follows from the definitions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "include/fbisim.h"

enum { A, B, END, VERTICES };

static void expect(int holds, const char *claim) {
    if (holds) return;
    fprintf(stderr, "no longer true: %s\n", claim);
    exit(EXIT_FAILURE);
}

#define EXPECT(claim) expect(claim, #claim)
#define SUCCEED(call) expect((call) == FBISIM_OK, #call)

static int count_bytes(void *count, const void *bytes, size_t length) {
    *(size_t *)count += bytes ? length : 0;
    return 0;
}

static fbisim_model *make_model(void) {
    const fbisim_arrays arrays = {
        .version = FBISIM_ABI_VERSION,
        .size = sizeof arrays,
        .counts = {VERTICES, 2, 0, 1},
        .names = {(const char *const[]){"a", "b", "end"}, (const char *const[]){"r", "s"}},
        .edge_count = 3,
        .sources = (const uint32_t[]){A, END, B, END, B},
        .strides = {2},
        .targets = (const uint32_t[]){END, END, END},
        .labels = (const uint32_t[]){0, 0, 1},
        .degrees = (const double[]){0.5, 0.8, 1},
        .member_count = 1,
        .members = &(const fbisim_member){FBISIM_ENTRIES, 0, A, 0.5},
    };
    fbisim_model *model = NULL;
    SUCCEED(fbisim_model_from_arrays(NULL, &arrays, NULL, &model, NULL));
    uint64_t uses[2] = {0};
    SUCCEED(fbisim_model_count_uses(model, FBISIM_EDGE_LABELS, uses, NULL));
    EXPECT(uses[0] == 2 && uses[1] == 1);
    size_t written = 0;
    SUCCEED(fbisim_model_write_dot(model, count_bytes, &written, NULL));
    EXPECT(written > 0);
    return model;
}

static void ask_simulation(const fbisim_partition *partition) {
    const fbisim_question *question = fbisim_partition_question(partition);
    EXPECT(question->logic == FBISIM_PRODUCT && question->flags == FBISIM_SIMULATION);
    EXPECT(question->traits == FBISIM_HAS_TREE && strcmp(question->without[0], "s") == 0);
    double rows[2][VERTICES];
    SUCCEED(fbisim_partition_matrix(partition, A, 2, rows[0], NULL));
    EXPECT(rows[A][B] == 1 && rows[B][A] == 0.625 && rows[B][END] == 0);
    uint64_t count = 0;
    SUCCEED(fbisim_partition_count_pairs(partition, &count, NULL));
    EXPECT(count == 6);
    uint32_t xs[2], ys[2];
    double degrees[2];
    SUCCEED(fbisim_partition_pairs(partition, 0.5, 2, xs, ys, degrees, &count, NULL));
    EXPECT(count == 7 && xs[1] == A && ys[1] == B && degrees[1] == 1);
    size_t written = 0;
    SUCCEED(
        fbisim_partition_write(partition, "text", NULL, FBISIM_BRIEF, count_bytes, &written, NULL));
    EXPECT(written > 0);
    fbisim_model *reduced = NULL;
    SUCCEED(fbisim_partition_reduce(partition, 1, FBISIM_PRUNE, NULL, &reduced, NULL, NULL));
    EXPECT(fbisim_model_edge_count(reduced) == 1);
    fbisim_model_free(reduced);
}

static void ask_pair(const fbisim_model *model, fbisim_options *options) {
    fbisim_partition *partition = NULL;
    fbisim_explanation *explanation = NULL;
    SUCCEED(fbisim_refine_pair(model, NULL, B, A, options, &partition, NULL));
    SUCCEED(fbisim_partition_explain(partition, B, A, NULL, &explanation, NULL));
    const fbisim_reason_step *step = explanation->steps[0];
    EXPECT(explanation->degree == 0.625 && explanation->formula &&
           step->kind == FBISIM_REASON_EDGE);
    EXPECT(step->vertex == B && step->degree == 0.8 && step->answer_degree == 0.5);
    fbisim_explanation_free(explanation);
    fbisim_partition_free(partition);
    double at_entry = 0;
    SUCCEED(fbisim_evaluate_at_sets(model, FBISIM_ENTRIES, (const double[]){0.5, 1, 1}, options,
                                    &at_entry, NULL));
    EXPECT(at_entry == 0.25);
}

int main(void) {
    fbisim_model *model = make_model();
    fbisim_options *options = NULL;
    fbisim_partition *partition = NULL;
    SUCCEED(fbisim_options_create(&options, NULL));
    fbisim_options_set_logic(options, FBISIM_PRODUCT);
    fbisim_options_set_question(options, FBISIM_SIMULATION);
    SUCCEED(fbisim_options_add_only(options, "r", NULL));
    SUCCEED(fbisim_options_add_without(options, "s", NULL));
    SUCCEED(fbisim_refine(model, NULL, options, &partition, NULL));
    EXPECT(fbisim_partition_model(partition, 0) == model);
    ask_simulation(partition);
    fbisim_partition_free(partition);
    ask_pair(model, options);
    fbisim_error error;
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    fbisim_options_set_discount(options, 2);
    EXPECT(fbisim_refine(model, NULL, options, &partition, &error) == FBISIM_BAD_ARGUMENT);
    EXPECT(strstr(error.message, "--discount") != NULL);
    fbisim_options_free(options);
    fbisim_model_free(model);
    return EXIT_SUCCESS;
}
