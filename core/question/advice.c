/* Holds each offer against the table. */
#include "core/question/advice.h"

#include <stdio.h>
#include <string.h>

#include "core/question/values.h"

void advice_offer(advice *offers, const question *asked, trait_id id, const char *value,
                  const char *words) {
    question other = *asked;
    trait_set_value(&other, &trait_table[id], value);
    const trait *pair[2];
    bool is_lower = other.depth < asked->depth || other.discount < asked->discount;
    if ((other.flags == asked->flags && !is_lower) || find_conflict(question_traits(&other), pair))
        return;
    size_t used = strlen(offers->text);
    (void)snprintf(offers->text + used, ADVICE_BYTES - used, "%s, ", words);
}
