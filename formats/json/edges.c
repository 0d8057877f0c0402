/* The edges of a JSON model: rows, objects and matrices. */
#include "formats/json/model_reader.h"

enum { FROM, LABEL, TO, DEGREE, PARTS };

static const char *const part_names[PARTS] = {"from", "label", "to", "degree"};

/* Where an array of edges stands, which decides what its edges may say of their label. */
typedef enum edge_style {
    LABELLED_ROWS,   /* [from, label, to, degree] */
    UNLABELLED_ROWS, /* [from, to, degree], though an object may have a label */
    UNDER_A_LABEL
} edge_style;

typedef struct edge_parts {
    const kit_json_value *at[PARTS];
} edge_parts;

static bool split_row(kit_model_reader *reader, const kit_json_element *row, edge_style style,
                      edge_parts *parts) {
    size_t labelled = style == LABELLED_ROWS && row->count > 2;
    if (row->count < 2 || row->count > 3 + labelled)
        return kit_fail(reader->kit, row->line,
                        "each %s here is [from, %sto, degree], with or without the degree, "
                        "but this has %zu item%s",
                        reader->kit->domain->edge_word, style == LABELLED_ROWS ? "label, " : "",
                        row->count, kit_plural(row->count));
    parts->at[FROM] = &row->items[0];
    parts->at[LABEL] = labelled ? &row->items[1] : NULL;
    parts->at[TO] = &row->items[1 + labelled];
    parts->at[DEGREE] = row->count > 2 + labelled ? &row->items[2 + labelled] : NULL;
    if (labelled && row->count == 3 && row->items[2].kind == KIT_JSON_NUMBER &&
        !kit_json_is_name(&row->items[2]))
        return kit_fail(reader->kit, row->line,
                        "each %s here is [from, label, to, degree]; this one lacks its label or "
                        "its target",
                        reader->kit->domain->edge_word);
    return true;
}

static bool split_object(kit_model_reader *reader, const kit_json_element *object, edge_style style,
                         edge_parts *parts) {
    const char *known[PARTS];
    memcpy((void *)known, (const void *)part_names, sizeof known);
    if (style == UNDER_A_LABEL) known[LABEL] = NULL;
    for (size_t i = 0; i < object->count; i++) {
        size_t part = 0;
        while (part < PARTS && !(known[part] && kit_is(object->items[i].name, known[part])))
            part++;
        if (part == PARTS)
            return kit_model_refuse_member(reader->kit, object->items[i].name, "an edge here",
                                           known, PARTS, object->line);
        parts->at[part] = &object->items[i];
    }
    return true;
}

static bool add_edge(kit_model_reader *reader, const edge_parts *parts, fbisim_text label,
                     uint64_t line) {
    kit_context *kit = reader->kit;
    const kit_json_value *const *at = parts->at;
    double weight = 1;
    if (!at[FROM] || !at[TO])
        return kit_fail(kit, line, "this %s lacks the member \"%s\"", kit->domain->edge_word,
                        part_names[at[FROM] ? TO : FROM]);
    if (at[TO]->kind == KIT_JSON_OBJECT)
        return kit_fail(kit, line,
                        "this %s leads to a fuzzy set, not to one %s; a model with such "
                        "transitions has the kind \"nfts\"",
                        kit->domain->edge_word, kit->domain->vertex_word);
    if (at[LABEL]) label = at[LABEL]->text;
    return kit_model_check_name(reader, at[FROM], kit->domain->vertex_word, line) &&
           kit_model_check_name(reader, at[TO], kit->domain->vertex_word, line) &&
           (!at[LABEL] || kit_model_check_name(reader, at[LABEL], "label", line)) &&
           (!at[DEGREE] || kit_model_degree(reader, at[DEGREE], line, &weight)) &&
           kit_model_edge_label(reader, label, line) != FBISIM_NONE &&
           kit_add_edge(kit, at[FROM]->text, label, at[TO]->text, weight, reader->mutual, line);
}

/* Taking an element leaves the last member's name alone, so `label` may be that name. */
static bool read_edges(kit_model_reader *reader, edge_style style, fbisim_text label) {
    kit_json_element edge;
    kit_json_enter(reader->json, KIT_JSON_ARRAY, "a list of edges");
    while (kit_json_next_item(reader->json) && kit_json_take(reader->json, &edge)) {
        edge_parts parts = {{NULL}};
        if (edge.value.kind != KIT_JSON_ARRAY && edge.value.kind != KIT_JSON_OBJECT)
            return kit_fail(reader->kit, edge.line,
                            "each %s is an array or an object, not %s; is a pair of brackets "
                            "missing?",
                            reader->kit->domain->edge_word, kit_json_kind_name(edge.value.kind));
        bool split = edge.value.kind == KIT_JSON_ARRAY ? split_row(reader, &edge, style, &parts)
                                                       : split_object(reader, &edge, style, &parts);
        if (!split || !add_edge(reader, &parts, label, edge.line)) return false;
    }
    return kit_ok(reader->kit);
}

