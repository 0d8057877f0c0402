/* Loads adapters as the request comes to need them. */
#include "cli/request/catalogue.h"

#include "cli/io/console.h"
#include "cli/request/suggest.h"
#include "outputs/formats.h"

#include <stdlib.h>

typedef struct name_search {
    suggestion nearest;
    bool exists;
} name_search;

static void consider_adapter(void *context, const char *name, const char *path) {
    name_search *search = context;
    (void)path;
    consider(&search->nearest, name);
    if (strcmp(name, search->nearest.typed) == 0) search->exists = true;
}

bool catalogue_load_named(catalogue *adapters, const char *name) {
    fbisim_error error;
    const fbisim_status status = fbisim_adapter_load(name, &adapters->named, &error);
    if (status == FBISIM_OK) return true;
    name_search search = {.nearest = suggestion_for(name)};
    if (!strchr(name, '/')) (void)fbisim_adapter_list(consider_adapter, &search, NULL);
    if (search.exists || !search.nearest.best[0]) return succeeded(status, &error);
    return fail("%s; did you mean '%s'?", error.message, search.nearest.best);
}

typedef struct loading {
    catalogue *adapters;
    bool with_notes, out_of_memory;
} loading;

static void load_adapter(void *context, const char *name, const char *path) {
    loading *load = context;
    catalogue *adapters = load->adapters;
    (void)path;
    fbisim_adapter **grown =
        reallocarray(adapters->all, adapters->count + 1, sizeof(fbisim_adapter *));
    if (!grown) {
        load->out_of_memory = true;
        return;
    }
    adapters->all = grown;
    fbisim_error error;
    const fbisim_status status = fbisim_adapter_load(name, &grown[adapters->count], &error);
    if (status == FBISIM_OK) {
        adapters->count++;
    } else if (status == FBISIM_NO_MEMORY) {
        load->out_of_memory = true;
    } else if (load->with_notes) {
        print_note(error.message);
    }
}

bool catalogue_load_all(catalogue *adapters, bool with_notes) {
    if (adapters->has_all) return true;
    adapters->has_all = true;
    loading load = {.adapters = adapters, .with_notes = with_notes};
    fbisim_error error;
    if (!succeeded(fbisim_adapter_list(load_adapter, &load, &error), &error)) return false;
    return !load.out_of_memory || fail_for_memory();
}

static const char *format_of_adapter(const fbisim_adapter *adapter, const char *path) {
    const fbisim_format *each = fbisim_adapter_describe(adapter)->formats;
    while (each->name && !has_extension(path, each->extensions))
        each++;
    return each->name;
}

bool catalogue_find_format(catalogue *adapters, const char *path, const char **name) {
    *name = NULL;
    if (!path || !strchr(path, '.') || format_of_path(path)) return true;
    if (!catalogue_load_all(adapters, false)) return false;
    if (adapters->named) *name = format_of_adapter(adapters->named, path);
    for (size_t i = 0; i < adapters->count && !*name; i++)
        *name = format_of_adapter(adapters->all[i], path);
    return true;
}

fbisim_adapter *const *catalogue_in_play(const catalogue *adapters, size_t *count) {
    *count = adapters->named ? 1 : adapters->count;
    return adapters->named ? &adapters->named : adapters->all;
}

void catalogue_free(catalogue *adapters) {
    fbisim_adapter_free(adapters->named);
    for (size_t i = 0; i < adapters->count; i++)
        fbisim_adapter_free(adapters->all[i]);
    free(adapters->all);
}

const fbisim_option *find_adapter_option(const fbisim_adapter *adapter, const char *name) {
    for (const fbisim_option *own = fbisim_adapter_describe(adapter)->options; own->name; own++) {
        if (strcmp(own->name, name) == 0) return own;
    }
    return NULL;
}
