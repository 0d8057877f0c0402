/* Evaluates the input on a small interpretation, in a logic that its length chooses. */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char text[] =
        "{\"individuals\": {\"ann\": \"u\"}, \"concepts\": {\"p\": {\"u\": 0.3}, \"q\": [\"v\"]},"
        " \"roles\": {\"r\": [[\"u\", \"v\", 0.7], [\"v\", \"v\"]], \"s\": [[\"v\", \"u\", 0.2]]}}";
    static fbisim_model *model;
    fbisim_error error;
    fbisim_input input = {"model.json", text, sizeof text - 1};
    if (!model && fbisim_model_read(fuzz_adapter("falc"), &input, 1, NULL, &model, &error)) abort();

    char *formula = calloc(length + 1, 1);
    if (!formula) abort();
    if (length > 0) memcpy(formula, bytes, length);
    fbisim_options *options = fuzz_options();
    fbisim_options_set_logic(options, (uint32_t)(length % (FBISIM_ZADEH + 1)));
    double values[2] = {0, 0};
    fuzz_expect_clean(fbisim_evaluate(model, formula, NULL, options, values, &error), &error);
    if (!(values[0] >= 0 && values[0] <= 1 && values[1] >= 0 && values[1] <= 1)) abort();
    fbisim_options_free(options);
    free(formula);
    return 0;
}
