/* The tokens of a formula, and messages that point into its text. */
#ifndef FBISIM_CORE_FORMULA_LEXER_H
#define FBISIM_CORE_FORMULA_LEXER_H

#include "core/base/job.h"
#include "core/formula/spelling.h"

typedef enum token_kind {
    TOKEN_END,
    TOKEN_WORD, /* a bare name, a keyword or a number */
    TOKEN_QUOTED,
    TOKEN_IFF,
    TOKEN_IMPLIES,
    TOKEN_INVERSE,
    TOKEN_SIGN /* any other single character of the syntax */
} token_kind;

typedef struct token {
    token_kind kind;
    keyword keyword;
    uint32_t start, end; /* offsets in the text */
    fbisim_text name;    /* as written, or of a quoted name as meant; lasts as long as the lexer */
} token;

typedef struct lexer {
    job *job;
    const char *text, *name;
    char *unescaped; /* quoted names, each at its offset in the text */
    token token;
} lexer;

typedef struct text_place {
    uint32_t line, column;
} text_place;

/* Reads the first token. Call lexer_free whether or not this succeeds. */
bool lexer_begin(lexer *lexer, job *job, const char *text, const char *name);
bool lexer_next(lexer *lexer);
void lexer_free(lexer *lexer);

static inline bool token_is(const token *token, char sign) {
    return token->kind == TOKEN_SIGN && token->name.bytes[0] == sign;
}

/* Whether the token is this word, without quotes. */
bool token_is_word(const token *token, const char *word);

/* Both count from 1, and a column is a character. O(offset). */
text_place lexer_place(const lexer *lexer, uint32_t offset);
/* How many bytes of a name a message shows. */
int lexer_shown(fbisim_text name);
/* These record "NAME:LINE:COLUMN: ..." and return false. */
bool lexer_fail(const lexer *lexer, uint32_t offset, const char *cause);
bool lexer_expected(const lexer *lexer, const char *wanted);

#endif
