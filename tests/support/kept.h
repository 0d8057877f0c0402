/* Stored bytes in a buffer of the caller's, so that keeping them allocates nothing. */
#ifndef TESTS_SUPPORT_KEPT_H
#define TESTS_SUPPORT_KEPT_H

#include "fbisim.h"

typedef struct kept {
    unsigned char *bytes;
    size_t capacity, length;
} kept;

/* A sink, which refuses what does not fit. */
int keep_bytes(void *context, const void *bytes, size_t length);

/* Each stores its argument in `room`, and loads it from there. */
fbisim_status reload_model(const fbisim_model *model, kept *room, const fbisim_options *options,
                           fbisim_model **result, fbisim_error *error);
fbisim_status reload_partition(const fbisim_partition *partition, kept *room,
                               const fbisim_options *options, fbisim_partition **result,
                               fbisim_error *error);

/* Replaces a small partition, and its first model, by what comes back from their stored forms. */
fbisim_status replace_by_stored(fbisim_partition **partition, const fbisim_options *options,
                                fbisim_error *error);

#endif
