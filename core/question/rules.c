/* What the table says of a question as a whole. */
#include "core/question/traits.h"
#include "core/question/values.h"

static bool has_trait(const question *asked, const trait *row) {
    if (row->option.name) return trait_is_set(asked, row);
    return row->holds ? row->holds(asked) : (asked->features & row->features) != 0;
}

trait_set question_traits(const question *asked) {
    trait_set traits = 0;
    for (uint32_t id = 0; id < TRAIT_COUNT; id++)
        traits |= (trait_set)has_trait(asked, &trait_table[id]) << id;
    return traits;
}

bool find_conflict(trait_set traits, const trait *pair[2]) {
    for (uint32_t id = 0; id < TRAIT_COUNT; id++) {
        trait_set clashing = traits >> id & 1 ? traits & trait_table[id].conflicts : 0;
        if (!clashing) continue;
        pair[0] = &trait_table[id];
        pair[1] = &trait_table[__builtin_ctz(clashing)];
        return true;
    }
    return false;
}

const trait *find_unsound(trait_set traits, uint32_t what) {
    for (uint32_t id = 0; id < TRAIT_COUNT; id++)
        if ((traits >> id & 1) && (trait_table[id].sound & what) != what) return &trait_table[id];
    return NULL;
}
