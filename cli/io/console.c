/* Writes errors and notes to standard error. */
#include "cli/io/console.h"

#include "cli/io/stream.h"
#include "outputs/text/escape.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { MESSAGE_BYTES = 4096, PHASE_COLUMNS = 12, BAR_COLUMNS = 14, BOUNCER_COLUMNS = 3 };

/* The process has one standard error, so this is its one piece of global state. */
typedef struct console_state {
    bool started, has_bar;
    int descriptor;
    output stream;
} console_state;

static console_state *state(void) {
    static console_state only;
    return &only;
}

static output *stream(void) {
    state()->descriptor = STDERR_FILENO;
    if (!state()->started) stream_start(&state()->stream, &state()->descriptor);
    state()->started = true;
    return &state()->stream;
}

void wipe_progress_bar(void) {
    if (!state()->has_bar) return;
    state()->has_bar = false;
    put_text(stream(), "\r\033[K");
    flush_output(stream());
}

output *console(void) {
    wipe_progress_bar();
    return stream();
}

static void print_line(style head_style, const char *head, const char *message) {
    output *out = console();
    if (head) {
        put_style(out, head_style);
        put_visible(out, head);
        put_char(out, ':');
        put_style(out, STYLE_PLAIN);
        put_char(out, ' ');
    }
    put_visible(out, message);
    put_char(out, '\n');
    flush_output(out);
}

bool fail_at(const char *place, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_line(STYLE_BAD, place, message);
    return false;
}

bool fail_for_memory(void) {
    return fail("out of memory");
}

/* The library starts a message with "FILE:LINE: " or "FILE: " where a file is to blame. A path may
 * have spaces, and a message without a place may have a colon. */
static size_t place_length(const char *message) {
    const char *end = strstr(message, ": ");
    if (!end) return 0;
    const size_t length = (size_t)(end - message);
    if (!memchr(message, ' ', length) || strstr(end, ": cannot open") == end) return length;
    char path[MESSAGE_BYTES];
    (void)snprintf(path, sizeof path, "%.*s", (int)length, message);
    const char *line = strrchr(path, ':');
    const bool has_line = line && line[1] && !line[1 + strspn(line + 1, "0123456789")];
    return has_line || access(path, F_OK) == 0 || strcmp(path, "standard input") == 0 ? length : 0;
}

bool succeeded(fbisim_status status, const fbisim_error *error) {
    if (status == FBISIM_OK) return true;
    const size_t length = place_length(error->message);
    if (!length) return fail("%s", error->message);
    fbisim_error place = *error;
    place.message[length] = '\0';
    return fail_at(place.message, "%s", error->message + length + 2);
}

void print_note(const char *message) {
    print_line(STYLE_BOLD, "note", message);
}

void draw_progress_bar(const char *phase, double done, double seconds) {
    output *out = stream();
    size_t start = 0;
    size_t end = 0;
    if (done >= 0) {
        end = (size_t)(done * BAR_COLUMNS);
    } else {
        start = (size_t)(seconds * 10) % (BAR_COLUMNS - BOUNCER_COLUMNS + 1);
        end = start + BOUNCER_COLUMNS;
    }
    put_char(out, '\r');
    put_spaces(out, PHASE_COLUMNS - put_visible_within(out, phase, PHASE_COLUMNS));
    put_text(out, " [");
    for (size_t i = 0; i < BAR_COLUMNS; i++)
        put_char(out, i >= start && i < end ? '#' : '.');
    put_char(out, ']');
    if (done >= 0) put_format(out, " %3d%%", (int)(done * 100));
    put_format(out, " %ds\033[K", (int)seconds);
    flush_output(out);
    state()->has_bar = true;
}
