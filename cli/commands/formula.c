/* Gets a formula from the command line or from a file. */
#include "cli/commands/formula.h"

#include "cli/io/console.h"
#include "outputs/text/character.h"
#include "outputs/text/escape.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    FIRST_CAPACITY = 1 << 16,
    MOST_FILE_BYTES = 1 << 27, /* past what the library takes; it stops an endless stream */
    CONTEXT_CHARACTERS = 30,   /* shown on each side of an error */
    CONTEXT_BYTES = 4 * CONTEXT_CHARACTERS + 1
};

const help_term formula_key[] = {
    {"0.7", "a constant from 0 to 1"},
    {"p, \"two words\"", "the degree of a label, or of an entry point"},
    {"{ann}, self r", "is the individual ann; has an r-edge to itself"},
    {"<r>f, some r f", "some r-edge leads to where f holds; <r>1 is the strongest r-edge"},
    {"[r]f, all r f", "every r-edge leads to where f holds; [r]0 says that there is none"},
    {"atleast 3 r f", "three or more r-edges lead to where f holds"},
    {"r^-, *", "in place of r: the edges that come in; any vertex of the model"},
    {"f and g, f or g", "the lower value, the higher value"},
    {"f & g", "the logic's strong conjunction"},
    {"f -> g, f <-> g", "the logic's implication, one way or both; 0.6 -> f reads \"f is at least "
                        "0.6\", and f -> 0.6 \"f is at most 0.6\""},
    {"not f", "f -> 0"},
    {"delta f", "1 where f is 1, and 0 elsewhere"},
    {"let f1 = f in g", "g, in which f1 stands for f"},
    {0},
};

static bool read_all(formula *into, int descriptor, size_t most_bytes) {
    size_t length = 0;
    size_t capacity = 0;
    for (;;) {
        if (length == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            char *grown = realloc(into->storage, capacity + 1);
            if (!grown) return fail_for_memory();
            into->storage = grown;
        }
        const ssize_t got = read(descriptor, into->storage + length, capacity - length);
        if (got < 0) return fail_at(into->name, "cannot read the formula: %s", strerror(errno));
        if (got == 0) break;
        if (memchr(into->storage + length, '\0', (size_t)got)) {
            return fail_at(into->name, "the formula holds a NUL byte; save it as UTF-8 text");
        }
        length += (size_t)got;
        if (length > most_bytes) {
            return fail_at(into->name, "the formula is too long: over %zu bytes", most_bytes);
        }
    }
    into->storage[length] = '\0';
    into->text = into->storage + (strncmp(into->storage, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
    return true;
}

bool read_formula(formula *read, const char *operand, uint64_t most_bytes) {
    *read = (formula){.name = "formula", .text = operand};
    if (operand[0] != '@') return true;
    if (!operand[1]) return fail("@ needs the name of a file after it, or - for standard input");
    if (!most_bytes || most_bytes > MOST_FILE_BYTES) most_bytes = MOST_FILE_BYTES;
    if (strcmp(operand, "@-") == 0) {
        read->name = "standard input";
        return read_all(read, STDIN_FILENO, most_bytes);
    }
    read->name = operand + 1;
    const int descriptor = open(read->name, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return fail_at(read->name, "cannot read the formula: %s", strerror(errno));
    const bool done = read_all(read, descriptor, most_bytes);
    close(descriptor);
    return done;
}

/* Moves on by `count` characters, or to the end of the line. */
static const char *skip(const char *text, size_t count) {
    for (; count && *text && *text != '\n' && *text != '\r'; count--) {
        text += read_character(text).length;
    }
    return text;
}

static size_t put_excerpt(output *out, const char *start, const char *end) {
    char excerpt[CONTEXT_BYTES] = {0};
    memcpy(excerpt, start, (size_t)(end - start));
    put_visible(out, excerpt);
    return visible_width(excerpt);
}

void point_at_error(const formula *wrong, const fbisim_error *error) {
    const size_t length = strlen(wrong->name);
    if (strncmp(error->message, wrong->name, length) != 0 || error->message[length] != ':') return;
    char *rest = NULL;
    size_t line = strtoul(error->message + length + 1, &rest, 10);
    const size_t column = *rest == ':' ? strtoul(rest + 1, NULL, 10) : 0;
    const char *text = wrong->text;
    for (; line > 1 && *text; text++)
        line -= *text == '\n';
    if (line != 1 || !column || !*text) return;

    const size_t hidden = column - 1 > CONTEXT_CHARACTERS ? column - 1 - CONTEXT_CHARACTERS : 0;
    const char *start = skip(text, hidden);
    const char *place = skip(start, column - 1 - hidden);
    const char *end = skip(place, CONTEXT_CHARACTERS);
    const char *lead = hidden ? "  ..." : "  ";
    output *out = console();
    put_text(out, lead);
    const size_t width = strlen(lead) + put_excerpt(out, start, place);
    put_excerpt(out, place, end);
    put_text(out, skip(end, 1) == end ? "\n" : "...\n");
    put_spaces(out, width);
    put_style(out, STYLE_BAD);
    put_char(out, '^');
    put_style(out, STYLE_PLAIN);
    put_char(out, '\n');
    flush_output(out);
}
