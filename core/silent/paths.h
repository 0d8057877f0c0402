/* The best silent paths from some vertices to all that they reach: Dijkstra's search, with the
 * least rank of a path in place of its length. */
#ifndef FBISIM_CORE_SILENT_PATHS_H
#define FBISIM_CORE_SILENT_PATHS_H

#include "core/graph/graph.h"

typedef struct path_worth {
    uint32_t rank;  /* the least of the path's arcs; 0 if there is no path */
    uint32_t value; /* the least of that, and of the caps on its vertices */
} path_worth;

typedef struct silent_paths {
    job *job;
    const graph *graph;
    uint32_t silent;
    /* Unless NULL: the highest value that a path may have once it has stepped to `vertex`. */
    uint32_t (*cap)(void *context, uint32_t vertex);
    void *context;

    path_worth *worths; /* for each vertex */
    uint32_t *parents;  /* for each that is reached; FBISIM_NONE where its path starts */
    uint32_t *reached, reached_count; /* by falling value, and then the nearest first */
    struct offer *heap;
    size_t heap_count, heap_capacity;
    uint32_t offer_count;
    uint64_t work;
} silent_paths;

/* Call paths_free whether or not this succeeds. */
bool paths_begin(job *job, const graph *graph, uint32_t silent, silent_paths *result);
void paths_free(silent_paths *paths);

/* Forgets the last search. */
void paths_clear(silent_paths *paths);
/* A failure stays in the job. */
void paths_start_at(silent_paths *paths, uint32_t vertex, path_worth worth);
/* O(m log m) for the m silent arcs that are reached. */
bool paths_search(silent_paths *paths);

static inline bool is_worth_more(path_worth one, path_worth other) {
    return one.value != other.value ? one.value > other.value : one.rank > other.rank;
}

static inline path_worth worth_within(path_worth worth, uint32_t rank) {
    return (path_worth){worth.rank < rank ? worth.rank : rank,
                        worth.value < rank ? worth.value : rank};
}

#endif
