/* Cuts a knowledge base into statements, each a flat list of tokens. */
#ifndef FORMATS_FUZZYDL_STATEMENT_H
#define FORMATS_FUZZYDL_STATEMENT_H

#include "formats/text/text.h"

enum { FUZZYDL_MAX_DEPTH = 10000, FUZZYDL_MAX_TOKENS = 4000000 };

enum { FUZZYDL_SPACED = 1, FUZZYDL_QUOTED = 2 };

typedef struct fuzzydl_statement {
    kit_context *kit;
    uint64_t line; /* where it opens */
    /* A character for each token between the outer brackets: '(', ')', ',', or 'w' for a word. */
    kit_bytes shape;
    KIT_ARRAY(size_t) ends; /* of each token in `bytes` */
    kit_bytes bytes;
    /* For each token: FUZZYDL_SPACED and FUZZYDL_QUOTED, as it was written. */
    KIT_ARRAY(uint8_t) spellings;
    fbisim_text rest; /* of the line in which it closed */
} fuzzydl_statement;

/* Start with `kit` set and the rest zero. False at the end and on failure. */
bool fuzzydl_next_statement(fuzzydl_statement *statement, kit_text *text);
void fuzzydl_statement_free(fuzzydl_statement *statement);

/* A word without its quotes; empty past the last token. */
fbisim_text fuzzydl_token(const fuzzydl_statement *statement, size_t index);
/* Whether the tokens from `index` on start with `shape`. */
bool fuzzydl_has_shape(const fuzzydl_statement *statement, size_t index, const char *shape);

typedef enum fuzzydl_kind {
    FUZZYDL_AXIOM,
    FUZZYDL_QUERY,
    FUZZYDL_DECLARATION,
    FUZZYDL_UNKNOWN,
    FUZZYDL_ASSERTION
} fuzzydl_kind;

fuzzydl_kind fuzzydl_kind_of(fbisim_text keyword);

#endif
