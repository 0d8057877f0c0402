/* Takes one element of a large array or object. */
#include "formats/json/token.h"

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

/* Keeps a copy, as the window may move. Only lengths hold until the whole element is read. */
static bool keep(kit_json *json, const kit_json_token *token, fbisim_text *kept) {
    kit_json_value value;
    if (!kit_json_decode(json, token, &value)) return false;
    if (json->element.count + value.text.length > KIT_MAX_LINE_BYTES)
        return kit_refuse_long_line(json->kit, json->line);
    kept->length = value.text.length;
    return kit_append(json->kit, &json->element, value.text) &&
           KIT_PUSH(json->kit, &json->element, '\0');
}

static bool take_item(kit_json *json, bool named) {
    kit_json_value item = {0};
    kit_json_token token = {KIT_JSON_NOTHING, {"", 0}, false};
    if ((named && !kit_json_scan_name(json, &token)) || !keep(json, &token, &item.name) ||
        (named && !kit_json_scan_colon(json)))
        return false;
    char c = kit_json_look(json);
    token = (kit_json_token){c == '[' ? KIT_JSON_ARRAY : KIT_JSON_OBJECT, {"", 0}, false};
    if (!(c == '[' || c == '{' ? kit_json_skip(json) : kit_json_scan(json, &token))) return false;
    item.kind = token.kind;
    return keep(json, &token, &item.text) && KIT_PUSH(json->kit, &json->items, item);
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

static bool take_items(kit_json *json, kit_json_element *element) {
    bool object = element->value.kind == KIT_JSON_OBJECT;
    json->element.count = json->items.count = 0;
    if (!kit_json_enter(json, element->value.kind, "a value")) return false;
    while (kit_json_advance(json) && take_item(json, object))
        if (json->items.count > MOST_ITEMS)
            return kit_fail_as(json->kit, FBISIM_TOO_LARGE, element->line,
                               "this element has more than %d items; is a closing bracket missing?",
                               MOST_ITEMS);
    if (!kit_ok(json->kit)) return false;
    const char *next = json->element.items;
    for (size_t i = 0; i < json->items.count; i++) {
        kit_json_value *item = &json->items.items[i];
        item->name.bytes = next;
        item->text.bytes = next + item->name.length + 1;
        next = item->text.bytes + item->text.length + 1;
    }
    element->items = json->items.items;
    element->count = json->items.count;
    return !object || check_members(json, element);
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
    return (c == '[' && take_plain_row(json, element)) || take_items(json, element);
}
