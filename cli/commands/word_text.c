/* Writes and reads the quotes of a shell: '...', "...", $'...' and the backslash. */
#include "cli/commands/word_text.h"

#include "outputs/text/character.h"

#include <ctype.h>

#define END_OF_OPTIONS "--"

static void put_symbol(output *out, const char *symbol) {
    bool is_plain = *symbol && strcmp(symbol, END_OF_OPTIONS) != 0;
    bool is_safe = true;
    for (const char *at = symbol; *at; at += read_character(at).length) {
        const character each = read_character(at);
        is_safe &= !each.unsafe && !each.malformed && each.code != 0xFEFF;
        is_plain &= each.code >= 0x80 || isalnum((int)each.code) || strchr("_-+.,/:@%", *at);
    }
    if (is_plain && is_safe) {
        put_text(out, symbol);
        return;
    }
    put_text(out, is_safe ? "'" : "$'");
    for (const char *at = symbol; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (is_safe && byte == '\'') {
            put_text(out, "'\\''");
        } else if (!is_safe && (byte < ' ' || byte > '~' || byte == '\'' || byte == '\\')) {
            put_format(out, "\\x%02x", byte);
        } else {
            put_char(out, *at);
        }
    }
    put_char(out, '\'');
}

void put_word(output *out, const char *const *symbols, size_t count) {
    size_t i = 0;
    while (i < count && symbols[i][0] != '-')
        i++;
    if (i < count) put_text(out, END_OF_OPTIONS " ");
    for (i = 0; i < count && !out->failure; i++) {
        if (i > 0) put_char(out, ' ');
        put_symbol(out, symbols[i]);
    }
}

static int digit_value(char digit) {
    return isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

/* The byte that the escape at `*from` stands for within $'...', or 0 if it is none. */
static char take_escape(char **from) {
    static const char letters[] = "tnr\\'\"";
    const char *at = *from;
    if (at[1] == 'x' && isxdigit((unsigned char)at[2]) && isxdigit((unsigned char)at[3])) {
        *from += 3;
        return (char)(16 * digit_value(at[2]) + digit_value(at[3]));
    }
    const char *letter = at[1] ? strchr(letters, *++*from) : NULL;
    return (char)(letter ? "\t\n\r\\'\""[letter - letters] : 0);
}

/* Copies what the quotes at `*from` hold, and stops at the closing one. */
static const char *take_quoted(char **from, char **to) {
    const bool has_escapes = **from == '$';
    *from += has_escapes;
    const char quote = **from;
    while (*++*from != quote) {
        char byte = **from;
        if (!byte) return "a quote is not closed; write a symbol such as a' as \"a'\"";
        if (byte == '\\' && has_escapes) byte = take_escape(from);
        if (!byte)
            return "within $'...' a backslash starts \\t, \\n, \\r, \\\\, \\' or \\x01 to \\xff";
        if (byte == '\\' && quote == '"' && (*from)[1] && strchr("\"\\$`", (*from)[1]))
            byte = *++*from;
        *(*to)++ = byte;
    }
    return NULL;
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

/* Not strspn, which a checked build follows to the end of the line for every symbol. */
static char *skip_blanks(char *from) {
    while (is_blank(*from))
        from++;
    return from;
}

const char *split_word(char *line, size_t *count) {
    char *to = line;
    char *from = skip_blanks(line);
    if (strncmp(from, END_OF_OPTIONS " ", sizeof END_OF_OPTIONS) == 0)
        from += sizeof END_OF_OPTIONS;
    *count = 0;
    for (from = skip_blanks(from); *from; ++*count) {
        for (; *from && !is_blank(*from); from++) {
            if (*from == '\'' || *from == '"' || (*from == '$' && from[1] == '\'')) {
                const char *fault = take_quoted(&from, &to);
                if (fault) return fault;
            } else {
                from += *from == '\\' && from[1];
                *to++ = *from;
            }
        }
        from = skip_blanks(from);
        *to++ = '\0';
    }
    return NULL;
}
