/* Inclusion of crisp automata, and through their cuts that of fuzzy ones under Gödel. */
#ifndef FBISIM_CORE_WORDS_CRISP_INCLUSION_H
#define FBISIM_CORE_WORDS_CRISP_INCLUSION_H

#include "core/words/cut_pair.h"
#include "core/words/trail.h"

/* Replaces `*found` by a shortest word that is above the rank `floor` in a smaller machine and
 * not in its larger, if there is one. Only shorter words count from then on. */
bool find_word_at_cut(comparison *work, uint32_t floor, word *found);

/* Tries the cuts from the rank `*floor` up, and leaves there the lowest that has such a word. With
 * `any_degree` it looks for the shortest word of all the cuts. */
bool find_word_by_cuts(comparison *work, bool any_degree, uint32_t *floor, word *found);

#endif
