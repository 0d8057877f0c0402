/* Fuzzes the reader of RDF/XML. */
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_read("falc", "rdfxml", bytes, length);
}
