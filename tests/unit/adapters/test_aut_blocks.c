/* Aldebaran files of several blocks, on one thread and on several. */
#include "fbisim.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EDGES = 150000, LABELS = 700, ROOM = 16 << 20 };

/* Edge i leaves state i, so the model gives the edges back in the file's order. */
typedef struct sample {
    char text[ROOM];
    size_t length;
    uint32_t lines[EDGES], labels[EDGES], targets[EDGES];
    size_t offsets[EDGES];
    double degrees[EDGES];
} sample;

static sample file;

#define PRINT(...) \
    (file.length += (size_t)snprintf(file.text + file.length, ROOM - file.length, __VA_ARGS__))

/* Lengths on both sides of every boundary of the cache of labels, many with a common prefix. */
static const char *label_text(uint32_t label) {
    static char text[128];
    snprintf(text, sizeof text, "%0*u", (int)(label % 60), label);
    return text;
}

static void print_degree(random_source *random, uint32_t edge) {
    size_t start = file.length;
    uint32_t style = random_below(random, 20);
    if (style == 0) PRINT("%ue-3", 1 + random_below(random, 1000));
    if (style > 0) PRINT("0.");
    for (uint32_t digit = 1; digit <= style; digit++)
        PRINT("%u", digit == style ? 1 + random_below(random, 9) : random_below(random, 10));
    file.degrees[edge] = strtod(file.text + start, NULL);
}

static void make_file(uint64_t seed, double oddness, bool short_lines) {
    random_source random = {seed};
    uint32_t line = 1;
    file.length = 0;
    PRINT("des (0, %u, %u)\n", EDGES, EDGES);
    for (uint32_t i = 0; i < EDGES; i++) {
        const char *space = random_chance(&random, 0.5) && !short_lines ? " " : "";
        const char *quote = random_chance(&random, 0.8) && !short_lines ? "\"" : "";
        const char *odd = random_chance(&random, oddness) ? " \t" : "";
        for (; random_chance(&random, oddness); line++)
            PRINT("\n");
        file.lines[i] = ++line;
        file.offsets[i] = file.length;
        file.labels[i] = random_below(&random, short_lines ? 2 : 1 + i * LABELS / EDGES);
        file.targets[i] = random_below(&random, short_lines ? 10 : EDGES);
        file.degrees[i] = 1;
        PRINT("(%u,%s%s%s%s%s,%s%u", i, space, quote, label_text(file.labels[i]), quote, odd, space,
              file.targets[i]);
        if (!short_lines && random_chance(&random, 0.5)) {
            PRINT(",%s", space);
            print_degree(&random, i);
        }
        PRINT(")%s", i + 1 < EDGES ? "\n" : "");
    }
}

static fbisim_model *read_file(size_t length, uint32_t threads, fbisim_error *error) {
    fbisim_adapter *adapter = NULL;
    fbisim_options *options = NULL;
    fbisim_model *model = NULL;
    fbisim_input input = {"m.aut", file.text, length};
    REQUIRE(fbisim_adapter_load("flts", &adapter, error) == FBISIM_OK);
    REQUIRE(fbisim_options_create(&options, error) == FBISIM_OK);
    fbisim_options_set_threads(options, threads);
    fbisim_model_read(adapter, &input, 1, options, &model, error);
    fbisim_options_free(options);
    fbisim_adapter_free(adapter);
    return model;
}

static void expect_the_edges_written(uint32_t threads) {
    char buffer[FBISIM_NUMBER_BYTES];
    fbisim_error error;
    fbisim_edge edge;
    uint32_t count = 0;
    uint32_t labels_met = 0;
    fbisim_model *model = read_file(file.length, threads, &error);
    REQUIRE(model != NULL);
    const fbisim_graph *graph = fbisim_model_graph(model);
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge); count++) {
        const char *label = graph->name(graph->context, FBISIM_EDGE_LABELS, edge.label, buffer);
        REQUIRE(edge.source == count && edge.target == file.targets[count] &&
                edge.degree == file.degrees[count] &&
                strcmp(label, label_text(file.labels[count])) == 0);
        /* Labels are numbered as the file first uses them. */
        REQUIRE(edge.label <= labels_met);
        labels_met += edge.label == labels_met;
    }
    CU_ASSERT_EQUAL(count, EDGES);
    fbisim_model_free(model);
}

