/* Fuzzes the reader of fuzzyDL. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("falc", "fuzzydl", bytes, length);
}
