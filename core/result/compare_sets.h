/* How far two fuzzy sets of vertices agree, one from each model. A set t answers a set s to the
 * least, over all x, of s(x) ⇒ max over y of t(y) ⊗ Z(x, y). */
#ifndef FBISIM_CORE_RESULT_COMPARE_SETS_H
#define FBISIM_CORE_RESULT_COMPARE_SETS_H

#include "core/base/logic.h"
#include "core/result/partition.h"

typedef struct compared_set {
    const fbisim_member *members; /* NULL for all of the model's vertices, at degree 1 */
    size_t count;
    uint32_t offset; /* the view's number for the model's vertex 0 */
} compared_set;

static inline fbisim_match set_member(const compared_set *set, size_t index) {
    if (!set->members) return (fbisim_match){1, set->offset + (uint32_t)index};
    return (fbisim_match){set->members[index].degree, set->offset + set->members[index].vertex};
}

/* Both lower `worst`. A tree is symmetric, so there each set must answer the other. In a matrix,
 * `answers` says which must: Y_ANSWERS for the second, X_ANSWERS for the first, or both. Where the
 * degree is rounded, it stays on its side of `wanted`. */
void compare_in_tree(job *job, const fbisim_partition *partition, const compared_set sets[2],
                     fbisim_comparison *worst);
void compare_in_matrix(job *job, const fbisim_partition *partition, const compared_set sets[2],
                       uint8_t answers, double wanted, fbisim_comparison *worst);

#endif
