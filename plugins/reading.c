/* Makes models: from files through an adapter, or from a graph in memory. */
#include <string.h>

#include "core/model/assignments.h"
#include "plugins/call.h"
#include "plugins/detect.h"

enum { MAX_INPUTS = 2 };

static bool begin_model(job *job, const fbisim_adapter *adapter, builder *builder) {
    if (!builder_begin(builder, job) || !model_record_options(job, builder->model)) return false;
    model_origin origin = adapter ? adapter_origin(adapter) : (model_origin){0};
    builder_set_origin(builder, &origin);
    return true;
}

static bool needs_scaling(const builder *builder) {
    return (builder->weight_flags & FBISIM_SCALE_BY_MAX) && builder->largest_weight > 1;
}

static void note_changes(const builder *builder, const fbisim_model *model) {
    job *job = builder->job;
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    if (builder->repeats > 0 && adapter)
        job_note(job, "%zu repeated %s merged, %s", builder->repeats,
                 builder->repeats == 1 ? adapter->table.edge_word : adapter->table.edges_word,
                 builder->weight_flags & FBISIM_SUM_REPEATS ? "with the weights added up"
                 : model->edges.ranks && model->auxiliary_count == 0
                     ? job_spell(job, "keeping the highest weight ({--repeats=sum} adds them)").text
                     : "as a repeat adds nothing");
    size_t fuzzy_labels = 0;
    for (size_t index = 0; index < model->member_count; index++)
        fuzzy_labels += model->members[index].degree < 1;
    if (builder->divisor != 1 && (needs_scaling(builder) || fuzzy_labels > 0))
        job_note(job, "weights were divided by %s%s to give degrees%s",
                 model_property(model, "divisor"), needs_scaling(builder) ? ", the largest," : "",
                 fuzzy_labels ? "; these are compared with the fuzzy labels on one scale" : "");
    if (builder->rounded_away > 0)
        job_note(job, "rounding took %zu of the degrees to 0, which drops them",
                 builder->rounded_away);
}

/* `largest` is the largest weight of all the models that need scaling. */
static fbisim_model *finish_model(builder *builder, double largest) {
    if (needs_scaling(builder)) builder->divisor = largest;
    fbisim_model *model = builder_finish(builder);
    if (model) note_changes(builder, model);
    return model;
}

/* The option `scale` is one that an adapter is free to lack. */
static bool offers_scale(const fbisim_adapter *adapter) {
    const fbisim_option *option = adapter->table.options;
    while (option->name && strcmp(option->name, "scale") != 0)
        option++;
    return option->name;
}

/* A reduction is in a form that holds degrees, and has only degrees that its original has. */
static bool may_be_reduction_of(const fbisim_model *model, const fbisim_model *original) {
    if (!model_property(model, "holds-degrees")) return false;
    const graph *edges = &original->edges;
    for (uint32_t rank = 0; rank <= model->edges.top_rank; rank++) {
        double degree = model->edges.degrees[rank];
        if (edges->degrees[graph_rank_at_least(edges, degree)] != degree) return false;
    }
    return true;
}

/* Only a file with a weight above 1 is scaled by the largest, so its 5 may meet the other's 1.
 * That is right when the other is its reduction. */
static void note_different_scales(job *job, const builder builders[2], const source sources[2],
                                  fbisim_model *const models[2]) {
    bool first_is_scaled = needs_scaling(&builders[0]);
    if (builders[0].divisor == builders[1].divisor ||
        first_is_scaled == needs_scaling(&builders[1]) ||
        fbisim_model_edge_count(models[first_is_scaled]) == 0 ||
        (builders[first_is_scaled].divisor == 1 &&
         may_be_reduction_of(models[first_is_scaled], models[!first_is_scaled])))
        return;
    size_t larger = builders[1].divisor > builders[0].divisor;
    char divisors[2][FBISIM_NUMBER_BYTES];
    fbisim_print_number(builders[larger].divisor, divisors[0]);
    fbisim_print_number(builders[!larger].divisor, divisors[1]);
    bool can_advise = offers_scale(fbisim_model_adapter(models[0]));
    job->place = NULL;
    job_note(job,
             "the two models are on different scales: a weight of %s in \"%.400s\" counts as much "
             "as one of %s in \"%.400s\"%s%s%s",
             divisors[0], sources[larger].name, divisors[1], sources[!larger].name,
             can_advise ? "; if both files use the same units, " : "",
             can_advise ? job_option(job, "scale", divisors[0]).text : "",
             can_advise ? " puts both on one scale" : "");
}

static bool read_input(job *job, const fbisim_adapter *adapter, source *input,
                       const fbisim_request *request, builder *builder) {
    job->place = input->name;
    if (!job_phase(job, "reading") || !begin_model(job, adapter, builder)) return false;
    fbisim_call call = {.job = job, .adapter = adapter, .builder = builder, .input = input};
    return call_end(&call, adapter->table.read(adapter->host, &call, request)) &&
           job_phase(job, "indexing") && builder_merge(builder);
}

