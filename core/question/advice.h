/* The advice in a refusal: options that would help, and that the question at hand allows. */
#ifndef FBISIM_CORE_QUESTION_ADVICE_H
#define FBISIM_CORE_QUESTION_ADVICE_H

#include "core/question/traits.h"

enum { ADVICE_BYTES = 256 };

/* Start it zeroed, and pass it through job_spell. Each offer ends in ", ", so that a last one which
 * always holds can follow. */
typedef struct advice {
    char text[ADVICE_BYTES];
} advice;

/* Adds `words`, if the planned question allows the option with that value and does not have it. */
void advice_offer(advice *offers, const question *asked, trait_id id, const char *value,
                  const char *words);

#endif
