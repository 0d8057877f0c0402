/* Cuts DOT into tokens. */
#include "formats/dot/scan.h"

#include "formats/dot/dot.h"
#include "formats/text/look.h"

typedef enum comment { NO_COMMENT, TO_LINE_END, TO_STAR_SLASH } comment;

/* False if the file ends in a comment that needs closing. */
static bool skip_blanks(dot_scanner *in) {
    kit_text *text = in->text;
    comment inside = NO_COMMENT;
    uint64_t first_line = in->line;
    for (size_t passed = 0; passed <= KIT_MAX_LINE_BYTES;) {
        char c = kit_look(text, 0);
        char after = (char)(c == '/' || c == '*' ? kit_look(text, 1) : '\0');
        size_t step = 1;
        if (inside == NO_COMMENT) in->token_line = in->line;
        if (c == '\0') return inside != TO_STAR_SLASH;
        if (inside == TO_LINE_END) {
            if (c == '\n') inside = NO_COMMENT;
        } else if (inside == TO_STAR_SLASH ? c == '*' && after == '/' : c == '/' && after == '*') {
            inside = inside == TO_STAR_SLASH ? NO_COMMENT : TO_STAR_SLASH;
            step = 2;
        } else if (inside == NO_COMMENT && !kit_is_space(c)) {
            if (c != '#' && (c != '/' || after != '/')) return true;
            inside = TO_LINE_END;
        }
        in->line += c == '\n';
        text->next += step;
        passed += step;
    }
    return kit_refuse_long_run(text->kit, first_line, "white space and comments");
}

static bool is_word_character(char c) {
    return (kit_lower(c) >= 'a' && kit_lower(c) <= 'z') || kit_is_digit(c) || c == '_' ||
           (unsigned char)c >= 0x80;
}

/* Each of the next three sets the kind, and gives the token's length as written. */

static size_t scan_enclosed(dot_scanner *in, bool html) {
    size_t depth = 1;
    size_t length = 1;
    for (bool escaped = false; depth > 0; length++) {
        char c = kit_look(in->text, length);
        if (c == '\0') {
            in->kind = DOT_BAD;
            in->problem = "is never closed";
            return 1;
        }
        depth += html && c == '<';
        depth -= html ? c == '>' : c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in->line += c == '\n';
    }
    in->kind = html ? DOT_HTML : DOT_STRING;
    return length;
}

/* Graphviz would cut 1a in two, with a warning. */
static size_t scan_numeral(dot_scanner *in) {
    size_t length = kit_look(in->text, 0) == '-';
    size_t digits = 0;
    size_t points = 0;
    size_t first = length;
    for (char c; is_word_character(c = kit_look(in->text, length)) || c == '.'; length++) {
        digits += kit_is_digit(c);
        points += c == '.';
    }
    in->kind = digits > 0 && points <= 1 && first + digits + points == length ? DOT_WORD : DOT_BAD;
    in->problem = "is neither a name nor a number; put the whole name in quotes";
    return length;
}

static size_t scan_token(dot_scanner *in) {
    char c = kit_look(in->text, 0);
    size_t length = 1;
    in->kind = c == '\0' ? DOT_END : DOT_MARK;
    if (c == '\0') return 0;
    if (c == '"' || c == '<') return scan_enclosed(in, c == '<');
    if (c == '-' && (kit_look(in->text, 1) == '>' || kit_look(in->text, 1) == '-')) return 2;
    if (c == '-' || c == '.' || kit_is_digit(c)) return scan_numeral(in);
    if (!is_word_character(c)) return 1;
    while (is_word_character(kit_look(in->text, length)))
        length++;
    in->kind = DOT_WORD;
    return length;
}

void dot_scan(dot_scanner *in) {
    if (!skip_blanks(in)) {
        in->kind = DOT_BAD;
        in->token = KIT_TEXT("/*");
        in->problem = "is never closed";
        return;
    }
    size_t length = scan_token(in);
    size_t quote = in->kind == DOT_STRING || in->kind == DOT_HTML;
    in->token = (fbisim_text){in->text->next + quote, length - 2 * quote};
    in->text->next += length;
}

bool dot_at_id(const dot_scanner *in) {
    return in->kind == DOT_STRING || in->kind == DOT_HTML ||
           (in->kind == DOT_WORD && !dot_at_keyword(in, "node edge graph digraph subgraph strict"));
}

bool dot_expected(const dot_scanner *in, const char *wanted) {
    kit_context *kit = in->text->kit;
    if (in->kind == DOT_BAD)
        return kit_fail(kit, in->token_line, "this %s %s", kit_show(in->token).text, in->problem);
    if (in->kind == DOT_END)
        return kit_fail(kit, in->token_line, "expected %s, but the file ends: it is cut short",
                        wanted);
    return kit_fail(kit, in->token_line, "expected %s, not \"%s\"", wanted,
                    kit_show(in->token).text);
}

static void append_token(const dot_scanner *in, kit_bytes *id) {
    size_t to = id->count;
    if (!kit_append(in->text->kit, id, in->token) || in->kind != DOT_STRING) return;
    for (size_t from = 0; from < in->token.length; from++) {
        char c = in->token.bytes[from];
        if (c == '\\') {
            c = in->token.bytes[++from];
            if (c == '\n') continue;
            if (c != '"') id->items[to++] = '\\';
        }
        id->items[to++] = c;
    }
    id->count = to;
}

bool dot_take_id(dot_scanner *in, kit_bytes *id) {
    kit_context *kit = in->text->kit;
    id->count = 0;
    if (!dot_at_id(in)) return false;
    for (;;) {
        bool joinable = in->kind != DOT_WORD;
        if (id->count + in->token.length > KIT_MAX_LINE_BYTES)
            return kit_refuse_long_line(kit, in->token_line);
        append_token(in, id);
        dot_scan(in);
        if (!joinable || !dot_at_mark(in, "+")) return kit_ok(kit);
        dot_scan(in);
        if (in->kind != DOT_STRING && in->kind != DOT_HTML)
            return dot_expected(in, "a string after \"+\"");
    }
}

static bool opens_graph(kit_context *kit, fbisim_text head, const char *keywords) {
    kit_text text = kit_text_of_head(kit, head);
    dot_scanner in = {.text = &text};
    dot_scan(&in);
    if (dot_at_keyword(&in, "strict")) dot_scan(&in);
    if (!dot_at_keyword(&in, keywords)) return false;
    dot_scan(&in);
    if (dot_at_id(&in)) dot_scan(&in);
    return dot_at_mark(&in, "{");
}

kit_likeness kit_dot_sniff(kit_context *kit, fbisim_text head) {
    return opens_graph(kit, head, "digraph graph") ? KIT_SURE : KIT_UNLIKE;
}

bool kit_dot_is_undirected(kit_context *kit, fbisim_text head) {
    return opens_graph(kit, head, "graph");
}
