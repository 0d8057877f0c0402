/* What was read and computed: all that an output format is written against. */
#ifndef OUTPUTS_RESULT_H
#define OUTPUTS_RESULT_H

#include "outputs/text/output.h"

/* An option that shaped the result, as the user gave it: "depth" and "2", or an adapter's own. */
typedef struct setting {
    const char *name;
    const char *value; /* NULL for a flag */
} setting;

typedef struct result {
    /* One model or two. The second's vertices are numbered from `first_count` on. */
    size_t model_count;
    const char *files[2]; /* as given, or "standard input" */
    fbisim_model *models[2];
    const fbisim_graph *graphs[2];
    uint32_t first_count, vertex_count;
    uint64_t edge_count;

    const fbisim_adapter_table *adapter; /* its name and its words, none of them NULL */
    const char *input_format; /* of the first file, or NULL if the adapter does not say */
    double divisor; /* a degree times this is the weight in the file: 1 unless it was scaled */
    uint32_t depth; /* FBISIM_NONE if there is no bound */
    const setting *settings;
    size_t setting_count;
    char **notes; /* kept under --quiet too */
    size_t note_count;

    /* Set once the models are refined. */
    fbisim_partition *partition;
    const fbisim_level *levels;
    size_t level_count;
    /* Set for the formats of the `partition` command. */
    const fbisim_block *blocks;
    size_t block_count;
    const uint32_t *order;

    bool whole;  /* --all: text leaves nothing out */
    bool matrix; /* --matrix */
} result;

/* The name lasts as long as the result, or else lies in `buffer`. */
static inline const char *vertex_name(const result *shown, uint32_t vertex,
                                      char buffer[FBISIM_NUMBER_BYTES]) {
    const bool second = vertex >= shown->first_count;
    const fbisim_graph *graph = shown->graphs[second];
    return graph->name(graph->context, FBISIM_VERTICES,
                       second ? vertex - shown->first_count : vertex, buffer);
}

/* A format of the tree. It returns false if it ran out of memory, which it must find out before it
 * writes a byte. A failed write is the caller's to notice. */
typedef bool tree_writer(const result *shown, output *out);

#endif
