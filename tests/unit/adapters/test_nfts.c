/* The nfts adapter against the definition on states, which knows nothing of auxiliary vertices. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fbisim.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

enum { MOST_STATES = 10, MOST_TRANSITIONS = 24, SEEDS = 40 };

/* An action is called like the label of memberships, which must do no harm. */
static const char *const actions[] = {"a", "in"};

typedef struct transition {
    uint32_t source, action;
    double target[MOST_STATES];
} transition;

/* Two systems side by side: the states from `split` on, and their transitions, are the second. */
typedef struct systems {
    uint32_t split, state_count, transition_count;
    double label[MOST_STATES];
    transition transitions[MOST_TRANSITIONS];
} systems;

typedef struct question {
    uint32_t logic, flags, depth;
} question;

typedef struct relation {
    double at[MOST_STATES][MOST_STATES];
} relation;

static double random_degree(random_source *source, double chance) {
    return random_chance(source, chance) ? (1 + random_below(source, 4)) / 4.0 : 0;
}

static systems random_systems(uint64_t seed) {
    random_source source = {seed};
    systems both = {.split = 1 + random_below(&source, MOST_STATES / 2)};
    both.state_count = 2 * both.split;
    for (uint32_t state = 0; state < both.split; state++)
        both.label[state] = both.label[both.split + state] = random_degree(&source, 0.3);
    /* The second is a copy with some changes, so that degrees between 0 and 1 are common. */
    for (uint32_t left = random_below(&source, MOST_TRANSITIONS / 2); left > 0; left--) {
        transition one = {random_below(&source, both.split), random_chance(&source, 0.2), {0}};
        transition other = {both.split + one.source, one.action, {0}};
        for (uint32_t state = 0; state < both.split; state++) {
            one.target[state] = random_degree(&source, 0.5);
            other.target[both.split + state] =
                random_chance(&source, 0.1) ? random_degree(&source, 0.7) : one.target[state];
        }
        both.transitions[both.transition_count++] = one;
        if (random_chance(&source, 0.9)) both.transitions[both.transition_count++] = other;
    }
    return both;
}

static void put_set(FILE *file, const double *degrees, uint32_t start, uint32_t end) {
    for (uint32_t state = start; state < end; state++)
        fprintf(file, "%s\"s%u\": %g", state == start ? "{" : ", ", state, degrees[state]);
    fputs("}", file);
}

static fbisim_model *read_states(const systems *both, uint32_t start, uint32_t end) {
    fbisim_input input = {.name = "random.json"};
    char *text = NULL;
    FILE *file = open_memstream(&text, &input.length);
    REQUIRE(file);
    fprintf(file, "{\"kind\": \"nfts\", \"initial\": \"s%u\", \"states\": ", start);
    for (uint32_t state = start; state < end; state++)
        fprintf(file, "%s\"s%u\"", state == start ? "[" : ", ", state);
    fputs("], \"labels\": {\"p\": ", file);
    put_set(file, both->label, start, end);
    fputs("}, \"transitions\": [", file);
    for (uint32_t index = 0, written = 0; index < both->transition_count; index++) {
        const transition *each = &both->transitions[index];
        if (each->source < start || each->source >= end) continue;
        fprintf(file, "%s[\"s%u\", \"%s\", ", written++ ? ", " : "", each->source,
                actions[each->action]);
        put_set(file, each->target, start, end);
        fputs("]", file);
    }
    fputs("]}", file);
    fclose(file);
    input.bytes = text;
    fbisim_adapter *adapter = NULL;
    fbisim_model *model = NULL;
    REQUIRE(!fbisim_adapter_load("nfts", &adapter, NULL) &&
            !fbisim_model_read(adapter, &input, 1, NULL, &model, NULL));
    fbisim_adapter_free(adapter);
    free(text);
    return model;
}

static double conjunction(question asked, double one, double other) {
    if (asked.logic == FBISIM_LUKASIEWICZ) return fmax(0, one + other - 1);
    return asked.logic == FBISIM_PRODUCT ? one * other : fmin(one, other);
}

