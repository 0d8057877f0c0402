/* Opens a destination. commit.c puts it in place. */
#include "cli/io/destination.h"

#include "cli/io/console.h"
#include "cli/io/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_LINKS = 40, ACCESS_LIST_BYTES = 4096 };

bool destination_fail(const destination *place, const char *action) {
    return fail_at(place->path, "%s: %s", action, strerror(errno));
}

void destination_draw_name(destination *place) {
    uint64_t number = 0;
    if (getrandom(&number, sizeof number, GRND_NONBLOCK) != sizeof number) {
        number = (uintptr_t)place ^ (uint64_t)getpid();
    }
    (void)snprintf(place->temporary, sizeof place->temporary, ".fbisim-%016" PRIx64, number);
}

bool destination_inherit(const destination *place, int descriptor) {
    static const char access_list[] = "system.posix_acl_access";
    struct stat old;
    if (fstatat(place->folder, place->name, &old, 0) != 0) return errno == ENOENT;
    mode_t mode = old.st_mode & ACCESSPERMS;
    /* Only root can give a file away. Another group must not get what the old one had. */
    if (fchown(descriptor, old.st_uid, old.st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old.st_gid) != 0) {
        mode = (mode & ~(mode_t)S_IRWXG) | (mode & S_IRWXO) << 3;
    }
    char list[ACCESS_LIST_BYTES];
    const ssize_t length = getxattr(place->path, access_list, list, sizeof list);
    if (length > 0 && fsetxattr(descriptor, access_list, list, (size_t)length, 0) != 0)
        return false;
    /* Some file systems have no permissions to set. */
    return fchmod(descriptor, mode) == 0 || errno == EPERM || errno == EOPNOTSUPP;
}

static bool start(destination *place, int descriptor, const char *action) {
    if (descriptor < 0) return destination_fail(place, action);
    place->owns_descriptor = true;
    place->descriptor = descriptor;
    stream_start(&place->stream, &place->descriptor);
    return true;
}

/* Moves `folder` and `name` along `path`, which is relative to the folder and is overwritten. */
static bool step_to(destination *place, char *path) {
    char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const size_t length = strlen(name);
    if (!length || length > NAME_MAX) {
        errno = length ? ENAMETOOLONG : EISDIR;
        return false;
    }
    memcpy(place->name, name, length + 1);
    if (slash) slash[1] = '\0';
    const int folder = openat(place->folder, slash ? path : ".", O_PATH | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return false;
    if (place->folder >= 0) close(place->folder);
    place->folder = folder;
    return true;
}

static bool is_in_proc(const destination *place) {
    struct statfs about;
    return fstatfs(place->folder, &about) == 0 && about.f_type == PROC_SUPER_MAGIC;
}

/* Follows symbolic links, dangling ones too, but not those of /proc, which are descriptors. */
static bool resolve(destination *place) {
    char path[PATH_MAX];
    errno = ENAMETOOLONG;
    if ((size_t)snprintf(path, sizeof path, "%s", place->path) >= sizeof path) return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        if (!step_to(place, path)) return false;
        if (is_in_proc(place)) return true;
        const ssize_t length = readlinkat(place->folder, place->name, path, sizeof path - 1);
        if (length < 0) return errno == EINVAL || errno == ENOENT;
        path[length] = '\0';
    }
    errno = ELOOP;
    return false;
}

static bool is_same_file(const struct stat *first, const struct stat *second) {
    return first->st_dev == second->st_dev && first->st_ino == second->st_ino;
}

/* Opening /dev/stdout afresh would lose its position, and fails on a socket. */
static int open_directly(const destination *place, const struct stat *about) {
    char *end = NULL;
    const long number = strtol(place->name, &end, 10);
    struct stat ours;
    if (is_in_proc(place) && !*end && number >= 0 && number <= INT_MAX &&
        fstat((int)number, &ours) == 0 && is_same_file(about, &ours)) {
        return fcntl((int)number, F_DUPFD_CLOEXEC, 0);
    }
    return open(place->path,
                O_WRONLY | O_NOCTTY | O_CLOEXEC | (S_ISREG(about->st_mode) ? O_APPEND : 0));
}

static int open_nameless(destination *place) {
    int descriptor = openat(place->folder, ".", O_TMPFILE | O_RDWR | O_CLOEXEC, DEFFILEMODE);
    if (descriptor >= 0 || (errno != EOPNOTSUPP && errno != EISDIR)) return descriptor;
    destination_draw_name(place);
    descriptor = openat(place->folder, place->temporary, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC,
                        S_IRUSR | S_IWUSR);
    if (descriptor >= 0) unlinkat(place->folder, place->temporary, 0);
    place->temporary[0] = '\0';
    return descriptor;
}

bool destination_open(destination *place, const char *path) {
    place->folder = AT_FDCWD;
    if (!path || strcmp(path, "-") == 0) {
        place->path = "standard output";
        place->descriptor = STDOUT_FILENO;
        stream_start(&place->stream, &place->descriptor);
        return true;
    }
    place->path = path;
    struct stat about;
    place->replaces = stat(path, &about) == 0;
    if ((!place->replaces && errno != ENOENT) || !resolve(place)) {
        return destination_fail(place, "cannot write");
    }
    if (place->replaces && (!S_ISREG(about.st_mode) || is_in_proc(place))) {
        return start(place, open_directly(place, &about), "cannot write");
    }
    /* Renaming would get round a file's being read-only. */
    if (place->replaces && faccessat(place->folder, place->name, W_OK, AT_EACCESS) != 0) {
        return destination_fail(place, "cannot write");
    }
    place->staged = true;
    return start(place, open_nameless(place), "cannot create a file in its folder");
}

/* The file that is written or replaced, or else the folder that it will be in. */
static bool identify(const destination *place, struct stat *about) {
    if (!place->staged) return fstat(place->descriptor, about) == 0;
    return fstatat(place->folder, place->replaces ? place->name : ".", about, 0) == 0;
}

bool destinations_collide(const destination *first, const destination *second) {
    struct stat one;
    struct stat other;
    if (!identify(first, &one) || !identify(second, &other) || !is_same_file(&one, &other)) {
        return false;
    }
    if (S_ISDIR(one.st_mode)) return strcmp(first->name, second->name) == 0;
    return !S_ISCHR(one.st_mode); /* a terminal or /dev/null can take both */
}

void destination_close(destination *place) {
    if (!place->path) return;
    if (place->owns_descriptor) close(place->descriptor);
    if (place->folder >= 0) close(place->folder);
    place->path = NULL;
}
