/* Takes edges one at a time, and passes them to an edge list many at a time. A failure stays in the
 * job, and later edges are dropped, so the final flush alone needs a check. */
#ifndef FBISIM_CORE_GRAPH_EDGE_BATCH_H
#define FBISIM_CORE_GRAPH_EDGE_BATCH_H

#include "core/graph/edge_list.h"

enum { EDGE_BATCH_SIZE = 256 };

typedef struct edge_batch {
    job *job;
    edge_list *list;
    size_t count;
    fbisim_edge edges[EDGE_BATCH_SIZE];
} edge_batch;

static inline bool edge_batch_flush(edge_batch *batch) {
    size_t count = batch->count;
    batch->count = 0;
    return batch->job->status == FBISIM_OK &&
           edge_list_add(batch->job, batch->list, batch->edges, count);
}

/* Returns false only when a flush fails, which lets a long loop end early. */
static inline bool edge_batch_add(edge_batch *batch, fbisim_edge edge) {
    batch->edges[batch->count++] = edge;
    return batch->count < EDGE_BATCH_SIZE || edge_batch_flush(batch);
}

#endif
