/* Fuzzes the reader of UCINET DL. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const with_attribute[] = {"input-format", "dl", "attribute", "mode", NULL};
    fuzz_read_with("social", with_attribute, bytes, length);
    return fuzz_read("social", "dl", bytes, length);
}
