/* Tells when an answer is trivial, why, and which question may do better. */
#ifndef OUTPUTS_WORDS_ADVICE_H
#define OUTPUTS_WORDS_ADVICE_H

#include "outputs/result.h"

/* Adds a paragraph to `advice`, or nothing if the answer is telling. The result needs its census.
 * Returns false if there is no memory. */
bool advise(const result *shown, phrase *advice);

#endif
