/* Tells whether a model that was written and read back is still the same.
 *
 * A format may reorder vertices, so the two are compared up to bisimilarity, with their other parts
 * turned into vertex labels. Once each vertex's name is a label too, that is equality. */
#include <string.h>

#include "core/base/memory.h"
#include "core/model/builder.h"
#include "plugins/check/trials.h"

/* Each part is compared together with those before it, so the first to differ is to blame. */
static const struct {
    uint32_t list;
    const char *name;
} parts[] = {{FBISIM_EDGE_LABELS, "edges"},
             {FBISIM_LABELS, "vertex labels"},
             {FBISIM_ENTRIES, "entry points"},
             {FBISIM_INDIVIDUALS, "individuals"},
             {FBISIM_VERTICES, "names of vertices"}};

enum { PART_COUNT = sizeof parts / sizeof *parts };

/* Whether a name is one that the format had to add: .aut must have an initial state, and OWL can
 * name a vertex only by making it an individual. */
static bool is_forced(const fbisim_model *original, uint32_t list, const char *name) {
    const name_list *names = original->names;
    if (list == FBISIM_ENTRIES) return names[list].count == 0;
    return list == FBISIM_INDIVIDUALS &&
           names_find(&names[list], name, strlen(name)) == FBISIM_NONE &&
           names_find(&names[FBISIM_VERTICES], name, strlen(name)) != FBISIM_NONE;
}

/* Adds a vertex label for each name in `list`, marked with the list. `text` has room for a name. */
static bool add_as_labels(builder *builder, const fbisim_model *model, const fbisim_model *original,
                          uint32_t list, char *text) {
    const name_list *names = &model->names[list];
    for (uint32_t set = 0; set < names->count; set++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = names_get(names, set, buffer);
        if (is_forced(original, list, name)) continue;
        /* The longest names have no room for the mark. */
        size_t length = strlen(name);
        bool marked = length < FBISIM_MAX_NAME_BYTES;
        text[0] = (char)('0' + list);
        memcpy(text + marked, name, length + 1);
        uint32_t label = names_add_one(builder->job, &builder->model->names[FBISIM_LABELS], text);
        size_t count = 1;
        const fbisim_member itself = {.vertex = set, .degree = 1};
        const fbisim_member *members =
            list == FBISIM_VERTICES ? &itself : model_members(model, list, set, &count);
        for (size_t index = 0; index < count; index++) {
            fbisim_member member = members[index];
            member.list = FBISIM_LABELS;
            member.set = label;
            if (!builder_add_members(builder, &member, 1)) return false;
        }
    }
    return true;
}

static uint32_t count_without_sets(void *context, uint32_t list) {
    return list <= FBISIM_EDGE_LABELS ? fbisim_model_graph(context)->count(context, list) : 0;
}

/* The model's edges, with the lists whose bits are in `lists` as vertex labels. */
static fbisim_model *flatten(job *job, const fbisim_model *model, const fbisim_model *original,
                             uint32_t lists) {
    fbisim_graph edges = model->public_graph;
    edges.count = count_without_sets;
    edges.next_member = NULL;
    edges.features = FBISIM_FORWARD;
    builder builder;
    completed_graph whole;
    char *text = ALLOCATE(job, FBISIM_MAX_NAME_BYTES + 1, char);
    bool done = builder_begin(&builder, job) && text && graph_complete(job, &edges, &whole) &&
                builder_add_graph(&builder, &whole);
    for (uint32_t list = 0; done && list < LIST_COUNT; list++)
        if (list != FBISIM_EDGE_LABELS && (lists >> list & 1))
            done = add_as_labels(&builder, model, original, list, text);
    fbisim_model *result = done ? builder_finish(&builder) : NULL;
    builder_free(&builder);
    memory_release(text);
    return result;
}

static bool agree_in(job *job, const fbisim_model *first, const fbisim_model *second,
                     uint32_t lists) {
    fbisim_options options = default_options;
    options.account = job->options.account;
    fbisim_model *flat[] = {flatten(job, first, first, lists), flatten(job, second, first, lists)};
    fbisim_partition *partition = NULL;
    fbisim_comparison comparison = {0};
    fbisim_error error;
    if (flat[0] && flat[1] &&
        (fbisim_refine(flat[0], flat[1], &options, &partition, &error) ||
         fbisim_partition_compare(partition, NULL, 0, &comparison, &error)))
        job_record_failure(job, error.status, "%s", error.message);
    bool agree = comparison.degree == 1 && flat[0] && flat[1] &&
                 flat[0]->member_count == flat[1]->member_count;
    fbisim_partition_free(partition);
    fbisim_model_free(flat[0]);
    fbisim_model_free(flat[1]);
    return agree;
}

const char *written_model_differs_in(job *job, const fbisim_model *first,
                                     const fbisim_model *second, bool keeps_names) {
    if (model_vertex_count(first) != model_vertex_count(second)) return "vertices";
    if (first->edges.arc_count != second->edges.arc_count) return "edges";
    uint32_t lists = 0;
    for (size_t part = 0; part < PART_COUNT; part++) {
        uint32_t list = parts[part].list;
        if (list == FBISIM_VERTICES && !keeps_names) continue;
        lists |= 1U << list;
        if (!agree_in(job, first, second, lists)) return parts[part].name;
    }
    return NULL;
}
