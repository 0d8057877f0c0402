/* The bytes of one input: a file, a pipe or a caller's buffer. */
#ifndef FBISIM_PLUGINS_SOURCE_H
#define FBISIM_PLUGINS_SOURCE_H

#include "core/base/job.h"

typedef struct source {
    const char *name;
    bool owns_file, is_regular, has_ended;
    int file;          /* -1 for a buffer */
    uint64_t start;    /* of the input in a regular file, which may be standard input */
    uint64_t size;     /* 0 if unknown */
    uint64_t position; /* from the start */
    /* A caller's buffer, or what was read from a pipe while `keeps` was set. */
    const char *bytes;
    char *kept;
    size_t length, kept_capacity;
    bool keeps;
} source;

/* All zeros may be closed too, and so may a source that failed to open. */
bool source_open(job *job, const fbisim_input *input, source *result);
void source_close(source *source);

/* Fills the buffer unless the input ends. Setting `position` to 0 rewinds, provided that all of a
 * pipe so far was read with `keeps` set. */
bool source_read(job *job, source *source, char *buffer, size_t capacity, size_t *got);

#endif
