/* Makes a machine of models. */
#include "core/words/automata.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/model/view.h"

static const fbisim_member *named_set(const fbisim_model *model, uint32_t list, const char *name,
                                      size_t *count) {
    uint32_t set = names_find(&model->names[list], name, strlen(name));
    *count = 0;
    return set == FBISIM_NONE ? NULL : model_members(model, list, set, count);
}

static bool rank_degrees(job *job, const fbisim_model *const models[2], automata *result) {
    size_t count = 0;
    for (size_t side = 0; side < 2 && models[side]; side++)
        count += models[side]->edges.top_rank + 1 + models[side]->member_count;
    double *degrees = result->degrees = ALLOCATE(job, count, double);
    if (!degrees) return false;
    count = 0;
    for (size_t side = 0; side < 2 && models[side]; side++) {
        const fbisim_model *model = models[side];
        for (uint32_t rank = 0; rank <= model->edges.top_rank; rank++)
            degrees[count++] = model->edges.degrees[rank];
        for (size_t i = 0; i < model->member_count; i++)
            if (model->members[i].degree < 1) degrees[count++] = model->members[i].degree;
    }
    sort_keys((sort_word *)degrees, NULL, count);
    uint32_t top = 0;
    for (size_t i = 1; i < count; i++)
        if (degrees[i] != degrees[top]) degrees[++top] = degrees[i];
    result->whole.top_rank = top;
    return true;
}

/* For each edge label, its symbol, or FBISIM_NONE if it is silent. `flagged` may be NULL. */
static uint32_t *find_symbols(job *job, const fbisim_model *model, const bool *flagged,
                              name_list *symbols) {
    const name_list *labels = &model->names[FBISIM_EDGE_LABELS];
    uint32_t *result = ALLOCATE(job, labels->count, uint32_t);
    const char *declared = model_property(model, "silent");
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t label = 0; result && label < labels->count; label++) {
        const char *name = names_get(labels, label, buffer);
        bool is_silent = (flagged && flagged[label]) || (declared && strcmp(declared, name) == 0);
        result[label] = is_silent ? FBISIM_NONE : names_add_one(job, symbols, name);
    }
    return result;
}

/* Silent labels become one, which may bring repeats. */
static bool copy_arcs(job *job, const graph *edges, const uint32_t *symbols, uint32_t start,
                      automata *both) {
    nfa *whole = &both->whole;
    uint32_t most = 0;
    for (uint32_t state = 0; state < edges->vertex_count; state++)
        if (edges->first[state + 1] - edges->first[state] > most)
            most = edges->first[state + 1] - edges->first[state];
    uint32_t *ranks = ALLOCATE(job, (size_t)edges->top_rank + 1, uint32_t);
    sort_word *keys = ALLOCATE(job, 2 * (size_t)most, sort_word);
    for (uint32_t rank = 0; keys && rank <= edges->top_rank; rank++)
        ranks[rank] = rank_at_least(both->degrees, whole->top_rank, edges->degrees[rank]);
    uint32_t count = whole->first[start];
    for (uint32_t state = 0; keys && state < edges->vertex_count; state++) {
        uint32_t size = 0;
        bool is_ordered = true;
        for (uint32_t i = edges->first[state]; i < edges->first[state + 1]; i++, size++) {
            uint32_t symbol = symbols[edges->arcs[i].label];
            keys[size] = (uint64_t)(symbol == FBISIM_NONE ? whole->silent : symbol) << 32 |
                         (start + edges->arcs[i].target);
            keys[most + size] = ranks[graph_rank(edges, i)];
            is_ordered &= size == 0 || keys[size - 1] <= keys[size];
        }
        if (!is_ordered) sort_keys(keys, keys + most, size);
        for (uint32_t i = 0; i < size; i++) {
            if (i == 0 || keys[i] != keys[i - 1])
                whole->arcs[count++] = (arc){(uint32_t)keys[i], (uint32_t)(keys[i] >> 32)};
            if (keys[most + i] > whole->ranks[count - 1])
                whole->ranks[count - 1] = (uint32_t)keys[most + i];
        }
        whole->first[start + state + 1] = count;
    }
    memory_release(ranks);
    memory_release(keys);
    return job_progress(job, -1);
}

