/* Parses decimal numbers for the readers. */
#include "formats/base/number.h"

const double kit_powers_of_ten[KIT_EXACT_DIGITS + 1] = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

bool kit_unsigned(fbisim_text text, uint64_t *value) {
    uint64_t sum = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!kit_is_digit(text.bytes[i])) return false;
        if (__builtin_mul_overflow(sum, UINT64_C(10), &sum) ||
            __builtin_add_overflow(sum, (uint64_t)(text.bytes[i] - '0'), &sum))
            sum = UINT64_MAX;
    }
    *value = sum;
    return text.length > 0;
}

size_t kit_print_unsigned(uint64_t value, char buffer[FBISIM_NUMBER_BYTES]) {
    size_t length = 1;
    for (uint64_t rest = value; rest >= 10; rest /= 10)
        length++;
    buffer[length] = '\0';
    for (size_t i = length; i > 0; value /= 10)
        buffer[--i] = (char)('0' + value % 10);
    return length;
}
