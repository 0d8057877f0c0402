/* Finds a table's separator and its other conventions. */
#include "formats/table/dialect.h"

#include "formats/base/number.h"
#include "formats/table/words.h"

#include <stdio.h>

enum { SAMPLED_LINES = 200 };

/* In the order in which they win a tie: the later ones are the more likely to be part of a name. */
static const char separators[] = {'\t', ';', ',', '|', ' '};
enum { TAB, SEMICOLON, COMMA, BAR, BLANKS, SEPARATOR_COUNT };

typedef struct census {
    size_t lines;
    size_t lines_with[SEPARATOR_COUNT];
    size_t bare_commas;   /* neither before a space nor between digits */
    size_t decimal_lines; /* like "a b 0,5" */
    size_t dictionary_lines;
    size_t numeric_lines; /* of nothing but numbers and blanks */
    size_t mixed_lines;   /* in which some words are parted by tabs, and some by spaces alone */
    size_t words, tabs;   /* of the first line */
    bool words_vary, tabs_vary;
    bool inner_tab; /* one that is not in the margin of its line */
    char before_dictionary, header_separator;
} census;

fbisim_text table_take_word(fbisim_text *rest) {
    *rest = kit_trim(*rest);
    size_t length = 0;
    while (length < rest->length && !kit_is_space(rest->bytes[length]))
        length++;
    fbisim_text word = {rest->bytes, length};
    *rest = (fbisim_text){rest->bytes + length, rest->length - length};
    return word;
}

static bool is_header_with(fbisim_text line, char separator) {
    bool source = false;
    bool target = false;
    size_t start = 0;
    for (size_t i = 0; i <= line.length; i++) {
        if (i < line.length && line.bytes[i] != separator) continue;
        table_role role = table_word_of((fbisim_text){line.bytes + start, i - start}).role;
        source |= role == TABLE_SOURCE;
        target |= role == TABLE_TARGET;
        start = i + 1;
    }
    return source && target;
}

/* Whether the byte at `index` is inside quotes, given whether the one before it was. A quote opens
 * only where a cell may start, so that of 5" disk is text. */
static bool is_quoted(fbisim_text line, size_t index, bool before) {
    const char *at = line.bytes + index;
    if (*at != '"') return before;
    return !before && (index == 0 || at[-1] == '"' || memchr(separators, at[-1], SEPARATOR_COUNT));
}

/* Extends `line` over the lines of `rest` that a quoted cell runs into, if that ever closes. */
static void join_quoted_lines(fbisim_text *line, fbisim_text *rest) {
    fbisim_text all = kit_span(line->bytes, rest->bytes + rest->length);
    bool quoted = false;
    size_t length = 0;
    for (; length < all.length && (quoted || all.bytes[length] != '\n'); length++)
        quoted = is_quoted(all, length, quoted);
    if (quoted) return;
    line->length = length;
    *rest = kit_span(all.bytes + length + (length < all.length), all.bytes + all.length);
}

/* Counts each separator outside quotes. */
static void count_separators(census *seen, fbisim_text line, size_t counts[SEPARATOR_COUNT]) {
    bool quoted = false;
    for (size_t i = 0; i < line.length; i++) {
        const char *at = line.bytes + i;
        quoted = is_quoted(line, i, quoted);
        if (quoted) continue;
        const char *found = memchr(separators, *at, SEPARATOR_COUNT);
        if (found) counts[found - separators]++;
        if (*at != ',') continue;
        bool inside = i > 0 && i + 1 < line.length;
        if (!inside || !(at[1] == ' ' || (kit_is_digit(at[-1]) && kit_is_digit(at[1]))))
            seen->bare_commas++;
    }
}

static bool is_made_of(fbisim_text word, const char *characters) {
    for (size_t i = 0; i < word.length; i++)
        if (!kit_is_digit(word.bytes[i]) && !strchr(characters, word.bytes[i])) return false;
    return true;
}

