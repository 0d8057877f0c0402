/* The attributes that GraphML and GEXF declare under an id, and then give values by that id. */
#ifndef FORMATS_NETWORK_KEYS_H
#define FORMATS_NETWORK_KEYS_H

#include "formats/network/network.h"

typedef struct network_key {
    uint32_t fields[2]; /* the attribute that the id stands for on each side, or FBISIM_NONE */
    network_type types[2];
    bool drawing; /* yEd's own, which hold markup */
} network_key;

#define NETWORK_NO_KEY ((network_key){.fields = {FBISIM_NONE, FBISIM_NONE}})

/* By their numbers in NETWORK_READER_LIST. */
typedef KIT_ARRAY(network_key) network_keys;

/* Both give NULL on failure, and otherwise a key that lasts until the next call. */

network_key *network_declare_key(network *net, network_keys *keys, fbisim_text id,
                                 network_side side, fbisim_text name, const char *type,
                                 uint64_t line);
/* Gephi uses ids that it does not declare, such as "weight". Such an id is the attribute's name. */
network_key *network_use_key(network *net, network_keys *keys, fbisim_text id, network_side side,
                             uint64_t line);

bool network_set_key_default(network *net, const network_key *key, network_side side,
                             fbisim_text text, uint64_t line);

#endif
