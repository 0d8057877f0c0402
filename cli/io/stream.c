/* Writes to a file descriptor, and asks a terminal for its width and colour. */
#include "cli/io/stream.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool colour_is_wanted(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (!refusal || !*refusal) && terminal && strcmp(terminal, "dumb") != 0;
}

static int write_to_descriptor(void *context, const void *bytes, size_t length) {
    const int descriptor = *(const int *)context;
    for (const char *next = bytes; length;) {
        const ssize_t written = write(descriptor, next, length);
        if (written >= 0) {
            next += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            /* Whoever shares the descriptor has made it non-blocking. */
            struct pollfd wanted = {.fd = descriptor, .events = POLLOUT};
            (void)poll(&wanted, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

void stream_start(output *out, int *descriptor) {
    output_start(out, write_to_descriptor, descriptor);
    struct winsize size;
    if (ioctl(*descriptor, TIOCGWINSZ, &size) != 0) return;
    out->colour = colour_is_wanted();
    if (size.ws_col) out->width = usable_width(size.ws_col);
}
