/* Inclusion in product and Łukasiewicz logic. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_INCLUSION_H
#define FBISIM_CORE_WORDS_WEIGHTED_INCLUSION_H

#include "core/words/cut_pair.h"
#include "core/words/trail.h"
#include "core/words/weighted/cost.h"

/* Finds the lowest value below 1 and a shortest word that has it, or leaves both as they are. With
 * `any_degree` every value below 1 counts as 0. The scale has refunds, and the bisimulation is
 * crisp. In product logic no word that counts may have the value 0. */
bool find_word_by_costs(comparison *work, cost_scale *scale, bool any_degree, double *degree,
                        word *found);

#endif
