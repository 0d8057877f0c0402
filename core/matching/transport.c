/* The Hungarian method, as shortest augmenting paths over bundles (Tomizawa; Edmonds and Karp).
 *
 * Each receiver has a price, which is 0 while it has spare edges. The invariant is that a sender
 * ships only to receivers for which worth minus price is highest. Worths are doubled, and a full
 * receiver's price is odd, so that among equally near receivers a search takes one where it ends.
 */
#include "core/matching/transport.h"

#include "core/base/memory.h"

/* The price and the distance of a settled receiver, which no search picks again. */
#define FAR_AWAY (INT64_C(1) << 62)

enum { PADDING = 4 }; /* items, which keep two threads' arrays off one cache line */

typedef struct reached_sender {
    int64_t distance;
    uint32_t sender;
    uint32_t settled, shipment; /* the search came back along this shipment to that receiver */
} reached_sender;

typedef struct settled_receiver {
    int64_t price, distance;
    uint32_t receiver;
} settled_receiver;

/* One problem, with the sides in their parts. A sender's price says whether it is reached. */
typedef struct search {
    transport *transport;
    terminal *senders, *receivers;
    uint32_t receiver_count, reached_count, settled_count;
} search;

bool transport_allocate(job *job, uint32_t most_edges, transport *result) {
    size_t count = (size_t)most_edges + PADDING;
    *result = (transport){0};
    result->sides[0] = ALLOCATE(job, count, terminal);
    result->sides[1] = ALLOCATE(job, count, terminal);
    result->shipments = ALLOCATE(job, count, shipment);
    result->reached = ALLOCATE(job, count, reached_sender);
    result->settled = ALLOCATE(job, count, settled_receiver);
    return result->settled;
}

void transport_free(transport *transport) {
    memory_release(transport->sides[0]);
    memory_release(transport->sides[1]);
    memory_release(transport->shipments);
    memory_release(transport->reached);
    memory_release(transport->settled);
}

static inline int64_t worth_of(const double *likeness, double discount, const terminal *sender,
                               const terminal *receiver) {
    double least = sender->units < receiver->units ? sender->units : receiver->units;
    double alike = transport_discounted(discount, likeness[sender->offset + receiver->offset]);
    return 2 * (int64_t)(least * alike);
}

static inline int64_t worth(const search *work, uint32_t sender, uint32_t receiver) {
    return worth_of(work->transport->likeness, work->transport->discount, &work->senders[sender],
                    &work->receivers[receiver]);
}

static inline void ship(const search *work, uint32_t sender, uint32_t receiver, uint32_t count) {
    transport *all = work->transport;
    uint32_t *first = &work->receivers[receiver].first_shipment;
    for (uint32_t index = *first; index != FBISIM_NONE; index = all->shipments[index].next) {
        if (all->shipments[index].sender != sender) continue;
        all->shipments[index].count += count;
        return;
    }
    uint32_t index = all->first_unused;
    if (index == FBISIM_NONE)
        index = all->shipment_count++;
    else
        all->first_unused = all->shipments[index].next;
    all->shipments[index] = (shipment){worth(work, sender, receiver), sender, count, *first};
    *first = index;
}

static void take_back(const search *work, const reached_sender *from, uint32_t count) {
    transport *all = work->transport;
    shipment *own = &all->shipments[from->shipment];
    own->count -= count;
    if (own->count > 0) return;
    uint32_t *link = &work->receivers[all->settled[from->settled].receiver].first_shipment;
    while (*link != from->shipment)
        link = &all->shipments[*link].next;
    *link = own->next;
    own->next = all->first_unused;
    all->first_unused = from->shipment;
}

/* Lowers the receivers' distances by way of one sender, and returns the nearest. Nearly all of the
 * time goes here, so no branch depends on a value. */
static inline uint32_t relax(const search *work, const reached_sender *from, bool is_first) {
    const double *likeness = work->transport->likeness;
    const double discount = work->transport->discount;
    const terminal sender = work->senders[from->sender];
    const int64_t base = from->distance;
    terminal *receivers = work->receivers;
    int64_t least = FAR_AWAY;
    uint32_t nearest = 0;
    for (uint32_t index = 0, count = work->receiver_count; index < count; index++) {
        terminal *receiver = &receivers[index];
        int64_t distance = base + receiver->price - worth_of(likeness, discount, &sender, receiver);
        if (!is_first) distance = receiver->distance < distance ? receiver->distance : distance;
        receiver->distance = distance;
        nearest = distance < least ? index : nearest;
        least = distance < least ? distance : least;
    }
    return nearest;
}

