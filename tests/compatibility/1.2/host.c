/* A host as it was written for release 1.2, which calls every function that the release added. It
 * must work unchanged with every later release.
 *
 * Its argument is the path of the adapter in moves.c. Every expected value follows from the
 * definitions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "include/fbisim.h"

/* Only u and v are alike. */
static const char TWINS[] = "s - t 0.9\nt go u 0.6\nt go v 0.6\n";
enum { S, T, U, V, STATES };

static void expect(int holds, const char *claim) {
    if (holds) return;
    fprintf(stderr, "no longer true: %s\n", claim);
    exit(EXIT_FAILURE);
}

#define EXPECT(claim) expect(claim, #claim)
#define SUCCEED(call) expect((call) == FBISIM_OK, #call)

typedef struct output {
    char bytes[16384];
    size_t length;
} output;

static int append(void *context, const void *bytes, size_t length) {
    output *out = context;
    EXPECT(length < sizeof out->bytes - out->length);
    if (length) memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
    return 0;
}

static fbisim_model *read_model(const fbisim_adapter *adapter, const char *text) {
    fbisim_model *model = NULL;
    const fbisim_input input = {"text", text, strlen(text)};
    SUCCEED(fbisim_model_read(adapter, &input, 1, NULL, &model, NULL));
    return model;
}

static fbisim_options *asking(const char *name, const char *value) {
    fbisim_options *options = NULL;
    SUCCEED(fbisim_options_create(&options, NULL));
    SUCCEED(fbisim_options_ask(options, name, value, NULL));
    return options;
}

static void ask_by_name(const fbisim_model *twins) {
    const fbisim_trait *trait = NULL;
    for (uint32_t index = 0; (trait = fbisim_trait_at(index)); index++)
        if (strcmp(trait->name, "visible") == 0) break;
    EXPECT(trait && trait->kind == FBISIM_TRAIT_LABELS);
    fbisim_options *options = asking("visible", "go");
    SUCCEED(fbisim_options_ask(options, "divergence", NULL, NULL));
    const fbisim_question *question = fbisim_options_question(options);
    char buffer[FBISIM_NUMBER_BYTES];
    EXPECT(question->flags == FBISIM_DIVERGENCE && strcmp(question->visible[0], "go") == 0);
    EXPECT(strcmp(fbisim_question_value(question, "visible", 0, buffer), "go") == 0);
    EXPECT(fbisim_question_value(question, "depth", 0, buffer) == NULL);
    SUCCEED(fbisim_check_question(twins, NULL, options, FBISIM_TO_REFINE, NULL));
    fbisim_partition *partition = NULL;
    SUCCEED(fbisim_refine(twins, NULL, options, &partition, NULL));
    uint8_t silent[2] = {0};
    SUCCEED(fbisim_model_find_silent(twins, fbisim_partition_question(partition), silent, NULL));
    EXPECT(silent[0] && !silent[1]);
    double degree = 0;
    SUCCEED(fbisim_partition_degree(partition, S, T, &degree, NULL));
    EXPECT(degree == 1);
    fbisim_partition_free(partition);
    fbisim_options_free(options);
}

static void use_tree(const fbisim_partition *partition) {
    const fbisim_level *level = fbisim_partition_level_near(partition, STATES);
    EXPECT(level->degree == 1);
    fbisim_match matches[2];
    uint32_t ties[2];
    SUCCEED(fbisim_partition_nearest_table(partition, U, 2, 1, NULL, matches, ties, NULL));
    EXPECT(matches[0].vertex == V && matches[1].vertex == U && matches[0].degree == 1 && !ties[0]);
    double *rows = fbisim_allocate(NULL, STATES - 1, 4 * sizeof *rows, NULL);
    EXPECT(rows && rows[0] == 0);
    SUCCEED(fbisim_partition_linkage(partition, rows, NULL));
    EXPECT(rows[0] == U && rows[1] == V && rows[2] == 0 && rows[10] == 1 && rows[11] == STATES);
    fbisim_free(rows);
    const fbisim_format *format = fbisim_partition_formats();
    while (format->name && strcmp(format->name, "braces") != 0)
        format++;
    EXPECT(format->name != NULL);
    const fbisim_writing writing = {
        .version = FBISIM_ABI_VERSION, .size = sizeof writing, .format = format->name};
    output tree = {0};
    SUCCEED(fbisim_partition_write_with(partition, &writing, NULL, append, &tree, NULL));
    EXPECT(strcmp(tree.bytes, "{{s}_1,{t}_1,{u,v}_1}_0\n") == 0);
}

