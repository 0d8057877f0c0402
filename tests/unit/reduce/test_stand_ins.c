/* fbisim_find_stand_ins, against the two maps that make its promise true. */
#include <string.h>

#include "core/base/options.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

enum { MOST = 12, ROLES = 3, CONCEPTS = 2, BOTH = FBISIM_FORWARD | FBISIM_BACKWARD };

typedef struct facts {
    uint32_t count;
    double edges[ROLES][MOST][MOST], concepts[CONCEPTS][MOST];
    uint32_t directions[ROLES], pinned[1];
    fbisim_scope scope;
    uint32_t stand_ins[MOST];
    double quotient[ROLES][MOST][MOST]; /* between stand-ins */
    fbisim_partings partings;
} facts;

/* Vertices of one sort start alike, and each sort of edge is dealt among them in turn. */
static void draw(random_source *source, facts *base) {
    uint32_t sorts = 1 + random_below(source, 4);
    uint32_t copies = 1 + random_below(source, MOST / sorts > 4 ? 4 : MOST / sorts);
    *base = (facts){.count = sorts * copies};
    for (uint32_t sort = 0; sort < sorts; sort++) {
        uint32_t concept = random_below(source, CONCEPTS);
        double degree = random_below(source, 3) / 2.0;
        for (uint32_t copy = 0; copy < copies; copy++)
            base->concepts[concept][(sort * copies) + copy] = degree;
    }
    for (uint32_t left = 1 + random_below(source, 5); left > 0; left--) {
        uint32_t order[MOST];
        uint32_t from = random_below(source, sorts) * copies;
        uint32_t to = random_below(source, sorts) * copies;
        uint32_t role = random_below(source, ROLES);
        double degree = random_chance(source, 0.3) ? 0.5 : 1;
        random_permutation(source, order, copies);
        for (uint32_t copy = random_chance(source, 0.15); copy < copies; copy++)
            base->edges[role][from + copy][to + (random_chance(source, 0.1) ? 0 : order[copy])] =
                degree;
    }
    for (uint32_t role = 0; role < ROLES; role++)
        base->directions[role] = random_below(source, 4);
    base->pinned[0] = random_below(source, base->count);
    base->scope = (fbisim_scope){FBISIM_ABI_VERSION, sizeof base->scope,         base->directions,
                                 base->pinned,       random_chance(source, 0.2), 0};
}

static fbisim_model *model_of(const facts *base) {
    uint32_t ends[3][ROLES * MOST * MOST];
    double degrees[ROLES * MOST * MOST];
    fbisim_member members[CONCEPTS * MOST];
    fbisim_arrays arrays = {FBISIM_ABI_VERSION, sizeof arrays,      {base->count, ROLES, CONCEPTS},
                            .sources = ends[0], .targets = ends[1], .labels = ends[2],
                            .degrees = degrees, .members = members};
    for (uint32_t x = 0; x < base->count; x++) {
        for (uint32_t concept = 0; concept < CONCEPTS; concept ++)
            members[arrays.member_count++] =
                (fbisim_member){FBISIM_LABELS, concept, x, base->concepts[concept][x]};
        for (uint32_t i = 0; i < ROLES * base->count; i++) {
            ends[0][arrays.edge_count] = x;
            ends[1][arrays.edge_count] = i / ROLES;
            ends[2][arrays.edge_count] = i % ROLES;
            degrees[arrays.edge_count++] = base->edges[i % ROLES][x][i / ROLES];
        }
    }
    fbisim_model *model = NULL;
    REQUIRE(fbisim_model_from_arrays(NULL, &arrays, NULL, &model, NULL) == FBISIM_OK);
    return model;
}