static double implication(question asked, double premise, double conclusion) {
    if (premise <= conclusion) return 1;
    if ((asked.flags & FBISIM_CRISP) || asked.logic == FBISIM_ZADEH) return 0;
    if (asked.logic == FBISIM_LUKASIEWICZ) return 1 - premise + conclusion;
    return asked.logic == FBISIM_PRODUCT ? conclusion / premise : conclusion;
}

/* The least of μ(t) ⇒ max over t′ of ν(t′) ⊗ Z(t, t′). */
static double lift(question asked, const relation *z, const double *mu, const double *nu) {
    double least = 1;
    for (uint32_t t = 0; t < MOST_STATES; t++) {
        double best = 0;
        for (uint32_t other = 0; mu[t] > 0 && other < MOST_STATES; other++)
            best = fmax(best, conjunction(asked, nu[other], z->at[t][other]));
        least = fmin(least, implication(asked, mu[t], best));
    }
    return least;
}

/* How far y answers every transition of x. A bisimulation is symmetric, so one Z serves both ways.
 */
static double answer(question asked, const systems *both, const relation *z, uint32_t x,
                     uint32_t y) {
    const transition *end = both->transitions + both->transition_count;
    double least = 1;
    for (const transition *mine = both->transitions; mine < end; mine++) {
        if (mine->source != x) continue;
        double best = 0;
        for (const transition *yours = both->transitions; yours < end; yours++) {
            if (yours->source != y || yours->action != mine->action) continue;
            double degree = lift(asked, z, mine->target, yours->target);
            if (!(asked.flags & FBISIM_SIMULATION))
                degree = fmin(degree, lift(asked, z, yours->target, mine->target));
            best = fmax(best, degree);
        }
        least = fmin(least, best);
    }
    return least;
}

static relation define(question asked, const systems *both) {
    bool mutual = !(asked.flags & FBISIM_SIMULATION);
    relation z = {{{0}}};
    for (uint32_t x = 0; x < both->state_count; x++)
        for (uint32_t y = 0; y < both->state_count; y++)
            z.at[x][y] = fmin(implication(asked, both->label[x], both->label[y]),
                              mutual ? implication(asked, both->label[y], both->label[x]) : 1);
    double change = 1;
    for (uint32_t round = 0; round < asked.depth && change > 1e-11; round++) {
        relation last = z;
        change = 0;
        for (uint32_t x = 0; x < both->state_count; x++)
            for (uint32_t y = 0; y < both->state_count; y++) {
                z.at[x][y] = fmin(z.at[x][y], answer(asked, both, &last, x, y));
                if (mutual) z.at[x][y] = fmin(z.at[x][y], answer(asked, both, &last, y, x));
                change = fmax(change, last.at[x][y] - z.at[x][y]);
            }
    }
    return z;
}

static fbisim_options *options_for(question asked) {
    fbisim_options *options = NULL;
    REQUIRE(!fbisim_options_create(&options, NULL));
    fbisim_options_set_logic(options, asked.logic);
    fbisim_options_set_question(options, asked.flags);
    fbisim_options_set_depth(options, asked.depth);
    return options;
}

/* Compares Z from the first model's states to those from `start` on. Returns how many of those
 * degrees lie strictly between 0 and 1. */
static uint32_t check_degrees(const fbisim_model *first, const fbisim_model *second,
                              const fbisim_options *options, const relation *z, uint32_t start,
                              uint32_t end) {
    fbisim_partition *partition = NULL;
    uint32_t fuzzy = 0;
    REQUIRE(!fbisim_refine(first, second, options, &partition, NULL));
    for (uint32_t x = 0; x < (second ? start : end); x++)
        for (uint32_t y = start; y < end; y++) {
            double degree = -1;
            REQUIRE(!fbisim_partition_degree(partition, x, y, &degree, NULL));
            REQUIRE(fabs(degree - z->at[x][y]) < 1e-6);
            fuzzy += degree > 0 && degree < 1;
        }
    fbisim_partition_free(partition);
    return fuzzy;
}

