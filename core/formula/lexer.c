/* Cuts the text of a formula into tokens. */
#include "core/formula/lexer.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/formula/formula.h"

enum { SHOWN_BYTES = 60 };

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

bool token_is_word(const token *token, const char *word) {
    return token->kind == TOKEN_WORD && token->name.length == strlen(word) &&
           memcmp(token->name.bytes, word, token->name.length) == 0;
}

text_place lexer_place(const lexer *lexer, uint32_t offset) {
    text_place place = {1, 1};
    for (uint32_t i = 0; i < offset; i++) {
        char byte = lexer->text[i];
        if (byte == '\n' || (byte == '\r' && lexer->text[i + 1] != '\n')) {
            place = (text_place){place.line + 1, 1};
        } else if (!continues_character(byte)) {
            place.column++;
        }
    }
    return place;
}

int lexer_shown(fbisim_text name) {
    if (name.length <= SHOWN_BYTES) return (int)name.length;
    int length = SHOWN_BYTES;
    while (length > 0 && continues_character(name.bytes[length]))
        length--;
    return length;
}

bool lexer_fail(const lexer *lexer, uint32_t offset, const char *cause) {
    text_place place = lexer_place(lexer, offset);
    return JOB_FAIL(lexer->job, FBISIM_BAD_INPUT, "%s:%u:%u: %s", lexer->name, place.line,
                    place.column, cause);
}

bool lexer_expected(const lexer *lexer, const char *wanted) {
    const token *token = &lexer->token;
    text_place place = lexer_place(lexer, token->start);
    if (token->kind == TOKEN_END) {
        return JOB_FAIL(lexer->job, FBISIM_BAD_INPUT, "%s:%u:%u: expected %s, but the text ends",
                        lexer->name, place.line, place.column, wanted);
    }
    fbisim_text found = {lexer->text + token->start, token->end - token->start};
    return JOB_FAIL(lexer->job, FBISIM_BAD_INPUT, "%s:%u:%u: expected %s, but found '%.*s'",
                    lexer->name, place.line, place.column, wanted, lexer_shown(found), found.bytes);
}

/* No escape is shorter than what it stands for, so a name fits where its text lies. */
static bool read_quoted(lexer *lexer) {
    token *token = &lexer->token;
    char *name = lexer->unescaped + token->start;
    size_t length = 0;
    const char *next = lexer->text + token->start + 1;
    while (*next != '"') {
        if (*next == '\0') return lexer_fail(lexer, token->start, "this quote is never closed");
        if (*next != '\\') {
            name[length++] = *next++;
            continue;
        }
        uint32_t offset = (uint32_t)(next - lexer->text);
        char bytes[SPELLING_MAX_BYTES];
        size_t count = spelling_unescape(&next, bytes);
        if (count == 0) {
            return lexer_fail(lexer, offset,
                              "not a valid escape; there are \\\\, \\\", \\n, \\r, \\t, \\b, \\f, "
                              "\\xNN and \\uNNNN, and no name holds a NUL");
        }
        memcpy(name + length, bytes, count);
        length += count;
    }
    token->kind = TOKEN_QUOTED;
    token->name = (fbisim_text){name, length};
    token->end = (uint32_t)(next + 1 - lexer->text);
    return true;
}

static bool refuse_character(const lexer *lexer) {
    const char *next = lexer->text + lexer->token.start;
    const char *advice = "put a name that holds it in double quotes";
    if (strchr("|!~", *next)) advice = "the connectives are not, and, or, &, -> and <->";
    /* The sign for "not", and the arrows and mathematical operators, U+2180 to U+22FF. */
    if (strncmp(next, "\xC2\xAC", 2) == 0 ||
        (*next == '\xE2' && (unsigned char)next[1] >= 0x86 && (unsigned char)next[1] <= 0x8B))
        advice = "write not, and, or, &, ->, <->, some and all for the signs of logic";
    if (*next == '-' && spelling_starts_number(next + 1)) advice = "a constant lies in [0, 1]";
    char bytes[SPELLING_MAX_BYTES];
    int count = (int)spelling_escape(&next, bytes);
    text_place place = lexer_place(lexer, lexer->token.start);
    return JOB_FAIL(lexer->job, FBISIM_BAD_INPUT, "%s:%u:%u: unexpected '%.*s'; %s", lexer->name,
                    place.line, place.column, count, bytes, advice);
}

static bool take(token *token, token_kind kind, size_t length) {
    token->kind = kind;
    token->name.length = length;
    token->end = token->start + (uint32_t)length;
    return true;
}

bool lexer_next(lexer *lexer) {
    token *token = &lexer->token;
    uint32_t previous_end = token->end;
    const char *text = lexer->text + previous_end;
    /* Not strspn: in a host under AddressSanitizer, each call measures all that is left. */
    while (*text == ' ' || (*text >= '\t' && *text <= '\r'))
        text++;
    /* What is missing at the end is missing after the last token, not on a blank line below. */
    token->start = *text ? (uint32_t)(text - lexer->text) : previous_end;
    token->keyword = NO_KEYWORD;
    token->name.bytes = text;
    if (*text == '\0') return take(token, TOKEN_END, 0);
    if (*text == '"') return read_quoted(lexer);
    if (strncmp(text, "<->", 3) == 0) return take(token, TOKEN_IFF, 3);
    if (strncmp(text, "->", 2) == 0) return take(token, TOKEN_IMPLIES, 2);
    if (strncmp(text, "^-", 2) == 0) return take(token, TOKEN_INVERSE, 2);
    if (strchr("()<>[]{}*=:&", *text)) return take(token, TOKEN_SIGN, 1);
    size_t length = spelling_word_length(text);
    if (length == 0) return refuse_character(lexer);
    token->keyword = spelling_keyword(text, length);
    return take(token, TOKEN_WORD, length);
}

bool lexer_begin(lexer *lexer, job *job, const char *text, const char *name) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (strncmp(text, byte_order_mark, 3) == 0) text += 3;
    *lexer = (struct lexer){.job = job, .text = text, .name = name ? name : "formula"};
    size_t length = strnlen(text, (size_t)FORMULA_MAX_BYTES + 1);
    if (length > FORMULA_MAX_BYTES) {
        return JOB_FAIL(job, FBISIM_TOO_LARGE,
                        "%s: a formula may take at most %d MiB; name repeated parts with let",
                        lexer->name, FORMULA_MAX_MEBIBYTES);
    }
    lexer->unescaped = ALLOCATE(job, length + 1, char);
    return lexer->unescaped && lexer_next(lexer);
}

void lexer_free(lexer *lexer) {
    memory_release(lexer->unescaped);
}
