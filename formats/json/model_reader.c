/* A JSON model's own members, its lists of names, and what is settled after the last member. */
#include "formats/json/model_reader.h"

#include "formats/base/number.h"

#include <stdio.h>

static const char *const common_members[] = {"kind", "description", "$schema"};

static kit_json_role role_of(const kit_context *kit, fbisim_text name) {
    const char *const *members = kit->domain->shape->members;
    kit_json_role role = 0;
    while (role < KIT_ROLE_COUNT && !(members[role] && kit_is(name, members[role])))
        role++;
    return role;
}

static const char *common_member(fbisim_text name) {
    for (size_t i = 0; i < KIT_COUNT(common_members); i++)
        if (kit_is(name, common_members[i])) return common_members[i];
    return NULL;
}

/* The subset construction names states as in "{p,q}", and a table's first row may start so. */
static bool starts_with_set(fbisim_text head) {
    head = kit_trim(head);
    size_t length = 0;
    while (length < head.length && !strchr("}:\"\n", head.bytes[length]))
        length++;
    return length + 1 < head.length && head.bytes[length] == '}' &&
           strchr(",;|\t ", head.bytes[length + 1]);
}

kit_likeness kit_json_sniff(kit_context *kit, fbisim_text head) {
    if (starts_with_set(head)) return KIT_UNLIKE;
    if (!kit_json_head_has(head, NULL))
        return kit_starts_with_word(kit_trim(head), "{") ? KIT_POSSIBLE : KIT_UNLIKE;
    bool node_link = kit_json_head_has(head, "nodes links edges multigraph graph") &&
                     !kit_json_head_has(head, kit->domain->shape->members[KIT_ROLE_VERTICES]);
    return node_link ? KIT_POSSIBLE : KIT_SURE;
}

/* A near miss is claimed weakly: unless an adapter has that name, reading will point it out. */
static uint32_t claim_by_kind(const kit_context *kit, fbisim_text kind) {
    if (kit_is(kind, kit->domain->name)) return FBISIM_CLAIM_CERTAIN;
    return kit_suggest(kind, &kit->domain->name, 1) ? FBISIM_CLAIM_FORMAT : FBISIM_CLAIM_NONE;
}

uint32_t kit_json_claim(kit_context *kit, kit_text *text) {
    uint32_t claim = kit->domain->shape->needs_kind ? FBISIM_CLAIM_NONE : FBISIM_CLAIM_FORMAT;
    fbisim_text name;
    kit_json_element kind;
    if (!kit_json_check_not_foreign(kit, text)) return FBISIM_CLAIM_NONE;
    kit_json *json = kit_json_open(kit, text);
    if (!json) return FBISIM_CLAIM_NONE;
    kit_json_enter(json, KIT_JSON_OBJECT, "a model");
    while (kit_json_next_member(json, &name)) {
        if (kit_is(name, "kind")) {
            if (kit_json_take(json, &kind)) claim = claim_by_kind(kit, kind.value.text);
            break;
        }
        if (role_of(kit, name) == KIT_ROLE_COUNT && !common_member(name)) claim = FBISIM_CLAIM_NONE;
        kit_json_skip(json);
    }
    kit_json_close(json);
    return kit_ok(kit) ? claim : FBISIM_CLAIM_NONE;
}

/* ---- The lists of vertices and of edge labels ---- */

static bool enrol(kit_model_reader *reader, kit_json_role role, uint32_t number, uint64_t line) {
    kit_context *kit = reader->kit;
    bool vertex = role == KIT_ROLE_VERTICES;
    kit_roster *roster = vertex ? &reader->vertices : &reader->edge_labels;
    if (!kit_roster_use(kit, roster, number, line)) return false;
    if (roster->items[number] == 0)
        return kit_fail(
            kit, line, "\"%s\" is listed twice in \"%s\"",
            kit_show_name(kit, vertex ? FBISIM_VERTICES : FBISIM_EDGE_LABELS, number).text,
            reader->members[role]);
    roster->items[number] = 0;
    return !vertex || KIT_PUSH(kit, &reader->order, number);
}

static bool watch_vertices(void *context, const uint32_t *numbers, const uint64_t *lines,
                           size_t count) {
    kit_model_reader *reader = context;
    for (size_t i = 0; i < count; i++) {
        if (reader->listing) {
            if (!enrol(reader, KIT_ROLE_VERTICES, numbers[i], lines[i])) return false;
        } else if (numbers[i] >= reader->vertices.count) {
            if (!kit_roster_use(reader->kit, &reader->vertices, numbers[i], lines[i])) return false;
        }
    }
    return true;
}

