/* Fuzzes the reader of .mata files. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("automaton", "mata", bytes, length);
}
