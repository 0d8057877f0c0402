/* Loads the input as a stored model, and as a stored result of the model that the seeds have. The
 * checksum is made right first, or no changed input would get past it. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "core/stored/frame.h"
#include "tests/fuzz/harness.h"

static int discard(void *context, const void *bytes, size_t length) {
    (void)context;
    (void)bytes;
    (void)length;
    return 0;
}

static void query(const fbisim_partition *partition) {
    fbisim_error error;
    double rows[9] = {0};
    uint64_t ones = 0;
    fbisim_match matches[2];
    size_t count = 0;
    fuzz_expect_clean(fbisim_partition_matrix(partition, 0, 3, rows, &error), &error);
    for (size_t index = 0; index < 9; index++)
        if (!(rows[index] >= 0 && rows[index] <= 1)) abort();
    fuzz_expect_clean(fbisim_partition_count_pairs(partition, &ones, &error), &error);
    fuzz_expect_clean(fbisim_partition_nearest(partition, 0, 2, matches, &count, &error), &error);
    fuzz_expect_clean(fbisim_partition_write(partition, "json", NULL, 0, discard, NULL, &error),
                      &error);
}

static void load_result(const uint8_t *bytes, size_t length, const fbisim_options *options) {
    static const char text[] = "{\"states\": [\"x\", \"y\", \"z\"], \"initial\": \"x\", "
                               "\"transitions\": [[\"x\", \"a\", \"z\", 0.5], "
                               "[\"y\", \"a\", \"z\", 0.8], [\"z\", \"b\", \"z\"]]}";
    static fbisim_model *model;
    fbisim_error error;
    fbisim_input input = {"model.json", text, sizeof text - 1};
    if (!model && fbisim_model_read(fuzz_adapter("flts"), &input, 1, NULL, &model, &error)) abort();
    fbisim_partition *partition = NULL;
    fuzz_expect_clean(
        fbisim_partition_load(model, NULL, bytes, length, options, &partition, &error), &error);
    if (partition) query(partition);
    fbisim_partition_free(partition);
}

static void load_model(const uint8_t *bytes, size_t length, const fbisim_options *options) {
    fbisim_error error;
    fbisim_model *model = NULL;
    fbisim_partition *partition = NULL;
    fuzz_expect_clean(fbisim_model_load(NULL, bytes, length, options, &model, &error), &error);
    if (!model) return;
    fuzz_expect_clean(fbisim_refine(model, NULL, options, &partition, &error), &error);
    fuzz_expect_clean(fbisim_model_save(model, discard, NULL, options, &error), &error);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (length < STORED_CHECKSUM_BYTES) return 0;
    uint8_t *sealed = malloc(length);
    if (!sealed) abort();
    size_t summed = length - STORED_CHECKSUM_BYTES;
    uint64_t checksum = htole64(stored_checksum(bytes, summed));
    memcpy(sealed, bytes, summed);
    memcpy(sealed + summed, &checksum, sizeof checksum);
    fbisim_options *options = fuzz_options();
    fbisim_options_set_max_memory(options, 1 << 20);
    load_model(sealed, length, options);
    load_result(sealed, length, options);
    fbisim_options_free(options);
    free(sealed);
    return 0;
}
