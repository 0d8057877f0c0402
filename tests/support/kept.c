/* Sends models and partitions through their stored forms. */
#include "tests/support/kept.h"

#include <string.h>

int keep_bytes(void *context, const void *bytes, size_t length) {
    kept *room = context;
    if (length > room->capacity - room->length) return 1;
    memcpy(room->bytes + room->length, bytes, length);
    room->length += length;
    return 0;
}

fbisim_status reload_model(const fbisim_model *model, kept *room, const fbisim_options *options,
                           fbisim_model **result, fbisim_error *error) {
    room->length = 0;
    *result = NULL;
    fbisim_status status = fbisim_model_save(model, keep_bytes, room, options, error);
    return status ? status
                  : fbisim_model_load(fbisim_model_adapter(model), room->bytes, room->length,
                                      options, result, error);
}

static fbisim_status reload_onto(const fbisim_partition *partition, const fbisim_model *first,
                                 kept *room, const fbisim_options *options,
                                 fbisim_partition **result, fbisim_error *error) {
    room->length = 0;
    *result = NULL;
    fbisim_status status = fbisim_partition_save(partition, keep_bytes, room, options, error);
    return status ? status
                  : fbisim_partition_load(first, fbisim_partition_model(partition, 1), room->bytes,
                                          room->length, options, result, error);
}

fbisim_status reload_partition(const fbisim_partition *partition, kept *room,
                               const fbisim_options *options, fbisim_partition **result,
                               fbisim_error *error) {
    fbisim_model *first = NULL;
    *result = NULL;
    fbisim_status status =
        reload_model(fbisim_partition_model(partition, 0), room, options, &first, error);
    if (first) status = reload_onto(partition, first, room, options, result, error);
    fbisim_model_free(first);
    return status;
}

fbisim_status replace_by_stored(fbisim_partition **partition, const fbisim_options *options,
                                fbisim_error *error) {
    unsigned char bytes[1 << 17];
    fbisim_partition *original = *partition;
    fbisim_status status =
        reload_partition(original, &(kept){bytes, sizeof bytes}, options, partition, error);
    fbisim_partition_free(original);
    return status;
}