/* The quotient is the image of the first map, which therefore keeps every edge. */
static void reduce(facts *base, const fbisim_options *options) {
    fbisim_model *model = model_of(base);
    base->partings = (fbisim_partings){FBISIM_ABI_VERSION, sizeof base->partings};
    REQUIRE(fbisim_find_stand_ins(model, &base->scope, options, base->stand_ins, &base->partings,
                                  NULL) == FBISIM_OK);
    fbisim_model_free(model);
    memset(base->quotient, 0, sizeof base->quotient);
    for (uint32_t role = 0; role < ROLES; role++)
        for (uint32_t i = 0; i < base->count * base->count; i++) {
            uint32_t x = i / base->count;
            uint32_t y = i % base->count;
            double *degree = &base->quotient[role][base->stand_ins[x]][base->stand_ins[y]];
            if (base->edges[role][x][y] > *degree) *degree = base->edges[role][x][y];
        }
}

/* Of the edges between x and the class of `other`, or any vertex if that is FBISIM_NONE. */
static double highest(const facts *base, uint32_t role, uint32_t x, uint32_t other, bool backward) {
    double best = 0;
    for (uint32_t y = 0; y < base->count; y++) {
        double degree = backward ? base->edges[role][y][x] : base->edges[role][x][y];
        if ((other == FBISIM_NONE || base->stand_ins[y] == other) && degree > best) best = degree;
    }
    return best;
}

static void check_what_each_shows(const facts *base) {
    const fbisim_partings *parted = &base->partings;
    uint32_t classes = 0;
    for (uint32_t x = 0; x < base->count; x++) {
        uint32_t own = base->stand_ins[x];
        classes += own == x;
        REQUIRE(own <= x && base->stand_ins[own] == own);
        REQUIRE(own == x || !base->scope.pinned_count ||
                (x != base->pinned[0] && own != base->pinned[0]));
        for (uint32_t concept = 0; concept < CONCEPTS; concept ++)
            REQUIRE(base->concepts[concept][x] == base->concepts[concept][own]);
        for (uint32_t i = 0; i < 2 * ROLES; i++)
            REQUIRE(highest(base, i / 2, x, FBISIM_NONE, i % 2) ==
                    highest(base, i / 2, own, FBISIM_NONE, i % 2));
    }
    REQUIRE(parted->classes == classes);
    REQUIRE(classes == 1 + parted->by_labels + parted->by_edge_ends + parted->by_pins +
                           parted->by_edges + parted->by_cycles);
}

/* Whether the place of `last` suits those of the stand-ins up to it. */
static bool keeps_edges(const facts *base, const uint32_t *places, uint32_t last) {
    for (uint32_t role = 0; role < ROLES; role++)
        for (uint32_t x = 0; base->directions[role] && x <= last; x++)
            if (base->stand_ins[x] == x &&
                (base->edges[role][places[x]][places[last]] < base->quotient[role][x][last] ||
                 base->edges[role][places[last]][places[x]] < base->quotient[role][last][x]))
                return false;
    return true;
}

/* The second map: a search for a member of each class, `chosen` among them, with all the edges that
 * count. */
static bool maps_back(const facts *base, uint32_t chosen) {
    uint32_t places[MOST + 1] = {0};
    for (uint32_t at = 0; at < base->count;) {
        if (places[at] == base->count) {
            if (at-- == 0) return false;
            places[at]++;
        } else if (base->stand_ins[at] != at
                       ? places[at] == 0
                       : base->stand_ins[places[at]] == at &&
                             (base->stand_ins[chosen] != at || places[at] == chosen) &&
                             keeps_edges(base, places, at)) {
            places[++at] = 0;
        } else {
            places[at]++;
        }
    }
    return true;
}

static bool maps_back_from_each(const facts *base) {
    for (uint32_t chosen = 0; chosen < base->count; chosen++)
        if (!maps_back(base, chosen)) return false;
    return true;
}

static void the_quotient_maps_back_with_any_member_in_its_place(void) {
    random_source source = {25};
    fbisim_options *options = NULL;
    uint32_t merged = 0;
    uint32_t broken = 0;
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    for (uint32_t round = 0; round < 6000; round++) {
        facts base;
        draw(&source, &base);
        options->tuning.gentle_cycle_rounds = round % 8;
        options->tuning.large_size = round % 3 ? 1 << 16 : 1;
        reduce(&base, options);
        check_what_each_shows(&base);
        REQUIRE(maps_back_from_each(&base));
        merged += base.partings.classes < base.count;
        broken += base.partings.by_cycles > 0;
    }
    CU_ASSERT(merged > 2000 && broken > 500);
    fbisim_options_free(options);
}

