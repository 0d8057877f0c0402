/* The sentences of a step that has silent paths in it. */
#ifndef FBISIM_CORE_EXPLAIN_SILENT_SILENT_WORDING_H
#define FBISIM_CORE_EXPLAIN_SILENT_SILENT_WORDING_H

#include "core/explain/wording.h"

/* As wording_add_step. */
size_t wording_add_silent_step(wording *words, const reason_step *step);

#endif
