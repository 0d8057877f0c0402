/* Fuzzes the reader of GEXF. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const with_attribute[] = {"input-format", "gexf", "attribute", "age", NULL};
    fuzz_read_with("social", with_attribute, bytes, length);
    return fuzz_read("social", "gexf", bytes, length);
}
