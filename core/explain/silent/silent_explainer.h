/* Explains a degree of branching bisimulation or of weak simulation, in words alone. */
#ifndef FBISIM_CORE_EXPLAIN_SILENT_SILENT_EXPLAINER_H
#define FBISIM_CORE_EXPLAIN_SILENT_SILENT_EXPLAINER_H

#include "core/explain/explanation.h"

bool explain_silent_steps(explanation *result);

#endif
