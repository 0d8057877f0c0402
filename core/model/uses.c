/* Counts how often a model uses each of its labels and sets. */
#include "core/base/job.h"
#include "core/model/model.h"

#include <string.h>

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
        for (uint32_t arc = 0; arc < edge_count; arc++)
            counts[model->edges.arcs[arc].label]++;
    }
    return FBISIM_OK;
}
