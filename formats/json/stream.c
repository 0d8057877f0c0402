/* Walks the members and items of a JSON document without holding it whole. */
#include "formats/json/token.h"

#include "formats/base/sink.h"

enum { MEMBER_NAMES = FBISIM_SCRATCH };

kit_json *kit_json_open(kit_context *kit, kit_text *text) {
    kit_json *json = kit_allocate(kit, 1, sizeof *json);
    if (!json) return NULL;
    json->kit = kit;
    json->text = text;
    json->line = text->line + 1;
    return json;
}

void kit_json_close(kit_json *json) {
    if (!json) return;
    kit_context *kit = json->kit;
    cJSON_Delete(json->parsed);
    kit_release(kit, json->last_seen.items);
    kit_release(kit, json->key.items);
    kit_release(kit, json->name.items);
    kit_release(kit, json->element.items);
    kit_release(kit, json->items.items);
    kit_release(kit, json);
}

bool kit_json_finish(kit_json *json) {
    if (kit_ok(json->kit) && kit_json_look(json) != '\0')
        return kit_json_expected(json, "the end of the file after the closing bracket");
    return kit_ok(json->kit);
}

uint64_t kit_json_line(const kit_json *json) {
    return json->line;
}

const char *kit_json_kind_name(kit_json_kind kind) {
    static const char *const names[] = {"nothing",  "null",     "false",    "true",
                                        "a number", "a string", "an array", "an object"};
    return names[kind];
}

bool kit_json_is_name(const kit_json_value *value) {
    if (value->kind != KIT_JSON_NUMBER) return value->kind == KIT_JSON_STRING;
    for (size_t i = value->text.bytes[0] == '-'; i < value->text.length; i++)
        if (!kit_is_digit(value->text.bytes[i])) return false;
    return true;
}

kit_json_kind kit_json_peek(kit_json *json) {
    kit_json_token token;
    char c = kit_json_look(json);
    if (!kit_ok(json->kit)) return KIT_JSON_NOTHING;
    if (c == '[') return KIT_JSON_ARRAY;
    if (c == '{') return KIT_JSON_OBJECT;
    if (c == '"') return KIT_JSON_STRING;
    if (!kit_json_scan(json, &token)) return KIT_JSON_NOTHING;
    json->text->next -= token.text.length;
    return token.kind;
}

bool kit_json_enter(kit_json *json, kit_json_kind kind, const char *what) {
    kit_json_kind found = kit_json_peek(json);
    if (found != kind)
        return kit_fail(json->kit, json->line, "%s must be %s, not %s", what,
                        kit_json_kind_name(kind), kit_json_kind_name(found));
    if (json->depth == KIT_JSON_MAX_DEPTH)
        return kit_fail_as(json->kit, FBISIM_TOO_LARGE, json->line,
                           "arrays and objects are nested deeper than the limit of %d",
                           KIT_JSON_MAX_DEPTH);
    json->frames[json->depth++] = (kit_json_frame){
        .object = kind == KIT_JSON_OBJECT, .serial = ++json->last_serial, .line = json->line};
    json->text->next++;
    return true;
}

bool kit_json_advance(kit_json *json) {
    if (!kit_ok(json->kit)) return false;
    kit_json_frame *frame = &json->frames[json->depth - 1];
    char closer = frame->object ? '}' : ']';
    char c = kit_json_look(json);
    if (c == closer) {
        json->text->next++;
        json->depth--;
        return false;
    }
    if (frame->started) {
        uint64_t line = json->line;
        if (c != ',') return kit_json_expected(json, frame->object ? "',' or '}'" : "',' or ']'");
        json->text->next++;
        if (kit_json_look(json) == closer)
            return kit_fail(json->kit, line, "JSON allows no comma before '%c'; remove it", closer);
    }
    frame->started = true;
    return kit_ok(json->kit);
}

bool kit_json_next_item(kit_json *json) {
    return kit_json_advance(json);
}

bool kit_json_scan_name(kit_json *json, kit_json_token *token) {
    if (kit_json_look(json) == '"') return kit_json_scan(json, token);
    kit_json_expected(json, "a member's name in double quotes");
    return false;
}

bool kit_json_scan_colon(kit_json *json) {
    if (kit_json_look(json) != ':') return kit_json_expected(json, "':' after the member's name");
    json->text->next++;
    return true;
}

/* Objects at one depth follow each other, so they can share entries: memory follows the distinct
 * names, and not the size of the file. */
