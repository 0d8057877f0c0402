/* Gathers what the output formats need from the models and the partition. */
#include "outputs/result.h"

#include "outputs/words/advice.h"

/* The words for a graph that a host handed over as it is. */
static const fbisim_adapter_table no_adapter = {.name = "",
                                                .vertex_word = "vertex",
                                                .vertices_word = "vertices",
                                                .edge_word = "edge",
                                                .edges_word = "edges"};

void result_set_models(result *shown, const fbisim_model *first, const fbisim_model *second) {
    shown->models[0] = first;
    shown->models[1] = second;
    shown->model_count = second ? 2 : 1;
    for (size_t i = 0; i < shown->model_count; i++) {
        const fbisim_graph *graph = fbisim_model_graph(shown->models[i]);
        shown->graphs[i] = graph;
        shown->vertex_count += graph->count(graph->context, FBISIM_VERTICES);
        shown->edge_count += fbisim_model_edge_count(shown->models[i]);
        if (i == 0) shown->first_count = shown->vertex_count;
    }
    const fbisim_graph *graph = shown->graphs[0];
    const char *divisor = graph->property(graph->context, "divisor");
    if (!divisor || !fbisim_parse_number(divisor, strlen(divisor), &shown->divisor)) {
        shown->divisor = 1;
    }
    shown->input_format = graph->property(graph->context, "format");
    const fbisim_adapter *adapter = fbisim_model_adapter(first);
    shown->adapter = adapter ? fbisim_adapter_describe(adapter) : &no_adapter;
}

void result_set_partition(result *shown, const fbisim_partition *partition) {
    shown->partition = partition;
    shown->question = *fbisim_partition_question(partition);
    shown->levels = fbisim_partition_levels(partition, &shown->level_count);
}

bool count_edges_for_people(const fbisim_model *model, allowance memory, uint64_t *count) {
    census counted = {0};
    const bool has_memory = take_census(model, fbisim_options_question(NULL), memory, &counted) &&
                            count_mutual_ties_once(model, &counted);
    *count = counted.edge_count;
    census_free(&counted);
    return has_memory;
}

bool result_survey(result *shown) {
    uint64_t in_second = 0;
    if (!take_census(shown->models[0], &shown->question, shown->memory, &shown->counted) ||
        !count_mutual_ties_once(shown->models[0], &shown->counted) ||
        (shown->models[1] &&
         !count_edges_for_people(shown->models[1], shown->memory, &in_second))) {
        return false;
    }
    shown->edge_count = shown->counted.edge_count + in_second;
    return advise(shown, &shown->advice);
}
