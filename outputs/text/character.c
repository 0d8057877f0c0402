/* Decodes a character, and tells its width and whether it is safe to show. */
#include "outputs/text/character.h"

typedef struct range {
    uint32_t first, last;
} range;

#define IS_IN(code, ranges) is_in(code, ranges, sizeof(ranges) / sizeof((ranges)[0]))

static bool is_in(uint32_t code, const range *ranges, size_t count) {
    for (size_t i = 0; i < count && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) return true;
    }
    return false;
}

bool is_unsafe(uint32_t code) {
    static const range unsafe[] = {{0x00, 0x1f},     {0x7f, 0x9f},     {0x061c, 0x061c},
                                   {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2066, 0x2069},
                                   {0xfffe, 0xffff}};
    return IS_IN(code, unsafe);
}

character read_character(const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    const character malformed = {.code = bytes[0], .length = 1, .malformed = true, .unsafe = true};
    if (bytes[0] < 0x80) {
        return (character){.code = bytes[0], .length = 1, .unsafe = is_unsafe(bytes[0])};
    }
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4) return malformed;
    const uint8_t length = (uint8_t)(2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0));
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return malformed;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
        return malformed;
    }
    return (character){.code = code, .length = length, .unsafe = is_unsafe(code)};
}

/* wcwidth would make the output depend on the locale. The main blocks are enough to align text. */
size_t character_width(uint32_t code) {
    static const range combining[] = {{0x0300, 0x036f}, {0x1ab0, 0x1aff}, {0x1dc0, 0x1dff},
                                      {0x200b, 0x200d}, {0x20d0, 0x20ff}, {0xfe00, 0xfe0f},
                                      {0xfe20, 0xfe2f}, {0xfeff, 0xfeff}};
    static const range wide[] = {{0x1100, 0x115f}, {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},
                                 {0xf900, 0xfaff}, {0xfe30, 0xfe6f},   {0xff00, 0xff60},
                                 {0xffe0, 0xffe6}, {0x1f300, 0x1faff}, {0x20000, 0x3fffd}};
    if (IS_IN(code, combining)) return 0;
    return IS_IN(code, wide) ? 2 : 1;
}
