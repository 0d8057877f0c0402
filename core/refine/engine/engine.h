/* The engine keeps blocks stable while their targets are divided and arcs die.
 *
 * level      the rank being worked on. An arc is live while its rank is above it.
 * component  a class of targets that are not yet told apart (the paper's partition P).
 * stable     for each label and component, all vertices of a block match in their live arcs into
 *            that component. `matching` says what must match.
 * splitter   a part of a component, as it becomes a component of its own.
 * cell       the live arcs with one source and one label into one component.
 *
 * The engine does not choose splitters. Each file in core/refine that drives it does, and that
 * choice is all that the plain, the bounded and the discounted question differ in. */
#ifndef FBISIM_CORE_REFINE_ENGINE_ENGINE_H
#define FBISIM_CORE_REFINE_ENGINE_ENGINE_H

#include "core/base/sort.h"
#include "core/graph/graph.h"
#include "core/refine/engine/blocks.h"
#include "core/refine/engine/incoming.h"

typedef enum matching {
    MATCH_ANY,           /* whether there is an arc */
    MATCH_COUNT,         /* how many there are */
    MATCH_HIGHEST,       /* their highest rank; no arc dies */
    MATCH_COUNT_BY_RANK, /* how many there are of each rank; no arc dies */
} matching;

matching matching_for(const graph *graph, const question *question);

/* Whether arcs die. If none does, every gap is 0 or the top rank. */
static inline bool has_levels(const graph *graph, matching matching) {
    return graph->top_rank > 1 && (matching == MATCH_ANY || matching == MATCH_COUNT);
}

/* A vertex to mark, on its label's list. What `detail` is depends on the matching. */
typedef struct event {
    uint32_t source, detail, next;
} event;

/* Under MATCH_HIGHEST a cell is a list of arcs by falling rank. Each link is an arc's index plus 1,
 * or 0 at an end. */
typedef struct arc_links {
    uint32_t higher, lower;
} arc_links;

typedef enum evidence {
    INTO_SPLITTER,  /* the marked vertices have more arcs into the splitter */
    INTO_REMAINDER, /* they have more into the rest of its old component */
    LOST_ARCS       /* they have fewer left into `component` */
} evidence;

/* Why the vertices at hand are marked, counting arcs with `label` and a rank above `level`. */
typedef struct marking_reason {
    evidence evidence;
    uint32_t label, level, component;
} marking_reason;

typedef struct splitter {
    const uint32_t *vertices;
    uint32_t count;
} splitter;

enum { SPLITTER_BATCH = 32, BATCH_ARCS = 2048 };

typedef struct engine {
    job *job;
    const graph *graph;
    matching matching;
    uint32_t level;
    blocks blocks;
    incoming_arcs incoming;
    marking_reason reason;

    splitter waiting[SPLITTER_BATCH];
    uint32_t waiting_count;
    uint32_t *found; /* the incoming arcs of those splitters */

    event *events;
    uint32_t event_count;
    uint32_t *first_event; /* for each label; event 0 stands for none */
    uint32_t *noted_labels;
    uint32_t noted_label_count;
    uint32_t *marked; /* room for each vertex */

    uint32_t *tallies;      /* when counting: for each vertex, and 0 between uses */
    sort_word *keys;        /* but for MATCH_ANY: room for each vertex */
    sort_word *sorted_arcs; /* when ranks must match: room for each arc */
    arc_links *links;       /* under MATCH_HIGHEST: for each arc */

    sort_word *deaths;    /* a target above an incoming arc's index, by rising rank */
    uint32_t *deaths_end; /* for each rank */

    uint64_t work, next_progress;
} engine;

/* Where an engine starts. All zeros is one block, one component and every arc. */
typedef struct engine_start {
    const uint32_t *classes; /* each vertex's block */
    uint32_t class_count;
    const uint32_t *components; /* each vertex's component */
    uint32_t component_count;
    uint32_t least_label; /* arcs with a lower label are left out */
    uint32_t least_rank;  /* and so are those with a lower rank, whose levels are skipped */
} engine_start;

/* Splits nothing yet. Unless the blocks are known to be stable, each component must now be given as
 * a splitter. Under MATCH_HIGHEST that is needed anyway, since it builds the cells.
 * Call engine_finish whether or not this succeeds. */
bool engine_begin(job *job, const graph *graph, const question *question, engine_start start,
                  engine *result);
/* Frees all, but for the ordering, which goes to `result` unless the job has failed. */
bool engine_finish(engine *engine, ordering *result);
/* Reports progress, if enough work has been done since the last time. Fails if cancelled. */
bool engine_progress(engine *engine);

/* Restores stability after the waiting splitters have left their components, in the order in which
 * they were added. Fails only if cancelled. */
bool engine_flush(engine *engine);

/* The vertices may be permuted, but not changed, until the next flush. Splitters wait to be taken
 * together, so that their cache misses overlap. */
static inline bool engine_add_splitter(engine *engine, const uint32_t *order, range part) {
    engine->waiting[engine->waiting_count++] =
        (splitter){order + part.start, part.end - part.start};
    return engine->waiting_count < SPLITTER_BATCH || engine_flush(engine);
}

/* Goes to the next level: kills its arcs, and restores stability. No splitter may be waiting. The
 * first is for when each block is a component, and the second takes each vertex's component. */
bool engine_raise_level(engine *engine);
bool engine_raise_level_over(engine *engine, const uint32_t *component_of);

static inline bool engine_is_discrete(const engine *engine) {
    return engine->blocks.count == engine->graph->vertex_count;
}

/* Whether a higher level may split a block. */
static inline bool engine_can_rise(const engine *engine) {
    return has_levels(engine->graph, engine->matching) && !engine_is_discrete(engine) &&
           engine->level + 1 < engine->graph->top_rank;
}

#endif
