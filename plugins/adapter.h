/* What stands behind the public adapter handle. */
#ifndef FBISIM_PLUGINS_ADAPTER_H
#define FBISIM_PLUGINS_ADAPTER_H

#include "core/model/model.h"

struct fbisim_adapter {
    atomic_size_t holders; /* the caller, and each model that it made */
    void *library;
    const fbisim_adapter_table *exported;
    fbisim_adapter_table table; /* at our size, with defaults filled in */
    /* The table that the adapter is handed. A checker may put one of its own here, in a handle that
     * it has loaded for itself, and find `observer` again through the call. */
    const fbisim_host *host;
    void *observer;
    char path[];
};

extern const fbisim_host host_table;

fbisim_adapter *adapter_load(job *job, const char *name);

/* The adapter's extension, or NULL if it has none of that name or one of fewer than `size` bytes.
 */
const void *adapter_extension(const fbisim_adapter *adapter, const char *name, size_t size);

/* Fails, and lists what there is, if the job has an option that the adapter lacks. */
bool adapter_check_options(job *job, const fbisim_adapter *adapter);

model_origin adapter_origin(const fbisim_adapter *adapter);

#endif