static void count_words(census *seen, fbisim_text line, const size_t counts[SEPARATOR_COUNT]) {
    size_t words = 0;
    size_t decimals = 0;
    bool numeric = true;
    bool mixed = false;
    const char *previous_end = NULL;
    for (fbisim_text word = table_take_word(&line); word.length; word = table_take_word(&line)) {
        const char *comma = memchr(word.bytes, ',', word.length);
        if (words >= 2 && comma && comma > word.bytes && comma < word.bytes + word.length - 1)
            decimals += is_made_of(word, ",-%");
        numeric &= is_made_of(word, ".+-eE");
        if (previous_end && !memchr(previous_end, '\t', (size_t)(word.bytes - previous_end)))
            mixed = true;
        previous_end = word.bytes + word.length;
        words++;
    }
    if (seen->lines == 0) {
        seen->words = words;
        seen->tabs = counts[TAB];
    }
    seen->words_vary |= words != seen->words;
    seen->tabs_vary |= counts[TAB] != seen->tabs;
    seen->decimal_lines += counts[COMMA] > 0 && decimals == counts[COMMA];
    seen->numeric_lines += numeric;
    seen->mixed_lines += mixed;
}

static void count_line(census *seen, fbisim_text line) {
    size_t counts[SEPARATOR_COUNT] = {0};
    count_separators(seen, line, counts);
    count_words(seen, line, counts);
    for (size_t i = 0; i < SEPARATOR_COUNT; i++) {
        seen->lines_with[i] += counts[i] > 0;
        if (counts[i] && i != BLANKS && !seen->header_separator &&
            seen->lines <= TABLE_MAX_TITLE_ROWS && is_header_with(line, separators[i]))
            seen->header_separator = separators[i];
    }
    fbisim_text text = kit_trim(line);
    seen->inner_tab |= memchr(text.bytes, '\t', text.length) != NULL;
    const char *brace = memchr(text.bytes, '{', text.length);
    if (brace && brace > text.bytes && text.bytes[text.length - 1] == '}' &&
        (brace[1] == '\'' || brace[1] == '}') && memchr(separators, brace[-1], SEPARATOR_COUNT)) {
        seen->dictionary_lines++;
        seen->before_dictionary = brace[-1];
    }
    seen->lines++;
}

/* Tabs that line columns up, or that are mixed with spaces among numbers, are just blanks. */
static bool tabs_are_blanks(const census *seen) {
    if (seen->words_vary) return false;
    return seen->tabs_vary || (seen->mixed_lines && seen->numeric_lines == seen->lines);
}

static char choose_separator(const census *seen, char preferred) {
    const size_t *with = seen->lines_with;
    if (preferred == TABLE_ONE_COLUMN) return preferred;
    if (seen->header_separator) return seen->header_separator;
    size_t best = TAB;
    for (size_t i = SEMICOLON; i < BLANKS; i++)
        if (with[i] > with[best]) best = i;
    if (with[best] == 0 || (with[best] * 2 < seen->lines && with[BLANKS] > with[best])) return ' ';
    for (size_t i = 0; i < BLANKS; i++)
        if (separators[i] == preferred && with[i] == with[best]) return preferred;
    if (best == COMMA && seen->decimal_lines == with[COMMA]) return ' ';
    if (best == COMMA && with[BAR] == with[COMMA] && seen->bare_commas == 0) return '|';
    if (best == TAB && tabs_are_blanks(seen)) return ' ';
    return separators[best];
}

static void read_direction(table_dialect *dialect, fbisim_text line, uint64_t number) {
    for (size_t i = 0; i < line.length; i++) {
        fbisim_text rest = {line.bytes + i, line.length - i};
        if (i > 0 && kit_lower(rest.bytes[-1]) >= 'a') continue;
        dialect->directed |= kit_starts_with_word(rest, "directed");
        if (kit_starts_with_word(rest, "undirected")) dialect->undirected_line = number;
    }
}

