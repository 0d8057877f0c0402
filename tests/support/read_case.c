/* Reads a text through an adapter, and checks the model or the error. */
#include "tests/support/read_case.h"

#include "fbisim.h"
#include "tests/support/suite.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_VERTICES = 64 };

typedef struct page {
    char text[8192];
    size_t length;
} page;

static int put_bytes(void *context, const void *bytes, size_t length) {
    page *into = context;
    REQUIRE(length < sizeof into->text - into->length);
    memcpy(into->text + into->length, bytes, length);
    into->length += length;
    into->text[into->length] = '\0';
    return 0;
}

static void put(page *into, const char *text) {
    put_bytes(into, text, strlen(text));
}

static void put_note(void *context, const char *message) {
    put(context, message);
    put(context, "\n");
}

static void put_name(page *into, const char *before, const fbisim_graph *graph, uint32_t list,
                     uint32_t number) {
    char buffer[FBISIM_NUMBER_BYTES];
    put(into, before);
    put(into, graph->name(graph->context, list, number, buffer));
}

static void put_degree(page *into, double degree) {
    char buffer[FBISIM_NUMBER_BYTES];
    if (degree == 1) return;
    fbisim_print_number(degree, buffer);
    put(into, "=");
    put(into, buffer);
}

static void spell(const fbisim_graph *graph, page *into) {
    bool mentioned[MOST_VERTICES] = {false};
    uint32_t count = graph->count(graph->context, FBISIM_VERTICES);
    REQUIRE(count <= MOST_VERTICES);
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);) {
        char buffer[FBISIM_NUMBER_BYTES];
        put_name(into, " ", graph, FBISIM_VERTICES, edge.source);
        if (strcmp(graph->name(graph->context, FBISIM_EDGE_LABELS, edge.label, buffer), "edge") !=
            0)
            put_name(into, "-", graph, FBISIM_EDGE_LABELS, edge.label);
        put_name(into, ">", graph, FBISIM_VERTICES, edge.target);
        put_degree(into, edge.degree);
        mentioned[edge.source] = mentioned[edge.target] = true;
    }
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        if (member.list == FBISIM_INDIVIDUALS) continue;
        put_name(into, member.list == FBISIM_ENTRIES ? " @" : " ", graph, member.list, member.set);
        put_name(into, "(", graph, FBISIM_VERTICES, member.vertex);
        put(into, ")");
        put_degree(into, member.degree);
        mentioned[member.vertex] = true;
    }
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        if (mentioned[vertex]) continue;
        put_name(into, " [", graph, FBISIM_VERTICES, vertex);
        put(into, "]");
    }
}

static fbisim_options *make_options(const char *words, page *said) {
    fbisim_options *options = NULL;
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    fbisim_options_on_note(options, put_note, said);
    page copy = {0};
    put(&copy, words ? words : "");
    char *rest = NULL;
    for (char *word = strtok_r(copy.text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value) *value++ = '\0';
        REQUIRE(fbisim_options_add(options, word, value, NULL) == FBISIM_OK);
    }
    return options;
}

/* NULL if the text is refused. */
static fbisim_model *read_model(const fbisim_adapter *adapter, const read_case *one, page *said) {
    fbisim_options *options = make_options(one->options, said);
    char path[] = "/tmp/fbisim-vertices-XXXXXX";
    if (one->vertices) {
        int file = mkstemp(path);
        REQUIRE(file >= 0);
        REQUIRE(write(file, one->vertices, strlen(one->vertices)) >= 0 && close(file) == 0);
        REQUIRE(fbisim_options_add(options, "vertices", path, NULL) == FBISIM_OK);
    }
    fbisim_input input = {"in", one->text, strlen(one->text)};
    fbisim_model *model = NULL;
    fbisim_error error;
    if (fbisim_model_read(adapter, &input, 1, options, &model, &error) != FBISIM_OK) {
        *said = (page){0};
        put(said, error.message);
    }
    if (one->vertices) unlink(path);
    fbisim_options_free(options);
    return model;
}

static void judge(const read_case *one, const char *got, const page *said) {
    bool same = got && one->model ? strcmp(got, one->model) == 0 : got == one->model;
    bool told = !one->said || (*one->said ? strstr(said->text, one->said) != NULL : !said->length);
    if (!same || !told)
        printf("\nfor:  %.400s\nwant: %s / %s\ngot:  %s / %s\n", one->text,
               one->model ? one->model : "a refusal", one->said ? one->said : "",
               got ? got : "a refusal", said->text);
    CU_ASSERT(same && told);
}

void read_cases(const char *adapter, const read_case *cases, size_t count) {
    fbisim_adapter *loaded = NULL;
    REQUIRE(fbisim_adapter_load(adapter, &loaded, NULL) == FBISIM_OK);
    for (size_t i = 0; i < count; i++) {
        page said = {0};
        page got = {0};
        fbisim_model *model = read_model(loaded, &cases[i], &said);
        if (model) spell(fbisim_model_graph(model), &got);
        judge(&cases[i], model ? got.text + 1 : NULL, &said);
        fbisim_model_free(model);
    }
    fbisim_adapter_free(loaded);
}

static void write_one_case(const fbisim_adapter *adapter, const char *format,
                           const read_case *one) {
    page said = {0};
    page written = {0};
    fbisim_model *model = read_model(adapter, one, &said);
    REQUIRE(model);
    said = (page){0};
    fbisim_options *options = make_options(NULL, &said);
    fbisim_error error;
    fbisim_status status =
        fbisim_model_write(model, format, put_bytes, &written, options, NULL, &error);
    if (status != FBISIM_OK) put(&said, error.message);
    judge(one, status == FBISIM_OK ? written.text : NULL, &said);
    if (status == FBISIM_OK) {
        page spelled = {0};
        spell(fbisim_model_graph(model), &spelled);
        read_case back = {.text = written.text, .model = spelled.text + 1};
        read_cases(fbisim_adapter_describe(adapter)->name, &back, 1);
    } else {
        CU_ASSERT(status == FBISIM_UNSUPPORTED && written.length == 0);
    }
    fbisim_options_free(options);
    fbisim_model_free(model);
}

void write_cases(const char *adapter, const char *format, const read_case *cases, size_t count) {
    fbisim_adapter *loaded = NULL;
    REQUIRE(fbisim_adapter_load(adapter, &loaded, NULL) == FBISIM_OK);
    for (size_t i = 0; i < count; i++)
        write_one_case(loaded, format, &cases[i]);
    fbisim_adapter_free(loaded);
}
