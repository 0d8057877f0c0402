/* Lowers Z from all ones until it meets the definition. */
#include "tests/support/silent_definition.h"

#include <math.h>

#include "tests/support/suite.h"

#define EACH(index, count) for (uint32_t index = 0; (index) < (count); (index)++)

static double implies(uint32_t flags, double premise, double conclusion) {
    return premise <= conclusion ? 1 : flags & FBISIM_CRISP ? 0 : conclusion;
}

/* For each vertex, the best silent path from `start`, where each later vertex counts to `caps`. */
static void best_paths(const silent_tables *graph, uint32_t start, const double *caps,
                       double *worths) {
    EACH(vertex, graph->size) worths[vertex] = vertex == start;
    for (bool rose = true; rose;) {
        rose = false;
        EACH(from, graph->size) EACH(to, worths[from] > 0 ? graph->size : 0) {
            double worth =
                fmin(fmin(worths[from], graph->edges[0].at[from][to]), caps ? caps[to] : 1);
            rose |= worth > worths[to];
            worths[to] = fmax(worths[to], worth);
        }
    }
}

/* How far y answers the edges of x. In a simulation the edges are whole paths already. */
static double answers(const silent_tables *graph, uint32_t flags, const silent_matrix *z,
                      uint32_t x, uint32_t y) {
    double paths[SILENT_ROOM] = {0};
    paths[y] = 1;
    if (!(flags & FBISIM_SIMULATION)) best_paths(graph, y, z->at[x], paths);
    double least = 1;
    EACH(label, SILENT_NAMES) {
        least = fmin(least, implies(flags, graph->labels[label][x], graph->labels[label][y]));
        EACH(target, graph->size) {
            if (graph->edges[label].at[x][target] == 0) continue;
            double best = label == 0 ? z->at[target][y] : 0;
            EACH(from, graph->size) EACH(to, paths[from] > 0 ? graph->size : 0) {
                double path = fmin(paths[from], graph->edges[label].at[from][to]);
                best = fmax(best, fmin(path, z->at[target][to]));
            }
            least = fmin(least, implies(flags, graph->edges[label].at[x][target], best));
        }
    }
    return least;
}

static silent_tables with_whole_paths(const silent_tables *graph) {
    silent_tables closed = *graph;
    const silent_matrix *paths = &closed.edges[0];
    EACH(vertex, graph->size) best_paths(graph, vertex, NULL, closed.edges[0].at[vertex]);
    for (uint32_t label = 1; label < SILENT_NAMES; label++) {
        EACH(from, graph->size) EACH(to, graph->size) {
            double degree = graph->edges[label].at[from][to];
            EACH(x, degree > 0 ? graph->size : 0) EACH(y, graph->size) {
                double *best = &closed.edges[label].at[x][y];
                *best = fmax(*best, fmin(degree, fmin(paths->at[x][from], paths->at[to][y])));
            }
        }
    }
    return closed;
}

/* What x can do above a degree after silent steps within its class: a bit for each label and class,
 * and the last for going on for ever. A class goes by its first vertex. */
static void signature(const silent_tables *graph, double floor, const uint32_t *classes, uint32_t x,
                      uint32_t bits[SILENT_NAMES + 1]) {
    double within[SILENT_ROOM];
    double paths[SILENT_ROOM];
    double onward[SILENT_ROOM];
    EACH(vertex, graph->size) within[vertex] = classes[vertex] == classes[x];
    best_paths(graph, x, within, paths);
    EACH(from, graph->size) EACH(label, paths[from] > floor ? SILENT_NAMES : 0) {
        EACH(to, graph->size) {
            if (graph->edges[label].at[from][to] <= floor) continue;
            if (label > 0 || within[to] == 0) {
                bits[label] |= 1U << classes[to];
            } else if (!bits[SILENT_NAMES]) {
                best_paths(graph, to, within, onward);
                bits[SILENT_NAMES] = onward[from] > floor;
            }
        }
    }
}

/* Returns whether a class was split. */
static bool refine_classes(const silent_tables *graph, double floor, uint32_t *classes) {
    uint32_t bits[SILENT_ROOM][SILENT_NAMES + 1] = {{0}};
    uint32_t old[SILENT_ROOM];
    EACH(x, graph->size) signature(graph, floor, classes, x, bits[x]);
    bool split = false;
    EACH(x, graph->size) {
        old[x] = classes[x];
        for (uint32_t first = 0;; first++) {
            bool same = old[first] == old[x];
            EACH(label, SILENT_NAMES + 1) same &= bits[first][label] == bits[x][label];
            EACH(label, SILENT_NAMES)
            same &= (graph->labels[label][first] > floor) == (graph->labels[label][x] > floor);
            classes[x] = first;
            if (same) break;
        }
        split |= classes[x] != old[x];
    }
    return split;
}

