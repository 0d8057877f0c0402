/* Shows the reasoner's interpretation to fbisim as a graph. */
#include "bridge.h"

static uint32_t count(void *context, uint32_t list) {
    const interpretation *world = context;
    if (list == FBISIM_VERTICES) return world->element_count;
    if (list == FBISIM_EDGE_LABELS) return ROLE_NAMES;
    if (list == FBISIM_LABELS) return CONCEPT_NAMES;
    return list == FBISIM_INDIVIDUALS ? INDIVIDUALS : 0;
}

static const char *name(void *context, uint32_t list, uint32_t number,
                        char buffer[FBISIM_NUMBER_BYTES]) {
    (void)context;
    (void)buffer;
    if (list == FBISIM_EDGE_LABELS) return role_names[number];
    if (list == FBISIM_LABELS) return concept_names[number];
    if (list == FBISIM_INDIVIDUALS) return individual_names[number];
    return NULL; /* elements go by their numbers */
}

static int next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const interpretation *world = context;
    if (*cursor == world->pair_count) return 0;
    const role_pair *pair = &world->pairs[(*cursor)++];
    *edge = (fbisim_edge){pair->from, pair->role, pair->to, pair->degree};
    return 1;
}

/* First the individuals, then each element's degree in each concept. */
static int next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const interpretation *world = context;
    uint64_t position = (*cursor)++;
    if (position < INDIVIDUALS) {
        uint32_t individual = (uint32_t)position;
        *member = (fbisim_member){FBISIM_INDIVIDUALS, individual, world->individuals[position], 1};
        return 1;
    }
    uint32_t at = (uint32_t)((position - INDIVIDUALS) / CONCEPT_NAMES);
    uint32_t set = (uint32_t)((position - INDIVIDUALS) % CONCEPT_NAMES);
    if (at >= world->element_count) return 0;
    *member = (fbisim_member){FBISIM_LABELS, set, at, world->elements[at].concepts[set]};
    return 1;
}

fbisim_graph as_graph(interpretation *world) {
    return (fbisim_graph){
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_graph),
        .context = world,
        .count = count,
        .name = name,
        .next_edge = next_edge,
        .next_member = next_member,
    };
}
