/* Fuzzes the reader of matrices. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("social", "matrix", bytes, length);
}
