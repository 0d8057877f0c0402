/* Where output goes. A regular file is written to a nameless file in the same folder, which takes
 * its place only at the end: however the process dies before that, nothing is left behind. Anything
 * else (a terminal, a pipe, a device, an open descriptor) is written directly. */
#ifndef CLI_IO_DESTINATION_H
#define CLI_IO_DESTINATION_H

#include "outputs/text/output.h"

#include <limits.h>

enum { TEMPORARY_NAME_BYTES = 32 };

typedef struct destination {
    const char *path; /* for messages; NULL until it is opened */
    int descriptor;
    bool owns_descriptor;
    bool staged;   /* it is a regular file, or will be */
    bool replaces; /* that file exists */
    int folder;    /* when staged: the folder of `name` */
    char name[NAME_MAX + 1];
    char temporary[TEMPORARY_NAME_BYTES]; /* a name that is ours to remove, or empty */
    output stream;
} destination;

/* All print their own errors. A NULL path, or "-", is standard output. Start `place` zeroed. */
bool destination_open(destination *place, const char *path);
bool destinations_collide(const destination *first, const destination *second);
/* Makes sure that all so far has been written. A reader that has left the pipe is no failure. */
bool destination_flush(destination *place);
/* Flushes both, and puts both in place or neither. `second` need not have been opened. */
bool destinations_commit(destination *first, destination *second);
/* Drops whatever was not committed. */
void destination_close(destination *place);

/* Prints "PATH: ACTION: the cause in errno". */
bool destination_fail(const destination *place, const char *action);
/* Fills in `temporary` with a fresh name. */
void destination_draw_name(destination *place);
/* Gives `descriptor` the owner and permissions of the file that it will replace, if any. */
bool destination_inherit(const destination *place, int descriptor);

#endif
