/* Turns a test's question into options, and computes with its connectives. */
#include "tests/support/asking.h"

#include <math.h>

#include "tests/support/suite.h"

fbisim_options *asking_options(asking asked) {
    fbisim_options *options = NULL;
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    fbisim_options_set_logic(options, asked.logic);
    fbisim_options_set_question(options, asked.flags);
    if (asked.depth > 0) fbisim_options_set_depth(options, asked.depth);
    if (asked.discount > 0) fbisim_options_set_discount(options, asked.discount);
    return options;
}

double asking_times(asking asked, double one, double other) {
    if (one == 1 || other == 1) return fmin(one, other);
    if (asked.logic == FBISIM_LUKASIEWICZ) return fmax(0, one + other - 1);
    return asked.logic == FBISIM_PRODUCT ? one * other : fmin(one, other);
}

double asking_implies(asking asked, double premise, double conclusion) {
    if (premise <= conclusion) return 1;
    if ((asked.flags & FBISIM_CRISP) || asked.logic == FBISIM_ZADEH) return 0;
    if (asked.logic == FBISIM_LUKASIEWICZ) return 1 - premise + conclusion;
    return asked.logic == FBISIM_PRODUCT ? conclusion / premise : conclusion;
}
