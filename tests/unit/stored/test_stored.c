/* A model or a result comes back from its stored form as it was, or is refused with the cause. */
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/stored/frame.h"
#include "tests/support/asking.h"
#include "tests/support/kept.h"
#include "tests/support/suite.h"

static unsigned char room_bytes[1 << 24];
static kept room = {room_bytes, sizeof room_bytes};
static fbisim_error error;

static const asking questions[] = {
    {0},
    {.depth = 2},
    {.flags = FBISIM_CRISP | FBISIM_COUNTING},
    {.flags = FBISIM_SHARES, .discount = 1.0 / 3},
    {.features = FBISIM_FORWARD | FBISIM_BACKWARD | FBISIM_UNIVERSAL},
    {.flags = FBISIM_SIMULATION},
    {.flags = FBISIM_SIMULATION | FBISIM_CRISP},
    {.flags = FBISIM_SIMULATION, .depth = 1},
    {.logic = FBISIM_LUKASIEWICZ},
    {.flags = FBISIM_MATCHING, .discount = 0.8, .depth = 3},
    {.logic = FBISIM_PRODUCT, .discount = 0.5},
    {.logic = FBISIM_PRODUCT, .flags = FBISIM_SIMULATION, .depth = 3},
};

static uint32_t vertex_count(const fbisim_model *model) {
    const fbisim_graph *graph = model ? fbisim_model_graph(model) : NULL;
    return graph ? graph->count(graph->context, FBISIM_VERTICES) : 0;
}

/* All that a user can learn of the pair, as text. The caller frees it. */
static char *describe(const fbisim_partition *partition, uint32_t x, uint32_t y) {
    static unsigned char bytes[1 << 16];
    kept tree = {bytes, sizeof bytes - 1};
    fbisim_partition_write(partition, "json", NULL, 0, keep_bytes, &tree, NULL);
    bytes[tree.length] = '\0';
    fbisim_explanation *why = NULL;
    fbisim_partition_explain(partition, x, y, NULL, &why, NULL);
    uint64_t ones = 0;
    fbisim_partition_count_pairs(partition, &ones, NULL);
    char *text = NULL;
    REQUIRE(asprintf(&text, "%a %llu %s %s %s", degree_of(partition, x, y),
                     (unsigned long long)ones, bytes, why && why->formula ? why->formula : "",
                     why && why->step_count ? why->steps[0]->text : "") > 0);
    fbisim_explanation_free(why);
    return text;
}

static void check_same(fbisim_partition *original, uint32_t x, uint32_t y, bool whole) {
    fbisim_partition *loaded = NULL;
    if (reload_partition(original, &room, NULL, &loaded, &error))
        fail_test(error.message, __FILE__, __LINE__);
    char *texts[2] = {describe(original, x, y), describe(loaded, x, y)};
    CU_ASSERT_STRING_EQUAL(texts[0], texts[1]);
    uint32_t rows = vertex_count(fbisim_partition_model(original, 0));
    uint32_t others = vertex_count(fbisim_partition_model(original, 1));
    bool same = true;
    for (uint32_t row = 0; whole && row < rows; row++)
        for (uint32_t column = others ? rows : 0; column < rows + others; column++)
            same &= degree_of(original, row, column) == degree_of(loaded, row, column);
    CU_ASSERT(same);
    free(texts[0]);
    free(texts[1]);
    fbisim_partition_free(loaded);
    fbisim_partition_free(original);
}

static void random_results_come_back_the_same(void) {
    random_source source = {28};
    for (size_t turn = 0; turn < 30 * COUNT_OF(questions); turn++) {
        asking asked = questions[turn % COUNT_OF(questions)];
        fbisim_options *options = asking_options(asked);
        plain_graph graphs[2] = {plain_random(&source, turn % 7 ? 12 : 90),
                                 plain_random(&source, 12)};
        graphs[0].features = graphs[1].features = asked.features;
        uint32_t count = graphs[0].counts[FBISIM_VERTICES];
        check_same(plain_refine(&graphs[0], NULL, options), 0, count - 1, true);
        check_same(plain_refine(&graphs[0], &graphs[1], options), count - 1, count, true);
        fbisim_model *model = plain_model(&graphs[0], NULL);
        fbisim_partition *pair = NULL;
        REQUIRE(!fbisim_refine_pair(model, NULL, count / 2, 0, options, &pair, &error));
        check_same(pair, count / 2, 0, false);
        REQUIRE(!fbisim_refine_row(model, NULL, count / 2, options, &pair, &error));
        check_same(pair, count / 2, count - 1, false);
        fbisim_model_free(model);
        plain_free(&graphs[0]);
        plain_free(&graphs[1]);
        fbisim_options_free(options);
    }
}

