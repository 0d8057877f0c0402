/* Names an option in the host's own terms: --scale max, `scale=max` or `scale="max"`.
 *
 * Our own text marks an option as {--crisp} if it is a switch, {--scale=} if it takes a value and
 * none is given, or {--scale=max}. A value in capitals is a placeholder, unless it stands in single
 * quotes. In a format, a value may be a conversion. Never look for marks in a user's text. */
#ifndef FBISIM_CORE_BASE_OPTION_NAMES_H
#define FBISIM_CORE_BASE_OPTION_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Both write at most `capacity` bytes, with the NUL, and say whether all fitted. */
bool spell_marks(uint32_t spelling, const char *text, char *buffer, size_t capacity);
/* `value` is NULL for a switch, "" for the name alone, or else any text, but no placeholder. */
bool spell_option(uint32_t spelling, const char *name, const char *value, char *buffer,
                  size_t capacity);

#endif