static void read_konect_counts(table_dialect *dialect, fbisim_text line) {
    uint64_t counts[3] = {0};
    size_t found = 0;
    while (found < KIT_COUNT(counts) && kit_unsigned(table_take_word(&line), &counts[found]))
        found++;
    if (found < 2 || dialect->declared_rows || dialect->declared_vertices[0]) return;
    dialect->declared_rows = counts[0];
    dialect->declared_vertices[0] = counts[1];
    dialect->declared_vertices[1] = found > 2 ? counts[2] : 0;
}

/* `line` is a comment above the first row, without its mark. */
static void read_comment(table_dialect *dialect, char mark, fbisim_text line, uint64_t number) {
    static const char *const kinds[] = {[TABLE_KONECT_DIRECTED] = "asym",
                                        [TABLE_KONECT_UNDIRECTED] = "sym",
                                        [TABLE_KONECT_BIPARTITE] = "bip"};
    if (dialect->konect != TABLE_NOT_KONECT) {
        if (mark == '%') read_konect_counts(dialect, line);
        return;
    }
    read_direction(dialect, line, number);
    fbisim_text first = table_take_word(&line);
    fbisim_text second = table_take_word(&line);
    if (kit_is_word(first, "nodes:") && kit_is_word(table_take_word(&line), "edges:") &&
        !kit_unsigned(table_take_word(&line), &dialect->snap_rows))
        dialect->snap_rows = 0;
    for (table_konect kind = TABLE_KONECT_DIRECTED; kind <= TABLE_KONECT_BIPARTITE; kind++) {
        if (mark != '%' || !kit_is_word(first, kinds[kind])) continue;
        dialect->konect = kind;
        dialect->konect_line = number;
        dialect->undirected_line = 0;
        dialect->dynamic = kit_is_word(second, "dynamic");
        dialect->never_negative =
            kit_is_one_of(second, "unweighted positive posweighted multiposweighted");
    }
}

static char declared_separator(fbisim_text line) {
    if (line.length && line.bytes[0] == '"') line = (fbisim_text){line.bytes + 1, line.length - 1};
    if (line.length < 5 || !kit_starts_with_word(line, "sep=")) return 0;
    if (line.bytes[4] == '"' || (unsigned char)line.bytes[4] > '~') return 0;
    return line.bytes[4];
}

table_dialect table_find_dialect(fbisim_text head, char preferred, bool comments) {
    table_dialect dialect = {.comments = comments};
    census seen = {0};
    fbisim_text line;
    for (uint64_t number = 1; seen.lines < SAMPLED_LINES && kit_take_line(&head, &line); number++) {
        fbisim_text text = kit_trim(line);
        if (text.length == 0) continue;
        if (comments && table_is_comment_mark(text.bytes[0])) {
            if (seen.lines == 0)
                read_comment(&dialect, text.bytes[0],
                             (fbisim_text){text.bytes + 1, text.length - 1}, number);
        } else if (seen.lines == 0 && !dialect.separator && declared_separator(line)) {
            dialect.separator = declared_separator(line);
            dialect.separator_line = number;
        } else {
            join_quoted_lines(&line, &head);
            count_line(&seen, line);
        }
    }
    if (dialect.separator) return dialect;
    if (!seen.inner_tab) seen.lines_with[TAB] = 0;
    dialect.dictionaries = seen.lines && seen.dictionary_lines == seen.lines;
    if (dialect.dictionaries)
        dialect.separator = seen.before_dictionary;
    else
        dialect.separator = choose_separator(&seen, preferred);
    if (dialect.konect != TABLE_NOT_KONECT && dialect.separator == '\t') dialect.separator = ' ';
    return dialect;
}

const char *table_separator_name(char separator) {
    static const char *const names[] = {"tabs", "semicolons", "commas", "bars", "spaces"};
    const char *found = memchr(separators, separator, SEPARATOR_COUNT);
    return found ? names[found - separators] : "the declared separator";
}

kit_shown table_parted_by(const table_dialect *dialect) {
    kit_shown phrase = {{0}};
    if (!dialect->sheet)
        (void)snprintf(phrase.text, sizeof phrase.text, ", parted by %s",
                       table_separator_name(dialect->separator));
    return phrase;
}
