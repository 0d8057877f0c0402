/* The classes of a graph whose edges all lead to later vertices, or all to earlier ones, in one
 * pass. Once a vertex's targets have their classes, its signature is final, and equal signatures
 * make a class. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_SWEEP_H
#define FBISIM_CORE_REFINE_SHORTCUTS_SWEEP_H

#include "core/refine/shortcuts/classes.h"

/* A pair must fit in a word. Returns false, with no classes, if the edges lead both ways, the table
 * gets crowded or the job fails. There are none either if they are more than `class_limit`. */
bool sweep_acyclic(job *job, const signature_rule *rule, uint32_t class_limit, raw_classes *result);

#endif
