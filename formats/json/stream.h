/* JSON of any size in little memory. The reader steps into the large arrays and objects, and takes
 * their elements one at a time. cJSON decodes the strings that have escapes. Numbers keep their
 * text, so that a 64-bit id stays exact: cJSON would round it, and read it by the locale.
 *
 *     kit_json_enter(json, KIT_JSON_OBJECT, "the file");
 *     while (kit_json_next_member(json, &name)) ... enter, take or skip its value ...
 *     kit_json_finish(json);
 *
 * Every text that is handed out lasts until the next call. A member given twice is an error. */
#ifndef FORMATS_JSON_STREAM_H
#define FORMATS_JSON_STREAM_H

#include "formats/text/text.h"

enum { KIT_JSON_MAX_DEPTH = 128 };

typedef enum kit_json_kind {
    KIT_JSON_NOTHING, /* the call has failed */
    KIT_JSON_NULL,
    KIT_JSON_FALSE,
    KIT_JSON_TRUE,
    KIT_JSON_NUMBER, /* also the NaN and Infinity that Python writes, which kit_number refuses */
    KIT_JSON_STRING,
    KIT_JSON_ARRAY,
    KIT_JSON_OBJECT
} kit_json_kind;

typedef struct kit_json_value {
    kit_json_kind kind;
    fbisim_text text; /* a string's content, another scalar as written, else empty */
    fbisim_text name; /* for a member of an object */
} kit_json_value;

typedef struct kit_json_element {
    kit_json_value value;
    const kit_json_value *items; /* of an array or object; those nested deeper are not shown */
    size_t count;
    uint64_t line; /* where it starts */
} kit_json_element;

typedef struct kit_json kit_json;

/* NULL on failure. Closing accepts NULL. */
kit_json *kit_json_open(kit_context *kit, kit_text *text);
void kit_json_close(kit_json *json);
/* Checks that nothing but white space follows the top value. */
bool kit_json_finish(kit_json *json);
/* The line reached: after kit_json_peek, that of the next value. */
uint64_t kit_json_line(const kit_json *json);

/* The kind of the next value, which stays unread. */
kit_json_kind kit_json_peek(kit_json *json);
/* Steps into the next value, or fails with "`what` must be an array, not a string". */
bool kit_json_enter(kit_json *json, kit_json_kind kind, const char *what);
/* Each moves to the next value of what was entered last. At its end they step out and answer
 * false, as they do on failure. `name` outlasts other calls, until the next member at any depth. */
bool kit_json_next_item(kit_json *json);
bool kit_json_next_member(kit_json *json, fbisim_text *name);
/* Reads the next value whole. It must be shorter than KIT_MAX_LINE_BYTES. */
bool kit_json_take(kit_json *json, kit_json_element *element);
/* Checks the next value, of any size, and passes over it. */
bool kit_json_skip(kit_json *json);

/* "a string", "an array", "null". */
const char *kit_json_kind_name(kit_json_kind kind);
/* Whether it is a string or an integer, whose text is then the name. */
bool kit_json_is_name(const kit_json_value *value);
/* For sniffing: whether `head` starts an object, and shows one of `names` ("nodes links") among
 * that object's own members. With `names` NULL, whether it starts an object. */
bool kit_json_head_has(fbisim_text head, const char *names);
/* Fails if the unread text starts Cytoscape's JSON or JSON-LD, which no reader takes. */
bool kit_json_check_not_foreign(kit_context *kit, kit_text *text);
bool kit_json_refuse_cytoscape(kit_context *kit, uint64_t line);

#endif
