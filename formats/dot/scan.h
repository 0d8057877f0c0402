/* The tokens of DOT. Scanning allocates nothing and changes no text, so it serves sniffing too. */
#ifndef FORMATS_DOT_SCAN_H
#define FORMATS_DOT_SCAN_H

#include "formats/text/text.h"

typedef enum dot_token_kind {
    DOT_END,
    DOT_MARK,   /* punctuation, "->" and "--" */
    DOT_WORD,   /* a bare name, a keyword or a numeral */
    DOT_STRING, /* the text between the quotes, with its escapes */
    DOT_HTML,   /* the text between the outer < and > */
    DOT_BAD
} dot_token_kind;

typedef struct dot_scanner {
    kit_text *text;
    uint64_t line, token_line;
    dot_token_kind kind;
    fbisim_text token;   /* in the window, until the next token */
    const char *problem; /* with DOT_BAD, the words that follow the token in a message */
} dot_scanner;

void dot_scan(dot_scanner *in);

static inline bool dot_at_mark(const dot_scanner *in, const char *mark) {
    return in->kind == DOT_MARK && kit_is(in->token, mark);
}

/* Keywords may have any letter case. */
static inline bool dot_at_keyword(const dot_scanner *in, const char *keywords) {
    return in->kind == DOT_WORD && kit_is_one_of(in->token, keywords);
}

bool dot_at_id(const dot_scanner *in);
/* Reads an id as Graphviz does: strings joined by +, with \" for a quote and a backslash to
 * continue a line. Every other backslash stays. Answers false if no id stands here. */
bool dot_take_id(dot_scanner *in, kit_bytes *id);
/* Fails, saying what stands here in place of `wanted`. */
bool dot_expected(const dot_scanner *in, const char *wanted);

#endif
