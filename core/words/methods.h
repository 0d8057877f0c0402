/* Which method compares words in which logic. */
#ifndef FBISIM_CORE_WORDS_METHODS_H
#define FBISIM_CORE_WORDS_METHODS_H

#include "core/words/cut_pair.h"
#include "core/words/weighted/cost.h"

/* Fills in the comparison from `prospects` on, which the caller releases whether or not this
 * succeeds. The scale has refunds. */
bool find_worst_word(comparison *work, cost_scale *scale);

#endif
