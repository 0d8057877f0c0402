/* Finds the tokens of JSON text. */
#include "formats/json/token.h"

#include <inttypes.h>

enum { ESCAPED_PAIR_BYTES = 12, SHOWN_BYTES = 24 };

/* Stops at the window's end, and answers how many bytes it passed. */
static inline size_t pass_space_in_window(kit_json *json) {
    char *start = json->text->next;
    char *at = start;
    uint64_t line = json->line;
    for (; *at == ' ' || *at == '\n' || *at == '\t'; at++)
        line += *at == '\n';
    json->line = line;
    json->text->next = at;
    return (size_t)(at - start);
}

char kit_json_pass_space(kit_json *json) {
    kit_text *text = json->text;
    uint64_t first_line = json->line;
    size_t passed = pass_space_in_window(json);
    while (text->next == text->end && kit_text_more(text)) {
        passed += pass_space_in_window(json);
        if (passed > KIT_MAX_LINE_BYTES) kit_refuse_long_run(json->kit, first_line, "white space");
    }
    return *text->next;
}

static const char *hint_for(char c) {
    switch (c) {
    case '\'':
        return "; JSON's strings take double quotes";
    case '/':
    case '#':
        return "; JSON has no comments";
    default:
        return "";
    }
}

bool kit_json_expected(kit_json *json, const char *wanted) {
    char c = kit_json_look(json);
    if (c == '\0' && json->depth > 0) {
        const kit_json_frame *frame = &json->frames[json->depth - 1];
        return kit_fail(json->kit, json->line,
                        "the file ends inside the %s that starts on line %" PRIu64
                        "; it is cut off, or a bracket is missing",
                        frame->object ? "object" : "array", frame->line);
    }
    if (c == '\0') return kit_fail(json->kit, json->line, "expected %s, but the file ends", wanted);
    (void)kit_text_peek(json->text, SHOWN_BYTES + 1);
    const char *start = json->text->next;
    const char *end = start;
    while (*end && *end != '\n' && (end - start < SHOWN_BYTES || (*end & 0xC0) == 0x80))
        end++;
    return kit_fail(json->kit, json->line, "expected %s, but found: %s%s", wanted,
                    kit_show(kit_span(start, end)).text, hint_for(c));
}

/* The value of the escape \uXXXX at `at`, or -1 if it is not one. */
static long escaped_unit(const char *at) {
    long value = 0;
    if (at[0] != '\\' || at[1] != 'u') return -1;
    for (int i = 2; i < 6; i++) {
        char c = kit_lower(at[i]);
        if (!kit_is_digit(c) && (c < 'a' || c > 'f')) return -1;
        value = value * 16 + (kit_is_digit(c) ? c - '0' : c - 'a' + 10);
    }
    return value;
}

/* The length of the escape at `at`, or 0 on failure. cJSON would end the string at \u0000, and
 * reads a \u without four digits as that too. */
static size_t check_escape(kit_json *json, const char *at) {
    long unit = escaped_unit(at);
    if (at[1] != '\0' && strchr("\"\\/bfnrt", at[1])) return 2;
    if (unit > 0 && (unit < 0xD800 || unit > 0xDFFF)) return 6;
    if (unit >= 0xD800 && unit < 0xDC00) {
        long low = escaped_unit(at + 6);
        if (low >= 0xDC00 && low <= 0xDFFF) return ESCAPED_PAIR_BYTES;
    }
    if (unit < 0)
        kit_fail(json->kit, json->line,
                 "a backslash starts no escape that JSON knows; write \\\\ for a backslash");
    else
        kit_fail(json->kit, json->line, "%.6s is %s, which a string here cannot hold", at,
                 unit == 0 ? "the NUL character" : "half of a surrogate pair");
    return 0;
}

static bool refuse_string(kit_json *json, char c) {
    if (c == '\0') return kit_fail(json->kit, json->line, "the file ends inside a string");
    if (c == '\n')
        return kit_fail(json->kit, json->line,
                        "a string is not closed on this line; write \\n for a line break");
    return kit_fail(json->kit, json->line,
                    "a string holds a control character; write it as \\u%04x", (unsigned)c);
}

