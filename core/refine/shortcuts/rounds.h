/* Refines classes in rounds, by the hashes of signatures.
 *
 * The first round signs every vertex. When a class splits, one part keeps its number and the others
 * *move*. A later round signs only the vertices with an arc to one that moved: the signatures of
 * the rest are as they were, and differ from those, which name a new class.
 *
 * Equal signatures have equal hashes, so a collision can only leave a class too large. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_ROUNDS_H
#define FBISIM_CORE_REFINE_SHORTCUTS_ROUNDS_H

#include "core/refine/shortcuts/classes.h"

/* Returns whether it came to a round in which nothing moved. It stops before that if the rounds
 * cost more than the splitter loop would, and so takes O(m + n) expected time. With a `class_limit`
 * below n it gives up sooner, and gives no classes past that limit. */
bool run_rounds(job *job, const signature_rule *rule, uint32_t class_limit, raw_classes *result);

#endif
