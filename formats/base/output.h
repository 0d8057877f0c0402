/* What a format's write function works with: the model, and a buffer in front of the host.
 * A failure sticks, so write on and test kit_ok now and then. The kit flushes at the end. */
#ifndef FORMATS_BASE_OUTPUT_H
#define FORMATS_BASE_OUTPUT_H

#include "formats/base/domain.h"
#include "formats/base/span.h"

enum { KIT_OUTPUT_BYTES = 16384, KIT_NAMES_AT_ONCE = 4 };

struct kit_output {
    kit_context *kit;
    const fbisim_graph *graph; /* in the order that fbisim_writer promises */
    size_t used;
    unsigned next_name;
    char names[KIT_NAMES_AT_ONCE][FBISIM_NUMBER_BYTES];
    char buffer[KIT_OUTPUT_BYTES];
};

void kit_put_text(kit_output *output, fbisim_text text);
void kit_put(kit_output *output, const char *string);
void kit_put_char(kit_output *output, char c);
void kit_put_unsigned(kit_output *output, uint64_t value);
/* The shortest text that reads back exactly. */
void kit_put_number(kit_output *output, double value);
bool kit_output_flush(kit_output *output);

/* Says that the format cannot hold this model, before anything is put: "FORMAT cannot hold " and
 * then your words. Returns false. */
bool kit_cannot_hold(kit_output *output, const char *format, ...) KIT_PRINTF(2);

uint32_t kit_graph_count(const kit_output *output, uint32_t list);
/* The last KIT_NAMES_AT_ONCE names stay valid. */
const char *kit_graph_name(kit_output *output, uint32_t list, uint32_t number);

/* for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) ... Both stop on failure. */
static inline bool kit_next_edge(const kit_output *output, uint64_t *cursor, fbisim_edge *edge) {
    return kit_ok(output->kit) && output->graph->next_edge(output->graph->context, cursor, edge);
}

static inline bool kit_next_member(const kit_output *output, uint64_t *cursor,
                                   fbisim_member *member) {
    return kit_ok(output->kit) &&
           output->graph->next_member(output->graph->context, cursor, member);
}

/* The edges with label l have the cursors from cursors[starts[l]] to cursors[starts[l + 1] - 1]. */
typedef struct kit_label_groups {
    uint32_t *starts, *cursors;
} kit_label_groups;

/* Release the groups whether or not this succeeded. */
bool kit_group_by_label(kit_output *output, kit_label_groups *groups);
void kit_release_groups(kit_output *output, kit_label_groups *groups);

#endif
