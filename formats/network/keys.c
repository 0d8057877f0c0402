/* Keeps the attributes that a file declares, by their ids. */
#include "formats/network/keys.h"

static network_key *find_key(network *net, network_keys *keys, fbisim_text id, uint64_t line) {
    uint32_t number = kit_name(net->kit, NETWORK_READER_LIST, id, line);
    if (number == keys->count && !KIT_PUSH(net->kit, keys, NETWORK_NO_KEY)) return NULL;
    return kit_ok(net->kit) ? &keys->items[number] : NULL;
}

network_key *network_declare_key(network *net, network_keys *keys, fbisim_text id,
                                 network_side side, fbisim_text name, const char *type,
                                 uint64_t line) {
    network_key *key = find_key(net, keys, id, line);
    uint32_t field = network_field_named(net, side, name, line);
    if (!key) return NULL;
    if (key->fields[side] != FBISIM_NONE && key->fields[side] != field)
        kit_fail(net->kit, line, "two keys have the id \"%s\"", kit_show(id).text);
    key->fields[side] = field;
    key->types[side] = network_type_named(type);
    return kit_ok(net->kit) ? key : NULL;
}

network_key *network_use_key(network *net, network_keys *keys, fbisim_text id, network_side side,
                             uint64_t line) {
    network_key *key = find_key(net, keys, id, line);
    if (key && key->fields[side] == FBISIM_NONE)
        key->fields[side] = network_field_named(net, side, id, line);
    return kit_ok(net->kit) ? key : NULL;
}

bool network_set_key_default(network *net, const network_key *key, network_side side,
                             fbisim_text text, uint64_t line) {
    char buffer[NETWORK_SPELLING_BYTES];
    uint32_t field = key->fields[side];
    if (field == FBISIM_NONE) return true;
    text = network_spell(net, side, field, key->types[side], text, buffer);
    return network_set_default(net, side, field, text, line);
}
