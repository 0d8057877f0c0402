/* Parts vertices by what each shows on its own: its labels, and the kinds of edge that it has. */
#include "core/stand_ins/colouring.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/sort.h"

/* Vertices, each at most once, with the keys that are to part them from each other and the rest. */
typedef struct splitter {
    colouring *colouring;
    sort_word *keys, *vertices;
    size_t count;
    uint64_t run;       /* counts the runs of equal keys */
    uint64_t *last_run; /* for each colour: the last run that took a vertex from it, */
    uint32_t *heirs;    /* and the colour that it gave that vertex */
} splitter;

void colouring_recount(colouring *colouring, uint32_t count) {
    memset(colouring->sizes, 0, ((size_t)colouring->vertex_count + 1) * sizeof *colouring->sizes);
    for (uint32_t vertex = 0; vertex < colouring->vertex_count; vertex++)
        colouring->sizes[colouring->colours[vertex]]++;
    colouring->count = count;
    colouring->spare_count = 0;
    for (uint32_t colour = colouring->vertex_count; colour >= count; colour--)
        colouring->spare[colouring->spare_count++] = colour;
}

bool colouring_begin(job *job, const fbisim_model *model, colouring *result) {
    size_t count = model_vertex_count(model);
    *result = (colouring){.job = job, .model = model, .vertex_count = (uint32_t)count};
    result->colours = ALLOCATE(job, count, uint32_t);
    result->sizes = ALLOCATE(job, count + 1, uint32_t);
    result->spare = ALLOCATE(job, count + 1, uint32_t);
    if (!result->spare) return false;
    colouring_recount(result, 1);
    return true;
}

void colouring_free(colouring *colouring) {
    memory_release(colouring->colours);
    memory_release(colouring->sizes);
    memory_release(colouring->spare);
}

static uint32_t take_colour(colouring *colouring) {
    colouring->count++;
    return colouring->spare[--colouring->spare_count];
}

static void recolour(colouring *colouring, uint32_t vertex, uint32_t colour) {
    uint32_t old = colouring->colours[vertex];
    colouring->colours[vertex] = colour;
    colouring->sizes[colour]++;
    if (--colouring->sizes[old] > 0) return;
    colouring->spare[colouring->spare_count++] = old;
    colouring->count--;
}

void colouring_pin(colouring *colouring, uint32_t vertex) {
    if (!colouring_is_alone(colouring, vertex)) recolour(colouring, vertex, take_colour(colouring));
}

static bool splitter_begin(colouring *colouring, splitter *result) {
    size_t count = colouring->vertex_count;
    *result = (splitter){.colouring = colouring};
    result->keys = ALLOCATE(colouring->job, count, sort_word);
    result->vertices = ALLOCATE(colouring->job, count, sort_word);
    result->last_run = ALLOCATE(colouring->job, count + 1, uint64_t);
    result->heirs = ALLOCATE(colouring->job, count + 1, uint32_t);
    return result->heirs;
}

static void splitter_free(splitter *splitter) {
    memory_release(splitter->keys);
    memory_release(splitter->vertices);
    memory_release(splitter->last_run);
    memory_release(splitter->heirs);
}

/* Leaves the splitter empty. */
static void split(splitter *splitter) {
    colouring *colouring = splitter->colouring;
    size_t same = 1;
    while (same < splitter->count && splitter->keys[same] == splitter->keys[0])
        same++;
    if (same < splitter->count) sort_keys(splitter->keys, splitter->vertices, splitter->count);
    for (size_t i = 0; i < splitter->count; i++) {
        uint32_t vertex = (uint32_t)splitter->vertices[i];
        uint32_t colour = colouring->colours[vertex];
        splitter->run += i == 0 || splitter->keys[i] != splitter->keys[i - 1];
        if (splitter->last_run[colour] != splitter->run) {
            splitter->last_run[colour] = splitter->run;
            splitter->heirs[colour] = take_colour(colouring);
        }
        recolour(colouring, vertex, splitter->heirs[colour]);
    }
    splitter->count = 0;
}

