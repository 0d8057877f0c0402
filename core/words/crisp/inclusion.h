/* Inclusion of crisp automata. */
#ifndef FBISIM_CORE_WORDS_CRISP_INCLUSION_H
#define FBISIM_CORE_WORDS_CRISP_INCLUSION_H

#include "core/words/cut_pair.h"

/* Looks for a shortest word that is above the rank `floor` in a smaller machine and not in its
 * larger. If it finds one, only shorter words count from then on. */
bool find_word_at_cut(comparison *work, uint32_t floor);

#endif
