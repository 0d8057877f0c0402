/* Writes pairs of vertices as rows, and Z as a matrix. */
#include "cli/commands/pairs.h"

#include "outputs/text/layout.h"

void put_pair_header(output *out, char separator) {
    put_format(out, "source%ctarget%cdegree\n", separator, separator);
}

void put_pair_row(const result *shown, output *out, uint32_t x, fbisim_match y, char separator) {
    put_vertex_cell(shown, out, x, separator);
    put_char(out, separator);
    put_vertex_cell(shown, out, y.vertex, separator);
    put_char(out, separator);
    put_degree(out, y.degree);
    put_char(out, '\n');
}

bool write_matrix(session *run, double least) {
    const result *shown = &run->shown;
    const char separator = run->asked.format->separator;
    double degree = 0;
    /* The first question builds the index, and no later one can fail. */
    if (!succeeded(fbisim_partition_degree(shown->partition, 0, first_partner(shown), &degree,
                                           &run->error),
                   &run->error)) {
        return false;
    }
    output *out = session_start_writing(run);
    for (uint32_t y = first_partner(shown); y < shown->vertex_count; y++) {
        put_char(out, separator);
        put_vertex_cell(shown, out, y, separator);
    }
    put_char(out, '\n');
    for (uint32_t x = 0; x < shown->first_count && !out->failure; x++) {
        progress_report(&run->phases, "writing", (double)x / shown->first_count);
        put_vertex_cell(shown, out, x, separator);
        for (uint32_t y = first_partner(shown); y < shown->vertex_count; y++) {
            (void)fbisim_partition_degree(shown->partition, x, y, &degree, NULL);
            put_char(out, separator);
            put_degree(out, degree < least ? 0 : degree);
        }
        put_char(out, '\n');
    }
    return true;
}
