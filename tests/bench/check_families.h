/* The families that fbisim is never profiled or tuned on, which show whether its speed is general.
 */
#ifndef TESTS_BENCH_CHECK_FAMILIES_H
#define TESTS_BENCH_CHECK_FAMILIES_H

#include "tests/bench/generator.h"

/* A vertex below `bound`, each power of two being about as likely as the next. */
static inline uint32_t skewed(generator *out, uint32_t bound) {
    uint32_t limit = bound >> below(out, 17);
    return below(out, limit ? limit : 1);
}

/* A web of links: a few vertices have very many edges out, and a few others very many in. */
static inline bool links(generator *out) {
    uint32_t *name = shuffled(out);
    for (uint32_t vertex = 0; name && vertex < out->vertices; vertex++) {
        uint32_t count = 1 + 2000 / (1 + below(out, 4000));
        for (; count > 0; count--) {
            char label = (char)('a' + below(out, 2));
            uint32_t target =
                below(out, 2) ? skewed(out, out->vertices) : below(out, out->vertices);
            edge(out, vertex, label, name[target], draw(out));
        }
    }
    bool enough = name;
    free(name);
    return enough;
}

/* Three bounded counters that each go up and down under the same two labels, and reset together. */
static inline bool counters(generator *out) {
    uint32_t side = 1;
    while ((uint64_t)(side + 1) * (side + 1) * (side + 1) <= out->vertices)
        side++;
    out->vertices = side * side * side;
    degree values[] = {draw(out), draw(out), draw(out)};
    for (uint32_t state = 0; state < out->vertices; state++) {
        for (uint32_t place = 1, counter = 0; counter < 3; place *= side, counter++) {
            uint32_t value = state / place % side;
            if (value + 1 < side) edge(out, state, 'a', state + place, values[0]);
            if (value > 0 && value % 2 == 0) edge(out, state, 'b', state - place, values[1]);
        }
        if (state + 1 == out->vertices) edge(out, state, 'c', 0, values[2]);
    }
    return true;
}

/* Code that is mostly straight, with short jumps forward, loops back, and calls to anywhere. */
static inline bool program(generator *out) {
    degree values[] = {draw(out), draw(out), draw(out)};
    for (uint32_t line = 0; line < out->vertices; line++) {
        edge(out, line, 'a', (line + 1) % out->vertices, values[0]);
        uint32_t kind = below(out, 100);
        uint32_t reach = 2 + below(out, 60);
        if (kind < 6) edge(out, line, 'a', (line + reach) % out->vertices, values[1]);
        if (kind == 6 && line >= reach) edge(out, line, 'a', line - reach, values[1]);
        if (kind == 7) edge(out, line, 'b', below(out, out->vertices), values[2]);
    }
    return true;
}

#endif
