/* Compares, trims and quotes pieces of text. */
#include "formats/base/span.h"

enum { LONGEST_SUGGESTED = 32 };

fbisim_text kit_trim(fbisim_text text) {
    while (text.length > 0 && kit_is_space(text.bytes[0])) {
        text.bytes++;
        text.length--;
    }
    while (text.length > 0 && kit_is_space(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

static bool starts_with(fbisim_text text, const char *prefix, size_t length) {
    if (text.length < length) return false;
    for (size_t i = 0; i < length; i++)
        if (kit_lower(text.bytes[i]) != kit_lower(prefix[i])) return false;
    return true;
}

bool kit_starts_with_word(fbisim_text text, const char *prefix) {
    return starts_with(text, prefix, strlen(prefix));
}

bool kit_is_word(fbisim_text text, const char *word) {
    return strlen(word) == text.length && starts_with(text, word, text.length);
}

bool kit_is_one_of(fbisim_text text, const char *words) {
    while (*words) {
        size_t length = strcspn(words, " ");
        if (length == text.length && starts_with(text, words, length)) return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. Case is free. */
static size_t edit_distance(fbisim_text a, fbisim_text b) {
    unsigned char cost[LONGEST_SUGGESTED + 1][LONGEST_SUGGESTED + 1] = {{0}};
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                char x = kit_lower(a.bytes[i - 1]);
                char y = kit_lower(b.bytes[j - 1]);
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             (size_t)cost[i - 1][j - 1] + (x != y));
                if (i > 1 && j > 1 && x == kit_lower(b.bytes[j - 2]) &&
                    y == kit_lower(a.bytes[i - 2]))
                    best = least(best, (size_t)cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (unsigned char)best;
        }
    }
    return cost[a.length][b.length];
}

const char *kit_suggest(fbisim_text text, const char *const *words, size_t count) {
    const char *nearest = NULL;
    size_t bound = text.length / 3 + 1;
    if (text.length > LONGEST_SUGGESTED) return NULL;
    for (size_t i = 0; i < count; i++) {
        if (!words[i] || strlen(words[i]) > LONGEST_SUGGESTED) continue;
        size_t distance = edit_distance(text, kit_string(words[i]));
        if (distance >= bound) continue;
        bound = distance;
        nearest = words[i];
    }
    return nearest;
}

bool kit_take_line(fbisim_text *rest, fbisim_text *line) {
    if (rest->length == 0) return false;
    const char *end = rest->bytes + rest->length;
    const char *stop = memchr(rest->bytes, '\n', rest->length);
    *line = kit_span(rest->bytes, stop ? stop : end);
    *rest = kit_span(stop ? stop + 1 : end, end);
    return true;
}

bool kit_has_extension(const kit_context *kit, const char *extensions) {
    if (!kit->request || !kit->request->name || !extensions) return false;
    fbisim_text name = kit_string(kit->request->name);
    if (name.length > 3 && kit_is_word(kit_string(name.bytes + name.length - 3), ".gz"))
        name.length -= 3;
    const char *dot = memrchr(name.bytes, '.', name.length);
    return dot && kit_is_one_of(kit_span(dot + 1, name.bytes + name.length), extensions);
}
