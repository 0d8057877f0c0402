/* Respells the flags in a message: "--scale max" becomes `scale=max`, or `scale="max"` for Python.
 */
#include "core/base/option_names.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "fbisim.h"

#define LOWER "abcdefghijklmnopqrstuvwxyz"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

enum { LONGEST_WORD = 60, SPELLING_BYTES = 2 * LONGEST_WORD + 32 };

/* The options that take no value. */
static const char switches[] = "converse counting crisp equivalence finite-words no-entries prune "
                               "shares simulation undirected";

/* The words that are an option's value, where another word would go on with the sentence. */
static const struct {
    const char *name, *values;
} choices[] = {
    {"adapter", "automaton falc flts kripke nfts social"},
    {"attribute", "mode"},
    {"direction", "forward backward alternate forward-backward backward-forward"},
    {"header", "yes no"},
    {"input-format", "csv json matrix tsv"},
    {"logic", "godel lukasiewicz product zadeh"},
    {"negative", "drop split"},
    {"repeats", "max sum"},
    {"scale", "max none"},
    {"ties", "both in out"},
    {"vertices", "none"},
    {"weight", "none"},
};

static bool is_listed(const char *list, fbisim_text word) {
    for (size_t length = 0; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (length == word.length && memcmp(list, word.bytes, length) == 0) return true;
    }
    return false;
}

static bool consists_of(fbisim_text word, const char *characters) {
    return strspn(word.bytes, characters) >= word.length;
}

static bool is_number(fbisim_text word) {
    return strchr(DIGITS, word.bytes[0]) && consists_of(word, DIGITS ".e+-");
}

/* The value that follows the option `name` in the message, or a text of length 0. */
static fbisim_text find_value(fbisim_text name) {
    fbisim_text none = {"", 0};
    const char *after = name.bytes + name.length;
    if (*after != ' ' || is_listed(switches, name)) return none;
    fbisim_text word = {after + 1, strspn(after + 1, LOWER UPPER DIGITS ".,+-")};
    while (word.length > 0 && strchr(".,", word.bytes[word.length - 1]))
        word.length--;
    if (word.length == 0 || word.length > LONGEST_WORD || word.bytes[0] == '-') return none;
    if (is_number(word) || consists_of(word, UPPER) || memchr(word.bytes, ',', word.length))
        return word;
    for (size_t index = 0; index < sizeof choices / sizeof *choices; index++)
        if (is_listed(choices[index].name, name) && is_listed(choices[index].values, word))
            return word;
    return none;
}

static size_t spell(fbisim_text name, fbisim_text value, uint32_t spelling,
                    char result[SPELLING_BYTES]) {
    bool python = spelling == FBISIM_SPELL_PYTHON;
    bool is_placeholder =
        value.length > 0 && consists_of(value, UPPER) && !is_listed("features", name);
    const char *quote =
        python && value.length > 0 && !is_placeholder && !is_number(value) ? "\"" : "";
    const char *assignment = python && is_listed(switches, name) ? "=True" : "";
    int length =
        snprintf(result, SPELLING_BYTES, "`%.*s%s%s%.*s%s`", (int)name.length, name.bytes,
                 value.length > 0 ? "=" : assignment, quote, (int)value.length, value.bytes, quote);
    for (size_t index = 1; python && index <= name.length; index++)
        if (result[index] == '-') result[index] = '_';
    return (size_t)length;
}

/* Whether the quotes pair up as a message's own do, each pair standing apart from the words around
 * it. If they do not, a user's text holds a quote. */
static bool quotes_are_regular(const char *message) {
    bool inside = false;
    for (const char *quote = message; (quote = strchr(quote, '"')); quote++, inside = !inside)
        if (inside ? !strchr(" ,;:.?)]}", quote[1])
                   : quote > message && !strchr(" ([{=", quote[-1]))
            return false;
    return !inside;
}

void spell_options(char *message, size_t capacity, uint32_t spelling) {
    if (spelling == FBISIM_SPELL_FLAGS) return;
    bool regular = quotes_are_regular(message);
    for (char *next = message; *next; next++) {
        if (*next == '"') next = regular ? strchr(next + 1, '"') : strrchr(next, '"');
        bool starts_word = next == message || next[-1] == ' ' || next[-1] == '(';
        if (!starts_word || strncmp(next, "--", 2) != 0 || next[2] < 'a' || next[2] > 'z') continue;
        fbisim_text name = {next + 2, strspn(next + 2, LOWER "-")};
        if (name.length > LONGEST_WORD) continue;
        fbisim_text value = find_value(name);
        const char *rest = value.length > 0 ? value.bytes + value.length : name.bytes + name.length;
        char spelt[SPELLING_BYTES];
        size_t length = spell(name, value, spelling, spelt);
        size_t rest_size = strlen(rest) + 1;
        if ((size_t)(next - message) + length + rest_size > capacity) return;
        memmove(next + length, rest, rest_size);
        memcpy(next, spelt, length);
        next += length - 1;
    }
}
