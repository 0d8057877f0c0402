/* The frame of a stored model or result, which is the same in every version of the format:
 *
 *     8 bytes   "fbisimM\n" for a model, or "fbisimR\n" for a result
 *     u32       the version of the body's layout
 *     ...       the body, which model.c and result.c describe
 *     u64       stored_checksum of all before it
 *
 * Numbers are little-endian, and a degree is the bits of its double. A text is a u64 length and
 * then that many bytes, of which the last is its only NUL.
 *
 * What was stored must load in every later release. So a change of layout takes a new version, and
 * the readers keep a branch for each earlier one. */
#ifndef FBISIM_CORE_STORED_FRAME_H
#define FBISIM_CORE_STORED_FRAME_H

#include "core/base/job.h"

enum { STORED_VERSION = 1, STORED_CHECKSUM_BYTES = 8 };

typedef enum stored_kind { STORED_MODEL = 'M', STORED_RESULT = 'R' } stored_kind;

/* Damage within any one aligned run of 8 bytes is sure to change it. */
uint64_t stored_checksum(const void *bytes, size_t length);

typedef int (*stored_sink)(void *context, const void *bytes, size_t length);

/* Once the job has failed, the functions that put do nothing. */
typedef struct stored_writer {
    job *job;
    stored_sink sink; /* NULL if only the checksum is wanted */
    void *context;
    unsigned char *buffer;
    size_t used;
    uint64_t length, checksum; /* of what has left the buffer */
} stored_writer;

/* Call stored_finish whether or not this succeeds. */
bool stored_begin(stored_writer *out, job *job, stored_sink sink, void *context);
void stored_put_head(stored_writer *out, stored_kind kind);
/* `width` is 4 for integers of 32 bits, or 8 for those of 64 and for doubles. */
void stored_put_items(stored_writer *out, const void *items, size_t count, size_t width);
void stored_put_u32(stored_writer *out, uint32_t value);
void stored_put_u64(stored_writer *out, uint64_t value);
void stored_put_degree(stored_writer *out, double value);
void stored_put_text(stored_writer *out, const char *text);
/* Writes the checksum, frees the buffer, and returns the checksum. */
uint64_t stored_finish(stored_writer *out);

/* Once the job has failed, the functions that take give zeros, "" or NULL. */
typedef struct stored_reader {
    job *job;
    stored_kind kind;
    const unsigned char *next, *end; /* of the body */
} stored_reader;

/* Checks the kind, the checksum and the version. */
bool stored_open(stored_reader *in, job *job, stored_kind kind, const void *bytes, size_t length);
/* Fails with FBISIM_BAD_INPUT unless `holds`, and returns whether the job goes on. A checksum can
 * be forged, so whatever is used as an index must pass through here. */
bool stored_expect(stored_reader *in, bool holds, const char *fault);
/* Whether so many items are left. Ask before allocating or looping by a count that was read. */
bool stored_holds(stored_reader *in, uint64_t count, size_t width);
/* Into the caller's array, or into a new one that the caller releases. */
bool stored_take_into(stored_reader *in, void *items, uint64_t count, size_t width);
void *stored_take_items(stored_reader *in, uint64_t count, size_t width);
uint32_t stored_take_u32(stored_reader *in);
uint64_t stored_take_u64(stored_reader *in);
double stored_take_degree(stored_reader *in);
/* Points into the bytes. */
const char *stored_take_text(stored_reader *in);
/* Fails unless the whole body has been taken. */
bool stored_close(stored_reader *in);

#endif
