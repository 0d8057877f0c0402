/* Loads an adapter, with one message for each way in which that can fail. */
#include <dlfcn.h>
#include <errno.h>
#include <sys/stat.h>

#include "core/base/memory.h"
#include "plugins/adapter.h"
#include "plugins/listing.h"
#include "plugins/search.h"

static bool open_library(job *job, fbisim_adapter *adapter) {
    struct stat status;
    if (stat(adapter->path, &status) != 0)
        return JOB_FAIL(job, FBISIM_NOT_FOUND, "cannot find this adapter: %s",
                        strerrordesc_np(errno));
    if (!S_ISREG(status.st_mode))
        return JOB_FAIL(job, FBISIM_BAD_ADAPTER, "not an fbisim adapter: it is no regular file");
    adapter->library = dlopen(adapter->path, RTLD_NOW | RTLD_LOCAL);
    if (!adapter->library)
        return JOB_FAIL(job, FBISIM_BAD_ADAPTER, "not an fbisim adapter that can be loaded: %s",
                        dlerror());
    adapter->exported = dlsym(adapter->library, "fbisim_adapter_entry");
    if (adapter->exported) return true;
    dlerror(); /* the host program should not find our error there */
    return JOB_FAIL(job, FBISIM_BAD_ADAPTER,
                    "not an fbisim adapter: it does not export fbisim_adapter_entry");
}

static void fill_in_defaults(fbisim_adapter_table *table) {
    static const fbisim_format no_formats = {0};
    static const fbisim_option no_options = {0};
    table->size = sizeof *table;
    if (!table->vertex_word || !table->vertices_word) {
        table->vertex_word = "vertex";
        table->vertices_word = "vertices";
    }
    if (!table->edge_word || !table->edges_word) {
        table->edge_word = "edge";
        table->edges_word = "edges";
    }
    if (!table->formats) table->formats = &no_formats;
    if (!table->options) table->options = &no_options;
}

static bool take_table(job *job, fbisim_adapter *adapter) {
    const fbisim_adapter_table *exported = adapter->exported;
    if (exported->version != FBISIM_ABI_VERSION)
        return JOB_FAIL(job, FBISIM_BAD_ADAPTER,
                        "this adapter is for ABI version %u, and this fbisim has version %u; build "
                        "it again with this fbisim_adapter.h",
                        exported->version, FBISIM_ABI_VERSION);
    if (!FBISIM_HAS(fbisim_adapter_table, exported, read))
        return JOB_FAIL(job, FBISIM_BAD_ADAPTER,
                        "the adapter's table is too short at %u bytes; set size to "
                        "sizeof(fbisim_adapter_table)",
                        exported->size);
    fbisim_adapter_table *table = &adapter->table;
    /* A size that ends inside a pointer must not leave half of one. */
    size_t size = exported->size < sizeof *table ? exported->size : sizeof *table;
    memcpy(table, exported,
           size <= offsetof(fbisim_adapter_table, notation) ? size - size % sizeof(void *) : size);
    if (!table->name || !table->summary || !table->read)
        return JOB_FAIL(job, FBISIM_BAD_ADAPTER,
                        "the adapter's table needs a name, a summary and a read function");
    fill_in_defaults(table);
    return true;
}

fbisim_adapter *adapter_load(job *job, const char *name) {
    char found[PATH_MAX];
    const char *path = strchr(name, '/') ? name : found;
    if (path == found && !search_adapter(job, name, found)) return NULL;
    size_t size = strlen(path) + 1;
    fbisim_adapter *adapter = memory_allocate(job, 1, sizeof *adapter + size);
    if (!adapter) return NULL;
    adapter->holders = 1;
    adapter->host = &host_table;
    const char *place = job->place;
    job->place = memcpy(adapter->path, path, size);
    bool done = open_library(job, adapter) && take_table(job, adapter);
    job->place = place;
    if (done) return adapter;
    fbisim_adapter_free(adapter);
    return NULL;
}

fbisim_status fbisim_adapter_load(const char *name, fbisim_adapter **adapter, fbisim_error *error) {
    if (adapter) *adapter = NULL;
    if (!name || !adapter) return report_null(error, __func__);
    job job;
    if (job_begin(&job, NULL, error)) *adapter = adapter_load(&job, name);
    return job_end(&job);
}

void fbisim_adapter_free(fbisim_adapter *adapter) {
    if (!adapter || --adapter->holders > 0) return;
    if (adapter->library) dlclose(adapter->library);
    memory_release(adapter);
}

const fbisim_adapter_table *fbisim_adapter_describe(const fbisim_adapter *adapter) {
    return &adapter->table;
}

const char *fbisim_adapter_path(const fbisim_adapter *adapter) {
    return adapter->path;
}

const fbisim_adapter *fbisim_model_adapter(const fbisim_model *model) {
    return model->origin.handle;
}

const void *adapter_extension(const fbisim_adapter *adapter, const char *name, size_t size) {
    const uint32_t *table = adapter->table.extension ? adapter->table.extension(name) : NULL;
    return table && table[1] >= size ? table : NULL; /* the size follows the version */
}

/* `choices` closes the list only if it has a bar and no placeholder, which is in capitals. */
static bool is_allowed(const char *choices, const char *value) {
    if (!strchr(choices, '|') || strpbrk(choices, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")) return true;
    for (size_t length = strcspn(choices, "|");; length = strcspn(choices += length + 1, "|")) {
        if (strlen(value) == length && memcmp(choices, value, length) == 0) return true;
        if (choices[length] == '\0') return false;
    }
}

bool adapter_check_options(job *job, const fbisim_adapter *adapter) {
    for (size_t index = 0; index < job->options.setting_count; index++) {
        const adapter_setting *setting = &job->options.settings[index];
        listing known = {""};
        const fbisim_option *option = adapter->table.options;
        for (; option->name && strcmp(option->name, setting->name) != 0; option++)
            listing_add(&known, option->name);
        if (!option->name)
            return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                            "the adapter %s has no option \"%.200s\"; it has %s",
                            adapter->table.name, setting->name, listing_text(&known));
        if (!option->value != !setting->value)
            return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "the option \"%s\" %s%s", option->name,
                            option->value ? "needs a value: " : "takes no value",
                            option->value ? option->value : "");
        if (option->value && setting->value && !is_allowed(option->value, setting->value))
            return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "the option \"%s\" takes %s, not \"%.200s\"",
                            option->name, option->value, setting->value);
    }
    return true;
}

static void hold_adapter(void *handle) {
    ((fbisim_adapter *)handle)->holders++;
}

static void drop_adapter(void *handle) {
    fbisim_adapter_free(handle);
}

model_origin adapter_origin(const fbisim_adapter *adapter) {
    const fbisim_adapter_table *table = &adapter->table;
    return (model_origin){(void *)adapter,  hold_adapter,       drop_adapter,
                          table->notation,  table->vertex_word, table->vertices_word,
                          table->edge_word, table->edges_word,  table->name};
}
