/* Counts how often a model uses each of its labels and sets. */
#include "core/base/job.h"
#include "core/model/model.h"

#include <string.h>

enum { FEW_LABELS = 256, TALLIES = 4 };

/* A count that goes up again at once must wait for itself. So a few labels get several each. */
static void count_labels(const arc *arcs, size_t arc_count, size_t label_count, uint64_t *counts) {
    uint32_t tallies[TALLIES][FEW_LABELS] = {0};
    size_t index = 0;
    for (; label_count <= FEW_LABELS && arc_count - index >= TALLIES; index += TALLIES) {
#pragma GCC unroll 4
        for (size_t tally = 0; tally < TALLIES; tally++)
            tallies[tally][arcs[index + tally].label]++;
    }
    for (; index < arc_count; index++)
        counts[arcs[index].label]++;
    for (size_t label = 0; label < label_count && label < FEW_LABELS; label++)
        for (size_t tally = 0; tally < TALLIES; tally++)
            counts[label] += tallies[tally][label];
}

fbisim_status fbisim_model_count_uses(const fbisim_model *model, uint32_t list, uint64_t *counts,
                                      fbisim_error *error) {
    if (!model || !counts) return report_null(error, __func__);
    if (list < FBISIM_EDGE_LABELS || list > FBISIM_INDIVIDUALS)
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "the list %u holds neither labels nor sets of vertices", list);
    const fbisim_graph *shown = fbisim_model_graph(model);
    const uint32_t name_count = shown->count(shown->context, list);
    const uint64_t edge_count = fbisim_model_edge_count(model);
    memset(counts, 0, name_count * sizeof *counts);
    if (list != FBISIM_EDGE_LABELS) {
        for (size_t i = 0; i < model->member_count; i++)
            if (model->members[i].list == list) counts[model->members[i].set]++;
    } else if (name_count == 1) {
        counts[0] = edge_count;
    } else {
        count_labels(model->edges.arcs, edge_count, name_count, counts);
    }
    return FBISIM_OK;
}
