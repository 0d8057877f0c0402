/* Fuzzes the reader of transitions that lead to fuzzy sets. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const weighted[] = {"scale", "max",     "negative", "drop", "round",
                                           "1",     "repeats", "sum",      NULL};
    fuzz_read("nfts", "json", bytes, length);
    return fuzz_read_with("nfts", weighted, bytes, length);
}
