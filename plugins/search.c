/* Lists the folders that hold adapters, and finds one by name. */
#include "plugins/search.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "plugins/listing.h"

enum { NAME_BYTES = 64 };

typedef struct folder_walk {
    const char *variable; /* what is left of FBISIM_ADAPTER_PATH */
    bool reached_library;
    char folder[PATH_MAX];
} folder_walk;

/* A program that runs with raised privileges must not load code that its caller picks. */
static void walk_begin(folder_walk *walk) {
    walk->variable = secure_getenv("FBISIM_ADAPTER_PATH");
    walk->reached_library = false;
}

/* DIR/fbisim for the shared library in DIR. Where the library is part of a program, that is taken
 * to stand in a folder such as bin, next to lib. */
static bool find_library_folder(char folder[PATH_MAX]) {
    Dl_info symbol;
    struct link_map *object = NULL;
    if (!dladdr1(&default_options, &symbol, (void **)&object, RTLD_DL_LINKMAP)) return false;
    bool in_program = object->l_name[0] == '\0';
    char origin[PATH_MAX];
    /* The dynamic loader noted the origin when it loaded the library, so a relative name or a
     * later change of directory cannot mislead. */
    if (!in_program && dlinfo(object, RTLD_DI_ORIGIN, origin) != 0) return false;
    if (!realpath(in_program ? "/proc/self/exe" : origin, folder)) return false;
    for (int levels = in_program ? 2 : 0; levels > 0 && strrchr(folder, '/'); levels--)
        *strrchr(folder, '/') = '\0';
    size_t used = strlen(folder);
    return snprintf(folder + used, PATH_MAX - used, "%s", in_program ? "/lib/fbisim" : "/fbisim") <
           (int)(PATH_MAX - used);
}

static bool walk_next(folder_walk *walk) {
    while (walk->variable && *walk->variable) {
        const char *start = walk->variable;
        size_t length = strcspn(start, ":");
        walk->variable += length + (start[length] == ':');
        if (length == 0 || length >= PATH_MAX) continue;
        memcpy(walk->folder, start, length);
        walk->folder[length] = '\0';
        return true;
    }
    if (walk->reached_library) return false;
    walk->reached_library = true;
    return find_library_folder(walk->folder);
}

bool is_adapter_name(const char *name, size_t length) {
    return length > 0 && length < NAME_BYTES &&
           strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") >= length;
}

static bool locate(const char *name, char path[PATH_MAX], listing *tried) {
    folder_walk walk;
    for (walk_begin(&walk); walk_next(&walk);) {
        if (snprintf(path, PATH_MAX, "%s/%s.so", walk.folder, name) < PATH_MAX &&
            access(path, F_OK) == 0)
            return true;
        listing_add(tried, walk.folder);
    }
    return false;
}

bool search_adapter(job *job, const char *name, char path[PATH_MAX]) {
    listing tried = {""};
    if (strstr(name, ".so"))
        return JOB_FAIL(job, FBISIM_NOT_FOUND,
                        "no adapter is named \"%.200s\"; a path needs a slash, as in ./%.200s",
                        name, name);
    return locate(name, path, &tried) ||
           JOB_FAIL(job, FBISIM_NOT_FOUND,
                    "no adapter is named \"%.200s\": looked for %.200s.so in %s "
                    "(FBISIM_ADAPTER_PATH adds folders)",
                    name, name, listing_text(&tried));
}

typedef struct name_array {
    char (*names)[NAME_BYTES];
    size_t count, capacity;
} name_array;

static bool list_folder(job *job, const char *folder, name_array *found) {
    DIR *directory = opendir(folder);
    if (!directory) return errno != ENOMEM || JOB_FAIL(job, FBISIM_NO_MEMORY, "out of memory");
    for (const struct dirent *entry = readdir(directory); entry; entry = readdir(directory)) {
        size_t length = strcspn(entry->d_name, ".");
        if (strcmp(entry->d_name + length, ".so") != 0 || !is_adapter_name(entry->d_name, length))
            continue;
        if (!RESERVE(job, found->names, found->capacity, found->count + 1)) break;
        memcpy(found->names[found->count], entry->d_name, length);
        found->names[found->count++][length] = '\0';
    }
    closedir(directory);
    return job->status == FBISIM_OK;
}

static int compare_names(const void *one, const void *other) {
    return strcmp(one, other);
}

bool search_all(job *job, void (*visit)(void *context, const char *name, const char *path),
                void *context) {
    name_array found = {0};
    folder_walk walk;
    for (walk_begin(&walk); walk_next(&walk) && list_folder(job, walk.folder, &found);)
        continue;
    if (found.count > 0) qsort(found.names, found.count, NAME_BYTES, compare_names);
    for (size_t index = 0; index < found.count && job->status == FBISIM_OK; index++) {
        listing tried = {""};
        if ((index == 0 || strcmp(found.names[index], found.names[index - 1]) != 0) &&
            locate(found.names[index], walk.folder, &tried))
            visit(context, found.names[index], walk.folder);
    }
    memory_release(found.names);
    return job->status == FBISIM_OK;
}

fbisim_status fbisim_adapter_list(void (*visit)(void *context, const char *name, const char *path),
                                  void *context, fbisim_error *error) {
    if (!visit) return report_null(error, __func__);
    job job;
    if (job_begin(&job, NULL, error)) search_all(&job, visit, context);
    return job_end(&job);
}
