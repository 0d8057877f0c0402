/* Decimal text to doubles and back. The C library does the hard cases, but it is only ever shown
 * digits and an exponent, so the locale's decimal point never comes into it. */
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fbisim.h"

/* No double needs more than 768 digits to round correctly, given a last one for all the rest. */
enum { KEPT_DIGITS = 780, EXACT_DIGITS = 15, EXACT_POWER = 22 };

/* The value is digits × 10^exponent. There is no leading zero, so 0 has no digits. */
typedef struct decimal {
    char digits[KEPT_DIGITS + FBISIM_NUMBER_BYTES];
    int64_t count, exponent;
} decimal;

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static double to_double(decimal *number) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    int64_t exponent = number->exponent;
    if (number->count == 0) return 0;
    if (number->count <= EXACT_DIGITS && exponent >= -EXACT_POWER && exponent <= EXACT_POWER) {
        /* Both operands are exact, so the one operation rounds correctly. */
        int64_t whole = 0;
        for (int64_t index = 0; index < number->count; index++)
            whole = whole * 10 + (number->digits[index] - '0');
        return exponent < 0 ? (double)whole / powers[-exponent] : (double)whole * powers[exponent];
    }
    (void)snprintf(number->digits + number->count, FBISIM_NUMBER_BYTES - 1, "e%" PRId64, exponent);
    int saved = errno;
    double value = strtod(number->digits, NULL);
    errno = saved;
    return value;
}

/* Returns where the digits end, or NULL if there is none. */
static const char *read_digits(const char *text, const char *end, decimal *number) {
    bool any = false;
    bool after_point = false;
    bool lost = false;
    for (; text < end && (is_digit(*text) || (*text == '.' && !after_point)); text++) {
        if (*text == '.') {
            after_point = true;
            continue;
        }
        any = true;
        number->exponent -= after_point;
        if (number->count == KEPT_DIGITS) {
            number->exponent++;
            lost |= *text != '0';
        } else if (number->count > 0 || *text != '0') {
            number->digits[number->count++] = *text;
        }
    }
    if (lost) {
        number->digits[number->count++] = '1';
        number->exponent--;
    }
    return any ? text : NULL;
}

static bool read_sign(const char **text, const char *end) {
    return *text < end && (**text == '-' || **text == '+') && *(*text)++ == '-';
}

static bool read_exponent(const char *text, const char *end, decimal *number) {
    if (text == end) return true;
    if (*text != 'e' && *text != 'E') return false;
    text++;
    bool negative = read_sign(&text, end);
    if (text == end) return false;
    int64_t exponent = 0;
    for (; text < end && is_digit(*text); text++)
        if (exponent < INT64_MAX / 100) exponent = exponent * 10 + (*text - '0');
    number->exponent += negative ? -exponent : exponent;
    return text == end;
}

int fbisim_parse_number(const char *text, size_t length, double *value) {
    if (length == 0) return 0;
    const char *end = text + length;
    bool negative = read_sign(&text, end);
    decimal number;
    number.count = number.exponent = 0;
    text = read_digits(text, end, &number);
    if (!text || !read_exponent(text, end, &number)) return 0;
    double size = to_double(&number);
    if (size > DBL_MAX || (size == 0 && number.count > 0)) return 0;
    *value = negative && size != 0 ? -size : size;
    return 1;
}

static void set_digits(decimal *number, uint64_t whole, int64_t exponent) {
    for (; whole > 0 && whole % 10 == 0; whole /= 10)
        exponent++;
    number->count = 0;
    for (uint64_t rest = whole; rest > 0; rest /= 10)
        number->count++;
    for (int64_t index = number->count; index > 0; whole /= 10)
        number->digits[--index] = (char)('0' + whole % 10);
    number->exponent = exponent;
}

/* Decimals of up to 15 digits read as distinct doubles, so one that reads back is the shortest. */
static void find_shortest(double value, decimal *number) {
    if (value < 1e15 && value == (double)(uint64_t)value) {
        set_digits(number, (uint64_t)value, 0);
        return;
    }
    uint64_t scaled = value < 1 ? (uint64_t)(value * 1e15 + 0.5) : 0;
    if ((double)scaled / 1e15 == value) {
        set_digits(number, scaled, -EXACT_DIGITS);
        return;
    }
    for (int count = value < DBL_MIN ? 1 : EXACT_DIGITS;; count++) {
        char text[2 * FBISIM_NUMBER_BYTES];
        (void)snprintf(text, sizeof text, "%.*e", count - 1, value);
        const char *letter = strrchr(text, 'e');
        uint64_t whole = 0;
        for (const char *cursor = text; cursor < letter; cursor++)
            if (is_digit(*cursor)) whole = whole * 10 + (uint64_t)(*cursor - '0');
        /* Above a power of two doubles lie twice as far apart as below it, so the next decimal up
         * can read back where the nearest does not. */
        for (uint64_t step = 0; step < 2; step++) {
            set_digits(number, whole + step, strtol(letter + 1, NULL, 10) - (count - 1));
            if (count == DBL_DECIMAL_DIG || to_double(number) == value) return;
        }
    }
}

/* `point` is how many digits stand before the decimal point. */
static char *write_digits(const decimal *number, int64_t point, char *out) {
    int64_t end = number->count > point ? number->count : point;
    for (int64_t index = point > 0 ? 0 : point - 1; index < end; index++) {
        if (index == point) *out++ = '.';
        *out++ = (char)(index >= 0 && index < number->count ? number->digits[index] : '0');
    }
    return out;
}

static size_t print_whole(uint32_t value, char *buffer) {
    size_t length = 0;
    for (uint32_t rest = value; rest > 0; rest /= 10)
        length++;
    buffer[length] = '\0';
    for (size_t place = length; place-- > 0; value /= 10)
        buffer[place] = (char)('0' + value % 10);
    return length;
}

size_t fbisim_print_number(double value, char buffer[FBISIM_NUMBER_BYTES]) {
    /* Numbered vertices have their names printed by the million. */
    if (value >= 1 && value <= UINT32_MAX && value == (uint32_t)value)
        return print_whole((uint32_t)value, buffer);
    char *out = buffer;
    if (value < 0) {
        *out++ = '-';
        value = -value;
    }
    if (!(value <= DBL_MAX)) return (size_t)(stpcpy(out, value > DBL_MAX ? "inf" : "nan") - buffer);
    decimal number;
    find_shortest(value, &number);
    int64_t point = number.count + number.exponent;
    if (point > -4 && point <= 16) {
        out = write_digits(&number, point, out);
        *out = '\0';
    } else {
        out = write_digits(&number, 1, out);
        out += snprintf(out, sizeof "e-324", "e%d", (int)(point - 1) % 1000);
    }
    return (size_t)(out - buffer);
}
