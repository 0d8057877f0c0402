/* Fuzzes the reader of N-Triples. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("falc", "ntriples", bytes, length);
}
