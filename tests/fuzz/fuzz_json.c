/* Fuzzes the reader of JSON models. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const adapters[] = {"automaton", "flts", "kripke", "falc"};
    static const char *const weighted[] = {"input-format", "json",  "scale", "max",
                                           "negative",     "split", NULL};
    for (size_t i = 0; i < sizeof adapters / sizeof adapters[0]; i++)
        fuzz_read(adapters[i], "json", bytes, length);
    return fuzz_read_with("social", weighted, bytes, length);
}
