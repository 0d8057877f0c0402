/* Cuts fuzzyDL text into statements of words and brackets. */
#include "formats/fuzzydl/statement.h"

#include "formats/fuzzydl/fuzzydl.h"

enum { END = 0, WORD = 'w', OPEN_QUOTE = '"' };

static bool is_punctuation(char c) {
    return c == '(' || c == ')' || c == ',';
}

static bool is_no_break_space(const char *at, const char *end) {
    return *at == '\xc2' && at + 1 < end && at[1] == '\xa0';
}

/* A name may hold a #, as an IRI does. So a # that touches a word starts a comment only after what
 * is no name: a degree such as 0.5, *top*, or a query's keyword. */
static bool starts_comment(const char *word, const char *at, const char *end) {
    if (*at != '#') return *at == '%';
    if (at[-1] == '*' || (at[-1] == '?' && (at + 1 == end || kit_is_space(at[1])))) return true;
    const char *digits = at;
    while (digits > word && (kit_is_digit(digits[-1]) || digits[-1] == '.'))
        digits--;
    if (digits - word > (*word == '-')) return false;
    return at + 1 == end || kit_is_space(at[1]) || memchr(word, '.', (size_t)(at - word));
}

/* Takes the next token off a line, and gives its character. */
static char take_token(fbisim_text *line, fbisim_text *token) {
    const char *at = line->bytes;
    const char *end = at + line->length;
    while (at < end && (kit_is_space(*at) || is_no_break_space(at, end)))
        at += *at == '\xc2' ? 2 : 1;
    if (at == end || *at == '#' || *at == '%') return END;
    const char *stop = at + 1;
    if (*at == '"') {
        stop = memchr(stop, '"', (size_t)(end - stop));
        if (!stop) return OPEN_QUOTE;
        *token = kit_span(at + 1, stop);
        *line = kit_span(stop + 1, end);
        return WORD;
    }
    while (!is_punctuation(*at) && stop < end && !is_punctuation(*stop) && !kit_is_space(*stop) &&
           !is_no_break_space(stop, end) && !starts_comment(at, stop, end))
        stop++;
    *token = kit_span(at, stop);
    *line = kit_span(stop, end);
    return (char)(is_punctuation(*at) ? *at : WORD);
}

static bool keep_token(fuzzydl_statement *statement, char kind, fbisim_text token) {
    kit_context *kit = statement->kit;
    if (statement->ends.count == FUZZYDL_MAX_TOKENS)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, statement->line,
                           "this statement has more than %d words and brackets, which is the limit",
                           FUZZYDL_MAX_TOKENS);
    return kit_append(kit, &statement->shape, (fbisim_text){&kind, 1}) &&
           kit_append(kit, &statement->bytes, token) &&
           KIT_PUSH(kit, &statement->ends, statement->bytes.count);
}

static bool fail_unclosed(const fuzzydl_statement *statement) {
    return kit_fail(statement->kit, statement->line,
                    "the statement that opens here lacks a closing bracket");
}

/* Takes a token into the statement, in which `*depth` brackets are open. */
static bool add_token(fuzzydl_statement *statement, char kind, fbisim_text token, uint64_t line,
                      size_t *depth) {
    kit_context *kit = statement->kit;
    if (kind == OPEN_QUOTE) return kit_fail(kit, line, "a quote does not close on this line");
    if (*depth == 0 && kind != '(')
        return kit_fail(kit, line, "\"%s\" is outside any statement; a comment starts with # or %%",
                        kit_show(token).text);
    if (kind == '(' && (*depth)++ == 0) {
        statement->line = line;
        return true;
    }
    if (*depth > FUZZYDL_MAX_DEPTH)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                           "brackets are nested more than %d deep, which is the limit",
                           FUZZYDL_MAX_DEPTH);
    if (kind == ')' && --*depth == 0) return true;
    /* A missing bracket and a later spare one would swallow the assertions between them. */
    size_t count = statement->shape.count;
    if (kind == WORD && line > statement->line && count > 1 &&
        statement->shape.items[count - 1] == '(' && kit_is(token, "instance"))
        return fail_unclosed(statement);
    return keep_token(statement, kind, token);
}

