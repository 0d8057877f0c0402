/* The families that a few signature rounds cannot settle, mostly because differences travel far.
 * Each answers false if memory ran out. One that needs another count of vertices sets it. */
#ifndef TESTS_BENCH_DEEP_FAMILIES_H
#define TESTS_BENCH_DEEP_FAMILIES_H

#include "tests/bench/generator.h"

static inline uint32_t whole_root(uint64_t square) {
    uint32_t root = 1;
    while ((uint64_t)(root + 1) * (root + 1) <= square)
        root++;
    return root;
}

/* A cycle that spells the longest Fibonacci word of at most 1.4 n letters, which is the worst case
 * of Hopcroft's algorithm. Each such word is the last one followed by the one before that. */
static inline bool fibonacci(generator *out) {
    size_t most = (size_t)out->vertices * 7 / 5 + 1;
    char *word = malloc(most);
    if (!word) return false;
    word[0] = 'a';
    word[1] = 'b';
    uint32_t length = 2;
    for (uint32_t shorter = 1; length + shorter < most; shorter = length - shorter) {
        memcpy(word + length, word, shorter);
        length += shorter;
    }
    out->vertices = length;
    degree values[] = {draw(out), draw(out)};
    for (uint32_t place = 0; place < length; place++)
        edge(out, place, word[place], (place + 1) % length, values[word[place] - 'a']);
    free(word);
    return true;
}

/* A ring of a thousand layers, renamed at random. Each vertex has four edges into the next layer,
 * and one layer has a label of its own. */
static inline bool layers(generator *out) {
    enum { LAYERS = 1000, MOVES = 4 };
    uint32_t count = out->vertices < LAYERS ? out->vertices : LAYERS;
    uint32_t width = out->vertices / count;
    out->vertices = count * width;
    degree values[LAYERS];
    for (uint32_t layer = 0; layer < count; layer++)
        values[layer] = draw(out);
    uint32_t *origin = shuffled(out);
    uint32_t *name = inverse(out, origin);
    for (uint32_t vertex = 0; name && vertex < out->vertices; vertex++) {
        uint32_t layer = origin[vertex] / width;
        for (uint32_t move = 0; move < MOVES; move++)
            edge(out, vertex, layer ? 'a' : 'b',
                 name[(layer + 1) % count * width + below(out, width)], values[layer]);
    }
    bool enough = name;
    free(origin);
    free(name);
    return enough;
}

/* A hundred copies of a ring with short random edges. In each, one edge has a label of its own. */
static inline bool defect(generator *out) {
    enum { COPIES = 100, MOVES = 4, REACH = 20 };
    uint32_t base = out->vertices < COPIES ? 1 : out->vertices / COPIES;
    uint64_t same_each_time = out->random;
    out->vertices = base * COPIES;
    for (uint32_t start = 0; start < out->vertices; start += base) {
        out->random = start;
        uint32_t odd_one = below(out, base * MOVES);
        out->random = same_each_time;
        for (uint32_t move = 0; move < base * MOVES; move++) {
            uint32_t source = move / MOVES;
            uint32_t target = (source + (base - 1) * REACH + below(out, 2 * REACH + 1)) % base;
            char label = (char)('a' + below(out, 2));
            if (move == odd_one) label = 'c';
            edge(out, start + source, label, start + target, draw(out));
        }
    }
    return true;
}

/* 4n edges that each lead up to a thousand places forward in a hidden order. */
static inline bool dag(generator *out) {
    enum { MOVES = 4, REACH = 1000 };
    uint32_t last = out->vertices - 1;
    uint32_t *origin = shuffled(out);
    uint32_t *name = inverse(out, origin);
    uint32_t *counts = calloc(out->vertices, sizeof *counts);
    bool enough = name && counts;
    for (uint64_t left = MOVES * (uint64_t)out->vertices; enough && last && left; left--)
        counts[below(out, last)]++;
    for (uint32_t vertex = 0; enough && vertex <= last; vertex++) {
        for (uint32_t left = counts[origin[vertex]]; left; left--) {
            uint32_t target = origin[vertex] + 1 + below(out, REACH);
            char label = (char)('a' + below(out, 2));
            edge(out, vertex, label, name[target < last ? target : last], draw(out));
        }
    }
    free(origin);
    free(name);
    free(counts);
    return enough;
}

