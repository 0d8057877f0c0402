/* Fuzzes the reader of DOT. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_read_with("automaton", (const char *[]){"input-format", "dot", "degrees", "labels", NULL},
                   bytes, length);
    return fuzz_read("flts", "dot", bytes, length);
}
