/* Makes a model from plain arrays, by showing them as a graph. */
#include "core/base/job.h"

#define DEFAULT_LABEL "edge"

static bool has_default_label(const fbisim_arrays *arrays, uint32_t list) {
    return list == FBISIM_EDGE_LABELS && arrays->counts[list] == 0 && !arrays->labels &&
           arrays->edge_count > 0;
}

static uint32_t count_names(void *context, uint32_t list) {
    const fbisim_arrays *arrays = context;
    return list <= FBISIM_INDIVIDUALS ? arrays->counts[list] + has_default_label(arrays, list) : 0;
}

static const char *find_name(void *context, uint32_t list, uint32_t number,
                             char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_arrays *arrays = context;
    if (has_default_label(arrays, list)) return DEFAULT_LABEL;
    if (number < count_names(context, list) && arrays->names[list])
        return arrays->names[list][number];
    fbisim_print_number(number, buffer);
    return buffer;
}

static uint32_t item_at(const uint32_t *column, size_t stride, uint64_t index) {
    return column ? column[index * (stride ? stride : 1)] : 0;
}

static int next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const fbisim_arrays *arrays = context;
    if (*cursor >= arrays->edge_count) return 0;
    uint64_t index = (*cursor)++;
    *edge = (fbisim_edge){item_at(arrays->sources, arrays->strides[0], index),
                          item_at(arrays->labels, arrays->strides[2], index),
                          item_at(arrays->targets, arrays->strides[1], index),
                          arrays->degrees ? arrays->degrees[index] : 1};
    return 1;
}

static int next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const fbisim_arrays *arrays = context;
    if (*cursor >= arrays->member_count) return 0;
    *member = arrays->members[(*cursor)++];
    return 1;
}

fbisim_status fbisim_model_from_arrays(const fbisim_adapter *adapter, const fbisim_arrays *arrays,
                                       const fbisim_options *options, fbisim_model **model,
                                       fbisim_error *error) {
    if (model) *model = NULL;
    if (!arrays || !model) return report_null(error, __func__);
    if (arrays->version != FBISIM_ABI_VERSION || !FBISIM_HAS(fbisim_arrays, arrays, features))
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "arrays need version = FBISIM_ABI_VERSION and "
                            "size = sizeof(fbisim_arrays)");
    if ((arrays->edge_count > 0 && (!arrays->sources || !arrays->targets)) ||
        (arrays->member_count > 0 && !arrays->members))
        return report_null(error, __func__);
    bool has_auxiliary = arrays->auxiliary_count > 0;
    fbisim_graph graph = {
        .version = FBISIM_ABI_VERSION,
        .size = sizeof graph,
        .context = (void *)arrays,
        .count = count_names,
        .name = find_name,
        .next_edge = has_auxiliary ? NULL : next_edge,
        .next_member = next_member,
        .features = arrays->features,
        .next_auxiliary_edge = next_edge,
        .auxiliary_count = arrays->auxiliary_count,
    };
    return fbisim_model_from_graph(adapter, &graph, options, model, error);
}
