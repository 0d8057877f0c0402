/* Where adapters are looked for: the folders of FBISIM_ADAPTER_PATH, then beside the library. The
 * working directory is never one of them unless the variable names it. */
#ifndef FBISIM_PLUGINS_SEARCH_H
#define FBISIM_PLUGINS_SEARCH_H

#include <limits.h>

#include "core/base/job.h"

bool is_adapter_name(const char *name, size_t length);

/* Stores the path of NAME.so, or fails with a list of where it looked. */
bool search_adapter(job *job, const char *name, char path[PATH_MAX]);

/* As fbisim_adapter_list. */
bool search_all(job *job, void (*visit)(void *context, const char *name, const char *path),
                void *context);

#endif
