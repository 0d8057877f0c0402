/* Writes a model as an Aldebaran file. */
#include "formats/aut/aut.h"

#include <inttypes.h>

static bool check_labels(kit_output *output) {
    uint32_t count = kit_graph_count(output, FBISIM_EDGE_LABELS);
    for (uint32_t label = 0; label < count; label++) {
        const char *name = kit_graph_name(output, FBISIM_EDGE_LABELS, label);
        if (strpbrk(name, "\r\n"))
            return kit_cannot_hold(output, "the label \"%s\", which has a line break; write JSON",
                                   kit_show(kit_string(name)).text);
    }
    return true;
}

static bool find_initial(kit_output *output, uint32_t *initial) {
    fbisim_member member;
    uint64_t count = 0;
    uint32_t entries = kit_graph_count(output, FBISIM_ENTRIES);
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member); count++) {
        const char *name = kit_graph_name(output, member.list, member.set);
        if (member.list != FBISIM_ENTRIES || strcmp(name, output->kit->domain->entry) != 0)
            return kit_cannot_hold(output, "\"%s\", or any other label on states; write JSON",
                                   kit_show(kit_string(name)).text);
        if (member.degree != 1)
            return kit_cannot_hold(output, "an initial degree below 1; write JSON");
        *initial = member.vertex;
    }
    if (count != entries || entries > 1)
        return kit_cannot_hold(output, "%s; write JSON",
                               count > 1 ? "several initial states" : "an empty entry point");
    if (entries == 0)
        kit_note(output->kit, 0,
                 "the model has no initial state, and aut needs one: it is state 0");
    if (*initial != 0)
        kit_note(output->kit, 0,
                 "the initial state is %" PRIu32 ", which mCRL2 reads, but CADP expects state 0",
                 *initial);
    return kit_ok(output->kit);
}

bool kit_aut_write(kit_context *kit, kit_output *output) {
    fbisim_edge edge;
    uint32_t initial = 0;
    uint64_t count = 0;
    if (!check_labels(output) || !find_initial(output, &initial)) return false;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        count++;
    kit_put(output, "des (");
    kit_put_unsigned(output, initial);
    kit_put(output, ", ");
    kit_put_unsigned(output, count);
    kit_put(output, ", ");
    kit_put_unsigned(output, kit_graph_count(output, FBISIM_VERTICES));
    kit_put(output, ")\n");
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        kit_put_char(output, '(');
        kit_put_unsigned(output, edge.source);
        kit_put_text(output, KIT_TEXT(", \""));
        kit_put(output, kit_graph_name(output, FBISIM_EDGE_LABELS, edge.label));
        kit_put_text(output, KIT_TEXT("\", "));
        kit_put_unsigned(output, edge.target);
        if (edge.degree != 1) {
            kit_put_text(output, KIT_TEXT(", "));
            kit_put_number(output, edge.degree);
        }
        kit_put_text(output, KIT_TEXT(")\n"));
    }
    return kit_ok(kit);
}
