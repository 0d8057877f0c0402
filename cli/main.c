/* The entry point of fbisim-run. */
#include "cli/commands/session.h"
#include "cli/help/help.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

enum { EXIT_DONE = 0, EXIT_ANSWER_IS_NO = 1, EXIT_ERROR = 2 };

static bool show_help_or_version(session *run) {
    const request *asked = &run->asked;
    output *out = &run->answer.stream;
    if (!destination_open(&run->answer, NULL)) return false;
    if (!asked->given[OPTION_HELP]) {
        put_format(out, PROGRAM " %s\n", fbisim_version());
    } else if (asked->command_was_named) {
        put_command_help(out, asked->command, &run->adapters);
    } else {
        if (!run->adapters.named && !catalogue_load_all(&run->adapters, false)) return false;
        put_general_help(out, &run->adapters);
    }
    return session_commit(run);
}

static bool run_program(session *run, int count, char **arguments) {
    request *asked = &run->asked;
    if (count <= 0) {
        put_short_help(console());
        flush_output(console());
        return false;
    }
    if (!read_arguments(asked, &run->adapters, count, arguments) || !choose_command(asked)) {
        return false;
    }
    if (asked->given[OPTION_HELP] || asked->given[OPTION_VERSION]) return show_help_or_version(run);
    return check_request(asked, &run->adapters) && check_choices(asked, &run->adapters) &&
           session_run(run);
}

/* If a standard descriptor is closed, the next file opened would take its number, and notes would
 * be written into it. A stand-in that is open the wrong way fails as the closed one would. */
static bool reserve_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", (descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC) < 0) {
            return false;
        }
    }
    return true;
}

int main(int count, char **arguments) {
    /* Static because of its buffers, which are too large for a small stack. */
    static session run;
    /* A closed pipe and a file past its size limit then show up as failed writes. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    const bool done = reserve_standard_descriptors() && run_program(&run, count - 1, arguments + 1);
    session_free(&run);
    if (!done) return EXIT_ERROR;
    return run.answer_is_no ? EXIT_ANSWER_IS_NO : EXIT_DONE;
}
