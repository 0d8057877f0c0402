/* Brings two models whose labels are assignments onto one set of variables. */
#include "core/model/assignments.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/model/builder.h"

#define KEY "assignments"

typedef struct variables {
    uint32_t count;
    fbisim_text names[2 * MOST_VARIABLES];
} variables;

/* A bit for each variable. */
typedef struct assignment {
    uint32_t values, given;
} assignment;

static int order_of(fbisim_text one, fbisim_text other) {
    if (one.length != other.length) return one.length < other.length ? -1 : 1;
    return memcmp(one.bytes, other.bytes, one.length);
}

/* Adds the model's variables in their places. False if it has no valid list. */
static bool add_variables(const fbisim_model *model, variables *all) {
    const char *at = model_property(model, KEY);
    for (uint32_t count = 0; at && *at; count++) {
        const fbisim_text name = {at, strcspn(at, " ")};
        if (count == MOST_VARIABLES || name.length > MOST_VARIABLE_BYTES || !at[name.length])
            return false;
        at += name.length + 1;
        uint32_t place = 0;
        while (place < all->count && order_of(all->names[place], name) < 0)
            place++;
        if (place < all->count && order_of(all->names[place], name) == 0) continue;
        memmove(all->names + place + 1, all->names + place, (all->count++ - place) * sizeof name);
        all->names[place] = name;
    }
    return at;
}

/* Passes over other variables. Gives none if a variable comes twice. */
static assignment parse(const variables *all, const char *symbol) {
    assignment result = {0, 0};
    while (*symbol) {
        const bool is_negated = *symbol == '!';
        const fbisim_text name = {symbol + is_negated, strcspn(symbol + is_negated, "&")};
        for (uint32_t i = 0; i < all->count; i++) {
            if (order_of(all->names[i], name) != 0) continue;
            if (result.given >> i & 1) return (assignment){0, 0};
            result.given |= 1U << i;
            result.values |= (uint32_t)!is_negated << i;
        }
        symbol = name.bytes + name.length + (name.bytes[name.length] == '&');
    }
    return result;
}

static const char *name_assignment(const variables *all, uint32_t values, assignment_name *result) {
    char *end = result->text;
    for (uint32_t i = 0; i < all->count; i++) {
        if (i > 0) *end++ = '&';
        if (!(values >> i & 1)) *end++ = '!';
        end = mempcpy(end, all->names[i].bytes, all->names[i].length);
    }
    stpcpy(end, all->count ? "" : "true");
    return result->text;
}

bool assignment_restrict(const fbisim_model *model, const char *symbol, assignment_name *result) {
    variables own = {0};
    if (!add_variables(model, &own)) return false;
    const assignment parsed = parse(&own, symbol);
    name_assignment(&own, parsed.values, result);
    return parsed.given == (1U << own.count) - 1;
}

bool variables_differ(const fbisim_model *first, const fbisim_model *second) {
    variables all = {0};
    return add_variables(first, &all) && add_variables(second, &all) &&
           strcmp(model_property(first, KEY), model_property(second, KEY)) != 0;
}

/* The new labels of old label k are starts[k] to starts[k + 1] - 1. A silent one stays one. */
static bool widen_labels(builder *made, const fbisim_model *model, const variables *all,
                         uint32_t *starts) {
    const name_list *old = &model->names[FBISIM_EDGE_LABELS];
    name_list *labels = &made->model->names[FBISIM_EDGE_LABELS];
    const char *silent = model_property(model, "silent");
    char buffer[FBISIM_NUMBER_BYTES];
    assignment_name name;
    for (uint32_t label = 0; label < old->count; label++) {
        const char *symbol = names_get(old, label, buffer);
        const bool is_silent = silent && strcmp(silent, symbol) == 0;
        const assignment parsed = parse(all, symbol);
        const uint32_t open = is_silent ? 0 : ((1U << all->count) - 1) & ~parsed.given;
        uint32_t extra = 0;
        do {
            uint32_t expected = labels->count;
            name_assignment(all, parsed.values | extra, &name);
            if (names_add_one(made->job, labels, name.text) != expected)
                return JOB_FAIL(made->job, FBISIM_BAD_INPUT,
                                "the label \"%.200s\" is no assignment to the model's variables",
                                symbol);
            extra = (extra - open) & open;
        } while (extra != 0);
        if (is_silent && !builder_set_property(made, "silent", name.text)) return false;
        starts[label + 1] = labels->count;
    }
    char *end = name.text;
    for (uint32_t i = 0; i < all->count; i++)
        end = stpcpy(mempcpy(end, all->names[i].bytes, all->names[i].length), " ");
    return builder_set_property(made, KEY, name.text);
}

static bool widen_edges(builder *made, const graph *edges, const uint32_t *starts) {
    uint64_t count = 0;
    for (uint32_t i = 0; i < edges->arc_count; i++)
        count += starts[edges->arcs[i].label + 1] - starts[edges->arcs[i].label];
    if (count > FBISIM_MAX_EDGES)
        return JOB_FAIL(made->job, FBISIM_TOO_LARGE,
                        "on the variables of both models, one has more than %u transitions",
                        FBISIM_MAX_EDGES);
    edge_batch batch = {made->job, &made->edges};
    bool going = memory_would_fit(made->job, count * sizeof(arc));
    for (uint32_t source = 0; going && source < edges->vertex_count; source++) {
        for (uint32_t i = edges->first[source]; going && i < edges->first[source + 1]; i++) {
            const arc old = edges->arcs[i];
            for (uint32_t label = starts[old.label]; label < starts[old.label + 1]; label++)
                edge_batch_add(&batch,
                               (fbisim_edge){source, label, old.target, graph_degree(edges, i)});
            going = i % 256 != 0 || job_progress(made->job, -1);
        }
    }
    return edge_batch_flush(&batch);
}

static fbisim_model *widen(job *job, const fbisim_model *model, const variables *all) {
    builder made;
    uint32_t *starts = ALLOCATE(job, model->names[FBISIM_EDGE_LABELS].count + 1, uint32_t);
    bool done = builder_begin(&made, job) && starts && builder_inherit(&made, model);
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        for (uint32_t i = 0; done && list != FBISIM_EDGE_LABELS && i < model->names[list].count;
             i++)
            done = names_add_one(job, &made.model->names[list],
                                 names_get(&model->names[list], i, buffer)) != FBISIM_NONE;
    done = done && widen_labels(&made, model, all, starts) &&
           builder_add_members(&made, model->members, model->member_count) &&
           widen_edges(&made, &model->edges, starts);
    fbisim_model *result = done ? builder_finish(&made) : NULL;
    builder_free(&made);
    memory_release(starts);
    return result;
}

bool share_variables(job *job, fbisim_model *models[2]) {
    if (!variables_differ(models[0], models[1])) return true;
    variables all = {0};
    add_variables(models[0], &all);
    add_variables(models[1], &all);
    job->place = NULL;
    if (all.count > MOST_VARIABLES)
        return JOB_FAIL(job, FBISIM_TOO_LARGE,
                        "the two models have %u variables together, and formulas are expanded over "
                        "at most %d; the first too many is \"%.*s\"",
                        all.count, MOST_VARIABLES, (int)all.names[MOST_VARIABLES].length,
                        all.names[MOST_VARIABLES].bytes);
    fbisim_model *wider[2] = {widen(job, models[0], &all), widen(job, models[1], &all)};
    const bool done = wider[0] && wider[1];
    for (size_t side = 0; side < 2; side++) {
        fbisim_model_free(done ? models[side] : wider[side]);
        if (done) models[side] = wider[side];
    }
    return done;
}
