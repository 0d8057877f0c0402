/* What the benchmark's families are made with: the text of an edge, and chance. */
#ifndef TESTS_BENCH_GENERATOR_H
#define TESTS_BENCH_GENERATOR_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BILLION = 1000000000, BUFFER_BYTES = 1 << 16, LONGEST_ROW = 128 };

/* A degree is `step` out of `steps`, so that most can be printed without floating point. */
typedef struct {
    uint32_t step, steps;
} degree;

static const degree crisp = {1, 1};

/* The text around and between the fields of an edge. */
typedef struct {
    const char *name;
    const char *open, *before_label, *before_target, *after_target, *before_degree, *close;
    const char *between_edges, *end;
    bool omits_one;
} syntax;

static const syntax syntaxes[] = {
    {"aut", "(", ",\"", "\",", "", ",", ")\n", "", "", true},
    {"tsv", "v", "\t", "\tv", "", "\t", "\n", "", "", false},
    {"json", "[\"v", "\", \"", "\", \"v", "\"", ", ", "]", ",\n", "\n]}\n", false},
};

typedef struct {
    uint32_t vertices, steps;
    uint64_t random, edges;
    const syntax *syntax; /* NULL on the pass that only counts edges */
    size_t used;
    char buffer[BUFFER_BYTES + LONGEST_ROW];
} generator;

/* ---- Text ---- */

static inline void put_text(generator *out, const char *text) {
    while (*text)
        out->buffer[out->used++] = *text++;
}

static inline void put_integer(generator *out, uint64_t number) {
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    while (count)
        out->buffer[out->used++] = digits[--count];
}

static inline void put_degree(generator *out, degree value) {
    if (value.step == value.steps) {
        put_text(out, "1.0");
    } else if (BILLION % value.steps) {
        out->used += (size_t)snprintf(out->buffer + out->used, LONGEST_ROW / 4, "%.17g",
                                      (double)value.step / value.steps);
    } else {
        put_text(out, "0.");
        for (uint32_t rest = value.step * (BILLION / value.steps); rest;
             rest = rest % (BILLION / 10) * 10)
            out->buffer[out->used++] = (char)('0' + rest / (BILLION / 10));
    }
}

/* A failed write shows in ferror, at the end. */
static inline void flush_beyond(generator *out, size_t bytes) {
    if (out->used <= bytes) return;
    (void)fwrite(out->buffer, 1, out->used, stdout);
    out->used = 0;
}

static inline void edge(generator *out, uint32_t source, char label, uint32_t target,
                        degree value) {
    const syntax *text = out->syntax;
    out->edges++;
    if (!text) return;
    if (out->edges > 1) put_text(out, text->between_edges);
    put_text(out, text->open);
    put_integer(out, source);
    put_text(out, text->before_label);
    out->buffer[out->used++] = label;
    put_text(out, text->before_target);
    put_integer(out, target);
    put_text(out, text->after_target);
    if (!text->omits_one || value.step != value.steps) {
        put_text(out, text->before_degree);
        put_degree(out, value);
    }
    put_text(out, text->close);
    flush_beyond(out, BUFFER_BYTES);
}

static inline void put_header(generator *out, uint64_t edges) {
    if (!strcmp(out->syntax->name, "aut")) {
        printf("des (0, %" PRIu64 ", %" PRIu32 ")\n", edges, out->vertices);
    } else if (!strcmp(out->syntax->name, "tsv")) {
        put_text(out, "source\tlabel\ttarget\tdegree\n");
    } else {
        for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
            put_text(out, vertex ? "\", \"v" : "{\"states\": [\"v");
            put_integer(out, vertex);
            flush_beyond(out, BUFFER_BYTES);
        }
        put_text(out, "\"],\n\"transitions\": [\n");
        flush_beyond(out, 0);
    }
}

/* ---- Chance ---- */

/* Steele, Lea and Flood's SplitMix64. */
static inline uint32_t below(generator *out, uint32_t bound) {
    uint64_t mixed = out->random += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)((mixed ^ mixed >> 31) % bound);
}

static inline degree draw(generator *out) {
    return (degree){1 + below(out, out->steps), out->steps};
}

/* The vertices in random order. The caller frees them. */
static inline uint32_t *shuffled(generator *out) {
    uint32_t *order = calloc(out->vertices, sizeof *order);
    for (uint32_t next = 0; order && next < out->vertices; next++) {
        uint32_t place = below(out, next + 1);
        order[next] = order[place];
        order[place] = next;
    }
    return order;
}

/* Each vertex's place in `order`, or NULL if that is. The caller frees them. */
static inline uint32_t *inverse(const generator *out, const uint32_t *order) {
    uint32_t *places = order ? calloc(out->vertices, sizeof *places) : NULL;
    for (uint32_t place = 0; places && place < out->vertices; place++)
        places[order[place]] = place;
    return places;
}

#endif
