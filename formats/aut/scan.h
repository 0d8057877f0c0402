/* The fast way to read Aldebaran lines. It calls nothing of the host's but parse_number, so it runs
 * on any thread, and it judges nothing: a line that it is unsure of is left to lines.h. */
#ifndef FORMATS_AUT_SCAN_H
#define FORMATS_AUT_SCAN_H

#include "formats/base/context.h"

/* Each line gives one edge, whose label is a label's number or one of these two. */

/* The line was not read, and `source` is its offset in the block. */
#define KIT_AUT_UNUSUAL UINT32_MAX
/* This bit is set, and the rest is the offset in the block of a label that is not in the cache. */
#define KIT_AUT_UNKNOWN UINT32_C(0x80000000)

enum { KIT_AUT_CACHE_BITS = 8, KIT_AUT_CACHED_BYTES = 48 };

typedef struct kit_aut_label {
    uint64_t key; /* never 0. A label of up to 7 bytes is its own key, and a longer one is hashed */
    uint32_t number, length;
    char text[KIT_AUT_CACHED_BYTES];
} kit_aut_label;

typedef struct kit_aut_cache {
    kit_aut_label slots[1 << KIT_AUT_CACHE_BITS];
} kit_aut_cache;

/* What the chunks of one block share. Nothing changes it while they are scanned. */
typedef struct kit_aut_scanner {
    const kit_context *kit;
    const char *block; /* under 2 GiB; KIT_TEXT_PADDING bytes after its last line can be read */
    uint32_t states;
    double weight_limit;
    kit_aut_cache cache;
} kit_aut_scanner;

typedef struct kit_aut_chunk {
    const char *next, *end; /* whole lines, each with its LF */
    fbisim_edge *edges;
    size_t count, capacity;
    size_t open_count; /* how many of the edges are unusual or have an unknown label */
} kit_aut_chunk;

/* Replaces the chunk's edges by those of its next lines, until it ends or they are full. */
void kit_aut_scan(const kit_aut_scanner *scanner, kit_aut_chunk *chunk);
/* The label that an edge with KIT_AUT_UNKNOWN points to. */
fbisim_text kit_aut_unknown_label(const kit_aut_scanner *scanner, uint32_t label);
/* `label` lies in the block. */
void kit_aut_remember(kit_aut_scanner *scanner, fbisim_text label, uint32_t number);

#endif