/* Flushes, so that no batch holds both names that are listed and names that are only used. */
static bool set_listing(kit_model_reader *reader, bool listing) {
    bool flushed = kit_flush(reader->kit);
    reader->listing = listing;
    return flushed;
}

static bool read_vertices(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    kit_json_element item;
    set_listing(reader, true);
    while (kit_json_next_item(reader->json) && kit_json_take(reader->json, &item) &&
           kit_model_check_name(reader, &item.value, kit->domain->vertex_word, item.line)) {
        if (item.value.kind == KIT_JSON_NUMBER && !reader->first_integer_line)
            reader->first_integer_line = item.line;
        kit_add_vertex(kit, item.value.text, item.line);
    }
    return set_listing(reader, false);
}

static bool read_edge_labels(kit_model_reader *reader) {
    kit_json_element item;
    while (kit_json_next_item(reader->json) && kit_json_take(reader->json, &item) &&
           kit_model_check_name(reader, &item.value, "label", item.line)) {
        uint32_t label = kit_name(reader->kit, FBISIM_EDGE_LABELS, item.value.text, item.line);
        if (label != FBISIM_NONE) enrol(reader, KIT_ROLE_EDGE_LABELS, label, item.line);
    }
    return kit_ok(reader->kit);
}

/* Matrices with no list of vertices number them from 0. */
static bool list_positions(kit_model_reader *reader) {
    char name[FBISIM_NUMBER_BYTES];
    set_listing(reader, true);
    for (size_t i = 0; i < reader->matrix_size; i++)
        kit_add_vertex(reader->kit, (fbisim_text){name, kit_print_unsigned(i, name)},
                       reader->member_lines[KIT_ROLE_TRANSITIONS]);
    return set_listing(reader, false);
}

static bool check_roster(kit_model_reader *reader, kit_json_role role) {
    kit_context *kit = reader->kit;
    bool vertex = role == KIT_ROLE_VERTICES;
    const kit_roster *roster = vertex ? &reader->vertices : &reader->edge_labels;
    if (!reader->member_lines[role] && !(vertex && reader->has_matrices)) return true;
    for (uint32_t number = 0; number < roster->count; number++) {
        if (roster->items[number] == 0) continue;
        kit_shown name = kit_show_name(kit, vertex ? FBISIM_VERTICES : FBISIM_EDGE_LABELS, number);
        return kit_fail(kit, roster->items[number], "the %s \"%s\" is not in \"%s\"; %s",
                        vertex ? kit->domain->vertex_word : "label", name.text,
                        reader->members[role],
                        reader->member_lines[role]
                            ? "correct it, or add it there"
                            : "add that list, or the matrices' rows are called 0, 1, 2 and so on");
    }
    return true;
}

static bool put_in_listed_order(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    for (size_t i = 0; i < reader->order.count; i++)
        if (reader->order.items[i] != i)
            return kit_check(kit,
                             kit->host->rearrange_vertices(kit->call, NULL, reader->order.items));
    return true;
}

/* ---- Members ---- */

static bool read_common(kit_model_reader *reader, const char *member) {
    kit_context *kit = reader->kit;
    kit_json_element item;
    kit_json_kind kind = kit_json_peek(reader->json);
    if (kind != KIT_JSON_STRING)
        return kit_fail(kit, kit_json_line(reader->json), "\"%s\" must be a string, not %s", member,
                        kit_json_kind_name(kind));
    if (!kit_json_take(reader->json, &item)) return false;
    if (strcmp(member, "kind") != 0 || kit_is(item.value.text, kit->domain->name)) return true;
    if (claim_by_kind(kit, item.value.text) != FBISIM_CLAIM_NONE)
        return kit_fail(kit, item.line, "the model's kind is \"%s\"; did you mean \"%s\"?",
                        kit_show(item.value.text).text, kit->domain->name);
    return kit_fail(kit, item.line, "the model's kind is \"%s\", but the adapter is %s; %s",
                    kit_show(item.value.text).text, kit->domain->name,
                    kit->request->count > 1
                        ? "both models must be of the adapter's kind"
                        : kit_spell(kit, "leave out {--adapter=}, or correct one of the two").text);
}

static bool refuse_member(kit_model_reader *reader, fbisim_text name) {
    kit_context *kit = reader->kit;
    const char *known[KIT_ROLE_COUNT + KIT_COUNT(common_members)];
    kit_shown shown = kit_show(name);
    kit_shown owner;
    uint64_t line = kit_json_line(reader->json);
    /* If the model is of another kind, that is the thing to say. */
    while (kit_json_skip(reader->json) && kit_json_next_member(reader->json, &name)) {
        if (!kit_is(name, "kind")) continue;
        read_common(reader, "kind");
        break;
    }
    memcpy((void *)known, (const void *)reader->members, KIT_ROLE_COUNT * sizeof *known);
    memcpy((void *)(known + KIT_ROLE_COUNT), (const void *)common_members, sizeof common_members);
    (void)snprintf(owner.text, sizeof owner.text, "a model of kind %s", kit->domain->name);
    return kit_model_refuse_member(kit, kit_string(shown.text), owner.text, known, KIT_COUNT(known),
                                   line);
}

