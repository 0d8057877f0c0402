/* Fuzzes the reader of workbooks. The seeds are stored unpacked, so that changes reach the XML. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("social", "xlsx", bytes, length);
}
