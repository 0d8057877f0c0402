/* Takes one element of a large array or object, and hands it to cJSON. */
#include "formats/json/token.h"

/* cJSON's memory is not counted against the host's limit, so an element must stay small. */
enum { MOST_ITEMS = 100000, PLAIN_ROW_ITEMS = 8 };

/* A row such as ["a", "x", "b", 0.5], on one line, within the window and without escapes, is its
 * own value. False, with nothing read, for any other array. */
static bool take_plain_row(kit_json *json, kit_json_element *element) {
    kit_json_value *items = json->items.items;
    const char *at = json->text->next;
    size_t count = 0;
    do {
        const char *end = NULL;
        for (at++; *at == ' ';)
            at++;
        if (*at == '"') {
            end = kit_json_pass_plain(at + 1);
            if (*end != '"') return false;
            items[count++] = (kit_json_value){KIT_JSON_STRING, kit_span(at + 1, end++), {"", 0}};
        } else {
            end = kit_json_pass_number(at);
            if (!end) return false;
            items[count++] = (kit_json_value){KIT_JSON_NUMBER, kit_span(at, end), {"", 0}};
        }
        at = end;
    } while (*at == ',' && count < PLAIN_ROW_ITEMS);
    if (*at != ']') return false;
    json->text->next += at + 1 - json->text->next;
    element->items = items;
    element->count = count;
    return true;
}

static bool copy(kit_json *json, fbisim_text text) {
    if (json->element.count + text.length > KIT_MAX_LINE_BYTES)
        return kit_refuse_long_line(json->kit, json->line);
    return kit_append(json->kit, &json->element, text);
}

/* Every item goes to cJSON as a string. It would read a number by the locale's rules, and round a
 * long integer. */
static bool copy_value(kit_json *json) {
    kit_json_token token = {kit_json_peek(json), {"", 0}, false};
    bool nested = token.kind == KIT_JSON_ARRAY || token.kind == KIT_JSON_OBJECT;
    if (!(nested ? kit_json_skip(json) : kit_json_scan(json, &token))) return false;
    fbisim_text quote = token.kind == KIT_JSON_STRING ? KIT_TEXT("") : KIT_TEXT("\"");
    return copy(json, quote) && copy(json, token.text) && copy(json, quote) &&
           KIT_PUSH(json->kit, &json->items, (kit_json_value){.kind = token.kind});
}

static bool copy_name(kit_json *json) {
    kit_json_token token;
    return kit_json_scan_name(json, &token) && copy(json, token.text) &&
           kit_json_scan_colon(json) && copy(json, KIT_TEXT(":"));
}

static bool copy_element(kit_json *json, const kit_json_element *element) {
    bool object = element->value.kind == KIT_JSON_OBJECT;
    json->element.count = json->items.count = 0;
    if (!kit_json_enter(json, element->value.kind, "a value") ||
        !copy(json, object ? KIT_TEXT("{") : KIT_TEXT("[")))
        return false;
    while (kit_json_advance(json)) {
        if (json->items.count == MOST_ITEMS)
            return kit_fail_as(json->kit, FBISIM_TOO_LARGE, element->line,
                               "this element has more than %d items; is a closing bracket missing?",
                               MOST_ITEMS);
        if ((json->items.count > 0 && !copy(json, KIT_TEXT(","))) || (object && !copy_name(json)) ||
            !copy_value(json))
            return false;
    }
    return kit_ok(json->kit) && copy(json, object ? KIT_TEXT("}") : KIT_TEXT("]"));
}

static bool check_members(kit_json *json, const kit_json_element *element) {
    const kit_json_value *items = element->items;
    bool in_doubt = element->count > PLAIN_ROW_ITEMS;
    for (size_t i = 1; i < element->count && !in_doubt; i++)
        for (size_t j = 0; j < i; j++)
            in_doubt |= kit_same(items[i].name, items[j].name);
    uint64_t serial = ++json->last_serial;
    for (size_t i = 0; in_doubt && i < element->count; i++)
        if (!kit_json_check_unique(json, serial, json->depth + 1, items[i].name, element->line))
            return false;
    return true;
}

static bool take_through_cjson(kit_json *json, kit_json_element *element) {
    if (!copy_element(json, element) || !kit_json_parse(json, kit_bytes_text(&json->element)))
        return false;
    kit_json_value *item = json->items.items;
    for (const cJSON *child = json->parsed->child; child; child = child->next, item++) {
        item->text = kit_string(child->valuestring);
        item->name = kit_string(child->string ? child->string : "");
    }
    element->items = json->items.items;
    element->count = json->items.count;
    return element->value.kind == KIT_JSON_ARRAY || check_members(json, element);
}

bool kit_json_take(kit_json *json, kit_json_element *element) {
    kit_json_token token;
    char c = kit_json_look(json);
    *element = (kit_json_element){{KIT_JSON_NOTHING, {"", 0}, {"", 0}}, NULL, 0, json->line};
    if (!kit_ok(json->kit)) return false;
    if (c != '[' && c != '{')
        return kit_json_scan(json, &token) && kit_json_decode(json, &token, &element->value);
    element->value.kind = c == '[' ? KIT_JSON_ARRAY : KIT_JSON_OBJECT;
    if (!KIT_RESERVE(json->kit, &json->items, PLAIN_ROW_ITEMS)) return false;
    return (c == '[' && take_plain_row(json, element)) || take_through_cjson(json, element);
}
