/* Fuzzes the reader of node-link JSON. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const with_attribute[] = {"input-format", "node-link", "attribute", "team",
                                                 NULL};
    fuzz_read_with("social", with_attribute, bytes, length);
    return fuzz_read("social", "node-link", bytes, length);
}
