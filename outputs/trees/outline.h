/* The part of a tree that a drawing has room for: its largest blocks, with the rest folded. */
#ifndef OUTPUTS_TREES_OUTLINE_H
#define OUTPUTS_TREES_OUTLINE_H

#include "outputs/result.h"

enum { OUTLINE_ROWS = 60 };

typedef enum row_kind {
    ROW_CLASS, /* a leaf */
    ROW_BLOCK, /* a block whose inside is not drawn */
    ROW_REST,  /* the two or more children of `block` that got no row of their own */
    ROW_RUN    /* the small blocks that leave `block` on the way down to one that is drawn */
} row_kind;

/* A line of the drawing, with names at its end. */
typedef struct outline_row {
    row_kind kind;
    uint32_t block;
    uint32_t fork; /* the one that it hangs from, or FBISIM_NONE */
    uint32_t vertices;
    uint32_t children, largest; /* of a rest: how many it holds, and the block to take out next */
    uint64_t place;             /* rows are sorted by this */
} outline_row;

/* Whether the row holds several blocks, and so starts right at its fork. */
static inline bool is_bar(const outline_row *row) {
    return row->kind == ROW_REST || row->kind == ROW_RUN;
}

/* A block that is drawn with its parts. */
typedef struct outline_fork {
    uint32_t block;
    uint32_t fork; /* its parent, which comes before it, or FBISIM_NONE */
} outline_fork;

typedef struct outline {
    outline_row rows[OUTLINE_ROWS]; /* from top to bottom */
    outline_fork forks[OUTLINE_ROWS];
    uint32_t row_count, fork_count;
} outline;

/* Chooses at most `room` rows, which is at most OUTLINE_ROWS. O(room * blocks), for each of at most
 * log n attempts. */
void outline_tree(const result *shown, uint32_t room, outline *drawn);
/* Stores the row's first vertices, at most `room`, and returns how many. */
uint32_t outline_members(const result *shown, const outline *drawn, const outline_row *row,
                         uint32_t *members, uint32_t room);

#endif
