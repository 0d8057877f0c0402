/* The input's bytes, unpacked if they are gzip. Only the text layer and workbooks use this. */
#ifndef FORMATS_TEXT_SOURCE_H
#define FORMATS_TEXT_SOURCE_H

#include "formats/text/text.h"

typedef struct kit_gzip kit_gzip;

typedef struct kit_source {
    kit_context *kit;
    kit_supplier supplier; /* or zeros, for the host */
    bool workbook;
    kit_gzip *gzip;  /* or NULL */
    kit_bytes ahead; /* bytes from `position` on were read early, or given back */
    size_t position;
    bool drained; /* nothing follows `ahead` */
} kit_source;

/* Refuses, by name, a binary format that it knows. `*head` is then the first bytes, still unread.
 */
bool kit_source_open(kit_context *kit, kit_source *source, kit_supplier supplier,
                     fbisim_text *head);
void kit_source_close(kit_source *source);
/* Gives fewer than `capacity` bytes only at the end, or on failure. */
size_t kit_source_read(kit_source *source, void *buffer, size_t capacity);
/* Gives back the last `length` bytes of the last read, unchanged. */
bool kit_source_unread(kit_source *source, const void *bytes, size_t length);

/* Makes a stream that has yet to be started take its memory from the host. */
struct z_stream_s;
void kit_count_zlib_memory(kit_context *kit, struct z_stream_s *stream);

static inline bool kit_source_ended(const kit_source *source) {
    return source->drained && source->position == source->ahead.count;
}

#endif
