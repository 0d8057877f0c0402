/* Fuzzes the reader of tables of edges. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("social", "csv", bytes, length);
}
