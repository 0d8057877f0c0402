/* Puts finished destinations in place. */
#include "cli/io/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COPY_BYTES = 1 << 30 };

bool destination_flush(destination *place) {
    if (!place->path) return true;
    if (!flush_output(&place->stream) && place->stream.failure != EPIPE) {
        errno = place->stream.failure;
        return destination_fail(place, "cannot write");
    }
    /* The old contents must not go before the new ones are safely stored. */
    if (place->staged && place->replaces && fsync(place->descriptor) != 0 && errno != EINVAL) {
        return destination_fail(place, "cannot write");
    }
    return true;
}

/* For file systems that cannot give a name to a nameless file. */
static bool copy_to_temporary(const destination *place) {
    const int copy =
        openat(place->folder, place->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC,
               place->replaces ? S_IRUSR | S_IWUSR : DEFFILEMODE);
    if (copy < 0) return false;
    off_t offset = 0;
    ssize_t sent = 1;
    while (sent > 0)
        sent = sendfile(copy, place->descriptor, &offset, COPY_BYTES);
    const bool copied = sent == 0 && destination_inherit(place, copy) && fsync(copy) == 0;
    return close(copy) == 0 && copied;
}

static bool give_temporary_name(destination *place) {
    if (!place->staged) return true;
    const int descriptor = place->descriptor;
    char nameless[TEMPORARY_NAME_BYTES];
    (void)snprintf(nameless, sizeof nameless, "/proc/self/fd/%d", descriptor);
    destination_draw_name(place);
    /* Permissions come first, or a private file could be opened under its temporary name. */
    const bool named =
        destination_inherit(place, descriptor) &&
        (linkat(AT_FDCWD, nameless, place->folder, place->temporary, AT_SYMLINK_FOLLOW) == 0 ||
         copy_to_temporary(place));
    return named || destination_fail(place, "cannot write");
}

static bool exchange(const destination *place) {
    return renameat2(place->folder, place->temporary, place->folder, place->name,
                     RENAME_EXCHANGE) == 0;
}

static bool move_in(destination *place) {
    if (!place->staged) return true;
    if (renameat(place->folder, place->temporary, place->folder, place->name) != 0) {
        return destination_fail(place, "cannot replace it");
    }
    place->temporary[0] = '\0';
    return true;
}

/* The first file is swapped with its replacement, so that it can be swapped back. */
static bool move_both_in(destination *first, destination *second) {
    const bool swapped = first->staged && second->staged && first->replaces && exchange(first);
    if (!swapped && !move_in(first)) return false;
    if (move_in(second)) return true;
    if (swapped && !exchange(first)) first->temporary[0] = '\0'; /* keep the only old copy */
    if (first->staged && !first->replaces) unlinkat(first->folder, first->name, 0);
    return false;
}

static void remove_temporary(destination *place) {
    if (place->temporary[0]) unlinkat(place->folder, place->temporary, 0);
    place->temporary[0] = '\0';
}

bool destinations_commit(destination *first, destination *second) {
    if (!destination_flush(second) || !destination_flush(first)) return false;
    if (!first->staged && !second->staged) return true;
    /* Signals wait while the files have temporary names. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool done =
        give_temporary_name(first) && give_temporary_name(second) && move_both_in(first, second);
    remove_temporary(first);
    remove_temporary(second);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return done;
}