bool fuzzydl_next_statement(fuzzydl_statement *statement, kit_text *text) {
    statement->shape.count = statement->ends.count = statement->bytes.count = 0;
    statement->spellings.count = 0;
    bool starts_line = false;
    for (size_t depth = 0;;) {
        fbisim_text token = KIT_TEXT("");
        char kind = END;
        const char *before = statement->rest.bytes;
        if (statement->rest.length) kind = take_token(&statement->rest, &token);
        if (kind == END) {
            starts_line = true;
            if (kit_text_line(text, &statement->rest)) continue;
            return depth > 0 && kit_ok(statement->kit) && fail_unclosed(statement);
        }
        if (!add_token(statement, kind, token, text->line, &depth)) return false;
        if (depth == 0) return true;
        bool is_quoted = statement->rest.bytes != token.bytes + token.length;
        bool is_spaced = starts_line || token.bytes - is_quoted != before;
        starts_line = false;
        if (statement->spellings.count < statement->ends.count &&
            !KIT_PUSH(statement->kit, &statement->spellings,
                      (is_spaced ? FUZZYDL_SPACED : 0) | (is_quoted ? FUZZYDL_QUOTED : 0)))
            return false;
    }
}

void fuzzydl_statement_free(fuzzydl_statement *statement) {
    kit_release(statement->kit, statement->shape.items);
    kit_release(statement->kit, statement->ends.items);
    kit_release(statement->kit, statement->bytes.items);
    kit_release(statement->kit, statement->spellings.items);
}

fbisim_text fuzzydl_token(const fuzzydl_statement *statement, size_t index) {
    if (index >= statement->ends.count) return KIT_TEXT("");
    size_t start = index ? statement->ends.items[index - 1] : 0;
    return (fbisim_text){kit_bytes_text(&statement->bytes).bytes + start,
                         statement->ends.items[index] - start};
}

bool fuzzydl_has_shape(const fuzzydl_statement *statement, size_t index, const char *shape) {
    size_t length = strlen(shape);
    return index + length <= statement->shape.count &&
           memcmp(statement->shape.items + index, shape, length) == 0;
}

fuzzydl_kind fuzzydl_kind_of(fbisim_text keyword) {
    if (kit_is_one_of(keyword, "instance related")) return FUZZYDL_ASSERTION;
    if (kit_is_one_of(keyword,
                      "define-concept define-primitive-concept equivalent-concepts implies "
                      "g-implies l-implies kd-implies z-implies disjoint disjoint-union range "
                      "domain functional inverse-functional reflexive symmetric transitive "
                      "implies-role inverse crisp-concept crisp-role define-fuzzy-similarity "
                      "define-fuzzy-equivalence"))
        return FUZZYDL_AXIOM;
    if ((keyword.length > 1 && keyword.bytes[keyword.length - 1] == '?') ||
        kit_starts_with_word(keyword, "show-"))
        return FUZZYDL_QUERY;
    if (kit_starts_with_word(keyword, "define-") ||
        kit_is_one_of(keyword, "constraints binary free"))
        return FUZZYDL_DECLARATION;
    return FUZZYDL_UNKNOWN;
}

kit_likeness kit_fuzzydl_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    bool open = false;
    for (fbisim_text line, token; kit_take_line(&head, &line);) {
        for (char kind; (kind = take_token(&line, &token)) != END; open = true) {
            if (kind != (open ? WORD : '(')) return KIT_UNLIKE;
            if (!open) continue;
            bool in_table = line.length && line.bytes[0] == ',';
            return in_table || fuzzydl_kind_of(token) == FUZZYDL_UNKNOWN ? KIT_UNLIKE : KIT_SURE;
        }
    }
    return KIT_UNLIKE;
}
