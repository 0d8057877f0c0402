/* What the writers of GraphML and Pajek share. */
#ifndef FORMATS_NETWORK_WRITING_H
#define FORMATS_NETWORK_WRITING_H

#include "formats/base/output.h"

/* Items of the model, regrouped: group g has positions[starts[g]] to positions[starts[g + 1] - 1],
 * each a cursor. */
typedef struct network_groups {
    uint64_t *starts, *positions;
} network_groups;

typedef struct network_writer {
    kit_output *output;
    bool mutual;    /* every edge has its reverse, so each pair is written once */
    bool relations; /* they need naming: the model has others than the default one */
    network_groups members_by_vertex, edges_by_label;
} network_writer;

/* Refuses a model that the format cannot hold, else has `put` write it. No name may be empty.
 * `is_writable` and `rule` are as for kit_check_names, or NULL if any other name will do. */
bool network_write(kit_output *output, bool (*is_writable)(fbisim_text name), const char *rule,
                   void (*put)(const network_writer *writer));
/* Puts `name`, with a reference such as "&#34;" for each control character and each of `special`.
 */
void network_put_escaped(kit_output *output, const char *name, const char *special);
/* The item at `index` of the positions. False once the call has failed. */
bool network_member_at(const network_writer *writer, uint64_t index, fbisim_member *member);
/* Also false for the half of a mutual pair that is not written. */
bool network_edge_at(const network_writer *writer, uint64_t index, fbisim_edge *edge);

#endif
