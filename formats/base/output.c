/* Gives a writer the model, and buffers what it writes. */
#include "formats/base/output.h"

#include "formats/base/number.h"

#include <stdarg.h>
#include <stdio.h>

static void write_bytes(kit_context *kit, const char *bytes, size_t length) {
    if (length > 0 && kit_ok(kit)) kit_check(kit, kit->host->write(kit->call, bytes, length));
}

bool kit_output_flush(kit_output *output) {
    write_bytes(output->kit, output->buffer, output->used);
    output->used = 0;
    return kit_ok(output->kit);
}

static char *room_for(kit_output *output, size_t bytes) {
    if (bytes > KIT_OUTPUT_BYTES - output->used) kit_output_flush(output);
    return output->buffer + output->used;
}

void kit_put_text(kit_output *output, fbisim_text text) {
    char *room = room_for(output, text.length);
    if (text.length > KIT_OUTPUT_BYTES) {
        write_bytes(output->kit, text.bytes, text.length);
    } else if (text.length > 0) {
        memcpy(room, text.bytes, text.length);
        output->used += text.length;
    }
}

void kit_put(kit_output *output, const char *string) {
    kit_put_text(output, kit_string(string));
}

void kit_put_char(kit_output *output, char c) {
    *room_for(output, 1) = c;
    output->used++;
}

void kit_put_unsigned(kit_output *output, uint64_t value) {
    char *room = room_for(output, FBISIM_NUMBER_BYTES);
    output->used += kit_print_unsigned(value, room);
}

void kit_put_number(kit_output *output, double value) {
    char *room = room_for(output, FBISIM_NUMBER_BYTES);
    output->used += output->kit->host->print_number(value, room);
}

bool kit_cannot_hold(kit_output *output, const char *format, ...) {
    char what[1024];
    va_list arguments;
    va_start(arguments, format);
    kit_compose(output->kit, what, sizeof what, format, arguments);
    va_end(arguments);
    return kit_fail_as(output->kit, FBISIM_UNSUPPORTED, 0, "%s cannot hold %s",
                       output->kit->format->about.name, what);
}

uint32_t kit_graph_count(const kit_output *output, uint32_t list) {
    return output->graph->count(output->graph->context, list);
}

const char *kit_graph_name(kit_output *output, uint32_t list, uint32_t number) {
    char *buffer = output->names[output->next_name++ % KIT_NAMES_AT_ONCE];
    const char *name = output->graph->name(output->graph->context, list, number, buffer);
    if (name) return name;
    kit_print_unsigned(number, buffer);
    return buffer;
}

bool kit_group_by_label(kit_output *output, kit_label_groups *groups) {
    size_t labels = kit_graph_count(output, FBISIM_EDGE_LABELS);
    uint32_t *starts = kit_allocate(output->kit, labels + 2, sizeof *starts);
    fbisim_edge edge;
    *groups = (kit_label_groups){starts, NULL};
    if (!starts) return false;
    /* Counted two places on, so that filling moves each start to its own place. */
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        starts[edge.label + 2]++;
    for (size_t label = 0; label < labels; label++)
        starts[label + 2] += starts[label + 1];
    groups->cursors = kit_allocate(output->kit, starts[labels + 1], sizeof *groups->cursors);
    if (!groups->cursors) return false;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        groups->cursors[starts[edge.label + 1]++] = (uint32_t)(cursor - 1);
    return kit_ok(output->kit);
}

void kit_release_groups(kit_output *output, kit_label_groups *groups) {
    kit_release(output->kit, groups->starts);
    kit_release(output->kit, groups->cursors);
}
