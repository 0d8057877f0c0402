/* The words that a table's header may use. */
#include "formats/table/words.h"

#include "formats/base/number.h"

enum { LONGEST_WORD = 32, AFFIX_RANK = 100 };

#define END_AFFIXES "id node nodeid name vertex state"

#define VERTEX_WORDS \
    "node vertex id name person actor user character protein gene item word author entity"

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
        if (role <= TABLE_TARGET) return kit_is_one_of(suffix, END_AFFIXES);
        return role <= TABLE_DEGREE && kit_is(suffix, "s");
    }
    return kit_same((fbisim_text){text.bytes + extra, word.length}, word) &&
           kit_is_one_of((fbisim_text){text.bytes, extra},
                         role <= TABLE_TARGET ? "node" : "edge tie link combined");
}

/* "source" comes before "source_id", and that before "source_name", as names may repeat. */
static unsigned affix_rank(fbisim_text text, fbisim_text word) {
    if (text.length == word.length) return 0;
    bool is_name = kit_is(kit_span(text.bytes + word.length, text.bytes + text.length), "name");
    return is_name ? 2 * AFFIX_RANK : AFFIX_RANK;
}

table_word table_word_of(fbisim_text cell) {
    char buffer[LONGEST_WORD];
    fbisim_text text = squeeze(cell, buffer);
    for (table_role role = TABLE_SOURCE; role <= TABLE_ASIDE; role++) {
        unsigned rank = 0;
        for (const char *next = role_words[role]; *next; rank++) {
            fbisim_text word = {next, strcspn(next, " ")};
            if (matches(text, word, role)) return (table_word){role, rank + affix_rank(text, word)};
            next += word.length + (next[word.length] == ' ');
        }
    }
    return (table_word){TABLE_UNKNOWN, 0};
}

const char *table_role_name(table_role role) {
    static const char *const names[] = {"source", "target", "label", "degree", "direction"};
    return names[role];
}

bool table_is_tail_or_head(fbisim_text cell) {
    char buffer[LONGEST_WORD];
    fbisim_text text = squeeze(cell, buffer);
    return matches(text, KIT_TEXT("tail"), TABLE_TARGET) ||
           matches(text, KIT_TEXT("head"), TABLE_SOURCE);
}

/* Whether the first or the last word of the name is one of `words`. */
static bool has_word(fbisim_text name, const char *words) {
    size_t first_end = name.length;
    size_t last_start = 0;
    for (size_t i = 1; i < name.length; i++) {
        bool mark = strchr(" _.-", name.bytes[i]) != NULL;
        bool capital = kit_lower(name.bytes[i]) != name.bytes[i] && name.bytes[i - 1] >= 'a';
        if (!mark && !capital) continue;
        if (i < first_end) first_end = i;
        last_start = i + mark;
    }
    return kit_is_one_of((fbisim_text){name.bytes, first_end}, words) ||
           kit_is_one_of(kit_span(name.bytes + last_start, name.bytes + name.length), words);
}

bool table_names_a_vertex(fbisim_text cell) {
    return has_word(cell, VERTEX_WORDS " state") || table_word_of(cell).role <= TABLE_TARGET;
}

bool table_names_a_time(fbisim_text cell) {
    return has_word(cell, "time timestamp datetime date year month day onset terminus");
}

bool table_names_a_measure(fbisim_text cell) {
    return table_names_a_time(cell) || kit_is_one_of(cell, "w wt") ||
           has_word(cell, "count counts freq frequency rating amount cost distance duration");
}

/* Whether `text` is one of `words` with `extra` more characters, which go to `affix`. */
static bool has_affix(fbisim_text text, const char *words, size_t extra, bool leading,
                      fbisim_text *affix) {
    if (text.length <= extra) return false;
    fbisim_text word = {text.bytes + (leading ? extra : 0), text.length - extra};
    *affix = (fbisim_text){text.bytes + (leading ? 0 : word.length), extra};
    return kit_is_one_of(word, words);
}

typedef const char *const word_pair[2];

/* Both may have one affix, as "from_user" and "to_user" have. One that ends in a digit, or is a
 * single letter, more likely numbers a vertex. */
static bool are_pair(fbisim_text first, fbisim_text second, word_pair words, fbisim_text *affix) {
    for (size_t extra = 0; extra < first.length; extra += extra ? 1 : 2) {
        for (int leading = 0; leading < 2; leading++) {
            fbisim_text other;
            if (has_affix(first, words[0], extra, leading, affix) &&
                has_affix(second, words[1], extra, leading, &other) && kit_same(*affix, other) &&
                (extra == 0 || !kit_is_digit(other.bytes[extra - 1])))
                return true;
        }
    }
    return false;
}

/* Takes the first pair whose affix can only mean a vertex. Any other affix may be that of an
 * attribute, as in "from_type", so such a pair is taken only if it is the only one. */