static void read_kept(const char *name) {
    char path[100];
    (void)snprintf(path, sizeof path, "tests/fixtures/stored/%s", name);
    FILE *file = fopen(path, "rb");
    REQUIRE(file);
    room.length = fread(room.bytes, 1, room.capacity, file);
    REQUIRE(fclose(file) == 0);
}

/* Loads `room` as a model if `first` is NULL, and else as a result. */
static fbisim_status try_loading(const fbisim_model *first, const fbisim_options *options) {
    fbisim_model *model = NULL;
    fbisim_partition *partition = NULL;
    fbisim_status status =
        first ? fbisim_partition_load(first, NULL, room.bytes, room.length, options, &partition,
                                      &error)
              : fbisim_model_load(NULL, room.bytes, room.length, options, &model, &error);
    CU_ASSERT((status == FBISIM_OK) == (model || partition));
    fbisim_model_free(model);
    fbisim_partition_free(partition);
    return status;
}

static fbisim_model *kept_model(const char *name) {
    fbisim_model *model = NULL;
    read_kept(name);
    REQUIRE(!fbisim_model_load(NULL, room.bytes, room.length, NULL, &model, &error));
    return model;
}

/* The files were written in version 1 of the format, and never change. The model is
 * x -a 0.5-> z, y -a 0.8-> z and z -b-> z, so Z(x, y) is 0.8 => 0.5 unless y need only answer. */
static const struct {
    const char *name;
    double degree;
} kept_results[] = {{"tree-1.bin", 0.5}, {"product-1.bin", 0.625}, {"crisp-simulation-1.bin", 1}};

static void the_kept_files_load(void) {
    fbisim_model *model = kept_model("model-1.bin");
    CU_ASSERT_STRING_EQUAL(fbisim_adapter_describe(fbisim_model_adapter(model))->name, "flts");
    uint32_t x = fbisim_model_find(model, FBISIM_VERTICES, "x");
    uint32_t y = fbisim_model_find(model, FBISIM_VERTICES, "y");
    for (size_t index = 0; index < COUNT_OF(kept_results); index++) {
        fbisim_partition *result = NULL;
        read_kept(kept_results[index].name);
        REQUIRE(
            !fbisim_partition_load(model, NULL, room.bytes, room.length, NULL, &result, &error));
        CU_ASSERT(degree_of(result, x, y) == kept_results[index].degree);
        CU_ASSERT_STRING_EQUAL(fbisim_partition_question(result)->without[0], "b");
        fbisim_partition_free(result);
    }
    fbisim_model_free(model);
    model = kept_model("sets-1.bin");
    CU_ASSERT(vertex_count(model) == 2 && fbisim_model_graph(model)->auxiliary_count == 1);
    fbisim_model_free(model);
}

static void seal(void) {
    size_t length = room.length - STORED_CHECKSUM_BYTES;
    uint64_t checksum = htole64(stored_checksum(room.bytes, length));
    memcpy(room.bytes + length, &checksum, sizeof checksum);
}

/* With a fresh checksum a change may be another sound file, but must do no harm. */
static void damage_each_bit(const char *name, const fbisim_model *first) {
    fbisim_options *options = asking_options((asking){0});
    fbisim_options_set_max_memory(options, 1 << 24);
    read_kept(name);
    size_t length = room.length;
    size_t refused = 0;
    for (size_t bit = 0; bit < 8 * length; bit++) {
        room.bytes[bit / 8] ^= (unsigned char)(1 << bit % 8);
        CU_ASSERT(try_loading(first, options) == FBISIM_BAD_INPUT && strstr(error.message, "dama"));
        seal();
        refused += try_loading(first, options) != FBISIM_OK;
        read_kept(name);
    }
    CU_ASSERT(refused > 4 * length);
    for (room.length = 0; room.length <= length + 1; room.length++)
        CU_ASSERT(try_loading(first, NULL) == (room.length == length ? 0 : FBISIM_BAD_INPUT));
    fbisim_options_free(options);
}

