/* The subset construction under Gödel. */
#ifndef FBISIM_CORE_WORDS_SUBSETS_H
#define FBISIM_CORE_WORDS_SUBSETS_H

#include "core/words/nfa.h"

/* Makes a deterministic machine that gives each word the same rank. State 0 is its initial one,
 * and no other is dead. All its arcs have the top rank. `machine` must be trimmed, as by nfa_cut.
 * Free `result` whether or not this succeeds. */
bool build_subsets(job *job, const nfa *machine, nfa *result);

#endif
