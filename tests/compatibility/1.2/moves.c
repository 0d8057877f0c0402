/* An adapter as it was written for release 1.2, with the extensions and properties that the release
 * added. It must build and work unchanged with every later release.
 *
 * A line "FROM SYMBOL TO DEGREE" is a move, and the symbol "-" is silent. The first state is
 * initial. A first line that starts with "!" is an axiom. */
#include <stdio.h>
#include <string.h>

#include "include/fbisim_adapter.h"

enum { MOST_BYTES = 512, MOST_MOVES = 16, WORD_BYTES = 16 };

typedef struct moves {
    char text[MOST_BYTES + 1];
    size_t axiom_length, count;
    fbisim_edge edges[MOST_MOVES];
    /* The host has no names once it has found the stand-ins. */
    char states[2 * MOST_MOVES][WORD_BYTES], symbols[MOST_MOVES][WORD_BYTES];
} moves;

static uint32_t add_name(const fbisim_host *host, fbisim_call *call, uint32_t list,
                         const char *name) {
    uint32_t number = FBISIM_NONE;
    host->add_names(call, list, &(fbisim_text){name, strlen(name)}, 1, &number);
    return number;
}

static fbisim_status parse(const fbisim_host *host, fbisim_call *call, moves *file) {
    size_t length = 0;
    fbisim_status status = host->read(call, file->text, MOST_BYTES, &length);
    if (status) return status;
    if (length == MOST_BYTES) return host->fail(call, FBISIM_TOO_LARGE, 0, "the file is too long");
    const char *line_end = strchr(file->text, '\n');
    if (file->text[0] == '!' && line_end) file->axiom_length = (size_t)(line_end - file->text) + 1;
    const char *next = file->text + file->axiom_length;
    while (next[strspn(next, " \n")]) {
        char from[WORD_BYTES], symbol[WORD_BYTES], to[WORD_BYTES], degree[WORD_BYTES];
        int used = 0;
        fbisim_edge edge = {0};
        if (file->count == MOST_MOVES ||
            sscanf(next, "%15s %15s %15s %15s%n", from, symbol, to, degree, &used) != 4 ||
            !host->parse_number(degree, strlen(degree), &edge.degree) || edge.degree < 0 ||
            edge.degree > 1)
            return host->fail(call, FBISIM_BAD_INPUT, 0, "expected a few of FROM SYMBOL TO DEGREE");
        edge.source = add_name(host, call, FBISIM_VERTICES, from);
        edge.label = add_name(host, call, FBISIM_EDGE_LABELS, symbol);
        edge.target = add_name(host, call, FBISIM_VERTICES, to);
        status = host->add_edges(call, &edge, 1);
        if (status) return status;
        memcpy(file->states[edge.source], from, WORD_BYTES);
        memcpy(file->symbols[edge.label], symbol, WORD_BYTES);
        memcpy(file->states[edge.target], to, WORD_BYTES);
        file->edges[file->count++] = edge;
        next += used;
    }
    return file->count ? FBISIM_OK : host->fail(call, FBISIM_BAD_INPUT, 0, "there is no move");
}

static fbisim_status make_network(const fbisim_host *host, fbisim_call *call) {
    const fbisim_spelling *spelling = host->extension(FBISIM_SPELLING_EXTENSION);
    char message[128] = "a network has no words: leave out --ties-only";
    if (spelling)
        spelling->spell(call, "a network has no words: leave out {--ties-only}", message,
                        sizeof message);
    host->set_property(call, "network", "yes");
    host->set_property(call, "no-comparison", "networks of moves are not compared");
    return host->set_property(call, "no-words", message);
}

static fbisim_status read_moves(const fbisim_host *host, fbisim_call *call,
                                const fbisim_request *request) {
    (void)request;
    moves file = {0};
    fbisim_status status = parse(host, call, &file);
    if (status) return status;
    if (file.axiom_length) host->set_property(call, "had-axioms", "yes");
    if (host->option(call, "ties-only", 0)) return make_network(host, call);
    const fbisim_member start = {FBISIM_ENTRIES, add_name(host, call, FBISIM_ENTRIES, "initial"), 0,
                                 1};
    host->add_members(call, &start, 1);
    host->set_property(call, "silent", "-");
    return host->set_property(call, "words", "traces");
}

static void write_word(const fbisim_host *host, fbisim_call *call, const char *word) {
    host->write(call, word, strlen(word));
    host->write(call, " ", 1);
}

static int same_move(const fbisim_edge *a, const fbisim_edge *b) {
    return a->source == b->source && a->label == b->label && a->target == b->target &&
           a->degree == b->degree;
}

static fbisim_status reduce_moves(const fbisim_host *host, fbisim_call *call,
                                  const fbisim_request *request, const fbisim_keeping *keeping,
                                  fbisim_stand_in_function *find, fbisim_findings *findings) {
    (void)request, (void)keeping;
    moves file = {0};
    uint32_t stand_ins[2 * MOST_MOVES];
    const fbisim_scope scope = {.version = FBISIM_ABI_VERSION, .size = sizeof scope};
    fbisim_partings partings = {.version = FBISIM_ABI_VERSION, .size = sizeof partings};
    fbisim_status status = parse(host, call, &file);
    if (!status) status = find(call, &scope, stand_ins, &partings);
    if (status) return status;
    snprintf(findings->format, sizeof findings->format, "moves");
    findings->assertions_before = file.count;
    status = host->write(call, file.text, file.axiom_length);
    for (fbisim_edge *edge = file.edges; edge < file.edges + file.count; edge++) {
        edge->source = stand_ins[edge->source];
        edge->target = stand_ins[edge->target];
        const fbisim_edge *first = file.edges;
        while (!same_move(first, edge))
            first++;
        if (first != edge) continue;
        char degree[FBISIM_NUMBER_BYTES];
        write_word(host, call, file.states[edge->source]);
        write_word(host, call, file.symbols[edge->label]);
        write_word(host, call, file.states[edge->target]);
        host->write(call, degree, host->print_number(edge->degree, degree));
        status = host->write(call, "\n", 1);
        findings->assertions_after++;
    }
    return status;
}

static const void *extension(const char *name) {
    static const fbisim_axioms axioms = {FBISIM_ABI_VERSION, sizeof axioms, reduce_moves};
    return strcmp(name, FBISIM_AXIOMS_EXTENSION) == 0 ? &axioms : NULL;
}

static const fbisim_format formats[] = {
    {"moves", "moves", "lines of FROM SYMBOL TO DEGREE", FBISIM_FORMAT_READ}, {NULL}};
static const fbisim_option options[] = {{"ties-only", NULL, "take the moves for a network's ties"},
                                        {NULL}};

const fbisim_adapter_table fbisim_adapter_entry = {
    .version = FBISIM_ABI_VERSION,
    .size = sizeof(fbisim_adapter_table),
    .name = "moves",
    .summary = "moves between states, with words and an axiom",
    .read = read_moves,
    .formats = formats,
    .options = options,
    .extension = extension,
};
