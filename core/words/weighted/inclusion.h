/* Inclusion by the costs of degrees, in any logic. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_INCLUSION_H
#define FBISIM_CORE_WORDS_WEIGHTED_INCLUSION_H

#include "core/words/cut_pair.h"
#include "core/words/weighted/cost.h"

/* Looks for the lowest value below 1, and a shortest word that has it. If it is not settled after
 * `patience` steps, it leaves the comparison's answer as it was. In product logic no word that
 * counts may have the value 0. */
bool find_word_by_costs(comparison *work, cost_scale *scale, uint64_t patience, bool *is_done);

#endif