static void keep_and_load(const fbisim_adapter *adapter, const fbisim_model *twins) {
    fbisim_partition *partition = NULL;
    SUCCEED(fbisim_refine(twins, NULL, NULL, &partition, NULL));
    output saved_model = {0}, saved_partition = {0}, picture = {0};
    SUCCEED(fbisim_model_save(twins, append, &saved_model, NULL, NULL));
    SUCCEED(fbisim_partition_save(partition, append, &saved_partition, NULL, NULL));
    fbisim_partition_free(partition);
    fbisim_model *model = NULL;
    SUCCEED(fbisim_model_load(adapter, saved_model.bytes, saved_model.length, NULL, &model, NULL));
    SUCCEED(fbisim_partition_load(model, NULL, saved_partition.bytes, saved_partition.length, NULL,
                                  &partition, NULL));
    use_tree(partition);
    EXPECT(fbisim_model_default_format(model) == NULL);
    SUCCEED(fbisim_model_draw(model, "two twins", NULL, append, &picture, NULL));
    EXPECT(strstr(picture.bytes, "two twins") != NULL);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void match_row(const fbisim_adapter *adapter) {
    enum { P, END, Q };
    fbisim_model *model = read_model(adapter, "p r end 0.8\nq r end 0.4\n");
    fbisim_options *options = asking("matching", NULL);
    SUCCEED(fbisim_options_ask(options, "depth", "1", NULL));
    fbisim_partition *partition = NULL;
    SUCCEED(fbisim_refine_row(model, NULL, P, options, &partition, NULL));
    double degree = 0;
    SUCCEED(fbisim_partition_degree(partition, P, Q, &degree, NULL));
    EXPECT(degree == 0.5);
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    fbisim_model_free(model);
}

static void accept_word(const fbisim_model *twins) {
    fbisim_acceptor *acceptor = NULL;
    SUCCEED(fbisim_acceptor_create(twins, NULL, &acceptor, NULL));
    double degree = 0;
    SUCCEED(fbisim_accept(acceptor, (const char *const[]){"go"}, 1, NULL, &degree, NULL));
    EXPECT(degree == 0.6);
    fbisim_acceptor_free(acceptor);
}

static void compare_choices(const fbisim_adapter *adapter) {
    fbisim_model *early = read_model(adapter, "s a x 1\ns a y 1\nx b end 1\ny c end 1\n");
    fbisim_model *late = read_model(adapter, "s a x 1\nx b end 0.5\nx c end 1\n");
    fbisim_word_comparison *words = NULL;
    SUCCEED(fbisim_compare_words(early, late, FBISIM_WORDS_INCLUDED, NULL, &words, NULL));
    EXPECT(words->degree == 0.5 && words->length == 2 && strcmp(words->word[1], "b") == 0);
    EXPECT(words->values[0] == 1 && words->values[1] == 0.5 && !words->inputs);
    fbisim_word_comparison_free(words);
    fbisim_model *deterministic = NULL;
    SUCCEED(fbisim_determinize(early, NULL, &deterministic, NULL));
    EXPECT(fbisim_model_edge_count(deterministic) == 3);
    fbisim_partition *partition = NULL;
    fbisim_comparison comparison;
    SUCCEED(fbisim_refine(deterministic, late, NULL, &partition, NULL));
    SUCCEED(fbisim_partition_compare_at(partition, NULL, 0, 0.5, &comparison, NULL));
    EXPECT(comparison.degree == 0.5);
    fbisim_partition_free(partition);
    fbisim_model_free(deterministic);
    fbisim_model_free(late);
    fbisim_model_free(early);
}

static void keep_axioms(const fbisim_adapter *adapter, const fbisim_model *twins) {
    uint32_t stand_ins[STATES];
    fbisim_partings partings = {.version = FBISIM_ABI_VERSION, .size = sizeof partings};
    SUCCEED(fbisim_find_stand_ins(twins, NULL, NULL, stand_ins, &partings, NULL));
    EXPECT(stand_ins[T] == T && stand_ins[V] == U && partings.classes == 3);
    const fbisim_scope scope = {.version = FBISIM_ABI_VERSION,
                                .size = sizeof scope,
                                .pinned = (const uint32_t[]){V},
                                .pinned_count = 1};
    SUCCEED(fbisim_find_stand_ins(twins, &scope, NULL, stand_ins, NULL, NULL));
    EXPECT(stand_ins[V] == V);
    const fbisim_input input = {"text", TWINS, strlen(TWINS)};
    output smaller = {0};
    fbisim_kept *kept = NULL;
    SUCCEED(
        fbisim_reduce_keeping_axioms(adapter, &input, NULL, append, &smaller, NULL, &kept, NULL));
    EXPECT(strcmp(smaller.bytes, "s - t 0.9\nt go u 0.6\n") == 0);
    EXPECT(kept->individuals_before == STATES && kept->individuals_after == 3);
    EXPECT(kept->stand_ins[V] == U && kept->findings->assertions_after == 2);
    fbisim_kept_free(kept);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    fbisim_adapter *adapter = NULL;
    SUCCEED(fbisim_adapter_load(argv[1], &adapter, NULL));
    fbisim_model *twins = read_model(adapter, TWINS);
    ask_by_name(twins);
    keep_and_load(adapter, twins);
    match_row(adapter);
    accept_word(twins);
    compare_choices(adapter);
    keep_axioms(adapter, twins);
    fbisim_model_free(twins);
    fbisim_adapter_free(adapter);
    return EXIT_SUCCESS;
}
