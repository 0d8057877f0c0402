/* Turns the vertex attributes that count into labels. An attribute whose values are all numbers in
 * [0, 1] is one fuzzy label, and any other gives a crisp label NAME=VALUE for each value. */
#include "formats/network/network.h"

static bool is_unused(const network_field *field) {
    return !field->counts && !field->rank;
}

static bool add_defaults(network *net, uint32_t field) {
    const network_field *about = &net->fields[NETWORK_VERTEX].items[field];
    network_value value = {about->fallback, about->fallback_line, field, 0};
    bool *given = kit_allocate(net->kit, net->vertex_count, sizeof *given);
    if (!given) return false;
    for (size_t i = 0; i < net->values.count; i++)
        if (net->values.items[i].field == field) given[net->values.items[i].vertex] = true;
    for (; value.vertex < net->vertex_count; value.vertex++)
        if (!given[value.vertex] && !KIT_PUSH(net->kit, &net->values, value)) break;
    kit_release(net->kit, given);
    return kit_ok(net->kit);
}

/* A leading zero, as in 01, marks a code. */
static bool is_degree(const network *net, fbisim_text text) {
    double degree = 0;
    return kit_number(net->kit, text, &degree) && degree >= 0 && degree <= 1 &&
           !(text.length > 1 && text.bytes[0] == '0' && kit_is_digit(text.bytes[1]));
}

/* Sets `words` for each attribute that is no fuzzy label. */
static void find_crisp_fields(network *net) {
    for (size_t i = 0; i < net->values.count; i++) {
        const network_value *value = &net->values.items[i];
        network_field *field = &net->fields[NETWORK_VERTEX].items[value->field];
        fbisim_text text = network_text(net, value->text);
        if (!field->counts || field->words || network_is_missing(text)) continue;
        bool degree = is_degree(net, text);
        if (degree && !field->strings) continue;
        field->words = true;
        kit_note(net->kit, value->line,
                 "the attribute \"%s\" gives a crisp label for each value, as \"%s\" is %s",
                 kit_show(network_text(net, field->name)).text, kit_show(text).text,
                 degree ? "declared a string" : "no degree");
    }
}

static bool add_member(network *net, const network_value *value, kit_bytes *label) {
    kit_context *kit = net->kit;
    network_field *field = &net->fields[NETWORK_VERTEX].items[value->field];
    fbisim_member member = {FBISIM_LABELS, 0, value->vertex, 1};
    fbisim_text text = network_text(net, value->text);
    label->count = 0;
    kit_append(kit, label, network_text(net, field->name));
    if (field->words) {
        if (field->booleans && kit_is_one_of(text, "0 1"))
            text = kit_string(kit_is(text, "1") ? "true" : "false");
        kit_append(kit, label, KIT_TEXT("="));
        kit_append(kit, label, text);
    } else if (!kit_number(kit, text, &member.degree)) {
        member.degree = 0;
        if (!field->noted_missing)
            kit_note(kit, value->line, "the missing value \"%s\" of \"%s\" was read as degree 0",
                     kit_show(text).text, kit_show(kit_bytes_text(label)).text);
        field->noted_missing = true;
    }
    member.set = kit_name(kit, FBISIM_LABELS, kit_bytes_text(label), value->line);
    return kit_add_numbered_member(kit, member, value->line);
}

bool network_make_labels(network *net) {
    kit_context *kit = net->kit;
    const char *wanted = NULL;
    for (uint32_t i = 0; (wanted = kit_option_at(kit, "attribute", i)); i++)
        if (!network_require_field(net, NETWORK_VERTEX, "attribute", wanted)) return false;
    network_listing unused = network_list_fields(net, NETWORK_VERTEX, is_unused);
    if (unused.text[0])
        kit_note(kit, 0, "vertex attributes not used: %s; {--attribute=NAME} makes one count",
                 unused.text);
    const network_field *fields = net->fields[NETWORK_VERTEX].items;
    for (uint32_t i = 0; i < net->fields[NETWORK_VERTEX].count; i++)
        if (fields[i].counts && fields[i].fallback.length > 0 && !add_defaults(net, i))
            return false;
    find_crisp_fields(net);
    kit_bytes label = {0};
    for (size_t i = 0; i < net->values.count && kit_ok(kit); i++)
        if (fields[net->values.items[i].field].counts)
            add_member(net, &net->values.items[i], &label);
    kit_release(kit, label.items);
    return kit_ok(kit);
}
