/* Why the engine split a block. Positions are those of the final order, where every block that
 * there ever was is a range. */
#ifndef FBISIM_CORE_REFINE_SPLIT_H
#define FBISIM_CORE_REFINE_SPLIT_H

#include <stdbool.h>
#include <stdint.h>

/* Take the arcs with `label` and a rank above `level` into the targets. The vertices before the
 * middle have such an arc, and the others have none. Under counting, those before the middle all
 * have the same number, and the others have fewer. Each end of the targets is that of the order or
 * an earlier split. */
typedef struct split_cause {
    uint32_t label, level;
    uint32_t target_start, target_end;
    bool front_lacks; /* the other way round: those before the middle have none, or fewer */
} split_cause;

typedef struct split {
    uint32_t start, middle, end;
    split_cause cause;
} split;

#endif
