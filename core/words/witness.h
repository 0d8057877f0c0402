/* The public form of a comparison of words. */
#ifndef FBISIM_CORE_WORDS_WITNESS_H
#define FBISIM_CORE_WORDS_WITNESS_H

#include "core/words/automata.h"
#include "core/words/trail.h"
#include "core/words/weighted/cost.h"

/* One block of memory. It reads the word in both models, for its degrees and its outputs. */
fbisim_word_comparison *publish_witness(job *job, const automata *both, cost_scale *scale,
                                        double degree, word found);

#endif
