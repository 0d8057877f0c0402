/* Escapes users' text for each kind of output. */
#include "outputs/text/escape.h"

#include <stdio.h>
#include <stdlib.h>

enum { SPELLING_BYTES = 12 };

/* What stands for each ASCII character in one syntax: NULL for itself. */
typedef const char *const replacements[128];

static size_t spell_code(character shown, char spelling[SPELLING_BYTES]) {
    if (shown.length == 1) return (size_t)snprintf(spelling, SPELLING_BYTES, "\\x%02x", shown.code);
    return (size_t)snprintf(spelling, SPELLING_BYTES, "\\u%04x", shown.code);
}

static size_t spell(character unsafe, char spelling[SPELLING_BYTES]) {
    static const char letters[] = {['\t'] = 't', ['\n'] = 'n', ['\r'] = 'r'};
    if (unsafe.code < sizeof letters && letters[unsafe.code]) {
        return (size_t)snprintf(spelling, SPELLING_BYTES, "\\%c", letters[unsafe.code]);
    }
    return spell_code(unsafe, spelling);
}

static void put_spelling(output *out, character unsafe) {
    char spelling[SPELLING_BYTES];
    put_bytes(out, spelling, spell(unsafe, spelling));
}

static void put_json_spelling(output *out, character unsafe) {
    if (unsafe.code == '\t' || unsafe.code == '\n' || unsafe.code == '\r') {
        put_spelling(out, unsafe);
    } else {
        put_format(out, "\\u%04x", unsafe.malformed ? 0xfffdU : unsafe.code);
    }
}

/* Graphviz would act on a single backslash. Written as entities, the two are drawn as one, and a
 * reader can still tell a tab from a backslash and a t. */
static void put_dot_spelling(output *out, character unsafe) {
    char spelling[SPELLING_BYTES];
    spell(unsafe, spelling);
    put_text(out, "&#92;&#92;");
    put_text(out, spelling + 1);
}

static inline void put_replaced(output *out, const char *text, replacements table,
                                void (*put_unsafe)(output *, character)) {
    while (*text) {
        const unsigned char byte = (unsigned char)*text;
        if (byte >= ' ' && byte < 0x7f) {
            if (table[byte]) {
                put_text(out, table[byte]);
            } else {
                put_char(out, *text);
            }
            text++;
            continue;
        }
        const character next = read_character(text);
        if (next.unsafe) {
            put_unsafe(out, next);
        } else {
            put_bytes(out, text, next.length);
        }
        text += next.length;
    }
}

static void put_quoted(output *out, const char *text, char quote, replacements table,
                       void (*put_unsafe)(output *, character)) {
    put_char(out, quote);
    put_replaced(out, text, table, put_unsafe);
    put_char(out, quote);
}

static replacements no_replacements = {NULL};
static replacements string_replacements = {['"'] = "\\\"", ['\\'] = "\\\\"};

void put_visible(output *out, const char *text) {
    put_replaced(out, text, no_replacements, put_spelling);
}

static size_t shown_width(character shown) {
    char spelling[SPELLING_BYTES];
    return shown.unsafe ? spell(shown, spelling) : character_width(shown.code);
}

size_t visible_width(const char *text) {
    size_t width = 0;
    while (*text) {
        if (*text >= ' ' && *text <= '~') {
            width++;
            text++;
            continue;
        }
        const character next = read_character(text);
        width += shown_width(next);
        text += next.length;
    }
    return width;
}

size_t put_visible_within(output *out, const char *text, size_t columns) {
    size_t width = visible_width(text);
    if (width <= columns) {
        put_visible(out, text);
        return width;
    }
    for (width = 3; *text;) {
        const character next = read_character(text);
        if (width + shown_width(next) > columns) break;
        width += shown_width(next);
        if (next.unsafe) {
            put_spelling(out, next);
        } else {
            put_bytes(out, text, next.length);
        }
        text += next.length;
    }
    put_text(out, "...");
    return width;
}

static void put_first_held(visible_document *document) {
    const character next = read_character(document->held);
    if (next.unsafe && next.code != '\t' && next.code != '\n') {
        put_spelling(document->out, next);
        document->altered = true;
    } else {
        put_bytes(document->out, document->held, next.length);
    }
    document->held_count -= next.length;
    memmove(document->held, document->held + next.length, document->held_count + 1);
}

void put_visible_piece(visible_document *document, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        document->held[document->held_count++] = bytes[i];
        document->held[document->held_count] = '\0';
        if (document->held_count == LONGEST_CHARACTER_BYTES) put_first_held(document);
    }
}

void end_visible_document(visible_document *document) {
    while (document->held_count)
        put_first_held(document);
}

