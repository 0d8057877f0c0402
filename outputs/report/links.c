/* Merges a model's edges by the classes of their ends. */
#include "outputs/report/links.h"

#include "outputs/trees/tree.h"

/* Every transition to a fuzzy set is an edge to each of its members, which may be far more edges
 * than the model has. */
enum { MOST_EDGES_THROUGH_SETS = 20000000 };

static void add_link(const result *shown, link_table *links, const uint32_t *class_of,
                     fbisim_edge edge) {
    const bool is_mutual = shown->counted.mutual[edge.label];
    if (is_mutual && edge.source > edge.target) return;
    const bool turns = is_mutual && class_of[edge.source] > class_of[edge.target];
    const uint32_t source = class_of[turns ? edge.target : edge.source];
    const uint32_t target = class_of[turns ? edge.source : edge.target];
    size_t place = scramble(scramble((uint64_t)source << 32 | target) + edge.label);
    for (;; place++) {
        class_link *link = &links->slots[place & (links->capacity - 1)];
        if (!link->count) {
            *link = (class_link){.source = source, .target = target, .label = edge.label};
            links->is_complete &= ++links->count <= MOST_LINKS;
        }
        if (link->source != source || link->target != target || link->label != edge.label) continue;
        link->count++;
        if (edge.degree > link->degree) link->degree = edge.degree;
        return;
    }
}

/* The cursor of each auxiliary vertex's first edge, or 0 if it has none. NULL without memory. */
static uint64_t *find_sets(const result *shown) {
    const fbisim_graph *graph = shown->graphs[0];
    uint64_t *starts =
        allocate(shown->memory, (size_t)FBISIM_AUXILIARY_COUNT(graph) + 1, sizeof *starts);
    if (!starts || !FBISIM_AUXILIARY_COUNT(graph)) return starts;
    fbisim_edge edge;
    for (uint64_t cursor = 0, before = 0; next_any_edge(graph, &cursor, &edge); before = cursor) {
        if (edge.source >= FBISIM_AUXILIARY && !starts[edge.source - FBISIM_AUXILIARY])
            starts[edge.source - FBISIM_AUXILIARY] = before;
    }
    return starts;
}

static void add_links(const result *shown, link_table *links, const uint32_t *class_of,
                      const uint64_t *set_starts) {
    const fbisim_graph *graph = shown->graphs[0];
    uint64_t through_sets = 0;
    fbisim_edge edge;
    for (uint64_t cursor = 0; links->is_complete && next_any_edge(graph, &cursor, &edge);) {
        if (edge.source >= FBISIM_AUXILIARY || shown->counted.edge_labels.ignored[edge.label])
            continue;
        if (edge.target < FBISIM_AUXILIARY) {
            add_link(shown, links, class_of, edge);
            continue;
        }
        fbisim_edge member;
        for (uint64_t next = set_starts[edge.target - FBISIM_AUXILIARY];
             links->is_complete && next_any_edge(graph, &next, &member) &&
             member.source == edge.target;) {
            add_link(shown, links, class_of,
                     (fbisim_edge){edge.source, edge.label, member.target, member.degree});
            links->is_complete &= ++through_sets <= MOST_EDGES_THROUGH_SETS;
        }
    }
}

bool gather_links(const result *shown, link_table *links) {
    if (shown->model_count > 1) return true;
    const uint64_t edge_count = fbisim_model_edge_count(shown->models[0]);
    const bool is_small = edge_count < MOST_LINKS && !FBISIM_AUXILIARY_COUNT(shown->graphs[0]);
    links->capacity = 2;
    while (links->capacity <= 2 * (is_small ? edge_count : MOST_LINKS))
        links->capacity *= 2;
    links->slots = allocate(shown->memory, links->capacity, sizeof *links->slots);
    uint32_t *class_of = allocate(shown->memory, shown->vertex_count, sizeof *class_of);
    uint64_t *set_starts = find_sets(shown);
    links->is_complete = links->slots && class_of && set_starts;
    const bool has_memory = links->is_complete;
    uint32_t leaves = 0;
    for (size_t i = 0; has_memory && i < shown->block_count; i++) {
        const fbisim_block *block = &shown->blocks[i];
        if (!is_leaf(block)) continue;
        for (uint32_t place = block->start; place < block->start + block->size; place++)
            class_of[shown->order[place]] = leaves;
        leaves++;
    }
    if (has_memory) add_links(shown, links, class_of, set_starts);
    fbisim_free(class_of);
    fbisim_free(set_starts);
    return has_memory;
}
