/* The words that a table's header may use. */
#include "adapters/kit/formats/table/words.h"

#include "adapters/kit/text/number.h"

enum { LONGEST_WORD = 32, AFFIX_RANK = 100 };

static const char *const role_words[] = {
    [TABLE_SOURCE] = "source from src head subject",
    [TABLE_TARGET] = "target to dst tail object dest destination tgt",
    [TABLE_LABEL] = "relation role action symbol predicate kind label type",
    [TABLE_DEGREE] = KIT_DEGREE_WORDS,
    [TABLE_DIRECTION] = "direction",
    [TABLE_ASIDE] = "id index time timestamp date timeset unnamed0",
};

/* The letters and digits of `cell` in lower case, or nothing if it is too long or not ASCII. */
static fbisim_text squeeze(fbisim_text cell, char buffer[LONGEST_WORD]) {
    size_t length = 0;
    for (size_t i = 0; i < cell.length; i++) {
        char c = kit_lower(cell.bytes[i]);
        bool no_break_space = c == '\xc2' && i + 1 < cell.length && cell.bytes[i + 1] == '\xa0';
        if (no_break_space) i++;
        if (no_break_space || ((unsigned char)c <= '~' && !kit_is_digit(c) && (c < 'a' || c > 'z')))
            continue;
        if (length == LONGEST_WORD) return KIT_TEXT("");
        buffer[length++] = c;
    }
    return (fbisim_text){buffer, length};
}

/* Whether `text` is `word`, or that with an affix. */
static bool matches(fbisim_text text, fbisim_text word, table_role role) {
    if (text.length < word.length) return false;
    size_t extra = text.length - word.length;
    if (kit_same((fbisim_text){text.bytes, word.length}, word)) {
        fbisim_text suffix = {text.bytes + word.length, extra};
        if (extra == 0) return true;
        if (role <= TABLE_TARGET) return kit_is_one_of(suffix, "id node nodeid name vertex state");
        return role <= TABLE_DEGREE && kit_is(suffix, "s");
    }
    return kit_same((fbisim_text){text.bytes + extra, word.length}, word) &&
           kit_is_one_of((fbisim_text){text.bytes, extra},
                         role <= TABLE_TARGET ? "node" : "edge tie link combined");
}

table_word table_word_of(fbisim_text cell) {
    char buffer[LONGEST_WORD];
    fbisim_text text = squeeze(cell, buffer);
    for (table_role role = TABLE_SOURCE; role <= TABLE_ASIDE; role++) {
        unsigned rank = 0;
        for (const char *next = role_words[role]; *next; rank++) {
            fbisim_text word = {next, strcspn(next, " ")};
            if (matches(text, word, role))
                return (table_word){role, text.length == word.length ? rank : rank + AFFIX_RANK};
            next += word.length + (next[word.length] == ' ');
        }
    }
    return (table_word){TABLE_UNKNOWN, 0};
}

const char *table_role_name(table_role role) {
    static const char *const names[] = {"source", "target", "label", "degree", "direction"};
    return names[role];
}

bool table_are_ends(fbisim_text first, fbisim_text second) {
    static const char *const pairs[][2] = {
        {"sender", "receiver recipient"},         {"origin", "destination"}, {"ego", "alter"},
        {"follower", "followee followed"},        {"citing", "cited"},       {"caller", "callee"},
        {"state currentstate", "next nextstate"}, {"level0", "level1"},
    };
    char buffers[2][LONGEST_WORD];
    first = squeeze(first, buffers[0]);
    second = squeeze(second, buffers[1]);
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        if (kit_is_one_of(first, pairs[i][0]) && kit_is_one_of(second, pairs[i][1])) return true;
    return false;
}

size_t table_twin_stem(fbisim_text first, fbisim_text second) {
    if (first.length < 2 || first.length != second.length) return 0;
    size_t stem = first.length - 1;
    char one = kit_lower(first.bytes[stem]);
    char two = kit_lower(second.bytes[stem]);
    if (memcmp(first.bytes, second.bytes, stem) != 0 ||
        !((one == '1' && two == '2') || (one == 'a' && two == 'b')))
        return 0;
    char buffer[LONGEST_WORD];
    fbisim_text word = squeeze((fbisim_text){first.bytes, stem}, buffer);
    /* R calls the columns that have no name V1 and V2, or X1 and X2. */
    bool known = kit_is_one_of(word, "node vertex id name person actor user character protein gene "
                                     "item word author entity var col column") ||
                 (stem == 1 && one == '1' && (first.bytes[0] == 'V' || first.bytes[0] == 'X'));
    return known ? stem : 0;
}
