/* The library's functions that write a result and draw a model, and that count labels. */
#include <string.h>

#include "tests/support/sample.h"
#include "tests/support/suite.h"

typedef struct document {
    size_t length;
    char text[1 << 17];
} document;

static int keep(void *context, const void *bytes, size_t length) {
    document *kept = context;
    if (length >= sizeof kept->text - kept->length) return 1;
    memcpy(kept->text + kept->length, bytes, length);
    kept->length += length;
    kept->text[kept->length] = '\0';
    return 0;
}

static int refuse(void *context, const void *bytes, size_t length) {
    (void)context, (void)bytes, (void)length;
    return 1;
}

/* Lasts until the next call. */
static const char *written(const fbisim_partition *partition, const char *format, uint32_t flags) {
    static document kept;
    fbisim_error error;
    kept.length = 0;
    sample_succeed(fbisim_partition_write(partition, format, "<title>", flags, keep, &kept, &error),
                   &error);
    return kept.text;
}

/* Z(x, y) is 0.5, and z is at 0 from both. */
static fbisim_model *loops(void) {
    return sample_read("flts", NULL, NULL,
                       "{\"kind\": \"flts\", \"initial\": \"x\", \"labels\": {\"p\": \"z\"}, "
                       "\"transitions\": [[\"x\", \"a\", \"x\", 0.5], [\"y\", \"a\", \"y\", 0.75], "
                       "[\"z\", \"b\", \"z\"]], \"states\": [\"x\", \"y\", \"z\"]}");
}

static void every_format_is_written(void) {
    static const char *const expected[][2] = {{"braces", "{{{x}_1,{y}_1}_0.5,{z}_1}_0\n"},
                                              {"newick", "((x:0.5,y:0.5)0.5:0.5,z:1)0;\n"},
                                              {"linkage", "0 1 0.5 2\n2 3 1 3\n"},
                                              {"text", "3 states and 3 transitions"},
                                              {"json", "{\"question\": {\"depth\": 4}, \"exact\""},
                                              {"csv", "block,parent,degree,vertex\n"},
                                              {"tsv", "block\tparent"},
                                              {"dot", "Gödel bisimulation, to depth 4"},
                                              {"svg", "</svg>"},
                                              {"html", "<title>&lt;title&gt;:"}};
    fbisim_model *model = loops();
    fbisim_partition *partition = sample_refine(model, NULL, 4);
    fbisim_model_free(model);
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ASSERT_CONTAINS(written(partition, expected[i][0], 0), expected[i][1]);
    fbisim_partition_free(partition);
}

static uint32_t hundred_vertices(void *context, uint32_t list) {
    (void)context;
    return list == FBISIM_VERTICES ? 100 : list == FBISIM_EDGE_LABELS;
}

static int next_step(void *context, uint64_t *cursor, fbisim_edge *edge) {
    (void)context;
    *edge = (fbisim_edge){(uint32_t)*cursor, 0, (uint32_t)*cursor + 1, 1};
    return (*cursor)++ < 99;
}

