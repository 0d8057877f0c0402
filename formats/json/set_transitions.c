/* The transitions of a JSON model that lead to fuzzy sets. Each set becomes an auxiliary vertex. */
#include "formats/json/model_reader.h"

enum { FROM, LABEL, TO, PARTS };

static const char *const part_names[PARTS] = {"from", "label", "to"};

static uint32_t use_vertex(kit_model_reader *reader, fbisim_text name, uint64_t line) {
    uint32_t vertex = kit_name(reader->kit, FBISIM_VERTICES, name, line);
    if (vertex != FBISIM_NONE) kit_roster_use(reader->kit, &reader->vertices, vertex, line);
    return vertex;
}

/* Reads the name of a vertex or of a label. FBISIM_NONE on failure. */
static uint32_t read_name(kit_model_reader *reader, bool is_label) {
    kit_json_element item;
    const char *what = is_label ? "label" : reader->kit->domain->vertex_word;
    if (!kit_json_take(reader->json, &item) ||
        !kit_model_check_name(reader, &item.value, what, item.line))
        return FBISIM_NONE;
    return is_label ? kit_model_edge_label(reader, item.value.text, item.line)
                    : use_vertex(reader, item.value.text, item.line);
}

static void add_member(kit_model_reader *reader, uint32_t set, uint32_t vertex, double degree) {
    kit_add_numbered_edge(reader->kit, (fbisim_edge){set, FBISIM_NONE, vertex, degree}, false,
                          kit_json_line(reader->json));
}

static uint32_t read_target(kit_model_reader *reader) {
    kit_json *json = reader->json;
    uint32_t set = kit_add_auxiliary_vertices(reader->kit, 1);
    kit_json_kind kind = kit_json_peek(json);
    if (kind != KIT_JSON_OBJECT && kind != KIT_JSON_ARRAY) {
        add_member(reader, set, read_name(reader, false), 1);
        return set;
    }
    fbisim_text name;
    kit_json_element item;
    double degree = 0;
    kit_json_enter(json, kind, "a fuzzy set");
    while (kind == KIT_JSON_ARRAY && kit_json_next_item(json))
        add_member(reader, set, read_name(reader, false), 1);
    while (kind == KIT_JSON_OBJECT && kit_json_next_member(json, &name))
        if (kit_json_take(json, &item) && kit_model_degree(reader, &item.value, item.line, &degree))
            add_member(reader, set, use_vertex(reader, name, item.line), degree);
    return set;
}

/* Moves to the next part of a row or an object, and says which it is. */
static bool next_part(kit_model_reader *reader, bool is_row, size_t position, size_t *part) {
    fbisim_text name;
    *part = position;
    if (is_row) return kit_json_next_item(reader->json);
    if (!kit_json_next_member(reader->json, &name)) return false;
    for (*part = 0; *part < PARTS; ++*part)
        if (kit_is(name, part_names[*part])) return true;
    return kit_model_refuse_member(reader->kit, name, "a transition here", part_names, PARTS,
                                   kit_json_line(reader->json));
}

static bool read_transition(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    bool is_row = kit_json_peek(reader->json) != KIT_JSON_OBJECT;
    uint64_t line = kit_json_line(reader->json);
    uint32_t numbers[PARTS] = {FBISIM_NONE, FBISIM_NONE, FBISIM_NONE};
    size_t part = 0;
    size_t count = 0;
    kit_json_enter(reader->json, is_row ? KIT_JSON_ARRAY : KIT_JSON_OBJECT, "a transition");
    for (; count <= PARTS && next_part(reader, is_row, count, &part); count++)
        if (part < PARTS)
            numbers[part] = part == TO ? read_target(reader) : read_name(reader, part == LABEL);
    if (count != PARTS)
        return kit_fail(kit, line,
                        "each %s here has the three parts from, label and to, as in "
                        "[\"s\", \"a\", {\"t\": 0.5}]; the degrees stand inside the fuzzy set",
                        kit->domain->edge_word);
    return kit_ok(kit) &&
           kit_add_numbered_edge(kit, (fbisim_edge){numbers[FROM], numbers[LABEL], numbers[TO], 1},
                                 false, line);
}

bool kit_model_read_set_transitions(kit_model_reader *reader) {
    while (kit_json_next_item(reader->json))
        read_transition(reader);
    return kit_ok(reader->kit);
}
