/* Counts the uses of each subformula. */
#include "core/formula/formula.h"

#include "core/base/memory.h"

uint32_t *formula_uses(job *job, const formula *formula) {
    uint32_t *uses = ALLOCATE(job, (size_t)formula->root + 1, uint32_t);
    if (!uses) return NULL;
    uses[formula->root] = 1;
    for (uint32_t i = formula->root + 1; i-- > 0;) {
        const triple *node = &formula->nodes.items[i];
        for (uint32_t k = 0; uses[i] > 0 && k < node_arity(node); k++) {
            uses[node_operand(node, k)]++;
        }
    }
    return uses;
}