static bool find_pair_of(word_pair *pairs, size_t pair_count, const fbisim_text *names,
                         size_t count, size_t ends[2]) {
    char buffers[TABLE_FEW_COLUMNS][LONGEST_WORD];
    fbisim_text words[TABLE_FEW_COLUMNS];
    size_t found = 0;
    size_t last[2] = {0, 0};
    if (count > TABLE_FEW_COLUMNS) count = TABLE_FEW_COLUMNS;
    for (size_t i = 0; i < count; i++)
        words[i] = squeeze(names[i], buffers[i]);
    for (size_t pair = 0; pair < pair_count; pair++) {
        word_pair with_itself = {pairs[pair][0], pairs[pair][0]};
        fbisim_text affix;
        for (size_t i = 0; i < count; i++) {
            if (!are_pair(words[i], words[i], with_itself, &affix)) continue;
            for (size_t j = 0; j < count; j++) {
                if (i == j || !are_pair(words[i], words[j], pairs[pair], &affix)) continue;
                bool plain = affix.length == 0 || kit_is_one_of(affix, END_AFFIXES " col column");
                last[0] = i;
                last[1] = j;
                found++;
                if (!plain) continue;
                memcpy(ends, last, sizeof last);
                return true;
            }
        }
    }
    if (found == 1) memcpy(ends, last, sizeof last);
    return found == 1;
}

/* With a third, as "id3" beside "id1" and "id2", they are merely numbered. */
static bool has_third(const fbisim_text *names, size_t count, fbisim_text twin) {
    for (size_t i = 0; i < count; i++)
        if (names[i].length == twin.length &&
            memcmp(names[i].bytes, twin.bytes, twin.length - 1) == 0 &&
            strchr("3cC", names[i].bytes[twin.length - 1]))
            return true;
    return false;
}

bool table_find_pair(const fbisim_text *names, size_t count, size_t ends[2]) {
    static word_pair pairs[] = {
        {"source src from sender send origin orig",
         "target tgt dst dest destination to receiver receive recipient"},
        {"ego", "alter"},
        {"follower", "followee followed"},
        {"citing", "cited"},
        {"caller", "callee"},
        {"state current currentstate", "next nextstate"},
        {"level0", "level1"},
    };
    if (find_pair_of(pairs, KIT_COUNT(pairs), names, count, ends)) return true;
    for (size_t i = 0; i < count && i < TABLE_FEW_COLUMNS; i++) {
        for (size_t j = 0; j < count && j < TABLE_FEW_COLUMNS; j++) {
            if (!table_twin_stem(names[i], names[j]) || has_third(names, count, names[i])) continue;
            ends[0] = i < j ? i : j;
            ends[1] = i < j ? j : i;
            return true;
        }
    }
    return false;
}

bool table_find_matching_pair(const fbisim_text *names, size_t count, size_t ends[2]) {
    static word_pair pairs[] = {{"head", "tail"}, {"subject", "object"}};
    return table_find_pair(names, count, ends) ||
           find_pair_of(pairs, KIT_COUNT(pairs), names, count, ends);
}

bool table_find_usual_pair(const fbisim_text *names, size_t count, size_t ends[2]) {
    static word_pair pairs[] = {
        {"u", "v"}, {"i", "j"}, {"row", "col column"}, {"parent", "child"}, {"user", "item movie"}};
    for (size_t i = 0; i + 1 < count; i++) {
        size_t order[2];
        /* With an affix, one letter would match many a word. */
        bool letters = names[i].length == 1 && names[i + 1].length == 1;
        if (!find_pair_of(pairs + (letters ? 0 : 2), letters ? 2 : KIT_COUNT(pairs) - 2, names + i,
                          2, order))
            continue;
        ends[0] = i;
        ends[1] = i + 1;
        return true;
    }
    return false;
}

bool table_are_numbered(const fbisim_text *names, size_t count, size_t *stem) {
    uint64_t start = 0;
    *stem = names[0].length;
    while (*stem > 0 && kit_is_digit(names[0].bytes[*stem - 1]))
        --*stem;
    for (size_t i = 0; i < count; i++) {
        uint64_t number = 0;
        if (names[i].length <= *stem || memcmp(names[i].bytes, names[0].bytes, *stem) != 0 ||
            !kit_unsigned(kit_span(names[i].bytes + *stem, names[i].bytes + names[i].length),
                          &number))
            return false;
        if (i == 0) start = number;
        if (start > 1 || number != start + i) return false;
    }
    return count > 1;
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
    bool known = kit_is_one_of(word, VERTEX_WORDS " var col column") ||
                 (stem == 1 && one == '1' && (first.bytes[0] == 'V' || first.bytes[0] == 'X'));
    return known ? stem : 0;
}
