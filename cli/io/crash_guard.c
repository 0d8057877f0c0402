/* Reports a crash inside an adapter that is being checked. */
#include "cli/io/crash_guard.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

static const char *_Atomic current_rule = "loads";

static int remember_rule(void *context, const char *phase, double done) {
    (void)context;
    (void)done;
    if (phase) current_rule = phase;
    return 0;
}

static void report_crash(int number) {
    (void)number;
    const char *parts[] = {"FAULT  the adapter crashed while this rule was tried: ", current_rule,
                           "\nRun the same command in a debugger to see where.\n"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (write(STDERR_FILENO, parts[i], strlen(parts[i])) < 0) break;
    _exit(1);
}

void guard_against_crashes(fbisim_options *options) {
    static char spare_stack[1 << 16]; /* the crash may be a stack overflow */
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && stack.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    const struct sigaction action = {.sa_handler = report_crash, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
        struct sigaction before;
        /* A sanitizer's own handler has more to tell. */
        if (sigaction(crashes[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(crashes[i], &action, NULL);
    }
    fbisim_options_on_progress(options, remember_rule, NULL);
}
