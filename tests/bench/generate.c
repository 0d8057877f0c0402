/* Writes one of the benchmark's graphs to standard output. The same call gives the same bytes. */
#include "tests/bench/check_families.h"
#include "tests/bench/deep_families.h"

/* ---- The families. Each answers false if memory ran out. ---- */

/* 5n uniform edges under four labels, which leave nearly every vertex alone in its class. */
static bool scatter(generator *out) {
    for (uint64_t left = 5 * (uint64_t)out->vertices; left; left--) {
        uint32_t source = below(out, out->vertices);
        char label = (char)('a' + below(out, 4));
        uint32_t target = below(out, out->vertices);
        edge(out, source, label, target, draw(out));
    }
    return true;
}

/* About 100 copies of one graph, renamed at random, with each edge leading into any copy. */
static bool clones(generator *out) {
    enum { COPIES = 100, MOVES = 5 };
    uint32_t base = out->vertices < COPIES ? 1 : out->vertices / COPIES;
    struct move {
        char label;
        uint32_t target;
        degree value;
    } *moves = calloc((size_t)base * MOVES, sizeof *moves);
    uint32_t *origin = shuffled(out);
    uint32_t *name = inverse(out, origin);
    bool enough = moves && origin && name;
    for (size_t i = 0; enough && i < (size_t)base * MOVES; i++) {
        moves[i].label = (char)('a' + below(out, 2));
        moves[i].target = below(out, base);
        moves[i].value = draw(out);
    }
    for (uint32_t vertex = 0; enough && vertex < out->vertices; vertex++) {
        const struct move *own = moves + (size_t)(origin[vertex] % base) * MOVES;
        for (const struct move *move = own; move < own + MOVES; move++) {
            uint32_t copy = below(out, out->vertices / base);
            edge(out, vertex, move->label, name[copy * base + move->target], move->value);
        }
    }
    free(moves);
    free(origin);
    free(name);
    return enough;
}

/* Random trees of 50 vertices, whose blocks split at every degree. */
static bool forest(generator *out) {
    for (uint32_t child = 0; child < out->vertices; child++) {
        uint32_t elders = child % 50;
        if (!elders) continue;
        uint32_t parent = child - 1 - below(out, elders);
        edge(out, parent, 'a', child, draw(out));
    }
    return true;
}

/* Equal cycles of ten states, interleaved as in a model checker: one for each decimal digit of a
 * state. Vertices past the largest power of ten have no edges. */
static bool processes(generator *out) {
    const char labels[] = "dbcababcab";
    degree values[10];
    for (size_t digit = 0; digit < 10; digit++)
        values[digit] = draw(out);
    uint32_t states = 1;
    while (states <= out->vertices / 10)
        states *= 10;
    for (uint32_t state = 0; state < states; state++) {
        for (uint32_t place = 1; place < states; place *= 10) {
            uint32_t digit = state / place % 10;
            uint32_t next = digit == 9 ? state - 9 * place : state + place;
            edge(out, state, labels[digit], next, values[digit]);
        }
    }
    return true;
}

/* A path, which costs a method that works in rounds n of them. */
static bool chain(generator *out) {
    for (uint32_t next = 1; next < out->vertices; next++)
        edge(out, next - 1, 'a', next, draw(out));
    return true;
}

/* A path and two twins with an edge to all of it: rescanning a vertex's edges is quadratic. */
static bool hubs(generator *out) {
    for (uint32_t vertex = 2; vertex < out->vertices; vertex++) {
        degree value = draw(out);
        edge(out, 0, 'b', vertex, value);
        edge(out, 1, 'b', vertex, value);
        if (vertex + 1 < out->vertices) edge(out, vertex, 'a', vertex + 1, crisp);
    }
    return true;
}

/* Loops of n different degrees, whatever --degrees says, which make a tree n deep. */
static bool stairs(generator *out) {
    uint32_t *rank = shuffled(out);
    if (!rank) return false;
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++)
        edge(out, vertex, 'a', vertex, (degree){rank[vertex] + 1, out->vertices});
    free(rank);
    return true;
}

typedef struct {
    const char *name;
    bool (*generate)(generator *out);
} family;

static const family families[] = {
    {"scatter", scatter}, {"clones", clones},   {"forest", forest}, {"processes", processes},
    {"chain", chain},     {"hubs", hubs},       {"stairs", stairs}, {"fibonacci", fibonacci},
    {"layers", layers},   {"defect", defect},   {"dag", dag},       {"dense", dense},
    {"grid", grid},       {"chords", chords},   {"shifts", shifts}, {"band", band},
    {"queues", queues},   {"mapping", mapping}, {"links", links},   {"counters", counters},
    {"program", program},
};

/* ---- The command ---- */

static bool parse_count(const char *text, uint32_t *count) {
    char *end = NULL;
    unsigned long long value = strtoull(text, &end, 10);
    *count = (uint32_t)value;
    return end != text && !*end && value <= BILLION;
}

static bool parse_option(generator *out, const char *name, const char *value) {
    if (!strcmp(name, "--degrees")) return parse_count(value, &out->steps);
    out->syntax = NULL;
    for (size_t i = 0; i < sizeof syntaxes / sizeof *syntaxes; i++)
        if (!strcmp(value, syntaxes[i].name)) out->syntax = &syntaxes[i];
    return !strcmp(name, "--format") && out->syntax;
}

static const family *parse_arguments(generator *out, int argc, char **argv) {
    if (argc < 3 || argc % 2 == 0 || !parse_count(argv[2], &out->vertices) || !out->vertices)
        return NULL;
    for (int i = 3; i < argc; i += 2)
        if (!parse_option(out, argv[i], argv[i + 1])) return NULL;
    if (!out->steps) out->steps = BILLION;
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (!strcmp(argv[1], families[i].name)) return &families[i];
    return NULL;
}

int main(int argc, char **argv) {
    generator out = {.steps = 1, .random = 1, .syntax = syntaxes};
    const family *chosen = parse_arguments(&out, argc, argv);
    if (!chosen) {
        (void)fputs("usage: generate FAMILY VERTICES [--degrees N] [--format aut|tsv|json]\n"
                    "FAMILY is scatter, clones, forest, processes, chain, hubs, stairs,\n"
                    "fibonacci, layers, defect, dag, dense, grid, chords, shifts,\n"
                    "band, queues, mapping, links, counters or program.\n"
                    "Degrees are drawn from N values: 1, the default, is crisp; 0 is no bound.\n",
                    stderr);
        return 2;
    }
    generator counter = out;
    counter.syntax = NULL;
    bool done = chosen->generate(&counter);
    if (done) {
        uint32_t asked = out.vertices;
        out.vertices = counter.vertices;
        put_header(&out, counter.edges);
        out.vertices = asked;
        done = chosen->generate(&out);
        put_text(&out, out.syntax->end);
        flush_beyond(&out, 0);
    }
    if (done && !fflush(stdout) && !ferror(stdout)) return 0;
    perror("generate");
    return 1;
}
