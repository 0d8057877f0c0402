/* The host's side of one call into an adapter. */
#ifndef FBISIM_PLUGINS_CALL_H
#define FBISIM_PLUGINS_CALL_H

#include "core/model/builder.h"
#include "plugins/adapter.h"
#include "plugins/source.h"

typedef int (*sink_function)(void *context, const void *bytes, size_t length);

typedef struct output {
    sink_function sink;
    void *context;
    char *buffer;
    size_t buffered;
    bool has_started; /* the adapter has written a byte */
} output;

/* What the call is for decides which of `builder`, `input` and `output` it has. */
struct fbisim_call {
    job *job;
    const fbisim_adapter *adapter;
    builder *builder;
    source *input;
    output *output;
    source other_input; /* what `open` has put in the place of `input`, if it has a name */
    name_list scratch[FBISIM_SCRATCH_COUNT];
    bool is_silent; /* notes are dropped */
    bool spells;    /* the adapter has used the extension that spells options */
};

/* Cleans up after the adapter has returned `status`, and says whether the call succeeded. */
bool call_end(fbisim_call *call, fbisim_status status);

/* Fails the call because the adapter broke a rule, and returns the status that stuck. */
fbisim_status call_misuse(fbisim_call *call, const char *rule);

/* Hands the sink what is buffered. */
bool output_flush(job *job, output *output);

/* The members of fbisim_host that build a model. */
fbisim_status host_add_names(fbisim_call *call, uint32_t list, const fbisim_text *names,
                             size_t count, uint32_t *numbers);
uint32_t host_find_name(fbisim_call *call, uint32_t list, const char *name, size_t length);
uint32_t host_count(fbisim_call *call, uint32_t list);
const char *host_name(fbisim_call *call, uint32_t list, uint32_t number,
                      char buffer[FBISIM_NUMBER_BYTES]);
fbisim_status host_number_vertices(fbisim_call *call, uint32_t count);
fbisim_status host_add_auxiliary_vertices(fbisim_call *call, uint32_t count, uint32_t *first);
fbisim_status host_rearrange_vertices(fbisim_call *call, const fbisim_text *names,
                                      const uint32_t *order);
fbisim_status host_add_edges(fbisim_call *call, const fbisim_edge *edges, size_t count);
fbisim_status host_add_members(fbisim_call *call, const fbisim_member *members, size_t count);
fbisim_status host_set_weights(fbisim_call *call, uint32_t flags, double divisor, int32_t digits);
fbisim_status host_set_features(fbisim_call *call, uint32_t features);
fbisim_status host_set_property(fbisim_call *call, const char *key, const char *value);

#endif
