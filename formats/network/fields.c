/* The attributes of vertices and ties: what each is for, and their values as they are read. */
#include "formats/network/network.h"
#include "formats/network/words.h"

#include <stdio.h>

enum { LISTED_FIELDS = 8 };

static uint8_t rank_among(fbisim_text name, const char *choices, unsigned ranks) {
    word_reader words = network_words(kit_string(choices), "");
    fbisim_text word;
    for (unsigned rank = 1; rank <= ranks && network_next_word(&words, &word); rank++)
        if (network_same_word(name, word)) return (uint8_t)rank;
    return 0;
}

static void classify_for_vertices(network *net, fbisim_text name, network_field *field) {
    const char *wanted = NULL;
    for (uint32_t i = 0; (wanted = kit_option_at(net->kit, "attribute", i)); i++)
        field->counts |= kit_is(name, wanted);
    if (net->own)
        field->counts = true;
    else
        field->rank = rank_among(name, NETWORK_CAPTION_WORDS, NETWORK_CAPTION_RANKS);
}

static bool is_chosen(fbisim_text name, const char *option) {
    return kit_is(name, option) && !kit_is(name, "none");
}

static void classify_for_ties(network *net, fbisim_text name, network_field *field) {
    const char *weight = kit_option(net->kit, "weight");
    const char *relation = kit_option(net->kit, "relation");
    if (net->own) weight = relation = NULL;
    field->counts = relation ? is_chosen(name, relation) : kit_is_word(name, "relation");
    if (weight)
        field->rank = is_chosen(name, weight);
    else if (!field->counts)
        field->rank = rank_among(name, NETWORK_WEIGHT_WORDS, NETWORK_WEIGHT_RANKS);
    if (field->rank && !relation) field->counts = false;
}

uint32_t network_field_named(network *net, network_side side, fbisim_text name, uint64_t line) {
    uint32_t number = kit_name(net->kit, NETWORK_FIELD_NAMES + side, name, line);
    if (number != net->fields[side].count) return number;
    network_field field = {0};
    if (side == NETWORK_VERTEX)
        classify_for_vertices(net, name, &field);
    else
        classify_for_ties(net, name, &field);
    if (!network_keep(net, name, &field.name) || !KIT_PUSH(net->kit, &net->fields[side], field))
        return FBISIM_NONE;
    return number;
}

uint32_t network_plain_field(network *net, network_side side) {
    if (side == NETWORK_TIE) return network_field_named(net, side, KIT_TEXT("weight"), 0);
    /* In our own files any name may be a label's, but never the empty one. */
    uint32_t field = network_field_named(net, side, kit_string(net->own ? "" : "label"), 0);
    if (field != FBISIM_NONE && net->own) {
        net->fields[side].items[field].counts = false;
        net->fields[side].items[field].rank = 1;
    }
    return field;
}

bool network_vertex_value(network *net, uint32_t field, uint32_t vertex, fbisim_text text,
                          uint64_t line) {
    if (!kit_ok(net->kit) || text.length == 0) return kit_ok(net->kit);
    network_field *about = &net->fields[NETWORK_VERTEX].items[field];
    about->seen = true;
    if (!about->counts && !about->rank) return true;
    network_value value = {.line = line, .field = field, .vertex = vertex};
    return network_keep(net, text, &value.text) && KIT_PUSH(net->kit, &net->values, value);
}

static bool keep_bad_weight(network *net, uint32_t field, fbisim_text text, uint64_t line) {
    network_value *bad = &net->bad_weights[net->fields[NETWORK_TIE].items[field].rank];
    if (bad->text.length > 0) return true;
    bad->field = field;
    bad->line = line;
    return network_keep(net, kit_string(kit_show(text).text), &bad->text);
}

static bool fail_as_repeated(network *net, const network_field *field, uint64_t line) {
    return kit_fail(net->kit, line, "this edge has two different values for \"%s\"",
                    kit_show(network_text(net, field->name)).text);
}

bool network_tie_value(network *net, uint32_t field, network_tie *tie, fbisim_text text,
                       uint64_t line) {
    if (!kit_ok(net->kit) || text.length == 0) return kit_ok(net->kit);
    network_field *about = &net->fields[NETWORK_TIE].items[field];
    double number = 0;
    bool numeric = kit_number(net->kit, kit_trim(text), &number);
    about->seen = true;
    about->words |= !numeric;
    if (about->counts) {
        uint32_t label = kit_name(net->kit, FBISIM_EDGE_LABELS, text, line);
        if (tie->label != FBISIM_NONE && tie->label != label)
            return fail_as_repeated(net, about, line);
        tie->label = label;
    }
    if (!about->rank) return kit_ok(net->kit);
    if (!numeric) return keep_bad_weight(net, field, text, line);
    if (tie->rank == about->rank && tie->weight != number)
        return fail_as_repeated(net, about, line);
    if (!tie->rank || about->rank < tie->rank) {
        tie->rank = about->rank;
        tie->weight = number;
    }
    return kit_ok(net->kit);
}

bool network_set_default(network *net, network_side side, uint32_t field, fbisim_text text,
                         uint64_t line) {
    if (!kit_ok(net->kit) || text.length == 0) return kit_ok(net->kit);
    network_field *about = &net->fields[side].items[field];
    double number = 0;
    about->seen = true;
    about->fallback_line = line;
    if (side == NETWORK_TIE && !kit_number(net->kit, text, &number)) about->words = true;
    return network_keep(net, text, &about->fallback);
}

bool network_nested_value(network *net, network_side side, uint32_t field, uint64_t line) {
    if (!kit_ok(net->kit)) return false;
    network_field *about = &net->fields[side].items[field];
    about->seen = about->words = true;
    if (about->counts)
        return kit_fail(net->kit, line, "the attribute \"%s\" must be a text or a number",
                        kit_show(network_text(net, about->name)).text);
    if (side == NETWORK_TIE && about->rank)
        return keep_bad_weight(net, field, KIT_TEXT("[...]"), line);
    return true;
}

network_listing network_list_fields(const network *net, network_side side,
                                    bool (*listed)(const network_field *field)) {
    network_listing listing = {""};
    _Static_assert(sizeof listing.text > LISTED_FIELDS * (sizeof(kit_shown) + 4) + 64, "room");
    size_t count = 0;
    size_t used = 0;
    for (size_t i = 0; i < net->fields[side].count; i++) {
        const network_field *field = &net->fields[side].items[i];
        if (!field->seen || (listed && !listed(field)) || ++count > LISTED_FIELDS) continue;
        used += (size_t)snprintf(listing.text + used, sizeof listing.text - used, "%s\"%s\"",
                                 used ? ", " : "", kit_show(network_text(net, field->name)).text);
    }
    if (count > LISTED_FIELDS)
        (void)snprintf(listing.text + used, sizeof listing.text - used, " and %zu more",
                       count - LISTED_FIELDS);
    return listing;
}

bool network_require_field(network *net, network_side side, const char *option, const char *name) {
    if (net->own) return true;
    uint32_t field = kit_find(net->kit, NETWORK_FIELD_NAMES + side, kit_string(name));
    if (field != FBISIM_NONE && net->fields[side].items[field].seen) return true;
    network_listing others = network_list_fields(net, side, NULL);
    return kit_fail(net->kit, 0, "%s: no %s has the attribute \"%s\"; the file has %s",
                    kit_name_option(net->kit, option, "").text,
                    side == NETWORK_VERTEX ? "vertex" : "edge", kit_show(kit_string(name)).text,
                    others.text[0] ? others.text : "none");
}