/* Two full matrices with 5n entries together, as papers print automata. */
static inline bool dense(generator *out) {
    uint32_t side = out->vertices = whole_root((uint64_t)out->vertices * 5 / 2);
    for (uint32_t source = 0; source < side; source++)
        for (uint32_t place = 0; place < 2 * side; place++)
            edge(out, source, place < side ? 'a' : 'b', place % side, draw(out));
    return true;
}

/* A square with edges to the right and down under one label, and edges up under another. */
static inline bool grid(generator *out) {
    uint32_t side = whole_root(out->vertices);
    out->vertices = side * side;
    degree values[] = {draw(out), draw(out), draw(out)};
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        if (vertex % side + 1 < side) edge(out, vertex, 'a', vertex + 1, values[0]);
        if (vertex + side < out->vertices) edge(out, vertex, 'a', vertex + side, values[1]);
        if (vertex >= side) edge(out, vertex, 'b', vertex - side, values[2]);
    }
    return true;
}

/* A ring in which one vertex in a hundred has a second edge to anywhere, and one in a thousand an
 * edge with another label. Its classes grow slowly for hundreds of steps. */
static inline bool chords(generator *out) {
    degree along = draw(out);
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        edge(out, vertex, vertex % 1000 ? 'a' : 'b', (vertex + 1) % out->vertices, along);
        if (vertex % 100 != 50) continue;
        uint32_t target = below(out, out->vertices);
        edge(out, vertex, 'a', target, draw(out));
    }
    return true;
}

/* A deterministic automaton that adds 1 or multiplies by 3, modulo n, with a loop at 0. */
static inline bool shifts(generator *out) {
    degree values[] = {draw(out), draw(out)};
    edge(out, 0, 'c', 0, crisp);
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        edge(out, vertex, 'a', (vertex + 1) % out->vertices, values[0]);
        edge(out, vertex, 'b', (uint32_t)(3 * (uint64_t)vertex % out->vertices), values[1]);
    }
    return true;
}

/* A ring in which each vertex has two edges to vertices a little way ahead, one in five
 * thousand of them under another label. */
static inline bool band(generator *out) {
    enum { REACH = 20, RARE = 5000 };
    degree values[] = {draw(out), draw(out)};
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        for (uint32_t move = 0; move < 2; move++) {
            uint32_t ahead = 1 + move * REACH + below(out, REACH);
            char label = below(out, RARE) ? 'a' : 'b';
            edge(out, vertex, label, (vertex + ahead) % out->vertices, values[move]);
        }
    }
    return true;
}

/* Two queues in a row, each of bounded length: a job arrives, moves on, and leaves. */
static inline bool queues(generator *out) {
    uint32_t side = whole_root(out->vertices);
    out->vertices = side * side;
    degree values[] = {draw(out), draw(out), draw(out)};
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        uint32_t first = vertex / side;
        uint32_t second = vertex % side;
        if (first + 1 < side) edge(out, vertex, 'a', vertex + side, values[0]);
        if (first > 0 && second + 1 < side) edge(out, vertex, 'b', vertex - side + 1, values[1]);
        if (second > 0) edge(out, vertex, 'c', vertex - 1, values[2]);
    }
    return true;
}

/* One edge from each vertex to anywhere, which makes deep trees that hang on a few cycles. One
 * vertex in ten thousand has another label. */
static inline bool mapping(generator *out) {
    degree values[] = {draw(out), draw(out)};
    for (uint32_t vertex = 0; vertex < out->vertices; vertex++) {
        bool is_rare = vertex % 10000 == 0;
        edge(out, vertex, is_rare ? 'b' : 'a', below(out, out->vertices), values[is_rare]);
    }
    return true;
}

#endif