static void a_graph_without_an_adapter_is_whole_unless_brief(void) {
    const fbisim_graph chain = {FBISIM_ABI_VERSION, sizeof chain, .count = hundred_vertices,
                                .next_edge = next_step};
    fbisim_model *model = NULL;
    REQUIRE(fbisim_model_from_graph(NULL, &chain, NULL, &model, NULL) == FBISIM_OK);
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    ASSERT_CONTAINS(written(partition, "text", 0), "100 vertices and 99 edges");
    ASSERT_CONTAINS(written(partition, "text", 0), "└─ 1  99\n");
    ASSERT_CONTAINS(written(partition, "text", FBISIM_BRIEF), "82 vertices in 82 blocks");
    ASSERT_CONTAINS(written(partition, "html", 0), "--discount 0.5");
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void two_models_have_one_tree_or_none(void) {
    fbisim_model *model = loops();
    fbisim_partition *partition = sample_refine(model, model, FBISIM_NONE);
    ASSERT_CONTAINS(written(partition, "braces", 0), "{{{x,x}_1,{y,y}_1}_0.5,{z,z}_1}_0");
    ASSERT_CONTAINS(written(partition, "text", 0), "6 states and 6 transitions");
    ASSERT_CONTAINS(written(partition, "html", 0), "\"links\":null");
    fbisim_partition_free(partition);
    fbisim_options *options = sample_options(FBISIM_NONE);
    fbisim_options_set_question(options, FBISIM_SIMULATION);
    REQUIRE(fbisim_refine(model, model, options, &partition, NULL) == FBISIM_OK);
    CU_ASSERT_EQUAL(fbisim_partition_write(partition, "svg", NULL, 0, refuse, NULL, NULL),
                    FBISIM_UNSUPPORTED);
    fbisim_partition_free(partition);
    fbisim_options_free(options);
    fbisim_model_free(model);
}

static void wrong_arguments_and_a_full_sink_are_failures(void) {
    fbisim_model *model = loops();
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    fbisim_error error;
    CU_ASSERT_EQUAL(fbisim_partition_write(partition, "png", NULL, 0, refuse, NULL, &error),
                    FBISIM_BAD_ARGUMENT);
    ASSERT_CONTAINS(error.message, "\"png\"; choose one of text, json");
    CU_ASSERT_EQUAL(fbisim_partition_write(partition, "svg", NULL, 1U << 31, refuse, NULL, NULL),
                    FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(fbisim_partition_write(NULL, "svg", NULL, 0, refuse, NULL, NULL),
                    FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(fbisim_partition_write(partition, "html", NULL, 0, refuse, NULL, &error),
                    FBISIM_IO_ERROR);
    CU_ASSERT_EQUAL(error.status, FBISIM_IO_ERROR);
    CU_ASSERT_EQUAL(fbisim_model_write_dot(model, refuse, NULL, NULL), FBISIM_IO_ERROR);
    CU_ASSERT_EQUAL(fbisim_model_write_dot(model, NULL, NULL, NULL), FBISIM_BAD_ARGUMENT);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void a_model_is_drawn_and_its_labels_are_counted(void) {
    static document kept;
    fbisim_model *model = loops();
    CU_ASSERT_EQUAL(fbisim_model_write_dot(model, keep, &kept, NULL), FBISIM_OK);
    ASSERT_CONTAINS(kept.text, "v1 -> v1 [label=\"a: 0.75\"]");
    uint64_t counts[2] = {9, 9};
    CU_ASSERT_EQUAL(fbisim_model_count_uses(model, FBISIM_EDGE_LABELS, counts, NULL), FBISIM_OK);
    CU_ASSERT(counts[0] == 2 && counts[1] == 1);
    CU_ASSERT_EQUAL(fbisim_model_count_uses(model, FBISIM_LABELS, counts, NULL), FBISIM_OK);
    CU_ASSERT_EQUAL(counts[0], 1);
    CU_ASSERT_EQUAL(fbisim_model_count_uses(model, FBISIM_VERTICES, counts, NULL),
                    FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(fbisim_model_count_uses(model, FBISIM_LABELS, NULL, NULL), FBISIM_BAD_ARGUMENT);
    fbisim_model_free(model);
}

static void the_linkage_is_also_given_as_numbers(void) {
    static const double expected[] = {0, 1, 0.5, 2, 2, 3, 1, 3};
    fbisim_model *model = loops();
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    double rows[COUNT_OF(expected)];
    REQUIRE(fbisim_partition_linkage(partition, rows, NULL) == FBISIM_OK);
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        CU_ASSERT_EQUAL(rows[i], expected[i]);
    CU_ASSERT_EQUAL(fbisim_partition_linkage(partition, NULL, NULL), FBISIM_BAD_ARGUMENT);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static void a_host_chooses_the_width_the_notes_and_what_was_named(void) {
    static document kept;
    fbisim_model *model = loops();
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    const char *const expected[][2] = {{"html", "\"notes\":[\"a note\"]"},
                                       {"json", "{\"question\": {\"logic\": \"godel\"}"},
                                       {"text", "\033[1m3 classes"}};
    fbisim_writing how = {FBISIM_ABI_VERSION,
                          sizeof how,
                          .flags = FBISIM_COLOUR,
                          .width = 1,
                          .notes = (const char *const[]){"a note"},
                          .note_count = 1,
                          .named = (const char *const[]){"logic", NULL}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        kept.length = 0;
        how.format = expected[i][0];
        CU_ASSERT_EQUAL(fbisim_partition_write_with(partition, &how, NULL, keep, &kept, NULL),
                        FBISIM_OK);
        ASSERT_CONTAINS(kept.text, expected[i][1]);
    }
    how.size = 8;
    CU_ASSERT_EQUAL(fbisim_partition_write_with(partition, &how, NULL, keep, &kept, NULL),
                    FBISIM_BAD_ARGUMENT);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

static int count_bytes(void *context, const void *bytes, size_t length) {
    (void)bytes;
    *(size_t *)context += length;
    return 0;
}

/* The limit rises a little at a time, so that each allocation is at some point the one refused. */
static void every_format_keeps_to_the_memory_limit(void) {
    const fbisim_graph chain = {FBISIM_ABI_VERSION, sizeof chain, .count = hundred_vertices,
                                .next_edge = next_step};
    fbisim_model *model = NULL;
    REQUIRE(fbisim_model_from_graph(NULL, &chain, NULL, &model, NULL) == FBISIM_OK);
    fbisim_partition *partition = sample_refine(model, NULL, FBISIM_NONE);
    fbisim_options *options = sample_options(FBISIM_NONE);
    ASSERT_CONTAINS(written(partition, "csv", 0), "block");
    for (const fbisim_format *each = fbisim_partition_formats(); each->name; each++) {
        const fbisim_writing how = {FBISIM_ABI_VERSION, sizeof how, each->name};
        fbisim_status status = FBISIM_NO_MEMORY;
        size_t bytes = 0;
        uint64_t limit = 60000;
        for (; status == FBISIM_NO_MEMORY; limit += 100) {
            fbisim_error error;
            CU_ASSERT_EQUAL(bytes, 0);
            fbisim_options_set_max_memory(options, limit);
            status =
                fbisim_partition_write_with(partition, &how, options, count_bytes, &bytes, &error);
            if (status != FBISIM_OK) ASSERT_CONTAINS(error.message, "the limit is");
        }
        CU_ASSERT(status == FBISIM_OK && limit > 60100);
    }
    fbisim_options_set_max_memory(options, 60000);
    CU_ASSERT_EQUAL(fbisim_model_draw(model, "", options, refuse, NULL, NULL), FBISIM_NO_MEMORY);
    void *first = fbisim_allocate(options, 40000, 1, NULL);
    CU_ASSERT(first && !fbisim_allocate(options, 40000, 1, NULL));
    fbisim_free(first);
    first = fbisim_allocate(options, 40000, 1, NULL);
    CU_ASSERT_PTR_NOT_NULL(first);
    fbisim_options_free(options);
    fbisim_free(first);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(every_format_is_written),
                                      TEST(a_graph_without_an_adapter_is_whole_unless_brief),
                                      TEST(two_models_have_one_tree_or_none),
                                      TEST(wrong_arguments_and_a_full_sink_are_failures),
                                      TEST(a_model_is_drawn_and_its_labels_are_counted),
                                      TEST(the_linkage_is_also_given_as_numbers),
                                      TEST(a_host_chooses_the_width_the_notes_and_what_was_named),
                                      TEST(every_format_keeps_to_the_memory_limit)};
    return RUN_SUITE(tests, argc, argv);
}
