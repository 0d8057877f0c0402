/* Fuzzes the reader of DOT. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("flts", "dot", bytes, length);
}
