/* Takes a fuzzer's bytes through an adapter and the library. */
#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ADAPTERS = 32, MAX_MEMORY = 64 << 20, MAX_VERTICES_TO_WRITE = 1000 };

static fbisim_adapter *adapters[MAX_ADAPTERS];
static size_t adapter_count;

static _Noreturn void give_up(const char *what, const char *message) {
    fprintf(stderr, "%s: %s\n", what, message);
    abort();
}

static void load(void *context, const char *name, const char *path) {
    (void)context;
    fbisim_error error;
    if (adapter_count == MAX_ADAPTERS) give_up(name, "too many adapters");
    if (fbisim_adapter_load(path, &adapters[adapter_count++], &error)) give_up(name, error.message);
}

/* libFuzzer must see the adapters' coverage counters before its first run. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    fbisim_error error;
    if (fbisim_adapter_list(load, NULL, &error)) give_up("adapters", error.message);
    return 0;
}

const fbisim_adapter *fuzz_adapter(const char *name) {
    for (size_t i = 0; i < adapter_count; i++)
        if (strcmp(fbisim_adapter_describe(adapters[i])->name, name) == 0) return adapters[i];
    give_up(name, "no such adapter");
}

fbisim_options *fuzz_options(void) {
    fbisim_options *options = NULL;
    fbisim_error error;
    if (fbisim_options_create(&options, &error)) give_up("options", error.message);
    fbisim_options_set_max_memory(options, MAX_MEMORY);
    return options;
}

void fuzz_expect_clean(fbisim_status status, const fbisim_error *error) {
    if (status == FBISIM_OK) return;
    if (error->status != status || !error->message[0]) give_up("a failure", "no message");
    if (status == FBISIM_BAD_ADAPTER || status == FBISIM_CANCELLED)
        give_up("no input should cause this", error->message);
}

/* Reads every byte, so that a sanitizer sees any that the writer should not have passed. */
static int add_bytes(void *context, const void *bytes, size_t length) {
    size_t *sum = context;
    for (size_t i = 0; i < length; i++)
        *sum += ((const unsigned char *)bytes)[i];
    return 0;
}

static void use(const fbisim_model *model, const fbisim_options *options) {
    fbisim_error error = {0};
    fbisim_partition *partition = NULL;
    fuzz_expect_clean(fbisim_refine(model, NULL, options, &partition, &error), &error);
    fbisim_partition_free(partition);
    const fbisim_graph *graph = fbisim_model_graph(model);
    if (graph->count(graph->context, FBISIM_VERTICES) > MAX_VERTICES_TO_WRITE) return;
    size_t sum = 0;
    fuzz_expect_clean(fbisim_model_write(model, NULL, add_bytes, &sum, options, NULL, &error),
                      &error);
}

int fuzz_read_with(const char *adapter, const char *const *settings, const uint8_t *bytes,
                   size_t length) {
    fbisim_error error = {0};
    fbisim_options *options = fuzz_options();
    for (; settings[0]; settings += 2)
        if (fbisim_options_add(options, settings[0], settings[1], &error))
            give_up(settings[0], error.message);
    /* NULL bytes would make the name a path. */
    fbisim_input input = {"input", length ? (const void *)bytes : "", length};
    fbisim_model *model = NULL;
    fbisim_status status =
        fbisim_model_read(fuzz_adapter(adapter), &input, 1, options, &model, &error);
    fuzz_expect_clean(status, &error);
    if (status == FBISIM_OK) use(model, options);
    fbisim_model_free(model);
    fbisim_options_free(options);
    return 0;
}

int fuzz_read(const char *adapter, const char *format, const uint8_t *bytes, size_t length) {
    const char *const settings[] = {format ? "input-format" : NULL, format, NULL};
    return fuzz_read_with(adapter, settings, bytes, length);
}
