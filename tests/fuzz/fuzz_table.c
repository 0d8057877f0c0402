/* Fuzzes the reader of tables of edges. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_read_with("social", (const char *[]){"input-format", "csv", "two-mode", NULL, NULL}, bytes,
                   length);
    return fuzz_read("social", "csv", bytes, length);
}
