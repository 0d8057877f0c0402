/* Tells which of an adapter's formats an input is in. */
#ifndef FORMATS_DETECT_DETECT_H
#define FORMATS_DETECT_DETECT_H

#include "formats/text/format.h"

/* The format called `name` (in any case) that has `flag`, or NULL. */
const kit_format *kit_find_format(const kit_context *kit, const char *name, uint32_t flag);
/* The format that the content or the extension tells, or NULL. Does not fail the call. */
const kit_format *kit_recognise(kit_context *kit, kit_text *text);
/* Sets kit->format by the rule in base/domain.h, or says why there is none. */
bool kit_choose_format(kit_context *kit, kit_text *text);
/* Fails, with the format's name, if it is one that none of our adapters reads. */
bool kit_check_not_unread(kit_context *kit, kit_text *text);

#endif
