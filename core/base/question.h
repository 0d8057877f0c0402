/* The one value that says what is asked of a model. */
#ifndef FBISIM_CORE_BASE_QUESTION_H
#define FBISIM_CORE_BASE_QUESTION_H

#include <stdbool.h>

#include "fbisim.h"

typedef struct question {
    uint32_t depth; /* FBISIM_NONE for no bound */
    uint32_t logic;
    uint32_t flags;  /* FBISIM_CRISP and the rest */
    double discount; /* 1 for none */
} question;

static inline bool question_has(const question *question, uint32_t flag) {
    return question->flags & flag;
}

#endif