static bool read_directed(kit_model_reader *reader) {
    kit_json_kind kind = kit_json_peek(reader->json);
    if (kind != KIT_JSON_TRUE && kind != KIT_JSON_FALSE)
        return kit_fail(reader->kit, kit_json_line(reader->json),
                        "\"%s\" must be true or false, not %s", reader->members[KIT_ROLE_DIRECTED],
                        kit_json_kind_name(kind));
    reader->mutual = kind == KIT_JSON_FALSE;
    return kit_json_skip(reader->json) && kit_pass_held_edges(reader->kit, reader->mutual);
}

static bool enter(kit_model_reader *reader, kit_json_role role, kit_json_kind kind) {
    return kit_json_enter(reader->json, kind, kit_model_quoted(reader, role).text);
}

static bool read_role(kit_model_reader *reader, kit_json_role role) {
    reader->member_lines[role] = kit_json_line(reader->json);
    switch (role) {
    case KIT_ROLE_VERTICES:
        return enter(reader, role, KIT_JSON_ARRAY) && read_vertices(reader);
    case KIT_ROLE_EDGE_LABELS:
        return enter(reader, role, KIT_JSON_ARRAY) && read_edge_labels(reader);
    case KIT_ROLE_DIRECTED:
        return read_directed(reader);
    case KIT_ROLE_INDIVIDUALS:
        return enter(reader, role, KIT_JSON_OBJECT) && kit_model_read_individuals(reader);
    case KIT_ROLE_ENTRIES:
    case KIT_ROLE_LABELS:
        return enter(reader, role, KIT_JSON_OBJECT) && kit_model_read_sets(reader, role);
    case KIT_ROLE_TRANSITIONS:
        return kit_model_read_transitions(reader);
    case KIT_ROLE_RELATIONS:
        return kit_model_read_relations(reader);
    case KIT_ROLE_SET_TRANSITIONS:
        return enter(reader, role, KIT_JSON_ARRAY) && kit_model_read_set_transitions(reader);
    default:
        return kit_model_read_own_set(reader, role);
    }
}

static bool read_members(kit_model_reader *reader) {
    fbisim_text name;
    if (reader->members[KIT_ROLE_DIRECTED]) kit_hold_edges(reader->kit);
    kit_json_enter(reader->json, KIT_JSON_OBJECT, "a model");
    while (kit_json_next_member(reader->json, &name)) {
        kit_json_role role = role_of(reader->kit, name);
        if (role < KIT_ROLE_COUNT)
            read_role(reader, role);
        else if (common_member(name))
            read_common(reader, common_member(name));
        else
            refuse_member(reader, name);
    }
    return kit_json_finish(reader->json);
}

static bool settle(kit_model_reader *reader) {
    if (reader->has_matrices) {
        if (!reader->member_lines[KIT_ROLE_VERTICES] && !list_positions(reader)) return false;
        if (!kit_model_settle_matrices(reader) || !kit_model_settle_vectors(reader)) return false;
    } else if (!kit_model_settle_names(reader)) {
        return false;
    }
    return kit_pass_held_edges(reader->kit, false) && check_roster(reader, KIT_ROLE_VERTICES) &&
           check_roster(reader, KIT_ROLE_EDGE_LABELS) && kit_model_check_individuals(reader) &&
           put_in_listed_order(reader);
}

bool kit_json_read(kit_context *kit, kit_text *text) {
    if (!kit_json_check_not_foreign(kit, text)) return false;
    kit_model_reader reader = {
        .kit = kit, .json = kit_json_open(kit, text), .members = kit->domain->shape->members};
    kit_watch_vertices(kit, watch_vertices, &reader);
    if (reader.json && read_members(&reader)) settle(&reader);
    kit_watch_vertices(kit, NULL, NULL);
    kit_json_close(reader.json);
    kit_release(kit, reader.vertices.items);
    kit_release(kit, reader.edge_labels.items);
    kit_release(kit, reader.order.items);
    kit_release(kit, reader.aliases.items);
    kit_release(kit, reader.cells.items);
    kit_release(kit, reader.undecided.items);
    kit_release(kit, reader.undecided_text.items);
    return kit_ok(kit);
}
