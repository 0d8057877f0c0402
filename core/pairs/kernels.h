/* The inner loops over numbers, in one version for each set of vector instructions. All versions do
 * the same IEEE operations on each number, so they give the same bytes.
 *
 * A panel holds four rows of numbers, its lanes, in one of two layouts. By lane, each run of eight
 * columns has eight numbers of lane 0, then eight of lane 1, and so on. By column, each column has
 * its four numbers side by side, so that one vector instruction follows an arc for four rows. */
#ifndef FBISIM_CORE_PAIRS_KERNELS_H
#define FBISIM_CORE_PAIRS_KERNELS_H

#include "core/pairs/links.h"
#include "core/pairs/matrix.h"

enum { LANES = 4, RUN = 8, PANEL_WORD = LANES * WORD_BITS };

#if defined(__x86_64__)
#define HAS_AVX2_KERNELS 1
#endif

typedef struct arc_span {
    const arc_ends *ends;
    const double *degrees;
    size_t count;
} arc_span;

typedef struct kernel_table {
    /* lane = max(lane, degree ⊗ H(row)), for a lane of a panel by lane. */
    void (*raise_lane)(const step_rule *rule, double *lane, const double *row, double degree,
                       size_t words);
    /* Fills a panel by column with H of four rows. */
    void (*load_panel)(const step_rule *rule, double *panel, const double *const rows[LANES],
                       size_t words);
    /* Lets each item of `row` fall to degree ⇒ lane, and sets fallen[w] to those of word w that
     * did.
     */
    void (*lower_row)(const step_rule *rule, double *row, const double *lane, double degree,
                      size_t words, uint64_t *fallen);
    /* For panels by column: best[source] = max(best[source], degree ⊗ panel[target]). */
    void (*answer_arcs)(const step_rule *rule, double *best, const double *panel, arc_span arcs);
    /* Likewise least[source] = min(least[source], degree ⇒ panel[target & mask]). */
    void (*challenge_arcs)(const step_rule *rule, double *least, const double *panel, arc_span arcs,
                           uint32_t mask);
    /* From one layout to the other, in place. */
    void (*turn)(double *panel, size_t words, bool to_columns);
    void (*fill)(double *values, size_t count, double value); /* `count` is a multiple of 4 */
} kernel_table;

extern const kernel_table plain_kernels;
#ifdef HAS_AVX2_KERNELS
extern const kernel_table avx2_kernels;
#endif

#endif