bool kit_json_check_unique(kit_json *json, uint64_t serial, size_t depth, fbisim_text name,
                           uint64_t line) {
    kit_context *kit = json->kit;
    const char prefix[] = {(char)('a' + depth / 16), (char)('a' + depth % 16)};
    json->key.count = 0;
    if (!kit_append(kit, &json->key, (fbisim_text){prefix, sizeof prefix}) ||
        !kit_append(kit, &json->key, name))
        return false;
    uint32_t number = kit_name(kit, MEMBER_NAMES, kit_bytes_text(&json->key), line);
    if (number == FBISIM_NONE) return false;
    while (json->last_seen.count <= number)
        if (!KIT_PUSH(kit, &json->last_seen, 0)) return false;
    if (json->last_seen.items[number] == serial)
        return kit_fail(kit, line, "the member \"%s\" is given twice; keep one",
                        kit_show(name).text);
    json->last_seen.items[number] = serial;
    return true;
}

bool kit_json_next_member(kit_json *json, fbisim_text *name) {
    kit_json_token token;
    kit_json_value value;
    if (!kit_json_advance(json) || !kit_json_scan_name(json, &token) ||
        !kit_json_decode(json, &token, &value))
        return false;
    json->name.count = 0;
    if (!kit_append(json->kit, &json->name, value.text)) return false;
    *name = kit_bytes_text(&json->name);
    return kit_json_check_unique(json, json->frames[json->depth - 1].serial, json->depth, *name,
                                 json->line) &&
           kit_json_scan_colon(json);
}

/* Moves to the next value within what was entered last, or steps out of that. */
static bool pass_to_value(kit_json *json) {
    kit_json_token token;
    if (!kit_json_advance(json)) return false;
    return !json->frames[json->depth - 1].object ||
           (kit_json_scan_name(json, &token) && kit_json_scan_colon(json));
}

bool kit_json_skip(kit_json *json) {
    size_t depth = json->depth;
    do {
        kit_json_token token;
        char c = kit_json_look(json);
        if (c == '[' || c == '{')
            kit_json_enter(json, c == '[' ? KIT_JSON_ARRAY : KIT_JSON_OBJECT, "a value");
        else
            kit_json_scan(json, &token);
        while (json->depth > depth && kit_ok(json->kit) && !pass_to_value(json)) {
        }
    } while (json->depth > depth && kit_ok(json->kit));
    return kit_ok(json->kit);
}

/* The closing quote of the string that opens at `at`, or `end`. */
static const char *closing_quote(const char *at, const char *end) {
    for (at++; at < end && *at != '"'; at++)
        at += *at == '\\' && at + 1 < end;
    return at;
}

bool kit_json_head_has(fbisim_text head, const char *names) {
    head = kit_trim(head);
    if (head.length == 0 || head.bytes[0] != '{') return false;
    const char *end = head.bytes + head.length;
    fbisim_text inside = kit_trim(kit_span(head.bytes + 1, end));
    /* A table of sets of states may start with a brace too. */
    if (!names) return inside.length > 0 && (inside.bytes[0] == '"' || kit_is(inside, "}"));
    fbisim_text string = {"", 0};
    size_t depth = 1;
    for (const char *at = inside.bytes; at < end && depth > 0; at++) {
        if (*at == '"') {
            string = kit_span(at + 1, closing_quote(at, end));
            at = string.bytes + string.length;
            if (at == end) break;
        }
        if (*at == ':' && depth == 1 && kit_is_one_of(string, names)) return true;
        depth += *at == '{' || *at == '[';
        depth -= *at == '}' || *at == ']';
    }
    return false;
}

bool kit_json_refuse_cytoscape(kit_context *kit, uint64_t line) {
    return kit_fail(kit, line,
                    "this is Cytoscape JSON, which is not read; export the network as GraphML");
}

bool kit_json_check_not_foreign(kit_context *kit, kit_text *text) {
    fbisim_text head = kit_text_peek(text, KIT_HEAD_BYTES);
    if (kit_json_head_has(head, "@context @graph @id") && !kit_json_head_has(head, "nodes links"))
        return kit_fail(kit, 0, "this is JSON-LD, which is not read; save it as Turtle");
    /* "elements" alone is also a likely mistake for the domain of an interpretation. */
    if (kit_json_head_has(head, "elements") && !kit_json_head_has(head, "kind nodes links edges") &&
        memmem(head.bytes, head.length, "\"data\"", strlen("\"data\"")))
        return kit_json_refuse_cytoscape(kit, 0);
    return kit_ok(kit);
}