static void any_damage_is_found(void) {
    fbisim_model *model = kept_model("model-1.bin");
    damage_each_bit("model-1.bin", NULL);
    damage_each_bit("sets-1.bin", NULL);
    for (size_t index = 0; index < COUNT_OF(kept_results); index++)
        damage_each_bit(kept_results[index].name, model);
    fbisim_model_free(model);
}

static void respell(const char *name, const char *old, const char *new) {
    read_kept(name);
    unsigned char *place = memmem(room.bytes, room.length, old, strlen(old));
    REQUIRE(place);
    memcpy(place, new, strlen(old));
    seal();
}

static void each_refusal_names_its_cause(void) {
    fbisim_model *model = kept_model("model-1.bin");
    fbisim_model *other = kept_model("sets-1.bin");
    fbisim_model *made = NULL;
    CU_ASSERT(try_loading(model, NULL) == FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "no stored result");
    CU_ASSERT(fbisim_model_load(fbisim_model_adapter(model), room.bytes, room.length, NULL, &made,
                                &error) == FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "adapter \"nfts\", and not by flts");
    read_kept("tree-1.bin");
    CU_ASSERT(try_loading(other, NULL) == FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "not of these models");
    respell("tree-1.bin", "\n\1", "\n\2");
    CU_ASSERT(try_loading(model, NULL) == FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "version 2 of the format");
    respell("tree-1.bin", "without", "novelty");
    CU_ASSERT(try_loading(model, NULL) == FBISIM_UNSUPPORTED);
    ASSERT_CONTAINS(error.message, "\"novelty\"");
    respell("model-1.bin", "flts", "./so");
    CU_ASSERT(try_loading(NULL, NULL) == FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(error.message, "is a path");
    CU_ASSERT(fbisim_model_save(model, keep_bytes, &(kept){room.bytes, 9}, NULL, NULL) ==
              FBISIM_IO_ERROR);
    CU_ASSERT(fbisim_model_save(NULL, keep_bytes, &room, NULL, NULL) == FBISIM_BAD_ARGUMENT);
    CU_ASSERT(fbisim_partition_save(NULL, keep_bytes, &room, NULL, NULL) == FBISIM_BAD_ARGUMENT);
    fbisim_model_free(model);
    fbisim_model_free(other);
}

static int cancel_in_turn(void *context, const char *phase, double done) {
    long *left = context;
    (void)done;
    CU_ASSERT_STRING_NOT_EQUAL(phase, "refining");
    return --*left == 0;
}

static void a_large_result_is_not_computed_again_and_can_be_cancelled(void) {
    enum { COUNT = 1100000 };
    uint32_t ends[2] = {0, COUNT - 1};
    fbisim_arrays arrays = {FBISIM_ABI_VERSION, sizeof arrays,   {COUNT},
                            .edge_count = 1,    .sources = ends, .targets = ends + 1};
    fbisim_model *model = NULL;
    fbisim_partition *result = NULL;
    fbisim_partition *loaded = NULL;
    REQUIRE(!fbisim_model_from_arrays(NULL, &arrays, NULL, &model, &error));
    REQUIRE(!fbisim_refine(model, NULL, NULL, &result, &error));
    fbisim_options *options = asking_options((asking){0});
    uint64_t work = 0;
    options->tuning.work = &work;
    long turn = 0;
    for (long left = 0; left == 0;) {
        left = ++turn;
        fbisim_options_on_progress(options, cancel_in_turn, &left);
        fbisim_status status = reload_partition(result, &room, options, &loaded, &error);
        CU_ASSERT(status == (left == 0 ? FBISIM_CANCELLED : FBISIM_OK));
    }
    CU_ASSERT(turn > 10 && work == 0);
    CU_ASSERT(degree_of(loaded, 0, 1) == 0 && degree_of(loaded, 1, COUNT - 1) == 1);
    fbisim_partition_free(loaded);
    fbisim_partition_free(result);
    fbisim_model_free(model);
    fbisim_options_free(options);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(random_results_come_back_the_same),
        TEST(the_kept_files_load),
        TEST(any_damage_is_found),
        TEST(each_refusal_names_its_cause),
        TEST(a_large_result_is_not_computed_again_and_can_be_cancelled),
    };
    return RUN_SUITE(tests, argc, argv);
}
