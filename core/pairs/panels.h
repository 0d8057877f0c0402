/* Takes a panel of four rows through the arcs with one label. Where vertices have many arcs, most
 * are too weak to matter: an arc cannot give a better answer than its degree, and one whose degree
 * has been answered in full asks for nothing. Those are left out, which changes no result. */
#ifndef FBISIM_CORE_PAIRS_PANELS_H
#define FBISIM_CORE_PAIRS_PANELS_H

#include "core/pairs/solver.h"

/* From so many arcs a vertex, it pays to look for those that can be left out. */
enum { MANY_ARCS = 16 };

/* Words of columns. */
typedef struct word_range {
    size_t start, count;
} word_range;

/* The least item in some words of one lane of a panel by lane. */
double least_in_lane(const solver *solver, const double *lane, word_range words);

/* Fills `best`, by column, with the best answers of each lane's steps with this label, and takes
 * those from `lanes`. Returns a degree up to which every lane in use answers everything. */
double find_row_answers(const solver *solver, link_range lanes[LANES], const bool used[LANES],
                        uint32_t label, double *best);

/* Lowers `least` by each of the columns' arcs with this label and a degree above `answered`. Both
 * panels are by column. With `mask` 0, column 0 of `best` stands for all. */
void challenge_rows(const solver *solver, uint32_t label, const double *best, uint32_t mask,
                    double answered, double *least);

/* Fills some words of `best`, by lane, with the columns' best answers into `rows`, which is by
 * column. */
void find_column_answers(const solver *solver, const double *rows, uint32_t label, word_range words,
                         double *best);

#endif
