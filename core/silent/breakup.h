/* How one cluster breaks up as its arcs die: Tarjan's hierarchy of strong components (1983). */
#ifndef FBISIM_CORE_SILENT_BREAKUP_H
#define FBISIM_CORE_SILENT_BREAKUP_H

#include "core/silent/clusters.h"
#include "core/silent/components.h"

/* Start it zeroed, but for the first three members. The rest is room, which serves one cluster
 * after another. */
typedef struct breakup {
    job *job;
    uint32_t top_rank;
    clusters *result;

    uint32_t member_room, link_room;
    struct member *members;
    uint32_t *parents; /* a union-find forest over the members */
    sort_word *times;  /* for each link, how many distinct ranks are below its own */
    sort_word *ends;   /* for each link, its source above its target */
    uint32_t *ranks;   /* for each time */
    uint32_t *roots;   /* for each vertex of `part`, its member */
    link_graph part;
    uint32_t *groups, *largest;
} breakup;

/* Reorders one component of `links` within its line, and adds the spans and the births of its
 * parts to the result. Returns the place that names the whole. A failure stays in the job.
 * O(m log m) for the component's m links. */
uint32_t breakup_order(breakup *work, const link_graph *links, const uint32_t *ranks, span whole);
void breakup_free(breakup *work);

#endif
