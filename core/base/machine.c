/* Asks the system for its processors, its memory limit and random bits. */
#include "core/base/machine.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

uint32_t machine_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (uint32_t)CPU_COUNT(&allowed) : 1;
}

/* Leaves `text` empty if the file cannot be read. */
static void read_small_file(const char *path, char *text, size_t capacity) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, capacity - 1);
    if (file >= 0) close(file);
    text[length > 0 ? length : 0] = '\0';
}

/* Cuts `group` back step by step, because a limit on any ancestor holds too. */
static uint64_t least_limit(const char *root, const char *controller, char *group, const char *file,
                            uint64_t least) {
    for (;;) {
        char path[PATH_MAX];
        char text[32] = "";
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, controller, group, file) < PATH_MAX)
            read_small_file(path, text, sizeof text);
        uint64_t limit = strtoull(text, NULL, 10); /* 0 for "max" */
        if (limit > 0 && limit < least) least = limit;
        char *slash = strrchr(group, '/');
        if (!slash) return least;
        *slash = '\0';
    }
}

uint64_t cgroup_memory(const char *membership, const char *root) {
    char text[4096];
    read_small_file(membership, text, sizeof text);
    uint64_t least = UINT64_MAX;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *version_one = strstr(line, ":memory:");
        if (strncmp(line, "0::", 3) == 0)
            least = least_limit(root, "", line + 3, "memory.max", least);
        else if (version_one)
            least = least_limit(root, "/memory", version_one + strlen(":memory:"),
                                "memory.limit_in_bytes", least);
    }
    return least;
}

uint64_t machine_memory(void) {
    uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t allowed = cgroup_memory("/proc/self/cgroup", "/sys/fs/cgroup");
    return allowed < installed ? allowed : installed;
}

void machine_seed(uint64_t seed[2]) {
    /* The clock and the address stay in place if the kernel has no randomness to give. */
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    uint64_t random[2] = {0};
    (void)!getrandom(random, sizeof random, GRND_NONBLOCK);
    seed[0] = random[0] ^ ((uint64_t)now.tv_nsec + 1) * 0x9E3779B97F4A7C15U;
    seed[1] = random[1] ^ (uintptr_t)seed * 0xD6E8FEB86659FD93U;
}
