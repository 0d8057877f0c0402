/* The command "accept": the degree of a word, or of each word in a file. */
#include "cli/commands/session.h"
#include "cli/commands/word_text.h"
#include "outputs/words/question.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16 };

#define BYTE_ORDER_MARK "\uFEFF"

/* The words of a file. It holds only the lines that it has read and not yet answered. */
typedef struct word_source {
    session *run;
    fbisim_acceptor *acceptor;
    const char *name;
    int descriptor;
    uint64_t line;
    char *text;
    size_t length, capacity;
    const char **symbols;
    size_t symbol_capacity;
} word_source;

static bool fail_in_line(const word_source *words, const char *cause) {
    char place[PATH_MAX + FBISIM_NUMBER_BYTES];
    (void)snprintf(place, sizeof place, "%s:%" PRIu64, words->name, words->line);
    return fail_at(place, "%s", cause);
}

/* `line` has `length` bytes and a NUL. */
static bool answer_line(word_source *words, char *line, size_t length, output *out) {
    session *run = words->run;
    size_t count = 0;
    words->line++;
    if (strlen(line) < length)
        return fail_in_line(words, "this line has a NUL byte; give the words as plain UTF-8 text");
    if (words->line == 1 && strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        line += strlen(BYTE_ORDER_MARK);
    const char *fault = split_word(line, &count);
    if (fault) return fail_in_line(words, fault);
    if (count > words->symbol_capacity) {
        fbisim_free((void *)words->symbols);
        words->symbols = allocate(run->shown.memory, count, sizeof *words->symbols);
        words->symbol_capacity = count;
        if (!words->symbols) return fail_for_allowance(run);
    }
    for (size_t i = 0; i < count; line += strlen(line) + 1)
        words->symbols[i++] = line;
    double degree = 0;
    if (!succeeded(fbisim_accept(words->acceptor, words->symbols, count, run->options, &degree,
                                 &run->error),
                   &run->error))
        return false;
    const bool json = run->asked.format->kind == FORMAT_JSON;
    if (json) put_text(out, words->line > 1 ? ",\n  " : "\n  ");
    put_degree(out, degree);
    if (!json) put_char(out, '\n');
    return true;
}

static bool make_room(word_source *words) {
    if (words->length + CHUNK_BYTES < words->capacity) return true;
    words->capacity = 2 * (words->length + CHUNK_BYTES);
    char *larger = allocate(words->run->shown.memory, words->capacity, 1);
    if (!larger) return fail_for_allowance(words->run);
    if (words->length > 0) memcpy(larger, words->text, words->length);
    fbisim_free(words->text);
    words->text = larger;
    return true;
}

/* All answers go out before each read, so a program on a pipe can wait for them. */
static bool answer_lines(word_source *words, output *out) {
    while (flush_output(out)) {
        if (!make_room(words)) return false;
        char *fresh = words->text + words->length;
        const ssize_t got = read(words->descriptor, fresh, CHUNK_BYTES);
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) return fail_at(words->name, "cannot read: %s", strerror(errno));
        char *const end = fresh + got;
        *end = '\0';
        if (got == 0) return !words->length || answer_line(words, words->text, words->length, out);
        char *line = words->text;
        for (; (fresh = memchr(fresh, '\n', (size_t)(end - fresh))); line = ++fresh) {
            *fresh = '\0';
            if (!answer_line(words, line, (size_t)(fresh - line), out)) return false;
        }
        words->length = (size_t)(end - line);
        if (line > words->text) memmove(words->text, line, words->length);
    }
    return true;
}

static bool accept_from(session *run, fbisim_acceptor *acceptor, const char *path) {
    const bool is_piped = strcmp(path, "-") == 0;
    word_source words = {run, acceptor, is_piped ? "standard input" : path,
                         is_piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    if (words.descriptor < 0) return fail_at(path, "cannot open: %s", strerror(errno));
    const bool json = run->asked.format->kind == FORMAT_JSON;
    output *out = session_start_writing(run);
    if (json) {
        put_json_opening(&run->shown, out);
        put_text(out, "\"degrees\": [");
    }
    const bool done = answer_lines(&words, out);
    if (json) put_text(out, "\n]}\n");
    if (!is_piped) close(words.descriptor);
    fbisim_free(words.text);
    fbisim_free((void *)words.symbols);
    return done;
}

static bool accept_operands(session *run, fbisim_acceptor *acceptor) {
    double degree = 0;
    const fbisim_status status =
        fbisim_accept(acceptor, run->asked.operands, run->asked.operand_count, run->options,
                      &degree, &run->error);
    return succeeded(status, &run->error) && write_degree(run, degree);
}

static bool run_accept(session *run) {
    const char *path = run->asked.given[OPTION_FROM];
    if (path && run->asked.operand_count > 0)
        return fail("give either the symbols of one word or --from, not both");
    if (path && strcmp(path, "-") == 0 && strcmp(run->asked.files[0], "-") == 0)
        return fail("standard input can serve for only one of the model and --from");
    fbisim_acceptor *acceptor = NULL;
    const bool done =
        succeeded(fbisim_acceptor_create(run->models[0], run->options, &acceptor, &run->error),
                  &run->error) &&
        (path ? accept_from(run, acceptor, path) : accept_operands(run, acceptor));
    fbisim_acceptor_free(acceptor);
    return done;
}

const command accept_command = {
    .name = "accept",
    .usage = "FILE [SYMBOL...]",
    .summary = "the degree to which an automaton accepts a word",
    .description =
        "Prints the degree of the word, which is that of its best path from an initial state to a "
        "final one. In a transition system every state is final. No symbol is the empty word. "
        "--crisp changes no degree. "
        "With --from it prints a degree for each line, as soon as that is read. A line has the "
        "symbols of a word, with spaces between them and quotes as in a shell.",
    .example = "accept automaton.json a a b",
    .least_files = 1,
    .most_files = 1,
    .takes_any_operands = true,
    .options = TAKES(FROM),
    .traits = (const char *const[]){"logic", "crisp", "silent", "visible", NULL},
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_accept,
};
