/* mCRL2 takes "a|b" and "b|a" for one multi-action. CADP and fbisim compare labels as text. */
#ifndef FORMATS_AUT_MULTI_ACTIONS_H
#define FORMATS_AUT_MULTI_ACTIONS_H

#include "formats/base/context.h"

/* Gives a note if the order within a multi-action may part two labels. Call it once all labels are
 * known: it looks at each label once, and at no transition. */
bool kit_aut_note_multi_actions(kit_context *kit);

#endif