static bool scan_string(kit_json *json, kit_json_token *token) {
    kit_text *text = json->text;
    size_t length = 1;
    token->kind = KIT_JSON_STRING;
    for (;;) {
        length = (size_t)(kit_json_pass_plain(text->next + length) - text->next);
        char c = text->next[length];
        if (c == '"') break;
        if (c == '\0' && kit_text_more(text)) continue;
        if (c != '\\') return refuse_string(json, c);
        (void)kit_text_peek(text, length + ESCAPED_PAIR_BYTES);
        size_t escape = check_escape(json, text->next + length);
        if (escape == 0) return false;
        length += escape;
        token->escaped = true;
    }
    token->text = (fbisim_text){text->next, length + 1};
    return true;
}

static const char *pass_digits(const char *at) {
    if (!kit_is_digit(*at)) return NULL;
    while (kit_is_digit(*at))
        at++;
    return at;
}

const char *kit_json_pass_number(const char *at) {
    at += *at == '-';
    at = *at == '0' ? at + 1 : pass_digits(at);
    if (at && *at == '.') at = pass_digits(at + 1);
    if (at && (*at == 'e' || *at == 'E')) at = pass_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at;
}

static bool is_in_word(char c) {
    return kit_is_digit(c) || (kit_lower(c) >= 'a' && kit_lower(c) <= 'z') || c == '.' ||
           c == '-' || c == '+';
}

static kit_json_kind kind_of_word(fbisim_text word) {
    if (kit_json_pass_number(word.bytes) == word.bytes + word.length) return KIT_JSON_NUMBER;
    if (kit_is(word, "true")) return KIT_JSON_TRUE;
    if (kit_is(word, "false")) return KIT_JSON_FALSE;
    if (kit_is(word, "null")) return KIT_JSON_NULL;
    bool python = kit_is(word, "NaN") || kit_is(word, "Infinity") || kit_is(word, "-Infinity");
    return python ? KIT_JSON_NUMBER : KIT_JSON_NOTHING;
}

static bool scan_word(kit_json *json, kit_json_token *token) {
    kit_text *text = json->text;
    size_t length = 0;
    do {
        while (is_in_word(text->next[length]))
            length++;
    } while (text->next + length == text->end && kit_text_more(text));
    if (length == 0) return kit_json_expected(json, "a value");
    token->text = (fbisim_text){text->next, length};
    token->kind = kind_of_word(token->text);
    if (token->kind != KIT_JSON_NOTHING) return true;
    return kit_fail(json->kit, json->line,
                    "%s is not JSON; write a name in double quotes, a number as in 0.5, "
                    "and true or false in lower case",
                    kit_show(token->text).text);
}

bool kit_json_scan(kit_json *json, kit_json_token *token) {
    *token = (kit_json_token){KIT_JSON_NOTHING, {"", 0}, false};
    if (!(kit_json_look(json) == '"' ? scan_string(json, token) : scan_word(json, token)))
        return false;
    json->text->next += token->text.length;
    return kit_ok(json->kit);
}

bool kit_json_decode(kit_json *json, const kit_json_token *token, kit_json_value *value) {
    *value = (kit_json_value){token->kind, token->text, {"", 0}};
    if (token->kind != KIT_JSON_STRING) return true;
    value->text = (fbisim_text){token->text.bytes + 1, token->text.length - 2};
    if (!token->escaped) return true;
    cJSON_Delete(json->parsed);
    json->parsed = cJSON_ParseWithLength(token->text.bytes, token->text.length);
    /* cJSON does not say why it failed, but the scanner has ruled out all else. */
    if (!json->parsed) return kit_fail_as(json->kit, FBISIM_NO_MEMORY, json->line, "out of memory");
    value->text = kit_string(json->parsed->valuestring);
    return true;
}