static void reads_every_spelling_at_any_thread_count(void) {
    const double oddness[] = {0, 0.001, 0.6};
    for (size_t i = 0; i < COUNT_OF(oddness); i++) {
        make_file(i, oddness[i], false);
        REQUIRE(file.length > 4 << 20);
        expect_the_edges_written(1);
        expect_the_edges_written(3);
    }
}

static void reads_lines_shorter_than_a_chunk_allows_for(void) {
    make_file(7, 0, true);
    expect_the_edges_written(2);
}

static void reads_a_line_longer_than_a_block(void) {
    const size_t spaces = 3 << 20;
    make_file(8, 0, true);
    char *gap = file.text + file.offsets[EDGES / 2] + 1;
    memmove(gap + spaces, gap, file.length - (size_t)(gap - file.text));
    memset(gap, ' ', spaces);
    file.length += spaces;
    expect_the_edges_written(2);
}

static void blames_the_first_bad_line(void) {
    char expected[64];
    fbisim_error error;
    make_file(9, 0.01, false);
    for (uint32_t bad = EDGES - 1; bad > 10; bad = bad / 3 * 2) {
        file.text[file.offsets[bad] + 1] = 'x';
        snprintf(expected, sizeof expected, "m.aut:%u: a state must be", file.lines[bad]);
        REQUIRE(read_file(file.length, 1 + bad % 3, &error) == NULL);
        ASSERT_CONTAINS(error.message, expected);
    }
}

static void gives_both_counts_wherever_the_file_is_cut(void) {
    char expected[96];
    fbisim_error error;
    const uint32_t kept = 60000;
    make_file(10, 0, false);
    snprintf(expected, sizeof expected, "declares %u transitions, but the file ends after %u;",
             EDGES, kept);
    for (size_t length = file.offsets[kept] - 1; length < file.offsets[kept + 1] - 1; length += 3) {
        REQUIRE(read_file(length, 2, &error) == NULL);
        ASSERT_CONTAINS(error.message, expected);
    }
}

enum { USUAL_LINES = 6000, OUTCOME_BYTES = 1200 };

/* Ends the file in `line`, and describes the model's last edge or the error. */
static void read_with_last_line(size_t start, const char *indent, const char *line, char *outcome) {
    char buffer[FBISIM_NUMBER_BYTES];
    fbisim_error error;
    fbisim_edge edge;
    file.length = start;
    PRINT("%s%s\n", indent, line);
    fbisim_model *model = read_file(file.length, 1, &error);
    if (!model) {
        snprintf(outcome, OUTCOME_BYTES, "%.1000s", error.message);
        return;
    }
    const fbisim_graph *graph = fbisim_model_graph(model);
    size_t used = 0;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);)
        used +=
            (size_t)snprintf(outcome + used, OUTCOME_BYTES - used, "%u %s %u %a; ", edge.source,
                             graph->name(graph->context, FBISIM_EDGE_LABELS, edge.label, buffer),
                             edge.target, edge.degree);
    fbisim_model_free(model);
}

/* A line that looks like those before it is read by their layout. One with an indent never is. */
static void a_line_that_differs_in_one_byte_is_read_as_if_it_stood_alone(void) {
    static const char *const usual[] = {"(120,\"ab\",345)", "(120, ab, 345, 0.1)",
                                        "(7,\"a,b\",34,0.000000025)"};
    static const char others[] = "09/:,.\"() \na-";
    for (size_t kind = 0; kind < COUNT_OF(usual); kind++) {
        file.length = 0;
        PRINT("des (0, %u, 400)\n", USUAL_LINES + 1);
        for (uint32_t count = 0; count < USUAL_LINES; count++)
            PRINT("%s\n", usual[kind]);
        const size_t start = file.length;
        for (size_t place = 0; usual[kind][place]; place++) {
            for (const char *other = others; *other; other++) {
                char line[64];
                char outcomes[2][OUTCOME_BYTES];
                snprintf(line, sizeof line, "%s", usual[kind]);
                line[place] = *other;
                read_with_last_line(start, "", line, outcomes[0]);
                read_with_last_line(start, " ", line, outcomes[1]);
                CU_ASSERT_STRING_EQUAL(outcomes[0], outcomes[1]);
            }
        }
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(reads_every_spelling_at_any_thread_count),
        TEST(reads_lines_shorter_than_a_chunk_allows_for),
        TEST(reads_a_line_longer_than_a_block),
        TEST(a_line_that_differs_in_one_byte_is_read_as_if_it_stood_alone),
        TEST(blames_the_first_bad_line),
        TEST(gives_both_counts_wherever_the_file_is_cut),
    };
    return RUN_SUITE(tests, argc, argv);
}
