/* Fuzzes the reader of Matrix Market. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("social", "matrix-market", bytes, length);
}
