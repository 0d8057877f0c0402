/* A model as written. It never changes once built, so threads may share it. */
#ifndef FBISIM_CORE_MODEL_MODEL_H
#define FBISIM_CORE_MODEL_MODEL_H

#include <stdatomic.h>

#include "core/base/names.h"
#include "core/graph/graph.h"

enum { LIST_COUNT = FBISIM_INDIVIDUALS + 1 };

#define MEMBERSHIP_LABEL "in"

/* Whatever made the model, kept alive by it and its reductions. The core never looks inside. */
typedef struct model_origin {
    void *handle;
    void (*hold)(void *handle);
    void (*drop)(void *handle);
    uint32_t notation;
    const char *vertex_word, *vertices_word, *edge_word, *edges_word; /* NULL without an adapter */
    const char *name;                                                 /* likewise */
} model_origin;

typedef struct property_list {
    name_list keys;
    char **values;
    size_t capacity;
} property_list;

/* The options that a model was made with, as far as a later call may ignore or lack them. */
typedef struct model_options {
    const memory_account *handle; /* each options handle has an account of its own */
    uint32_t traits;              /* those that its question had */
    uint64_t *settings;           /* a digest of each of the adapter's options */
    size_t setting_count;
} model_options;

struct fbisim_model {
    atomic_size_t holders;
    name_list names[LIST_COUNT];
    graph edges; /* has no arcs for vertex labels */
    /* The last so many vertices of `edges`. They have no names and are in no set, and no result
     * lists or counts them. If there are any, every arc joins one of them and a named vertex. Arcs
     * to them have degree 1, and arcs from them have the label MEMBERSHIP_LABEL, which arcs from
     * named vertices may have too. */
    uint32_t auxiliary_count;
    bool hides_last_label;  /* it is MEMBERSHIP_LABEL, and no named vertex has an arc with it */
    fbisim_member *members; /* ordered by list, set and vertex, with no repeats or zeros */
    size_t member_count;
    uint32_t features; /* has a direction */
    property_list properties;
    model_origin origin;
    model_options made_with;
    fbisim_graph public_graph;
};

static inline uint32_t model_vertex_count(const fbisim_model *model) {
    return model->names[FBISIM_VERTICES].count;
}

/* The members of one set, or with `set` FBISIM_NONE of the whole list. O(log members). */
const fbisim_member *model_members(const fbisim_model *model, uint32_t list, uint32_t set,
                                   size_t *count);
const char *model_property(const fbisim_model *model, const char *key);
/* One more holder, who later calls fbisim_model_free. */
fbisim_model *model_hold(const fbisim_model *model);
/* Fills in `public_graph`. */
void model_publish(fbisim_model *model);

/* Records the job's options in a model that is being built. */
bool model_record_options(job *job, fbisim_model *model);
/* For a call that asks a question of `model`: gives a note on each option that was given to the
 * wrong call, and so has no effect. */
void model_note_ignored_options(job *job, const fbisim_model *model);

static inline uint32_t with_direction(uint32_t features) {
    return features & (FBISIM_FORWARD | FBISIM_BACKWARD) ? features : features | FBISIM_FORWARD;
}

/* The features of one turn of FBISIM_ALTERNATE. Any others stay as they are. */
static inline uint32_t turn_features(uint32_t features, bool backward) {
    if (!(features & FBISIM_ALTERNATE)) return features;
    features &= ~(uint32_t)(FBISIM_ALTERNATE | FBISIM_FORWARD | FBISIM_BACKWARD | FBISIM_SWAPPED);
    return features | (backward ? FBISIM_BACKWARD | FBISIM_SWAPPED : FBISIM_FORWARD);
}

/* The lists that tell vertices apart and that hold entry points, individuals aside. */
static inline uint32_t observed_list(uint32_t features) {
    return features & FBISIM_SWAPPED ? FBISIM_ENTRIES : FBISIM_LABELS;
}

static inline uint32_t entry_list(uint32_t features) {
    return features & FBISIM_SWAPPED ? FBISIM_LABELS : FBISIM_ENTRIES;
}

#endif
