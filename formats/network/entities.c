/* Decodes the character entities in the strings of GML, Pajek and DOT. */
#include "formats/network/entities.h"

#include "formats/base/number.h"

enum { LONGEST_REFERENCE = 12, LAST_CODE = 0x10FFFF };

/* The names of HTML 4. A number is the code of the name after it, the next ones count on from
 * there, and "-" is a code without a name. */
static const char html_names[] =
    "160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc "
    "euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash "
    "ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 "
    "fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda "
    "Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi Chi Psi Omega 945 alpha beta gamma delta "
    "epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon "
    "phi chi psi omega 977 thetasym upsih - - - piv 8194 ensp emsp 8201 thinsp - - zwnj zwj lrm "
    "rlm - - - ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - "
    "hellip 8240 permil - prime Prime 8249 lsaquo rsaquo - - - oline 8260 frasl 8364 euro 8465 "
    "image 8472 weierp - - - real 8482 trade 8501 alefsym 8592 larr uarr rarr darr harr 8629 "
    "crarr 8656 lArr uArr rArr dArr hArr 8704 forall - part exist - empty - nabla isin notin - ni "
    "- - - prod - sum minus 8727 lowast - - radic - - prop infin - ang 8743 and or cap cup int "
    "8756 there4 8764 sim 8773 cong - - asymp 8800 ne equiv - - le ge 8834 sub sup nsub - sube "
    "supe 8853 oplus - otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang "
    "9674 loz 9824 spades - - clubs - hearts diams ";

/* These two answer 0 for no character. */

static uint32_t named_code(fbisim_text name) {
    static const char *const markup[] = {"&amp", "<lt", ">gt", "\"quot", "'apos"};
    for (size_t i = 0; i < KIT_COUNT(markup); i++)
        if (kit_is(name, markup[i] + 1)) return (uint32_t)markup[i][0];
    uint64_t code = 0;
    for (const char *next = html_names; *next; next = strchr(next, ' ') + 1) {
        fbisim_text word = kit_span(next, strchr(next, ' '));
        if (kit_is_digit(*next) && kit_unsigned(word, &code)) continue;
        if (*next != '-' && kit_same(name, word)) return (uint32_t)code;
        code++;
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
