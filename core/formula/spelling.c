/* The words and signs of the formula language. */
#include "core/formula/spelling.h"

#include <stdint.h>
#include <string.h>

typedef struct code_range {
    uint32_t first, last;
} code_range;

/* Unicode's blocks of scripts, without the spaces, controls and signs of arithmetic among them. */
static const code_range letters[] = {{'0', '9'},       {'A', 'Z'},       {'_', '_'},
                                     {'a', 'z'},       {0xC0, 0xD6},     {0xD8, 0xF6},
                                     {0xF8, 0x61B},    {0x61D, 0x167F},  {0x1681, 0x180D},
                                     {0x180F, 0x1FFF}, {0x3041, 0xD7A3}, {0, 0}};

/* What a terminal would obey, or a reader could not see. */
static const code_range unseen[] = {
    {0x01, 0x1F},     {0x7F, 0xA0},     {0xAD, 0xAD},     {0x61C, 0x61C},   {0x180E, 0x180E},
    {0x2000, 0x200F}, {0x2028, 0x202F}, {0x205F, 0x206F}, {0xFEFF, 0xFEFF}, {0, 0}};

static const char escaped_bytes[] = "\"\\\n\r\t\b\f";
static const char escape_letters[] = "\"\\nrtbf";
static const char hexadecimal[] = "0123456789abcdefABCDEF";

static bool in_ranges(const code_range *ranges, uint32_t code) {
    while (ranges->last != 0 && ranges->last < code)
        ranges++;
    return ranges->last != 0 && ranges->first <= code;
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

/* The bytes of the UTF-8 character at `text`, or 0 if it is malformed. */
static size_t decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80) return 1;
    if (*code < 0xC0 || *code > 0xF4) return 0;
    size_t length = 2 + (size_t)(*code >= 0xE0) + (size_t)(*code >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
        *code = (*code << 6) | (bytes[i] & 0x3FU);
    }
    return *code < least[length] || *code > 0x10FFFF || is_surrogate(*code) ? 0 : length;
}

static size_t encode(uint32_t code, char *bytes) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code > 0xFFFF);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[length] | code);
    return length;
}

static size_t letter_length(const char *text) {
    uint32_t code = 0;
    size_t length = decode(text, &code);
    return in_ranges(letters, code) ? length : 0;
}

size_t spelling_word_length(const char *text) {
    bool number = spelling_starts_number(text);
    for (size_t length = 0;;) {
        /* A hyphen joins two letters, so "has-part" is one word and "p->q" is not. */
        char next = text[length];
        size_t joint = (next == '-' && length > 0) || (number && (next == '.' || next == '+'));
        size_t letter = letter_length(text + length + joint);
        if (letter == 0) return length;
        length += joint + letter;
    }
}

keyword spelling_keyword(const char *word, size_t length) {
    static const char words[NO_KEYWORD][5] = {"not", "and", "or", "some",
                                              "all", "let", "in", "self"};
    for (int i = 0; i < NO_KEYWORD; i++) {
        if (strlen(words[i]) == length && memcmp(words[i], word, length) == 0) return (keyword)i;
    }
    return NO_KEYWORD;
}

bool spelling_is_bare(const char *text) {
    size_t length = spelling_word_length(text);
    return length > 0 && text[length] == '\0' && !spelling_starts_number(text) &&
           spelling_keyword(text, length) == NO_KEYWORD;
}

static size_t write_escape(char *bytes, char letter, uint32_t code, size_t digits) {
    bytes[0] = '\\';
    bytes[1] = letter;
    for (size_t i = digits; i > 0; i--, code >>= 4)
        bytes[1 + i] = hexadecimal[code & 15];
    return 2 + digits;
}

size_t spelling_escape(const char **text, char bytes[SPELLING_MAX_BYTES]) {
    const char *start = *text;
    uint32_t code = 0;
    size_t length = decode(start, &code);
    *text += length ? length : 1;
    if (length == 0) return write_escape(bytes, 'x', (unsigned char)*start, 2);
    const char *special = strchr(escaped_bytes, *start);
    if (special) return write_escape(bytes, escape_letters[special - escaped_bytes], 0, 0);
    if (in_ranges(unseen, code)) return write_escape(bytes, 'u', code, 4);
    memcpy(bytes, start, length);
    return length;
}

/* Reads a backslash, `letter` and `digits` hexadecimal digits. Returns 0 if they are not there. */
static uint32_t read_escape(const char **text, char letter, size_t digits) {
    if ((*text)[0] != '\\' || (*text)[1] != letter) return 0;
    uint32_t code = 0;
    for (size_t i = 0; i < digits; i++) {
        const char *digit = memchr(hexadecimal, (*text)[2 + i], sizeof hexadecimal - 1);
        if (!digit) return 0;
        uint32_t place = (uint32_t)(digit - hexadecimal);
        code = (code << 4) | (place < 16 ? place : place - 6);
    }
    *text += 2 + digits;
    return code;
}

size_t spelling_unescape(const char **text, char bytes[SPELLING_MAX_BYTES]) {
    char letter = (*text)[1];
    const char *special = memchr(escape_letters, letter, sizeof escape_letters - 1);
    if (special) {
        bytes[0] = escaped_bytes[special - escape_letters];
        *text += 2;
        return 1;
    }
    if (letter == 'x') {
        bytes[0] = (char)read_escape(text, 'x', 2);
        return bytes[0] != '\0';
    }
    uint32_t code = read_escape(text, 'u', 4);
    if (is_surrogate(code)) {
        uint32_t low = read_escape(text, 'u', 4);
        if (code >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) return 0;
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }
    return code ? encode(code, bytes) : 0;
}
