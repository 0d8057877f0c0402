/* Decimal numbers, correctly rounded whatever the locale. Nothing here fails the call, and all of
 * it may run on any thread. */
#ifndef FORMATS_BASE_NUMBER_H
#define FORMATS_BASE_NUMBER_H

#include "formats/base/span.h"

/* The columns and attributes that hold an edge's degree, for kit_is_one_of. */
#define KIT_DEGREE_WORDS "degree weight value confidence strength score"

/* Any 15 digits and these powers are exact in a double, so their quotient is correctly rounded. */
enum { KIT_EXACT_DIGITS = 15 };
extern const double kit_powers_of_ten[KIT_EXACT_DIGITS + 1];

/* Whether the whole of `text` is a finite number, such as 1, -2.5, .8 or 8e-1. */
static inline bool kit_number(const kit_context *kit, fbisim_text text, double *value) {
    uint64_t digits = 0;
    size_t point = text.length;
    if (text.length > KIT_EXACT_DIGITS || text.length == 0 || !kit_is_digit(text.bytes[0]))
        return kit->host->parse_number(text.bytes, text.length, value) != 0;
    for (size_t i = 0; i < text.length; i++) {
        if (kit_is_digit(text.bytes[i]))
            digits = digits * 10 + (uint64_t)(text.bytes[i] - '0');
        else if (text.bytes[i] == '.' && point == text.length)
            point = i;
        else
            return kit->host->parse_number(text.bytes, text.length, value) != 0;
    }
    *value = (double)(int64_t)digits;
    if (point < text.length) *value /= kit_powers_of_ten[text.length - point - 1];
    return true;
}

/* Whether `text` is all digits. A value that does not fit becomes UINT64_MAX. */
bool kit_unsigned(fbisim_text text, uint64_t *value);
/* Writes the digits and a NUL, and gives their count. */
size_t kit_print_unsigned(uint64_t value, char buffer[FBISIM_NUMBER_BYTES]);

#endif
