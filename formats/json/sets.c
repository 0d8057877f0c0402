/* The fuzzy sets of a JSON model: vertex labels, entry points and individuals. */
#include "formats/json/model_reader.h"

static uint32_t list_of(kit_json_role role) {
    return role == KIT_ROLE_ENTRY || role == KIT_ROLE_ENTRIES ? FBISIM_ENTRIES : FBISIM_LABELS;
}

static uint32_t own_set(kit_model_reader *reader, kit_json_role role) {
    return kit_name(reader->kit, list_of(role), kit_string(reader->members[role]), 0);
}

static bool add_crisp(kit_model_reader *reader, uint32_t list, uint32_t set,
                      const kit_json_value *vertex, uint64_t line) {
    return kit_model_check_name(reader, vertex, reader->kit->domain->vertex_word, line) &&
           kit_add_member(reader->kit, list, set, vertex->text, 1, line);
}

static bool read_degrees(kit_model_reader *reader, uint32_t list, uint32_t set) {
    fbisim_text vertex;
    kit_json_element item;
    double degree = 0;
    kit_json_enter(reader->json, KIT_JSON_OBJECT, "a fuzzy set");
    while (kit_json_next_member(reader->json, &vertex))
        if (kit_json_take(reader->json, &item) &&
            kit_model_degree(reader, &item.value, item.line, &degree))
            kit_add_member(reader->kit, list, set, vertex, degree, item.line);
    return kit_ok(reader->kit);
}

static bool put_off(kit_model_reader *reader, kit_json_role role, const kit_json_element *item) {
    kit_undecided_item undecided = {role, item->value.kind, reader->undecided_text.count,
                                    item->value.text.length, item->line};
    return kit_append(reader->kit, &reader->undecided_text, item->value.text) &&
           KIT_PUSH(reader->kit, &reader->undecided, undecided);
}

static bool read_set(kit_model_reader *reader, kit_json_role role, uint32_t set) {
    kit_json *json = reader->json;
    kit_json_element item;
    kit_json_kind kind = kit_json_peek(json);
    if (kind == KIT_JSON_OBJECT) return read_degrees(reader, list_of(role), set);
    if (kind != KIT_JSON_ARRAY)
        return kit_json_take(json, &item) &&
               add_crisp(reader, list_of(role), set, &item.value, item.line);
    bool maybe_vector = reader->kit->domain->shape->matrices &&
                        (reader->has_matrices || !reader->member_lines[KIT_ROLE_TRANSITIONS]);
    kit_json_enter(json, KIT_JSON_ARRAY, "a fuzzy set");
    for (bool first = true; kit_json_next_item(json) && kit_json_take(json, &item); first = false) {
        if (first && item.value.kind != KIT_JSON_NUMBER) maybe_vector = false;
        if (maybe_vector)
            put_off(reader, role, &item);
        else
            add_crisp(reader, list_of(role), set, &item.value, item.line);
    }
    return kit_ok(reader->kit);
}

bool kit_model_read_own_set(kit_model_reader *reader, kit_json_role role) {
    return read_set(reader, role, own_set(reader, role));
}

bool kit_model_read_sets(kit_model_reader *reader, kit_json_role role) {
    fbisim_text name;
    while (kit_json_next_member(reader->json, &name))
        read_set(reader, role,
                 kit_name(reader->kit, list_of(role), name, kit_json_line(reader->json)));
    return kit_ok(reader->kit);
}

bool kit_model_read_individuals(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    fbisim_text name;
    kit_json_element item;
    while (kit_json_next_member(reader->json, &name) && kit_json_take(reader->json, &item)) {
        uint32_t individual = kit_name(kit, FBISIM_INDIVIDUALS, name, item.line);
        uint64_t alias_line = kit_same(name, item.value.text) ? 0 : item.line;
        if (!add_crisp(reader, FBISIM_INDIVIDUALS, individual, &item.value, item.line) ||
            !KIT_PUSH(kit, &reader->aliases, alias_line))
            return false;
    }
    return kit_ok(kit);
}

bool kit_model_check_individuals(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t i = 0; i < reader->aliases.count; i++) {
        if (!reader->aliases.items[i]) continue;
        fbisim_text name = kit_string(kit->host->name(kit->call, FBISIM_INDIVIDUALS, i, buffer));
        if (kit_find(kit, FBISIM_VERTICES, name) != FBISIM_NONE)
            return kit_fail(kit, reader->aliases.items[i],
                            "the individual \"%s\" has the name of another %s; rename one of them",
                            kit_show(name).text, kit->domain->vertex_word);
    }
    return true;
}

static kit_json_value value_of(const kit_model_reader *reader, const kit_undecided_item *item) {
    return (kit_json_value){
        item->kind, {reader->undecided_text.items + item->start, item->length}, {"", 0}};
}

bool kit_model_settle_names(kit_model_reader *reader) {
    for (size_t i = 0; i < reader->undecided.count; i++) {
        const kit_undecided_item *item = &reader->undecided.items[i];
        kit_json_value value = value_of(reader, item);
        if (value.kind == KIT_JSON_NUMBER && !kit_json_is_name(&value))
            return kit_fail(reader->kit, item->line,
                            "\"%s\" can be a vector only where \"%s\" are matrices; "
                            "write it as {\"name\": %s}",
                            reader->members[item->role], reader->members[KIT_ROLE_TRANSITIONS],
                            kit_show(value.text).text);
        if (!add_crisp(reader, list_of(item->role), own_set(reader, item->role), &value,
                       item->line))
            return false;
    }
    reader->undecided.count = 0;
    return true;
}

static bool add_vector(kit_model_reader *reader, const kit_undecided_item *items, size_t count) {
    kit_context *kit = reader->kit;
    fbisim_member member = {.list = list_of(items->role), .set = own_set(reader, items->role)};
    if (count != reader->order.count)
        return kit_fail(kit, items->line,
                        "the vector \"%s\" has %zu number%s, but needs %zu: one for each %s",
                        reader->members[items->role], count, kit_plural(count), reader->order.count,
                        kit->domain->vertex_word);
    for (size_t i = 0; i < count; i++) {
        kit_json_value value = value_of(reader, &items[i]);
        member.vertex = reader->order.items[i];
        if (!kit_model_degree(reader, &value, items[i].line, &member.degree) ||
            !kit_add_numbered_member(kit, member, items[i].line))
            return false;
    }
    return true;
}

bool kit_model_settle_vectors(kit_model_reader *reader) {
    const kit_undecided_item *items = reader->undecided.items;
    for (size_t start = 0, end = 0; start < reader->undecided.count; start = end) {
        while (end < reader->undecided.count && items[end].role == items[start].role)
            end++;
        if (!add_vector(reader, items + start, end - start)) return false;
    }
    return true;
}
