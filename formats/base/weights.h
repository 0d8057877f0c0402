/* The rules that turn a file's weights into what the host is given. Only the sink uses this. */
#ifndef FORMATS_BASE_WEIGHTS_H
#define FORMATS_BASE_WEIGHTS_H

#include "formats/base/context.h"

typedef enum kit_negative {
    KIT_REFUSE_NEGATIVE,
    KIT_DROP_NEGATIVE,
    KIT_SPLIT_NEGATIVE
} kit_negative;

typedef struct kit_weights {
    double limit; /* the highest weight allowed */
    bool divided; /* by a number that --scale gave */
    kit_negative negative;
    uint64_t negative_count, first_negative_line;
    /* For each edge label: 0, one more than the label of its negative edges, or FBISIM_NONE if it
     * is itself such a label. */
    KIT_ARRAY(uint32_t) twins;
} kit_weights;

/* Reads the options, and tells the host its share of them. */
bool kit_weights_open(kit_context *kit, kit_weights *weights, bool scale_by_default);
/* For an edge whose weight is not within [0, limit]: fails, or changes its weight and label. */
bool kit_weights_apply(kit_context *kit, kit_weights *weights, fbisim_edge *edge, uint64_t line);
/* Fails if one of these labels of the file was already made up for negative edges. */
bool kit_weights_check_labels(kit_context *kit, const kit_weights *weights, const uint32_t *labels,
                              size_t count, uint64_t line);
void kit_weights_report(kit_context *kit, const kit_weights *weights);

#endif