static double next_degree(const silent_tables *graph, double floor) {
    double next = 1;
    EACH(label, SILENT_NAMES) EACH(x, graph->size) {
        if (graph->labels[label][x] > floor) next = fmin(next, graph->labels[label][x]);
        EACH(y, graph->size)
        if (graph->edges[label].at[x][y] > floor) next = fmin(next, graph->edges[label].at[x][y]);
    }
    return next;
}

/* Divergence is defined degree by degree. Crisp classes must hold at all degrees at once. */
static void part_by_levels(const silent_tables *graph, bool crisp, silent_matrix *z) {
    uint32_t classes[SILENT_ROOM] = {0};
    for (double floor = 0; floor < 1;) {
        bool split = refine_classes(graph, floor, classes);
        EACH(x, graph->size) EACH(y, graph->size) {
            if (classes[x] != classes[y]) z->at[x][y] = fmin(z->at[x][y], crisp ? 0 : floor);
        }
        floor = !split ? next_degree(graph, floor) : crisp ? 0 : floor;
    }
}

silent_matrix silent_definition(const silent_tables *graph, uint32_t flags) {
    silent_matrix z = {{{0}}};
    EACH(x, graph->size) EACH(y, graph->size) z.at[x][y] = 1;
    if (flags & FBISIM_DIVERGENCE) {
        part_by_levels(graph, flags & FBISIM_CRISP, &z);
        return z;
    }
    const silent_tables seen = flags & FBISIM_SIMULATION ? with_whole_paths(graph) : *graph;
    for (bool fell = true; fell;) {
        fell = false;
        EACH(x, graph->size) EACH(y, graph->size) {
            double bound = z.at[x][y] > 0 ? answers(&seen, flags, &z, x, y) : 0;
            if (bound >= z.at[x][y]) continue;
            fell = true;
            z.at[x][y] = bound;
            if (!(flags & FBISIM_SIMULATION)) z.at[y][x] = bound;
        }
    }
    return z;
}

silent_tables silent_tables_of(const plain_graph *graph) {
    silent_tables tables = {graph->counts[FBISIM_VERTICES]};
    REQUIRE(tables.size <= SILENT_ROOM);
    bool backward = graph->features & FBISIM_BACKWARD;
    for (const fbisim_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        silent_matrix *edges = &tables.edges[edge->label];
        double *degree = backward ? &edges->at[edge->target][edge->source]
                                  : &edges->at[edge->source][edge->target];
        *degree = fmax(*degree, edge->degree);
    }
    for (size_t index = 0; index < graph->member_count; index++) {
        fbisim_member member = graph->members[index];
        double *degree = &tables.labels[member.set][member.vertex];
        if (member.list == FBISIM_LABELS) *degree = fmax(*degree, member.degree);
    }
    return tables;
}

plain_graph silent_random(random_source *source, uint32_t most_vertices) {
    if (random_chance(source, 0.25)) return plain_random(source, most_vertices);
    static const uint32_t grids[] = {1, 2, 3, 5, 40};
    uint32_t grid = grids[random_below(source, COUNT_OF(grids))];
    uint32_t count = 2 + random_below(source, most_vertices - 1);
    plain_graph graph = {.counts = {count, SILENT_NAMES, random_below(source, 4) == 0, 1}};
    double silent = 0.3 + 0.6 * random_fraction(source);
    double near = random_fraction(source);
    double full = random_fraction(source);
    uint32_t labels = 1 + random_below(source, SILENT_NAMES - 1);
    for (uint32_t left = count + random_below(source, 2 * count); left > 0; left--) {
        uint32_t from = random_below(source, count);
        uint32_t label = random_chance(source, silent) ? 0 : 1 + random_below(source, labels);
        uint32_t step = random_chance(source, 0.8) ? 1 : count - 1;
        uint32_t to = !random_chance(source, near) ? random_below(source, count)
                      : label == 0                 ? (from + step) % count
                                                   : 0;
        plain_add_edge(&graph, from, label, to,
                       random_chance(source, full) ? 1 : (1.0 + random_below(source, grid)) / grid);
    }
    for (uint32_t vertex = 0; graph.counts[FBISIM_LABELS] && vertex < count; vertex++)
        if (random_chance(source, 0.85))
            plain_add_member(
                &graph, FBISIM_LABELS, 0, vertex,
                random_chance(source, 0.7) ? 1 : (1.0 + random_below(source, grid)) / grid);
    plain_add_member(&graph, FBISIM_ENTRIES, 0, 0, 1);
    return graph;
}

fbisim_options *silent_options(uint32_t flags, uint32_t way) {
    fbisim_options *options = options_for_way(way > 0);
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    fbisim_options_set_question(options, flags);
    REQUIRE(fbisim_options_ask(options, "silent", "0", NULL) == FBISIM_OK);
    /* A block gets its ledger at once, or after a round or two. */
    if (way >= 2) options->tuning.round_limit = way == 3;
    if (way == 2) options->tuning.large_size = SILENT_ROOM + 1;
    if (way == 4) options->tuning.hash_mask = 1;
    return options;
}