bool colouring_part_by_labels(colouring *colouring, uint32_t *gains) {
    const fbisim_model *model = colouring->model;
    size_t count = 0;
    const fbisim_member *members = model_members(model, FBISIM_LABELS, FBISIM_NONE, &count);
    splitter splitter;
    bool done = splitter_begin(colouring, &splitter);
    if (gains) memset(gains, 0, model->names[FBISIM_LABELS].count * sizeof *gains);
    for (size_t i = 0; done && i < count; i++) {
        memcpy(&splitter.keys[splitter.count], &members[i].degree, sizeof(sort_word));
        splitter.vertices[splitter.count++] = members[i].vertex;
        if (i + 1 < count && members[i + 1].set == members[i].set) continue;
        uint32_t before = colouring->count;
        split(&splitter);
        if (gains) gains[members[i].set] = colouring->count - before;
    }
    splitter_free(&splitter);
    return done;
}

/* The edges with label l are those from ends[l - 1], or 0, up to ends[l]. */
typedef struct edges_by_label {
    uint32_t *ends, *sources, *arcs;
} edges_by_label;

static bool group_by_label(job *job, const graph *edges, edges_by_label *groups) {
    groups->ends = ALLOCATE(job, (size_t)edges->label_count + 1, uint32_t);
    groups->sources = ALLOCATE(job, edges->arc_count, uint32_t);
    groups->arcs = ALLOCATE(job, edges->arc_count, uint32_t);
    if (!groups->arcs) return false;
    for (uint32_t i = 0; i < edges->arc_count; i++)
        groups->ends[edges->arcs[i].label + 1]++;
    for (uint32_t label = 1; label < edges->label_count; label++)
        groups->ends[label] += groups->ends[label - 1];
    for (uint32_t source = 0; source < edges->vertex_count; source++) {
        for (uint32_t i = edges->first[source]; i < edges->first[source + 1]; i++) {
            uint32_t place = groups->ends[edges->arcs[i].label]++;
            groups->sources[place] = source;
            groups->arcs[place] = i;
        }
    }
    return true;
}

/* `highest` has a rank for each vertex. It is all zeros before and after. */
static void split_by_end(splitter *splitter, const edges_by_label *groups, uint32_t label,
                         bool by_target, uint32_t *highest) {
    const graph *edges = &splitter->colouring->model->edges;
    for (uint32_t i = label ? groups->ends[label - 1] : 0; i < groups->ends[label]; i++) {
        uint32_t vertex = by_target ? edges->arcs[groups->arcs[i]].target : groups->sources[i];
        uint32_t rank = graph_rank(edges, groups->arcs[i]);
        if (highest[vertex] == 0) splitter->vertices[splitter->count++] = vertex;
        if (rank > highest[vertex]) highest[vertex] = rank;
    }
    for (size_t i = 0; i < splitter->count; i++) {
        splitter->keys[i] = highest[splitter->vertices[i]];
        highest[splitter->vertices[i]] = 0;
    }
    split(splitter);
}

bool colouring_part_by_edge_ends(colouring *colouring) {
    const graph *edges = &colouring->model->edges;
    edges_by_label groups = {0};
    splitter splitter;
    uint32_t *highest = ALLOCATE(colouring->job, colouring->vertex_count, uint32_t);
    bool done =
        splitter_begin(colouring, &splitter) && group_by_label(colouring->job, edges, &groups);
    for (uint32_t label = 0; done && label < edges->label_count; label++) {
        split_by_end(&splitter, &groups, label, false, highest);
        split_by_end(&splitter, &groups, label, true, highest);
    }
    splitter_free(&splitter);
    memory_release(highest);
    memory_release(groups.ends);
    memory_release(groups.sources);
    memory_release(groups.arcs);
    return done;
}
