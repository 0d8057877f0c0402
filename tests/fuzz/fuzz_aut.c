/* Fuzzes the reader of Aldebaran files. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const weighted[] = {"input-format", "aut",   "scale", "max",
                                           "negative",     "split", NULL};
    fuzz_read("flts", "aut", bytes, length);
    return fuzz_read_with("flts", weighted, bytes, length);
}