/* Each state must be like its state in the reduced model to degree 1, in both directions. */
static void check_reduction(const fbisim_model *model, const fbisim_options *options,
                            uint32_t count) {
    fbisim_model *reduced = NULL;
    fbisim_partition *there = NULL;
    fbisim_partition *back = NULL;
    uint32_t map[MOST_STATES];
    REQUIRE(!fbisim_reduce(model, 1, 0, options, &reduced, map, NULL) &&
            !fbisim_refine(model, reduced, options, &there, NULL) &&
            !fbisim_refine(reduced, model, options, &back, NULL));
    const fbisim_graph *graph = fbisim_model_graph(reduced);
    uint32_t kept = graph->count(graph->context, FBISIM_VERTICES);
    for (uint32_t state = 0; state < count; state++) {
        double degrees[2] = {0, 0};
        fbisim_partition_degree(there, state, count + map[state], &degrees[0], NULL);
        fbisim_partition_degree(back, map[state], kept + state, &degrees[1], NULL);
        REQUIRE(degrees[0] == 1 && degrees[1] == 1);
    }
    fbisim_partition_free(there);
    fbisim_partition_free(back);
    fbisim_model_free(reduced);
}

/* Merging at a lower degree, with or without pruning, keeps the initial state to that degree. */
static void approximate_reductions_keep_their_promise(void) {
    for (uint64_t seed = 1; seed <= 8 * (uint64_t)SEEDS; seed++) {
        systems both = random_systems(seed / 8);
        fbisim_model *model = read_states(&both, 0, both.state_count);
        fbisim_model *reduced = NULL;
        fbisim_partition *partition = NULL;
        fbisim_comparison comparison = {0};
        double degree = (double)(1 + seed % 4) / 4;
        fbisim_status status = fbisim_reduce(model, degree, seed % 8 < 4 ? 0 : FBISIM_PRUNE, NULL,
                                             &reduced, NULL, NULL);
        REQUIRE(!status && !fbisim_refine(model, reduced, NULL, &partition, NULL) &&
                !fbisim_partition_compare(partition, NULL, FBISIM_ALL_ENTRIES, &comparison, NULL));
        CU_ASSERT(comparison.degree >= degree);
        fbisim_partition_free(partition);
        fbisim_model_free(reduced);
        fbisim_model_free(model);
    }
}

static void check_logic(uint32_t logic) {
    static const uint32_t flags[] = {0, FBISIM_CRISP, FBISIM_SIMULATION,
                                     FBISIM_CRISP | FBISIM_SIMULATION};
    static const uint32_t depths[] = {FBISIM_NONE, 0, 1, 2};
    uint32_t fuzzy = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        systems both = random_systems(seed * 4 + logic);
        fbisim_model *whole = read_states(&both, 0, both.state_count);
        fbisim_model *first = read_states(&both, 0, both.split);
        fbisim_model *second = read_states(&both, both.split, both.state_count);
        for (size_t index = 0; index < COUNT_OF(flags) * COUNT_OF(depths); index++) {
            question asked = {logic, flags[index % COUNT_OF(flags)],
                              depths[index / COUNT_OF(flags)]};
            fbisim_options *options = options_for(asked);
            relation z = define(asked, &both);
            fuzzy += check_degrees(whole, NULL, options, &z, 0, both.state_count);
            check_degrees(first, second, options, &z, both.split, both.state_count);
            if (asked.depth == FBISIM_NONE) check_reduction(whole, options, both.state_count);
            fbisim_options_free(options);
        }
        fbisim_model_free(whole);
        fbisim_model_free(first);
        fbisim_model_free(second);
    }
    CU_ASSERT(logic == FBISIM_ZADEH ? fuzzy == 0 : fuzzy > SEEDS);
}

static void godel_logic_follows_the_definition(void) {
    check_logic(FBISIM_GODEL);
}

static void lukasiewicz_logic_follows_the_definition(void) {
    check_logic(FBISIM_LUKASIEWICZ);
}

static void product_logic_follows_the_definition(void) {
    check_logic(FBISIM_PRODUCT);
}

static void zadeh_logic_follows_the_definition(void) {
    check_logic(FBISIM_ZADEH);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(godel_logic_follows_the_definition), TEST(lukasiewicz_logic_follows_the_definition),
        TEST(product_logic_follows_the_definition), TEST(zadeh_logic_follows_the_definition),
        TEST(approximate_reductions_keep_their_promise)};
    return RUN_SUITE(tests, argc, argv);
}
