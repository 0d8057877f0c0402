/* The best one-to-one matching of two vertices' edges with one label.
 *
 * Edges of one degree that lead to one class form a *bundle*, so the matching is a transportation
 * problem, and a hub is as cheap as its bundles are few. A pair of edges is worth min(e, e') · H.
 * Degrees and worths are whole numbers of a tiny unit. So the best sum is exact: it is the same
 * number whichever of several best matchings is found, and in whatever order the edges come. */
#ifndef FBISIM_CORE_MATCHING_TRANSPORT_H
#define FBISIM_CORE_MATCHING_TRANSPORT_H

#include "core/matching/watch.h"

typedef struct terminal {
    double units;   /* the degree of each edge, from transport_units */
    size_t offset;  /* Z of two bundles' targets is at the sum of their offsets */
    uint32_t spare; /* its edges that are not yet paired */
    /* The rest is the solver's. */
    uint32_t first_shipment; /* of a receiver, or FBISIM_NONE */
    int64_t price, distance;
} terminal;

/* So many edges of a sender are paired with edges of one receiver. */
typedef struct shipment {
    int64_t worth; /* of one pair, doubled */
    uint32_t sender, count, next;
} shipment;

typedef struct transport {
    const double *likeness;
    double discount;
    /* The caller fills these for each problem. Each side has a bundle at least, and those that
     * lead to one class come in falling order of degree. */
    terminal *sides[2];
    uint32_t bundle_counts[2], edge_counts[2];
    uint32_t sending_side; /* set by solving: the one with fewer edges, all of which get paired */
    shipment *shipments;
    uint32_t shipment_count, first_unused;
    struct reached_sender *reached;
    struct settled_receiver *settled;
    watch watch;
} transport;

/* Makes room for sides of up to so many edges. Call transport_free whether or not this succeeds. */
bool transport_allocate(job *job, uint32_t most_edges, transport *result);
void transport_free(transport *transport);

/* Returns the best sum, in units, and leaves its matching in the receivers' shipments. With r and c
 * edges, r <= c, it takes O(r² c) at worst, and O(r) if each side's targets are of one class. The
 * result means nothing once the watch has stopped. */
int64_t transport_solve(transport *transport);

/* Keeps the scale finite for the very least degrees. */
#define TRANSPORT_LIFT 0x1p200

/* The scale for two vertices whose degrees add up to `total` at most. */
static inline double transport_scale(double total) {
    return 0x1p58 / (total * TRANSPORT_LIFT);
}

static inline int64_t transport_units(double degree, double scale) {
    return (int64_t)(degree * TRANSPORT_LIFT * scale);
}

/* H(z), with no rounding to decimals. It is exactly 1 at 1. */
static inline double transport_discounted(double discount, double likeness) {
    return 1 - discount * (1 - likeness);
}

#endif
