/* A depth-first search with a stack of its own. */
#include "core/silent/components.h"

#include <string.h>

#include "core/base/memory.h"

typedef struct search_frame {
    uint32_t vertex, next_link, arrival;
} search_frame;

bool link_graph_allocate(job *job, uint32_t vertex_count, uint32_t link_count, link_graph *result) {
    result->vertex_count = vertex_count;
    result->first = ALLOCATE(job, (size_t)vertex_count + 2, uint32_t);
    result->targets = ALLOCATE(job, link_count, uint32_t);
    result->line = ALLOCATE(job, vertex_count, uint32_t);
    result->components = ALLOCATE(job, vertex_count, uint32_t);
    result->stack = ALLOCATE(job, vertex_count, uint32_t);
    result->frames = ALLOCATE(job, vertex_count, search_frame);
    return result->frames;
}

void link_graph_free(link_graph *links) {
    memory_release(links->first);
    memory_release(links->targets);
    memory_release(links->line);
    memory_release(links->components);
    memory_release(links->stack);
    memory_release(links->frames);
    *links = (link_graph){0};
}

/* While a vertex is open, `low` has the earliest arrival that it is known to reach. Finished
 * components are numbered from the top down, so that they never lower that. */
void find_components(link_graph *links) {
    uint32_t *low = links->components;
    memset(low, 0, links->vertex_count * sizeof *low);
    uint32_t arrivals = 0;
    uint32_t finished = 0;
    uint32_t waiting = 0;
    for (uint32_t turn = 0; turn < links->vertex_count; turn++) {
        uint32_t root = links->from_last ? links->vertex_count - 1 - turn : turn;
        if (low[root]) continue;
        search_frame at = {root, links->first[root], low[root] = ++arrivals};
        for (uint32_t depth = 0;;) {
            if (at.next_link < links->first[at.vertex + 1]) {
                uint32_t target = links->targets[at.next_link];
                if (low[target] == 0) {
                    links->frames[depth++] = at;
                    at = (search_frame){target, links->first[target], low[target] = ++arrivals};
                    continue;
                }
                if (low[target] < low[at.vertex]) low[at.vertex] = low[target];
                at.next_link++;
                continue;
            }
            links->stack[waiting++] = at.vertex;
            if (low[at.vertex] == at.arrival) {
                uint32_t number = UINT32_MAX - finished;
                while (waiting > 0 && low[links->stack[waiting - 1]] >= at.arrival) {
                    low[links->stack[--waiting]] = number;
                    links->line[finished++] = links->stack[waiting];
                }
            }
            if (depth == 0) break;
            at = links->frames[--depth];
        }
    }
}
