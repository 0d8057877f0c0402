/* Gives a value of a declared type one spelling, so that equal values make equal labels. */
#include "formats/network/network.h"

#include <math.h>

enum { MOST_BINARY_EXPONENT = 100000 };

network_type network_type_named(const char *name) {
    fbisim_text word = kit_string(name ? name : "");
    if (kit_is_one_of(word, "int integer long short byte biginteger float double bigdecimal"))
        return NETWORK_NUMBER;
    if (kit_is_one_of(word, "boolean bool")) return NETWORK_BOOLEAN;
    return kit_is_one_of(word, "string char anyURI") ? NETWORK_STRING : NETWORK_UNTYPED;
}

bool network_is_missing(fbisim_text text) {
    return kit_is(text, "NA") || kit_is_word(text, "NaN");
}

/* Takes any sign off `text`, and tells whether it was a minus. */
static bool take_sign(fbisim_text *text) {
    bool negative = kit_starts_with_word(*text, "-");
    if (negative || kit_starts_with_word(*text, "+"))
        *text = (fbisim_text){text->bytes + 1, text->length - 1};
    return negative;
}

/* As printf's %a writes it: 0x1.8p-1. strtod would follow the locale. */
static bool parse_hexadecimal(fbisim_text text, double *value) {
    static const char digits[] = "0123456789abcdef";
    bool negative = take_sign(&text);
    if (!kit_starts_with_word(text, "0x")) return false;
    const char *end = text.bytes + text.length;
    const char *at = text.bytes + 2;
    uint64_t mantissa = 0;
    int shift = 0;
    bool has_point = false;
    bool has_digit = false;
    for (; at < end && kit_lower(*at) != 'p'; at++) {
        const char *digit = strchr(digits, kit_lower(*at));
        if (*at == '.' && !has_point) {
            has_point = true;
        } else if (!digit) {
            return false;
        } else if (mantissa >> 60 == 0) {
            mantissa = mantissa << 4 | (uint64_t)(digit - digits);
            shift -= has_point ? 4 : 0;
            has_digit = true;
        } else {
            mantissa |= digit != digits; /* decides only how a tie is rounded */
            shift += has_point ? 0 : 4;
        }
    }
    fbisim_text power = at < end ? kit_span(at + 1, end) : KIT_TEXT("0");
    bool small = take_sign(&power);
    uint64_t exponent = 0;
    if (!has_digit || !kit_unsigned(power, &exponent) || exponent > MOST_BINARY_EXPONENT)
        return false;
    *value = ldexp((double)mantissa, shift + (small ? -(int)exponent : (int)exponent));
    if (negative) *value = -*value;
    return isfinite(*value) && (*value != 0 || mantissa == 0);
}

/* A whole number keeps its digits, since a double would round a 64-bit code. */
static fbisim_text spell_number(const kit_context *kit, fbisim_text text,
                                char buffer[NETWORK_SPELLING_BYTES]) {
    fbisim_text digits = text;
    bool negative = take_sign(&digits);
    uint64_t whole = 0;
    double value = 0;
    if (!kit_unsigned(digits, &whole)) {
        if (!parse_hexadecimal(text, &value) && !kit_number(kit, text, &value)) return text;
        negative = value < 0;
        double size = negative ? -value : value;
        if (size >= 0x1p63 || size != (double)(uint64_t)size)
            return (fbisim_text){buffer, kit->host->print_number(value, buffer)};
        whole = (uint64_t)size;
    }
    if (whole == UINT64_MAX) return text;
    size_t sign = negative && whole > 0;
    buffer[0] = '-';
    return (fbisim_text){buffer, sign + kit_print_unsigned(whole, buffer + sign)};
}

fbisim_text network_spell(network *net, network_side side, uint32_t field, network_type type,
                          fbisim_text text, char buffer[NETWORK_SPELLING_BYTES]) {
    if (!kit_ok(net->kit) || type == NETWORK_UNTYPED || text.length == 0) return text;
    network_field *about = &net->fields[side].items[field];
    if (type == NETWORK_STRING) {
        about->strings |= !network_is_missing(text);
        return text;
    }
    if (type == NETWORK_NUMBER)
        return about->counts || memchr(text.bytes, 'x', text.length) ||
                       memchr(text.bytes, 'X', text.length)
                   ? spell_number(net->kit, text, buffer)
                   : text;
    about->booleans = true;
    /* Elsewhere 1 and 0 may be degrees, which only the whole file shows. */
    bool relation = side == NETWORK_TIE && about->counts;
    if (kit_is_one_of(text, relation ? "true 1" : "true")) return KIT_TEXT("true");
    return kit_is_one_of(text, relation ? "false 0" : "false") ? KIT_TEXT("false") : text;
}

bool network_typed_value(network *net, uint32_t field, network_owner owner, network_type type,
                         fbisim_text text, uint64_t line) {
    char buffer[NETWORK_SPELLING_BYTES];
    text = network_spell(net, network_side_of(owner), field, type, text, buffer);
    return owner.tie ? network_tie_value(net, field, owner.tie, text, line)
                     : network_vertex_value(net, field, owner.vertex, text, line);
}
