/* Explains a degree under matching: which edges were paired, and what each part costs. */
#ifndef FBISIM_CORE_EXPLAIN_MATCHING_H
#define FBISIM_CORE_EXPLAIN_MATCHING_H

#include "core/explain/explanation.h"

/* Its steps can be many, so it makes the public form itself. Returns NULL on failure. */
fbisim_explanation *explain_matching(const explanation *asked);

#endif
