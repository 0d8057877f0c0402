/* The reason for a degree, as a few steps. At each, one vertex of a pair has something that the
 * other answers badly. The far ends of the two edges are the next step's pair. */
#ifndef FBISIM_CORE_EXPLAIN_REASON_H
#define FBISIM_CORE_EXPLAIN_REASON_H

#include "core/explain/neighbourhood.h"

enum { MOST_REASON_STEPS = 6, SHOWN_STOPS = 3 };

/* A silent path: how many steps it has, the first vertices that they lead to, and the last. */
typedef struct silent_walk {
    uint32_t length, stops[SHOWN_STOPS], end;
} silent_walk;

/* What a step with silent paths has besides. All zeros is any other step. */
typedef struct silent_part {
    bool has_paths;
    bool diverges; /* the step is about silent steps for ever, and has no edge */
    silent_walk lead, answer_lead, answer_tail; /* before the edge, and around the answer's */
    uint32_t middle;                            /* where the answer's edge leads, if it has one */
    uint32_t stray; /* a vertex on the answer's way that the next step is about, if any */
} silent_part;

/* As fbisim_reason_step. A vertex that is not there is FBISIM_NONE. */
typedef struct reason_step {
    uint32_t label; /* FBISIM_NONE for the universal role */
    uint32_t vertex, other, target, answer;
    uint32_t count, answer_count; /* 0 unless edges were counted */
    bool counts_all;              /* where the counted edges lead does not matter */
    double degree, answer_degree;
    silent_part silent;
} reason_step;

/* Its labels and vertices are the view's. */
typedef struct reason {
    reason_step steps[MOST_REASON_STEPS];
    uint32_t count;
    bool complete;
    uint32_t pair[2]; /* what the next step is about, the one from x's side first */
} reason;

/* Adds a step whose `vertex` is pair[side], and moves the pair on. The step's label, target and
 * answer are those of `near`, or if that is NULL of the view. `ends` says that the step holds the
 * difference itself. Returns whether another step is wanted. */
bool reason_add(reason *reason, const neighbourhood *near, uint32_t side, reason_step step,
                bool ends);

#endif