/* Returns how many members the set has. */
static size_t copy_set(const automata *both, const fbisim_model *model, uint32_t list,
                       const char *name, uint32_t *ranks) {
    size_t count = 0;
    const fbisim_member *members = named_set(model, list, name, &count);
    for (size_t i = 0; i < count; i++)
        ranks[members[i].vertex] =
            rank_at_least(both->degrees, both->whole.top_rank, members[i].degree);
    return count;
}

static bool copy_ends(job *job, const fbisim_model *model, uint32_t side, const char *title,
                      automata *both) {
    nfa *whole = &both->whole;
    const uint32_t start = both->starts[side];
    const bool has_traces = model_has_traces(model);
    size_t initial = copy_set(both, model, FBISIM_ENTRIES, "initial", whole->initial + start);
    size_t final = copy_set(both, model, FBISIM_LABELS, "final", whole->final + start);
    size_t labelled = 0;
    model_members(model, FBISIM_LABELS, FBISIM_NONE, &labelled);
    for (uint32_t state = start; has_traces && state < both->starts[side + 1]; state++)
        whole->final[state] = whole->top_rank;
    if (has_traces && initial == 0)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "%s has no initial state, so it has no traces; give it one", title);
    if (has_traces && final > 0)
        job_note(
            job,
            "every path of %s spells a word, and its label \"final\" does not count; to accept "
            "only there, read it as an automaton",
            title);
    else if (labelled > final)
        job_note(job, "%s has labels on its states, which are no part of its words", title);
    both->lacks_ends[side] = !has_traces && (initial == 0 || final == 0);
    if (both->lacks_ends[side])
        job_note(job, "%s has no %s state, so it accepts no word", title,
                 initial == 0 ? "initial" : "final");
    return true;
}

bool automata_build(job *job, const fbisim_model *first, const fbisim_model *second,
                    automata *result) {
    static const char *const titles[] = {"the model", "the first model", "the second model"};
    const fbisim_model *models[2] = {first, second};
    const uint32_t count = second ? 2 : 1;
    *result = (automata){0};
    bool *flagged[2] = {NULL, NULL};
    uint32_t *symbols[2] = {NULL, NULL};
    size_t arcs = 0;
    bool done = job_phase(job, "indexing") && model_find_silent(job, models, flagged) &&
                rank_degrees(job, models, result);
    for (uint32_t side = 0; done && side < count; side++) {
        symbols[side] = find_symbols(job, models[side], flagged[side], &result->symbols);
        result->starts[side + 1] = result->starts[2] =
            result->starts[side] + model_vertex_count(models[side]);
        arcs += models[side]->edges.arc_count;
        done = job->status == FBISIM_OK;
    }
    if (done && arcs + result->starts[2] > FBISIM_MAX_EDGES)
        done = JOB_FAIL(job, FBISIM_TOO_LARGE, "words are limited to %u states and transitions",
                        FBISIM_MAX_EDGES);
    const nfa like = {.silent = result->symbols.count, .top_rank = result->whole.top_rank};
    done = done && nfa_allocate(job, &like, result->starts[2], arcs, &result->whole);
    for (uint32_t side = 0; side < count; side++) {
        done = done &&
               copy_arcs(job, &models[side]->edges, symbols[side], result->starts[side], result) &&
               copy_ends(job, models[side], side, titles[side + count - 1], result);
        memory_release(flagged[side]);
        memory_release(symbols[side]);
    }
    if (done) view_note_silent_looks(job, first, second);
    return done;
}

void automata_free(automata *both) {
    nfa_free(&both->whole);
    memory_release(both->degrees);
    names_free(&both->symbols);
}
