/* Reads an input's bytes, and keeps what must be read twice. */
#include "plugins/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/memory.h"

enum { PATIENCE_MILLISECONDS = 100 };

/* The reason is not translated, as strerror's would be in the host's locale. */
static bool refuse(job *job, const source *source, const char *action, int reason) {
    job->place = source->name;
    job->line = 0;
    return JOB_FAIL(job, reason == ENOENT ? FBISIM_NOT_FOUND : FBISIM_IO_ERROR, "cannot %s: %s",
                    action, strerrordesc_np(reason));
}

bool source_open(job *job, const fbisim_input *input, source *result) {
    *result = (source){.name = input->name, .file = -1};
    if (input->bytes) {
        result->bytes = input->bytes;
        result->size = result->length = input->length;
        result->has_ended = true;
        return true;
    }
    if (strcmp(input->name, "-") == 0) {
        result->name = "standard input";
        result->file = STDIN_FILENO;
    } else {
        /* Opening a named pipe would otherwise wait for a writer, where nobody can cancel. */
        result->file = open(input->name, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
        result->owns_file = result->file >= 0;
    }
    struct stat status;
    if (result->file < 0 || fstat(result->file, &status) != 0)
        return refuse(job, result, "open", errno);
    if (S_ISDIR(status.st_mode)) return refuse(job, result, "read", EISDIR);
    off_t start = S_ISREG(status.st_mode) ? lseek(result->file, 0, SEEK_CUR) : -1;
    result->is_regular = start >= 0;
    if (start >= 0) result->start = (uint64_t)start;
    if (start >= 0 && start < status.st_size) result->size = (uint64_t)(status.st_size - start);
    return true;
}

void source_close(source *source) {
    if (source->owns_file) close(source->file);
    memory_release(source->kept);
    *source = (struct source){0};
}

/* A pipe may stay idle for good, so the caller is asked in between whether to go on. Someone who
 * types at a terminal is not interrupted by a line of progress. */
static bool await_bytes(job *job, const source *source) {
    int patience = isatty(source->file) ? -1 : PATIENCE_MILLISECONDS;
    struct pollfd wanted = {.fd = source->file, .events = POLLIN};
    for (int ready = 0; ready == 0;) {
        ready = poll(&wanted, 1, patience);
        if (ready < 0 && errno == EINTR) ready = 0;
        if (!job_progress(job, -1)) return false;
    }
    return true;
}

static bool keep(job *job, source *source, const char *bytes, size_t length) {
    if (!RESERVE(job, source->kept, source->kept_capacity, source->length + length)) return false;
    memcpy(source->kept + source->length, bytes, length);
    source->bytes = source->kept;
    source->length += length;
    return true;
}

bool source_read(job *job, source *source, char *buffer, size_t capacity, size_t *got) {
    *got = 0;
    if (source->position < source->length && capacity > 0) {
        size_t left = source->length - source->position;
        *got = left < capacity ? left : capacity;
        memcpy(buffer, source->bytes + source->position, *got);
        source->position += *got;
    }
    while (*got < capacity && !source->has_ended) {
        if (!source->is_regular && !await_bytes(job, source)) return false;
        ssize_t length = source->is_regular ? pread(source->file, buffer + *got, capacity - *got,
                                                    (off_t)(source->start + source->position))
                                            : read(source->file, buffer + *got, capacity - *got);
        if (length < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (length < 0) return refuse(job, source, "read", errno);
        if (length == 0) {
            source->has_ended = !source->is_regular; /* a terminal would wait for a second end */
            break;
        }
        if (source->keeps && !source->is_regular &&
            !keep(job, source, buffer + *got, (size_t)length))
            return false;
        *got += (size_t)length;
        source->position += (size_t)length;
    }
    return true;
}