/* Goes on from a full receiver to those who ship to it, and returns the next nearest receiver. */
static uint32_t settle(search *work, uint32_t index) {
    transport *all = work->transport;
    terminal *receiver = &work->receivers[index];
    int64_t base = receiver->distance - receiver->price;
    all->settled[work->settled_count] =
        (settled_receiver){receiver->price, receiver->distance, index};
    receiver->price = receiver->distance = FAR_AWAY;
    uint32_t start = work->reached_count;
    for (uint32_t at = receiver->first_shipment; at != FBISIM_NONE; at = all->shipments[at].next) {
        const shipment *back = &all->shipments[at];
        if (work->senders[back->sender].price) continue;
        work->senders[back->sender].price = 1;
        all->reached[work->reached_count++] =
            (reached_sender){base + back->worth, back->sender, work->settled_count, at};
    }
    work->settled_count++;
    /* With no new sender, an old one serves to find the nearest. */
    start -= start == work->reached_count;
    uint32_t nearest = 0;
    while (start < work->reached_count)
        nearest = relax(work, &all->reached[start++], false);
    return nearest;
}

/* The sender that gave a receiver its distance. Finding it again costs less than recording it. */
static const reached_sender *sender_before(const search *work, const settled_receiver *end) {
    const reached_sender *from = work->transport->reached;
    while (from->distance + end->price - worth(work, from->sender, end->receiver) != end->distance)
        from++;
    return from;
}

/* Shifts as many pairs as it can along the path to `end`, and returns how many. */
static uint32_t augment(const search *work, const settled_receiver *end, uint32_t count) {
    const transport *all = work->transport;
    const settled_receiver *at = end;
    while (count > 1) {
        const reached_sender *from = sender_before(work, at);
        if (from == all->reached) break;
        uint32_t held = all->shipments[from->shipment].count;
        count = held < count ? held : count;
        at = &all->settled[from->settled];
    }
    for (at = end;;) {
        const reached_sender *from = sender_before(work, at);
        if (from != all->reached) take_back(work, from, count);
        ship(work, from->sender, at->receiver, count);
        if (from == all->reached) return count;
        at = &all->settled[from->settled];
    }
}

/* Pairs one or more of the sender's spare edges. */
static bool place(search *work, uint32_t sender) {
    transport *all = work->transport;
    all->reached[0] = (reached_sender){.sender = sender};
    work->senders[sender].price = 1;
    work->reached_count = 1;
    work->settled_count = 0;
    uint32_t nearest = relax(work, all->reached, true);
    while (work->receivers[nearest].spare == 0)
        nearest = settle(work, nearest);
    terminal *end = &work->receivers[nearest];
    uint32_t *spare = &work->senders[sender].spare;
    uint32_t count = *spare < end->spare ? *spare : end->spare;
    if (work->settled_count == 0)
        ship(work, sender, nearest, count);
    else
        count = augment(work, &(settled_receiver){0, end->distance, nearest}, count);
    *spare -= count;
    end->spare -= count;
    end->price = end->spare == 0;
    for (const settled_receiver *at = all->settled; at < all->settled + work->settled_count; at++)
        work->receivers[at->receiver].price = at->price + end->distance - (at->distance - 1);
    for (uint32_t index = 0; index < work->reached_count; index++)
        work->senders[all->reached[index].sender].price = 0;
    return watch_work(&all->watch, (uint64_t)work->reached_count * work->receiver_count);
}

/* Where H is the same for all pairs, it is best to pair the edges in the order of their degrees. */
static void pair_in_order(const search *work, uint32_t sender_count) {
    for (uint32_t sender = 0, receiver = 0; sender < sender_count;) {
        uint32_t *offered = &work->senders[sender].spare;
        uint32_t *wanted = &work->receivers[receiver].spare;
        uint32_t count = *offered < *wanted ? *offered : *wanted;
        transport *all = work->transport;
        uint32_t *first = &work->receivers[receiver].first_shipment;
        all->shipments[all->shipment_count] =
            (shipment){worth(work, sender, receiver), sender, count, *first};
        *first = all->shipment_count++;
        *offered -= count;
        *wanted -= count;
        sender += *offered == 0;
        receiver += *wanted == 0;
    }
}

int64_t transport_solve(transport *transport) {
    uint32_t sending = transport->edge_counts[1] < transport->edge_counts[0];
    uint32_t sender_count = transport->bundle_counts[sending];
    search work = {transport, transport->sides[sending], transport->sides[!sending],
                   transport->bundle_counts[!sending]};
    transport->sending_side = sending;
    transport->shipment_count = 0;
    transport->first_unused = FBISIM_NONE;
    size_t differences = 0;
    for (uint32_t side = 0; side < 2; side++) {
        terminal *terminals = transport->sides[side];
        for (uint32_t index = 0, count = transport->bundle_counts[side]; index < count; index++) {
            differences |= terminals[index].offset ^ terminals->offset;
            terminals[index].first_shipment = FBISIM_NONE;
            terminals[index].price = 0;
        }
    }
    if (!differences) pair_in_order(&work, sender_count);
    for (uint32_t sender = 0; differences && sender < sender_count; sender++)
        while (work.senders[sender].spare > 0)
            if (!place(&work, sender)) return 0;
    int64_t sum = 0;
    for (uint32_t index = 0; index < transport->shipment_count; index++)
        sum += transport->shipments[index].worth * transport->shipments[index].count;
    return sum / 2;
}
