/* Decodes the character entities in GML strings. */
#include "formats/network/entities.h"

enum { LONGEST_REFERENCE = 12, FIRST_LATIN1 = 0xA0, LAST_CODE = 0x10FFFF };

/* In the order of their codes. */
static const char latin1_names[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr "
    "deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
    "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave "
    "Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute "
    "Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave "
    "eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml ";

/* These two answer 0 for no character. */

static uint32_t named_code(fbisim_text name) {
    static const char *const markup[] = {"&amp", "<lt", ">gt", "\"quot", "'apos"};
    for (size_t i = 0; i < KIT_COUNT(markup); i++)
        if (kit_is(name, markup[i] + 1)) return (uint32_t)markup[i][0];
    uint32_t code = FIRST_LATIN1;
    for (const char *next = latin1_names; *next; code++) {
        const char *end = strchr(next, ' ');
        if (kit_same(name, kit_span(next, end))) return code;
        next = end + 1;
    }
    return 0;
}

static uint32_t numbered_code(fbisim_text digits) {
    bool hexadecimal = digits.length > 0 && kit_lower(digits.bytes[0]) == 'x';
    uint32_t code = 0;
    for (size_t i = hexadecimal; i < digits.length && code <= LAST_CODE; i++) {
        char c = kit_lower(digits.bytes[i]);
        if (kit_is_digit(c))
            code = code * (hexadecimal ? 16 : 10) + (uint32_t)(c - '0');
        else if (hexadecimal && c >= 'a' && c <= 'f')
            code = code * 16 + (uint32_t)(c - 'a' + 10);
        else
            return 0;
    }
    return code > LAST_CODE || (code >= 0xD800 && code <= 0xDFFF) ? 0 : code;
}

size_t network_put_utf8(char *to, uint32_t code) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    size_t more = (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = more; i > 0; i--, code >>= 6)
        to[i] = (char)(0x80 | (code & 0x3F));
    to[0] = (char)(leads[more] | code);
    return more + 1;
}

fbisim_text network_decode_entities(char *text, size_t length, bool named) {
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        size_t room = length - i < LONGEST_REFERENCE ? length - i : LONGEST_REFERENCE;
        const char *end = text[i] == '&' ? memchr(text + i, ';', room) : NULL;
        uint32_t code = 0;
        if (end && text[i + 1] == '#')
            code = numbered_code(kit_span(text + i + 2, end));
        else if (end && named)
            code = named_code(kit_span(text + i + 1, end));
        if (code == 0) {
            text[used++] = text[i];
            continue;
        }
        /* No character is longer than a reference to it. */
        used += network_put_utf8(text + used, code);
        i = (size_t)(end - text);
    }
    return (fbisim_text){text, used};
}
