/* Character references, as GML, Pajek and DOT have them in strings. */
#ifndef FORMATS_NETWORK_ENTITIES_H
#define FORMATS_NETWORK_ENTITIES_H

#include "formats/base/span.h"

/* Replaces "&#233;" and "&#xE9;" and, if `named`, HTML's "&amp;" and "&eacute;", in place. What
 * is no such reference stays as it is. */
fbisim_text network_decode_entities(char *text, size_t length, bool named);
/* Writes the up to four bytes of a character, and gives their count. */
size_t network_put_utf8(char *to, uint32_t code);

#endif