static void it_does_not_if_the_cycles_are_left(void) {
    random_source source = {26};
    uint32_t faults = 0;
    for (uint32_t round = 0; round < 500; round++) {
        facts base;
        draw(&source, &base);
        base.scope.horn = 1;
        base.directions[0] = base.directions[1] = base.directions[2] = BOTH;
        reduce(&base, NULL);
        faults += !maps_back_from_each(&base);
    }
    CU_ASSERT(faults > 50);
}

/* So every tree that unfolds from the quotient, in the directions that count, maps back. */
static void under_horn_axioms_each_member_can_follow_each_step(void) {
    random_source source = {27};
    uint32_t smaller = 0;
    for (uint32_t round = 0; round < 4000; round++) {
        facts base;
        draw(&source, &base);
        reduce(&base, NULL);
        uint32_t classes = base.partings.classes;
        base.scope.horn = 1;
        reduce(&base, NULL);
        check_what_each_shows(&base);
        REQUIRE(base.partings.classes <= classes && base.partings.by_cycles == 0);
        smaller += base.partings.classes < classes;
        for (uint32_t i = 0; i < ROLES * MOST * base.count; i++) {
            uint32_t role = i % ROLES;
            uint32_t x = i / ROLES / MOST;
            uint32_t other = i / ROLES % MOST;
            uint32_t own = base.stand_ins[x];
            REQUIRE(!(base.directions[role] & FBISIM_FORWARD) ||
                    highest(&base, role, x, other, false) == base.quotient[role][own][other]);
            REQUIRE(!(base.directions[role] & FBISIM_BACKWARD) ||
                    highest(&base, role, x, other, true) == base.quotient[role][other][own]);
        }
    }
    CU_ASSERT(smaller > 500);
}

/* 0 and 1 each lead to 2 and to one of their own; 5 has no edge. */
static void a_cycle_through_a_single_member_pins_nothing(void) {
    facts base = {.count = 6, .scope = {FBISIM_ABI_VERSION, sizeof base.scope}};
    base.edges[0][0][2] = base.edges[0][1][2] = base.edges[1][0][3] = base.edges[1][1][4] = 1;
    base.edges[2][3][2] = base.edges[2][4][2] = 1;
    reduce(&base, NULL);
    CU_ASSERT(memcmp(base.stand_ins, (uint32_t[]){0, 0, 2, 3, 3, 5}, 6 * sizeof(uint32_t)) == 0);
}

static void refuses_a_scope_that_does_not_fit(void) {
    facts base = {.count = 2, .directions = {0, FBISIM_SELF}, .pinned = {2}};
    fbisim_model *model = model_of(&base);
    const struct {
        fbisim_scope scope;
        const char *message;
    } cases[] = {
        {{1, sizeof(fbisim_scope), .directions = base.directions}, "direction of edge label 1"},
        {{1, sizeof(fbisim_scope), .pinned = base.pinned, 1}, "vertex 2 is pinned"},
        {{1, sizeof(fbisim_scope), .pinned_count = 1}, "NULL"},
        {{1, 0}, "size"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_error error;
        CU_ASSERT(fbisim_find_stand_ins(model, &cases[i].scope, NULL, base.stand_ins, NULL,
                                        &error) == FBISIM_BAD_ARGUMENT);
        ASSERT_CONTAINS(error.message, cases[i].message);
    }
    fbisim_model_free(model);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(the_quotient_maps_back_with_any_member_in_its_place),
                                      TEST(it_does_not_if_the_cycles_are_left),
                                      TEST(under_horn_axioms_each_member_can_follow_each_step),
                                      TEST(a_cycle_through_a_single_member_pins_nothing),
                                      TEST(refuses_a_scope_that_does_not_fit)};
    return RUN_SUITE(tests, argc, argv);
}
