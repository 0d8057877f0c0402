/* Fuzzes the reader of Turtle. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("falc", "turtle", bytes, length);
}
