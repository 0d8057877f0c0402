/* Writes the map of a reduction, as JSON or as a table. */
#include "cli/commands/map.h"

#include "outputs/text/layout.h"
#include "outputs/words/question.h"

#include <stdio.h>

/* NULL if the vertex was dropped. */
static const char *new_name(vertex_map map, uint32_t vertex, char buffer[FBISIM_NUMBER_BYTES]) {
    if (map.targets[vertex] == FBISIM_NONE) return NULL;
    if (!map.graph) {
        (void)snprintf(buffer, FBISIM_NUMBER_BYTES, "%u", map.targets[vertex]);
        return buffer;
    }
    return map.graph->name(map.graph->context, FBISIM_VERTICES, map.targets[vertex], buffer);
}

static void write_json_map(const result *shown, output *out, vertex_map map) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_json_opening(shown, out);
    put_text(out, "\"map\": {");
    for (uint32_t vertex = 0; vertex < shown->vertex_count && !out->failure; vertex++) {
        put_text(out, vertex ? ",\n  " : "\n  ");
        put_json_vertex(shown, out, vertex);
        put_text(out, ": ");
        put_json_string_or_null(out, new_name(map, vertex, buffer));
    }
    put_text(out, "\n}}\n");
}

static void write_table_map(const result *shown, output *out, vertex_map map, char separator) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_format(out, "vertex%creduced\n", separator);
    for (uint32_t vertex = 0; vertex < shown->vertex_count && !out->failure; vertex++) {
        const char *name = new_name(map, vertex, buffer);
        put_vertex_cell(shown, out, vertex, separator);
        put_char(out, separator);
        if (name) put_cell(out, name, separator);
        put_char(out, '\n');
    }
}

bool write_vertex_map(session *run, vertex_map map) {
    const format *chosen = format_of_path(run->asked.given[OPTION_MAP]);
    if (chosen && chosen->kind == FORMAT_TABLE) {
        write_table_map(&run->shown, &run->map.stream, map, chosen->separator);
    } else {
        write_json_map(&run->shown, &run->map.stream, map);
    }
    return destination_flush(&run->map);
}
