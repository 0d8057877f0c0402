/* Decides whether a key such as "ID" or "from" is structure or an attribute. */
#include "formats/network/stand_ins.h"

bool network_hold_stand_in(network *net, network_stand_ins *all, network_stand_in one,
                           fbisim_text name, fbisim_text value) {
    one.name = (network_kept){all->bytes.count, name.length};
    one.value = (network_kept){all->bytes.count + name.length, value.length};
    return kit_append(net->kit, &all->bytes, name) && kit_append(net->kit, &all->bytes, value) &&
           KIT_PUSH(net->kit, &all->held, one);
}

void network_fill_role(network *net, network_role role, network_owner owner, fbisim_text id,
                       uint64_t line) {
    if (!kit_ok(net->kit)) return;
    if (!owner.tie) {
        network_identify(net, owner.vertex, id, line);
    } else if (role != NETWORK_ID) {
        uint32_t *end = role == NETWORK_SOURCE ? &owner.tie->source : &owner.tie->target;
        if (*end != FBISIM_NONE)
            kit_fail(net->kit, line, "an edge must have just one %s",
                     role == NETWORK_SOURCE ? "source" : "target");
        *end = network_end(net, id, line);
    }
}

static fbisim_text held_text(const network_stand_ins *all, network_kept kept) {
    return (fbisim_text){all->bytes.items + kept.start, kept.length};
}

static void add_as_attribute(network *net, const network_stand_ins *all,
                             const network_stand_in *one, network_owner owner) {
    network_side side = network_side_of(owner);
    uint32_t field = network_field_named(net, side, held_text(all, one->name), one->line);
    if (one->nested)
        network_nested_value(net, side, field, one->line);
    else
        network_typed_value(net, field, owner, one->type, held_text(all, one->value), one->line);
}

bool network_settle_stand_ins(network *net, network_stand_ins *all, network_owner owner) {
    bool has_own_word[NETWORK_ROLES] = {false};
    bool named = false;
    for (size_t i = 0; i < all->held.count; i++)
        has_own_word[all->held.items[i].role] |= !all->held.items[i].synonym;
    for (size_t i = 0; i < all->held.count && kit_ok(net->kit); i++) {
        const network_stand_in *one = &all->held.items[i];
        if (all->exact[one->role] || (one->synonym && has_own_word[one->role])) {
            add_as_attribute(net, all, one, owner);
        } else if (!owner.tie || one->role != NETWORK_ID) {
            if (one->unfit)
                kit_fail(net->kit, one->line, "a node's id must be a string or a number, not %s",
                         one->unfit);
            network_fill_role(net, one->role, owner, held_text(all, one->value), one->line);
            named |= one->type != NETWORK_NUMBER;
        }
    }
    all->held.count = all->bytes.count = 0;
    memset(all->exact, 0, sizeof all->exact);
    return named;
}

void network_release_stand_ins(network *net, network_stand_ins *all) {
    kit_release(net->kit, all->held.items);
    kit_release(net->kit, all->bytes.items);
}
