/* The command "degree": Z for one pair of vertices. */
#include "cli/commands/session.h"
#include "outputs/words/question.h"

bool write_degree(session *run, double degree) {
    const bool json = run->asked.format->kind == FORMAT_JSON;
    output *out = session_start_writing(run);
    if (json) {
        put_json_opening(&run->shown, out);
        put_text(out, "\"degree\": ");
    }
    put_degree(out, degree);
    put_text(out, json ? "}\n" : "\n");
    return true;
}

static bool run_degree(session *run) {
    double degree = 0;
    const fbisim_status status = fbisim_partition_degree(run->shown.partition, run->vertices[0],
                                                         run->vertices[1], &degree, &run->error);
    return succeeded(status, &run->error) && write_degree(run, degree);
}

const command degree_command = {
    .name = "degree",
    .usage = "FILE [FILE2] X Y",
    .summary = "Z(X, Y): how far two vertices are alike",
    .description = "Prints Z(X, Y) and nothing else. With two files, X is from the first and Y "
                   "from the second. With --simulation, it is how far Y can do what X does.",
    .example = "degree model.json q0 q1",
    .least_files = 1,
    .most_files = 2,
    .operand_count = 2,
    .refines = true,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_degree,
};