static void read_sources(job *job, const fbisim_adapter *adapter, source *sources, uint32_t count,
                         fbisim_model **models) {
    builder builders[MAX_INPUTS] = {{0}};
    double largest = 1;
    job->place = NULL;
    bool going = adapter_check_options(job, adapter);
    for (uint32_t index = 0; going && index < count; index++) {
        fbisim_request request = {FBISIM_ABI_VERSION, sizeof request, sources[index].name, index,
                                  count};
        going = read_input(job, adapter, &sources[index], &request, &builders[index]);
        if (needs_scaling(&builders[index]) && builders[index].largest_weight > largest)
            largest = builders[index].largest_weight;
    }
    for (uint32_t index = 0; going && index < count; index++) {
        job->place = sources[index].name;
        models[index] = finish_model(&builders[index], largest);
        going = models[index];
    }
    if (going && count == MAX_INPUTS) going = share_variables(job, models);
    if (going && count == MAX_INPUTS) note_different_scales(job, builders, sources, models);
    for (uint32_t index = 0; index < count; index++) {
        builder_free(&builders[index]);
        if (going) continue;
        fbisim_model_free(models[index]);
        models[index] = NULL;
    }
}

static bool is_standard_input(const fbisim_input *input) {
    return !input->bytes && strcmp(input->name, "-") == 0;
}

fbisim_status fbisim_model_read(const fbisim_adapter *adapter, const fbisim_input *inputs,
                                size_t count, const fbisim_options *options, fbisim_model **models,
                                fbisim_error *error) {
    if (count == 0 || count > MAX_INPUTS)
        return report_error(error, FBISIM_BAD_ARGUMENT, "models are read one or two at a time");
    if (models) models[0] = models[count - 1] = NULL;
    if (!inputs || !models || !inputs[0].name || !inputs[count - 1].name)
        return report_null(error, __func__);
    if (count == 2 && is_standard_input(&inputs[0]) && is_standard_input(&inputs[1]))
        return report_error(error, FBISIM_BAD_ARGUMENT, "standard input can be only one model");
    job job;
    source sources[MAX_INPUTS] = {{0}};
    bool going = job_begin(&job, options, error);
    for (size_t index = 0; going && index < count; index++)
        going = source_open(&job, &inputs[index], &sources[index]);
    fbisim_adapter *detected = NULL;
    if (going && !adapter && job_phase(&job, "reading"))
        adapter = detected = detect_adapter(&job, sources, (uint32_t)count);
    if (going && adapter) read_sources(&job, adapter, sources, (uint32_t)count, models);
    fbisim_adapter_free(detected);
    for (size_t index = 0; index < count; index++)
        source_close(&sources[index]);
    return job_end(&job);
}

static bool take_graph(builder *builder, const fbisim_adapter *adapter, completed_graph *whole) {
    const fbisim_graph *graph = &whole->table;
    job *job = builder->job;
    if (!adapter && job->options.setting_count > 0)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "the option \"%.200s\" needs an adapter",
                        job->options.settings[0].name);
    if (!adapter) return builder_add_graph(builder, whole);
    const fbisim_memory *taker = adapter_extension(adapter, FBISIM_MEMORY_EXTENSION, sizeof *taker);
    if (!taker || !taker->take)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED, "the adapter %s cannot take a model from memory",
                        adapter->table.name);
    fbisim_call call = {.job = job, .adapter = adapter, .builder = builder};
    if (!adapter_check_options(job, adapter) ||
        !call_end(&call, taker->take(adapter->host, &call, graph)))
        return false;
    if (graph->auxiliary_count > 0 && builder->model->auxiliary_count == 0)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "the adapter %s cannot take a graph with auxiliary vertices",
                        adapter->table.name);
    if (graph->features && with_direction(graph->features) != builder->model->features)
        job_note(job,
                 "the graph's features were ignored: under the adapter %s, the adapter's options "
                 "decide how a model is looked at",
                 adapter->table.name);
    return true;
}

fbisim_status fbisim_model_from_graph(const fbisim_adapter *adapter, const fbisim_graph *graph,
                                      const fbisim_options *options, fbisim_model **model,
                                      fbisim_error *error) {
    if (model) *model = NULL;
    if (!graph || !model) return report_null(error, __func__);
    job job;
    builder builder = {0};
    completed_graph whole;
    if (job_begin(&job, options, error) && graph_complete(&job, graph, &whole) &&
        job_phase(&job, "reading") && begin_model(&job, adapter, &builder) &&
        take_graph(&builder, adapter, &whole) && job_phase(&job, "indexing") &&
        builder_merge(&builder))
        *model = finish_model(&builder, builder.largest_weight);
    builder_free(&builder);
    return job_end(&job);
}