bool kit_model_read_relations(kit_model_reader *reader) {
    fbisim_text label;
    if (kit_json_peek(reader->json) == KIT_JSON_ARRAY)
        return read_edges(reader, UNLABELLED_ROWS, KIT_NO_LABEL);
    kit_json_enter(reader->json, KIT_JSON_OBJECT,
                   kit_model_quoted(reader, KIT_ROLE_RELATIONS).text);
    while (kit_json_next_member(reader->json, &label))
        if (kit_model_edge_label(reader, label, kit_json_line(reader->json)) != FBISIM_NONE)
            read_edges(reader, UNDER_A_LABEL, label);
    return kit_ok(reader->kit);
}

/* The first row of the first matrix sets the size of all. */
static bool check_size(kit_model_reader *reader, size_t size, const char *whole, const char *part,
                       uint64_t line) {
    if (!kit_ok(reader->kit)) return false;
    if (size == 0) return kit_fail(reader->kit, line, "this %s has no %ss", whole, part);
    if (reader->matrix_size == 0) reader->matrix_size = size;
    if (size == reader->matrix_size) return true;
    return kit_fail(reader->kit, line,
                    "this %s has %zu %s%s, not %zu; the matrices must be square and of one size",
                    whole, size, part, kit_plural(size), reader->matrix_size);
}

static bool read_matrix_row(kit_model_reader *reader, uint32_t label, size_t row) {
    kit_json_element entry;
    size_t column = 0;
    kit_json_enter(reader->json, KIT_JSON_ARRAY, "a row of a matrix");
    uint64_t line = kit_json_line(reader->json);
    for (; kit_json_next_item(reader->json) && kit_json_take(reader->json, &entry); column++) {
        kit_matrix_cell cell = {{(uint32_t)row, label, (uint32_t)column, 0}, entry.line};
        if (!kit_model_degree(reader, &entry.value, entry.line, &cell.edge.degree) ||
            (cell.edge.degree != 0 && !KIT_PUSH(reader->kit, &reader->cells, cell)))
            return false;
    }
    return check_size(reader, column, "row", "number", line);
}

static bool read_matrices(kit_model_reader *reader) {
    kit_json *json = reader->json;
    fbisim_text name;
    reader->has_matrices = true;
    kit_json_enter(json, KIT_JSON_OBJECT, "matrices");
    while (kit_json_next_member(json, &name)) {
        uint64_t line = kit_json_line(json);
        uint32_t label = kit_model_edge_label(reader, name, line);
        size_t rows = 0;
        kit_json_enter(json, KIT_JSON_ARRAY, "a matrix");
        while (kit_json_next_item(json))
            read_matrix_row(reader, label, rows++);
        check_size(reader, rows, "matrix", "row", line);
    }
    return kit_ok(reader->kit);
}

bool kit_model_read_transitions(kit_model_reader *reader) {
    kit_json_kind kind = kit_json_peek(reader->json);
    bool matrices = reader->kit->domain->shape->matrices;
    if (kind == KIT_JSON_OBJECT && matrices) return read_matrices(reader);
    if (kind != KIT_JSON_ARRAY)
        return kit_fail(reader->kit, kit_json_line(reader->json),
                        "\"%s\" must be an array of [from, label, to, degree]%s, not %s",
                        reader->members[KIT_ROLE_TRANSITIONS],
                        matrices ? " or an object of matrices" : "", kit_json_kind_name(kind));
    return kit_model_settle_names(reader) && read_edges(reader, LABELLED_ROWS, KIT_NO_LABEL);
}

bool kit_model_settle_matrices(kit_model_reader *reader) {
    kit_context *kit = reader->kit;
    const char *list = reader->members[KIT_ROLE_VERTICES];
    if (reader->first_integer_line)
        return kit_fail(kit, reader->first_integer_line,
                        "with matrices, \"%s\" holds strings, so that a vector is never taken for "
                        "names; put this name in quotes",
                        list);
    if (reader->matrix_size > 0 && reader->matrix_size != reader->order.count)
        return kit_fail(kit, reader->member_lines[KIT_ROLE_TRANSITIONS],
                        "the matrices are %zu by %zu, but \"%s\" lists %zu", reader->matrix_size,
                        reader->matrix_size, list, reader->order.count);
    for (size_t i = 0; i < reader->cells.count; i++) {
        fbisim_edge edge = reader->cells.items[i].edge;
        edge.source = reader->order.items[edge.source];
        edge.target = reader->order.items[edge.target];
        if (!kit_add_numbered_edge(kit, edge, false, reader->cells.items[i].line)) return false;
    }
    return true;
}
