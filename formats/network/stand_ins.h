/* Other spellings of the keys id, source and target, such as "ID" and "from". One stands in for its
 * key where a node or an edge lacks that, and is otherwise an attribute. So it is held until the
 * node or edge ends. */
#ifndef FORMATS_NETWORK_STAND_INS_H
#define FORMATS_NETWORK_STAND_INS_H

#include "formats/network/network.h"

typedef enum network_role {
    NETWORK_ID,
    NETWORK_SOURCE,
    NETWORK_TARGET,
    NETWORK_ROLES
} network_role;

typedef struct network_stand_in {
    network_role role;
    bool synonym; /* another word, which yields to the key's own word in other letter case */
    bool nested;  /* as an attribute, the value is a list or an object */
    network_type type;
    const char *unfit; /* what the value is, if that cannot be an id: "null" */
    uint64_t line;
    network_kept name, value;
} network_stand_in;

/* Of one node or edge. */
typedef struct network_stand_ins {
    KIT_ARRAY(network_stand_in) held;
    kit_bytes bytes;
    bool exact[NETWORK_ROLES]; /* the reader sets these, for each key that it meets itself */
} network_stand_ins;

bool network_hold_stand_in(network *net, network_stand_ins *all, network_stand_in one,
                           fbisim_text name, fbisim_text value);
/* Gives the node or edge its id or ends and its attributes, and empties `all` for the next.
 * Answers whether a chosen stand-in was anything but a number. */
bool network_settle_stand_ins(network *net, network_stand_ins *all, network_owner owner);
void network_release_stand_ins(network *net, network_stand_ins *all);
/* Gives a node its id, or an edge one of its ends. An edge's id is not used. */
void network_fill_role(network *net, network_role role, network_owner owner, fbisim_text id,
                       uint64_t line);

#endif
