/* A question as a test writes it down, and the connectives as their definitions give them. */
#ifndef TESTS_SUPPORT_ASKING_H
#define TESTS_SUPPORT_ASKING_H

#include "tests/support/plain_graph.h"

/* All zeros is the default question. */
typedef struct asking {
    uint32_t logic, flags;
    uint32_t features; /* for the models */
    uint32_t depth;    /* 0 for no bound */
    double discount;   /* 0 for none */
} asking;

/* Its messages spell options as flags. The caller frees it. */
fbisim_options *asking_options(asking asked);
double asking_times(asking asked, double one, double other);
double asking_implies(asking asked, double premise, double conclusion);

#endif
