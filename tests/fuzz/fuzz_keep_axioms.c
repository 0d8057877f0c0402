/* Fuzzes the reduction that keeps axioms, in every syntax. Its result is reduced again. */
#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>

static int keep(void *context, const void *bytes, size_t length) {
    return context && fwrite(bytes, 1, length, context) != length;
}

static fbisim_status reduce(const void *bytes, size_t length, FILE *result) {
    fbisim_options *options = fuzz_options();
    fbisim_input input = {"input", length ? bytes : "", length};
    fbisim_kept *kept = NULL;
    fbisim_error error;
    fbisim_status status = fbisim_reduce_keeping_axioms(fuzz_adapter("falc"), &input, NULL, keep,
                                                        result, options, &kept, &error);
    fuzz_expect_clean(status, &error);
    if (kept && kept->findings->assertions_after > kept->findings->assertions_before) abort();
    fbisim_kept_free(kept);
    fbisim_options_free(options);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    char *text = NULL;
    size_t size = 0;
    FILE *result = open_memstream(&text, &size);
    if (!result) abort();
    fbisim_status status = reduce(bytes, length, result);
    fclose(result);
    if (status == FBISIM_OK) reduce(text, size, NULL);
    free(text);
    return 0;
}
