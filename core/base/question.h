/* The one value that says what is asked of a model. */
#ifndef FBISIM_CORE_BASE_QUESTION_H
#define FBISIM_CORE_BASE_QUESTION_H

#include <stdint.h>

typedef struct question {
    uint32_t depth; /* FBISIM_NONE for no bound */
} question;

#endif
