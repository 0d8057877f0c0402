/* One run of the program, from the request to the committed output. Functions that return a bool
 * have printed their error when it is false. */
#ifndef CLI_COMMANDS_SESSION_H
#define CLI_COMMANDS_SESSION_H

#include "cli/io/console.h"
#include "cli/io/destination.h"
#include "cli/io/progress.h"
#include "cli/request/request.h"

struct session {
    request asked;
    catalogue adapters;
    fbisim_options *options;
    fbisim_error error;
    fbisim_model *models[2];
    fbisim_partition *partition;
    result shown;         /* borrows the models and the partition */
    uint32_t vertices[2]; /* X and Y, where the command takes them */
    bool ignores_notes, lost_note;
    bool answer_is_no; /* exit with 1 */
    bool committed;
    progress phases;
    destination answer, map;
};

/* Runs the command of a checked request. */
bool session_run(session *run);
/* A command that shows the tree, or a cut of it, calls this before it writes. */
bool session_survey(session *run);
/* A command calls this once its answer is computed, to get the stream to write it to. */
output *session_start_writing(session *run);
/* Done after every command, unless the command did it. */
bool session_commit(session *run);
void session_free(session *run);

/* After `allocate(run->shown.memory, ...)`, or a function of outputs/, has found no memory. */
static inline bool fail_for_allowance(const session *run) {
    (void)succeeded(FBISIM_NO_MEMORY, &run->error);
    return false;
}

/* Writes an answer that is one degree, and returns true. */
bool write_degree(session *run, double degree);

/* The number in the result of the vertex `name` of the model numbered `model`. */
bool find_vertex(const result *shown, size_t model, const char *name, uint32_t *vertex);

#endif
