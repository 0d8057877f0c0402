/* The splitter's state and its scanner, shared by stream.c and element.c. */
#ifndef FORMATS_JSON_TOKEN_H
#define FORMATS_JSON_TOKEN_H

#include "formats/json/stream.h"

#include <cjson/cJSON.h>

/* An array or object that has been entered. */
typedef struct kit_json_frame {
    bool object, started;
    uint64_t serial, line;
} kit_json_frame;

struct kit_json {
    kit_context *kit;
    kit_text *text;
    uint64_t line, last_serial;
    size_t depth;
    kit_json_frame frames[KIT_JSON_MAX_DEPTH];
    /* For each pair of a depth and a member's name, the serial of the last object that had it. */
    KIT_ARRAY(uint64_t) last_seen;
    kit_bytes key, name, element;
    KIT_ARRAY(kit_json_value) items;
    cJSON *parsed; /* the last string that had escapes */
};

/* A scalar as written: a string with its quotes and escapes. It lies in the text's window. */
typedef struct kit_json_token {
    kit_json_kind kind;
    fbisim_text text;
    bool escaped;
} kit_json_token;

char kit_json_pass_space(kit_json *json);

/* Passes white space and gives the next character, still unread, or NUL at the end. */
static inline char kit_json_look(kit_json *json) {
    char c = *json->text->next;
    if ((unsigned char)c > ' ') return c;
    return kit_json_pass_space(json);
}

/* The first quote, backslash or control character from `at`: at worst, the window's NUL. */
static inline const char *kit_json_pass_plain(const char *at) {
    while ((unsigned char)*at >= ' ' && *at != '"' && *at != '\\')
        at++;
    return at;
}

/* The end of the number that JSON's grammar finds at `at`, or NULL. */
const char *kit_json_pass_number(const char *at);
/* Checks and reads the scalar that starts at the next character. */
bool kit_json_scan(kit_json *json, kit_json_token *token);
/* Fails, saying what stands at the next character in place of `wanted`. */
bool kit_json_expected(kit_json *json, const char *wanted);
/* The scalar's value. */
bool kit_json_decode(kit_json *json, const kit_json_token *token, kit_json_value *value);

/* From stream.c: steps over the comma before the next value, or out over the closing bracket. */
bool kit_json_advance(kit_json *json);
/* Scans a member's name, and then the colon after it. */
bool kit_json_scan_name(kit_json *json, kit_json_token *token);
bool kit_json_scan_colon(kit_json *json);
/* Fails if the object numbered `serial`, which stands at `depth`, has had this name before. */
bool kit_json_check_unique(kit_json *json, uint64_t serial, size_t depth, fbisim_text name,
                           uint64_t line);

#endif
