/* Fuzzes the reader of tables of vertices. */
#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* --vertices takes a path, so the bytes go into a file that lives in memory. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const uint8_t edges[] = "source,label,target\na,x,b\nb,y,c\n";
    char path[64];
    int file = memfd_create("vertices", 0);
    if (file < 0 || write(file, bytes, length) != (ssize_t)length ||
        snprintf(path, sizeof path, "/proc/self/fd/%d", file) < 0)
        abort();
    const char *const settings[] = {"vertices", path, NULL};
    fuzz_read_with("automaton", settings, edges, sizeof edges - 1);
    close(file);
    return 0;
}