/* Whether the text is empty, or has an unsafe character or one of `marks`. */
static bool needs_quotes(const char *text, const char *marks) {
    if (!*text) return true;
    while (*text) {
        const char byte = *text;
        if ((byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z')) {
            text++;
            continue;
        }
        const character next = read_character(text);
        if (next.unsafe || strchr(marks, byte)) return true;
        text += next.length;
    }
    return false;
}

static bool is_misleading(const char *name) {
    return needs_quotes(name, ",{}\"\\") || name[0] == ' ' || name[strlen(name) - 1] == ' ';
}

void put_name(output *out, const char *name) {
    if (is_misleading(name)) {
        put_quoted(out, name, '"', string_replacements, put_spelling);
    } else {
        put_text(out, name);
    }
}

size_t name_width(const char *name) {
    size_t width = visible_width(name);
    if (!is_misleading(name)) return width;
    for (; *name; name++)
        width += *name == '"' || *name == '\\';
    return width + 2;
}

void put_json_string(output *out, const char *text) {
    put_quoted(out, text, '"', string_replacements, put_json_spelling);
}

void put_json_string_or_null(output *out, const char *text) {
    if (text) {
        put_json_string(out, text);
    } else {
        put_text(out, "null");
    }
}

void put_script_string(output *out, const char *text) {
    static replacements table = {
        ['"'] = "\\\"", ['\\'] = "\\\\", ['<'] = "\\u003c", ['>'] = "\\u003e", ['&'] = "\\u0026"};
    put_quoted(out, text, '"', table, put_json_spelling);
}

void put_markup(output *out, const char *text) {
    static replacements table = {
        ['"'] = "&quot;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;", ['&'] = "&amp;"};
    put_replaced(out, text, table, put_spelling);
}

void put_dot_text(output *out, const char *text) {
    /* Graphviz decodes HTML entities in plain labels too. */
    static replacements table = {['"'] = "\\\"", ['\\'] = "\\\\", ['&'] = "&amp;"};
    put_replaced(out, text, table, put_dot_spelling);
}

/* Whether the text, which follows a backslash, would make it one of put_reversibly's spellings. */
static bool continues_spelling(const char *text) {
    if (*text != 'x' && *text != 'u') return false;
    const size_t count = *text == 'x' ? 2 : 4;
    char digits[SPELLING_BYTES] = "";
    memcpy(digits, text + 1, strnlen(text + 1, count));
    if (strspn(digits, "0123456789abcdef") != count) return false;
    const uint32_t code = (uint32_t)strtoul(digits, NULL, 16);
    return (code < 0x80) == (*text == 'x') && (code == '\\' || is_unsafe(code));
}

/* For formats that programs read but that have no escapes: two names never come out the same.
 * Spelling by code, and not as \n, \r or \t, lets C:\temp and DOMAIN\robert stay as they are. */
static void put_reversibly(output *out, const char *text, char quote, bool keeps_layout) {
    char spelling[SPELLING_BYTES];
    while (*text) {
        if (*text >= ' ' && *text <= '~' && *text != '\\') {
            if (*text == quote) put_char(out, quote);
            put_char(out, *text++);
            continue;
        }
        const character next = read_character(text);
        const bool kept = keeps_layout && (*text == '\t' || *text == '\n');
        if (*text == '\\' ? continues_spelling(text + 1) : next.unsafe && !kept) {
            put_bytes(out, spelling, spell_code(next, spelling));
        } else {
            put_bytes(out, text, next.length);
        }
        text += next.length;
    }
}

void put_newick_name(output *out, const char *name) {
    /* An underscore outside quotes is read as a space. Readers that share their scanner with NEXUS,
     * such as DendroPy, take braces, the equals sign and the backslash for punctuation too. */
    const bool quoted = needs_quotes(name, " ()[]':;,_\"{}=\\");
    if (quoted) put_char(out, '\'');
    put_reversibly(out, name, '\'', false);
    if (quoted) put_char(out, '\'');
}

/* A signed number is no formula, and an apostrophe is guarded so that guarding can be undone. */
static bool needs_guard(const char *text) {
    double number = 0;
    const char first = text[strspn(text, " ")];
    if (!first || !strchr("=+-@'\t\n", first)) return false;
    return first != '-' || !fbisim_parse_number(text, strlen(text), &number);
}

void put_cell(output *out, const char *text, char separator) {
    /* In many countries a spreadsheet splits CSV at semicolons. */
    const bool quoted = needs_quotes(text, separator == ',' ? ",;\"" : "\"") || text[0] == ' ';
    if (quoted) put_char(out, '"');
    if (needs_guard(text)) put_char(out, '\'');
    /* Inside quotes, a table can hold tabs and line feeds as they are. */
    put_reversibly(out, text, '"', true);
    if (quoted) put_char(out, '"');
}
