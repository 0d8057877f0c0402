/* Reading stays within the memory limit, and can be cancelled where it takes in no bytes. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fbisim.h"
#include "tests/support/suite.h"

static int cancel_when_counted_down(void *context, const char *phase, double done) {
    (void)phase, (void)done;
    return --*(unsigned *)context == 0;
}

/* Cancels at the report numbered `reports`, or never if that is 0. */
static fbisim_status read_input(const char *name, fbisim_input input, unsigned reports,
                                uint64_t max_memory) {
    fbisim_adapter *adapter = NULL;
    fbisim_options *options = NULL;
    fbisim_model *model = NULL;
    REQUIRE(fbisim_adapter_load(name, &adapter, NULL) == FBISIM_OK);
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    fbisim_options_on_progress(options, cancel_when_counted_down, &reports);
    fbisim_options_set_max_memory(options, max_memory);
    fbisim_status status = fbisim_model_read(adapter, &input, 1, options, &model, NULL);
    fbisim_model_free(model);
    fbisim_options_free(options);
    fbisim_adapter_free(adapter);
    return status;
}

static void an_idle_pipe_is_no_hang(void) {
    char folder[] = "/tmp/fbisim-pipe-XXXXXX";
    char path[64];
    int ends[2];
    REQUIRE(mkdtemp(folder) && pipe(ends) == 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    CU_ASSERT(read_input("flts", (fbisim_input){.name = path}, 5, 0) == FBISIM_CANCELLED);
    snprintf(path, sizeof path, "%s/unopened", folder);
    REQUIRE(mkfifo(path, 0600) == 0);
    CU_ASSERT(read_input("flts", (fbisim_input){.name = path}, 5, 0) == FBISIM_CANCELLED);
    unlink(path);
    rmdir(folder);
    close(ends[0]);
    close(ends[1]);
}

static void declared_vertices_report_progress(void) {
    static const char text[] = "%%MatrixMarket matrix coordinate pattern general\n"
                               "600000 600000 1\n1 2\n";
    fbisim_input input = {"in", text, sizeof text - 1};
    /* The last of these reports comes while the host takes the names. */
    for (unsigned reports = 20; reports <= 50; reports += 30)
        CU_ASSERT(read_input("social", input, reports, 0) == FBISIM_CANCELLED);
}

/* `count` numbered items follow each of the first two parts. The caller frees the bytes. */
static fbisim_input repeat(const char *const parts[3], const char *before, const char *after,
                           unsigned count) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    REQUIRE(stream);
    for (unsigned part = 0; part < 3; part++) {
        fputs(parts[part], stream);
        for (unsigned i = 0; part < 2 && i < count; i++)
            fprintf(stream, "%s%u%s", before, part * count + i, after);
    }
    fclose(stream);
    return (fbisim_input){"in", text, length};
}

static void the_edges_between_two_subgraphs_report_progress(void) {
    fbisim_input input = repeat((const char *[]){"digraph {{", "} -> {", "}}"}, "n", " ", 700);
    CU_ASSERT(read_input("flts", input, 25, 0) == FBISIM_CANCELLED);
    free((void *)input.bytes);
}

static void the_xml_parsers_memory_counts(void) {
    const char *parts[] = {"<graphml><graph><node id=\"a\"/>", "", "</graph></graphml>"};
    fbisim_input alike = repeat(parts, "<e n=\"", "\"/>", 50000);
    fbisim_input different = repeat(parts, "<e", "/>", 50000);
    CU_ASSERT(read_input("social", alike, 0, 4 << 20) == FBISIM_OK);
    CU_ASSERT(read_input("social", different, 0, 4 << 20) == FBISIM_NO_MEMORY);
    free((void *)alike.bytes);
    free((void *)different.bytes);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(an_idle_pipe_is_no_hang), TEST(declared_vertices_report_progress),
        TEST(the_edges_between_two_subgraphs_report_progress), TEST(the_xml_parsers_memory_counts)};
    return RUN_SUITE(tests, argc, argv);
}
