/* The matching of bundles, against a search over all sets of edges. */
#include "core/matching/transport.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

enum { MOST_EDGES = 11 };

typedef struct problem {
    terminal edges[2][MOST_EDGES];
    double likeness[MOST_EDGES * MOST_EDGES];
} problem;

static void draw_side(random_source *random, uint32_t side, problem *drawn, transport *own) {
    uint32_t edges = own->edge_counts[side] = 1 + random_below(random, MOST_EDGES);
    uint32_t classes = 1 + random_below(random, MOST_EDGES);
    double chance_of_copy = 0.3 * random_below(random, 3);
    double chance_of_lighter = 0.4 * random_below(random, 3);
    terminal edge = {1000};
    uint32_t bundles = 0;
    for (uint32_t index = 0; index < edges; index++) {
        if (index == 0 || !random_chance(random, chance_of_copy)) {
            if (random_chance(random, chance_of_lighter)) edge.units -= random_below(random, 90);
            edge.offset = (size_t)random_below(random, classes) * (side ? 1 : MOST_EDGES);
            own->sides[side][bundles++] = edge;
        }
        own->sides[side][bundles - 1].spare++;
        drawn->edges[side][index] = edge;
    }
    own->bundle_counts[side] = bundles;
}

/* best[set] is the most that the edges so far make of that set of the other side's. */
static int64_t best_sum(const problem *drawn, const uint32_t counts[2]) {
    int64_t best[1 << MOST_EDGES] = {0};
    for (const terminal *one = drawn->edges[0]; one < drawn->edges[0] + counts[0]; one++) {
        for (uint32_t set = 1U << counts[1]; set-- > 0;) {
            for (uint32_t rest = set; rest; rest &= rest - 1) {
                const terminal *other = &drawn->edges[1][__builtin_ctz(rest)];
                double least = one->units < other->units ? one->units : other->units;
                int64_t sum = best[set ^ (rest & -rest)] +
                              (int64_t)(least * drawn->likeness[one->offset + other->offset]);
                if (sum > best[set]) best[set] = sum;
            }
        }
    }
    return best[(1U << counts[1]) - 1];
}

static void the_matching_is_the_best_one(void) {
    job job;
    transport own;
    atomic_bool stopped = false;
    REQUIRE(job_begin(&job, NULL, NULL) && transport_allocate(&job, MOST_EDGES, &own));
    own.watch = (watch){&job, &stopped};
    own.discount = 1;
    for (uint32_t seed = 0; seed < 20000; seed++) {
        random_source random = {seed};
        problem drawn;
        uint32_t grid = 1U << random_below(&random, 8);
        for (size_t cell = 0; cell < COUNT_OF(drawn.likeness); cell++)
            drawn.likeness[cell] = (double)random_below(&random, grid + 1) / grid;
        own.likeness = drawn.likeness;
        draw_side(&random, 0, &drawn, &own);
        draw_side(&random, 1, &drawn, &own);
        REQUIRE(transport_solve(&own) == best_sum(&drawn, own.edge_counts));
    }
    transport_free(&own);
    job_end(&job);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(the_matching_is_the_best_one)};
    return RUN_SUITE(tests, argc, argv);
}
