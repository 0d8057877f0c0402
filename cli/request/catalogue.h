/* The adapters that a run knows. Each is loaded only when it is needed, since loading them all
 * takes longer than a small model does. */
#ifndef CLI_REQUEST_CATALOGUE_H
#define CLI_REQUEST_CATALOGUE_H

#include "fbisim.h"

#include <stdbool.h>

typedef struct catalogue {
    fbisim_adapter *named; /* the one that the user asked for, or NULL */
    fbisim_adapter **all;  /* those on the search path, after catalogue_load_all */
    size_t count;
    bool has_all;
} catalogue;

/* These print their own errors. */
bool catalogue_load_named(catalogue *adapters, const char *name);
/* An adapter that cannot be loaded is left out, with a note if `with_notes`. */
bool catalogue_load_all(catalogue *adapters, bool with_notes);
/* Sets `name` to the format, of any adapter, that the extension of `path` names. It is NULL if
 * there is none or no path, or if that is the extension of a result's format. */
bool catalogue_find_format(catalogue *adapters, const char *path, const char **name);
/* The named adapter alone if there is one, and otherwise all that are loaded. */
fbisim_adapter *const *catalogue_in_play(const catalogue *adapters, size_t *count);
void catalogue_free(catalogue *adapters);

const fbisim_option *find_adapter_option(const fbisim_adapter *adapter, const char *name);

#endif
