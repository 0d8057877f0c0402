/* The definitions of words, with no shortcut. */
#include "tests/support/plain_words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/suite.h"

enum { MOST_NODES = 1 << 16 };

/* Short products of these are equal or differ in the first nine digits. */
static double random_degree(random_source *source, bool is_crisp) {
    static const double degrees[] = {0.3, 0.5, 0.6, 0.75, 0.9, 0.9, 1, 1};
    return is_crisp ? 1 : degrees[random_below(source, COUNT_OF(degrees))];
}

static double *random_place(random_source *source, plain_automaton *machine, bool has_silent) {
    uint32_t from = random_below(source, machine->count);
    uint32_t to = random_below(source, machine->count);
    uint32_t kind = random_below(source, has_silent ? 12 : 10);
    if (kind < 2) return kind ? &machine->final[from] : &machine->initial[from];
    return &machine->steps[kind < 10 ? kind % PLAIN_SYMBOLS : PLAIN_SILENT][from][to];
}

static void fill(random_source *source, bool is_crisp, bool has_silent, plain_automaton *machine) {
    *machine = (plain_automaton){.count = 1 + random_below(source, is_crisp ? PLAIN_STATES : 5)};
    machine->initial[0] = random_degree(source, is_crisp || random_chance(source, 0.5));
    machine->final[random_below(source, machine->count)] = random_degree(source, is_crisp);
    for (uint32_t i = machine->count * (2 + random_below(source, 5)); i > 0; i--)
        *random_place(source, machine, has_silent) = random_degree(source, is_crisp);
}

/* The new state shares out the old one's way in or way on, which keeps the words. */
static void split_state(random_source *source, plain_automaton *machine) {
    const uint32_t old = random_below(source, machine->count);
    const uint32_t added = machine->count++;
    const bool shares_way_on = random_chance(source, 0.5);
    machine->initial[added] = machine->initial[old];
    machine->final[added] = machine->final[old];
    for (uint32_t label = 0; label <= PLAIN_SILENT; label++) {
        double(*steps)[PLAIN_STATES] = machine->steps[label];
        for (uint32_t other = 0; other < added; other++)
            steps[other][added] = steps[other][old];
        memcpy(steps[added], steps[old], sizeof steps[old]);
        for (uint32_t other = 0; other < added; other++) {
            uint32_t loser = random_chance(source, 0.5) ? old : added;
            if (other != old) *(shares_way_on ? &steps[loser][other] : &steps[other][loser]) = 0;
        }
    }
}

void plain_automata_random(random_source *source, bool is_crisp, bool has_silent,
                           plain_automaton pair[2]) {
    fill(source, is_crisp, has_silent, &pair[0]);
    fill(source, is_crisp, has_silent, &pair[1]);
    if (random_chance(source, 0.3)) return;
    pair[1] = pair[0];
    for (uint32_t i = random_below(source, 5); i > 0; i--) {
        plain_automaton *chosen = &pair[random_below(source, 2)];
        if (chosen->count < PLAIN_STATES) split_state(source, chosen);
    }
    for (uint32_t i = random_below(source, 3); i > 0; i--)
        *random_place(source, &pair[random_below(source, 2)], has_silent) =
            random_chance(source, 0.3) ? 0 : random_degree(source, is_crisp);
}

fbisim_model *plain_automaton_model(const plain_automaton *machine, const fbisim_adapter *adapter,
                                    const char *direction) {
    enum { MOST_EDGES = (PLAIN_SYMBOLS + 1) * PLAIN_STATES * PLAIN_STATES };
    uint32_t ends[3][MOST_EDGES];
    double degrees[MOST_EDGES];
    fbisim_member members[2 * PLAIN_STATES];
    const bool has_final = strcmp(fbisim_adapter_describe(adapter)->name, "flts") != 0;
    fbisim_arrays arrays = {FBISIM_ABI_VERSION,
                            sizeof arrays,
                            {machine->count, PLAIN_SYMBOLS + 1, has_final, 1},
                            .names = {NULL, (const char *[]){"a", "b", "tau"},
                                      (const char *[]){"final"}, (const char *[]){"initial"}},
                            .sources = ends[0],
                            .targets = ends[1],
                            .labels = ends[2],
                            .degrees = degrees,
                            .members = members};
    for (uint32_t from = 0; from < machine->count; from++) {
        members[arrays.member_count++] =
            (fbisim_member){FBISIM_ENTRIES, 0, from, machine->initial[from]};
        if (has_final)
            members[arrays.member_count++] =
                (fbisim_member){FBISIM_LABELS, 0, from, machine->final[from]};
        for (uint32_t i = 0; i < (PLAIN_SYMBOLS + 1) * machine->count; i++, arrays.edge_count++) {
            ends[0][arrays.edge_count] = from;
            ends[1][arrays.edge_count] = i % machine->count;
            ends[2][arrays.edge_count] = i / machine->count;
            degrees[arrays.edge_count] =
                machine->steps[i / machine->count][from][i % machine->count];
        }
    }
    fbisim_options *options = asking_options((asking){0});
    fbisim_model *model = NULL;
    fbisim_error error;
    REQUIRE(!direction || fbisim_options_add(options, "direction", direction, NULL) == FBISIM_OK);
    if (fbisim_model_from_arrays(adapter, &arrays, options, &model, &error) != FBISIM_OK)
        fail_test(error.message, __FILE__, __LINE__);
    fbisim_options_free(options);
    return model;
}

typedef struct plain_set {
    double degrees[PLAIN_STATES];
} plain_set;

/* Łukasiewicz degrees are hundredths, and rounding keeps them so. */
static double times(uint32_t logic, double one, double other) {
    if (logic == FBISIM_LUKASIEWICZ) return fmax(0, round(100 * (one + other - 1))) / 100 + 0.0;
    return logic == FBISIM_PRODUCT ? one * other : fmin(one, other);
}

static void follow(const plain_automaton *machine, uint32_t logic, uint32_t label,
                   const plain_set *from, plain_set *to) {
    for (uint32_t x = 0; x < machine->count; x++)
        for (uint32_t y = 0; from->degrees[x] > 0 && y < machine->count; y++)
            if (machine->steps[label][x][y] > 0)
                to->degrees[y] = fmax(to->degrees[y],
                                      times(logic, from->degrees[x], machine->steps[label][x][y]));
}

/* With `from` NULL, the initial set. */
static plain_set step(const plain_automaton *machine, uint32_t logic, const plain_set *from,
                      uint32_t symbol) {
    plain_set to = {{0}};
    if (from) follow(machine, logic, symbol, from, &to);
    if (!from) memcpy(to.degrees, machine->initial, sizeof to.degrees);
    for (uint32_t round = 1; round < machine->count; round++)
        follow(machine, logic, PLAIN_SILENT, &to, &to);
    return to;
}

static double final_degree(const plain_automaton *machine, uint32_t logic, const plain_set *set) {
    double degree = 0;
    for (uint32_t x = 0; x < machine->count; x++)
        degree = fmax(degree, times(logic, set->degrees[x], machine->final[x]));
    return degree;
}

double plain_accept(const plain_automaton *machine, asking asked, const char *const *word,
                    size_t length) {
    plain_set set = step(machine, asked.logic, NULL, 0);
    for (size_t i = 0; i < length; i++)
        set = step(machine, asked.logic, &set, (uint32_t)(word[i][0] - 'a'));
    return final_degree(machine, asked.logic, &set);
}

typedef struct node {
    plain_set sets[2];
    uint32_t depth, next[PLAIN_SYMBOLS];
} node;

typedef struct construction {
    node nodes[MOST_NODES];
    uint32_t slots[2 * MOST_NODES], count;
} construction;

static uint32_t find_node(construction *all, node wanted) {
    double hash = 0;
    for (uint32_t i = 0; i < 2 * PLAIN_STATES; i++)
        hash += wanted.sets[i % 2].degrees[i / 2] * (i * i * i * 7919.31 + i * 104729.7 + 611);
    for (uint32_t at = (uint32_t)hash;; at++) {
        uint32_t *slot = &all->slots[at % COUNT_OF(all->slots)];
        if (!*slot) {
            REQUIRE(all->count < MOST_NODES);
            all->nodes[all->count] = wanted;
            *slot = ++all->count;
        }
        bool is_same = true;
        for (uint32_t i = 0; i < 2 * PLAIN_STATES; i++)
            is_same &= all->nodes[*slot - 1].sets[i % 2].degrees[i / 2] ==
                       wanted.sets[i % 2].degrees[i / 2];
        if (is_same) return *slot - 1;
    }
}

/* Breadth first. The result lasts until the next call. */
static const construction *construct(const plain_automaton *first, const plain_automaton *second,
                                     uint32_t logic, uint32_t depth) {
    static construction all;
    memset(all.slots, 0, sizeof all.slots);
    all.count = 0;
    find_node(&all, (node){{step(first, logic, NULL, 0), step(second, logic, NULL, 0)}});
    for (node *own = all.nodes; own < all.nodes + all.count && own->depth < depth; own++)
        for (uint32_t symbol = 0; symbol < PLAIN_SYMBOLS; symbol++)
            own->next[symbol] = find_node(&all, (node){{step(first, logic, &own->sets[0], symbol),
                                                        step(second, logic, &own->sets[1], symbol)},
                                                       own->depth + 1});
    return &all;
}

static double implies(asking asked, double premise, double conclusion) {
    return premise * (1 - 1e-12) <= conclusion ? 1 : asking_implies(asked, premise, conclusion);
}

plain_verdict plain_compare(const plain_automaton pair[2], asking asked, bool both_ways,
                            uint32_t depth) {
    const construction *all = construct(&pair[0], &pair[1], asked.logic, depth);
    plain_verdict verdict = {1, 0};
    for (const node *own = all->nodes; own < all->nodes + all->count; own++) {
        double first = final_degree(&pair[0], asked.logic, &own->sets[0]);
        double second = final_degree(&pair[1], asked.logic, &own->sets[1]);
        double value =
            fmin(implies(asked, first, second), both_ways ? implies(asked, second, first) : 1);
        if (value < verdict.degree * (1 - 1e-12)) verdict = (plain_verdict){value, own->depth};
    }
    return verdict;
}

uint32_t plain_deterministic_size(const plain_automaton *machine) {
    const construction *all = construct(machine, machine, FBISIM_GODEL, FBISIM_NONE);
    uint32_t(*keys)[PLAIN_SYMBOLS + 1] = calloc(all->count, sizeof *keys);
    uint32_t *classes = calloc(all->count, sizeof *classes);
    REQUIRE(keys && classes);
    uint32_t count = 0;
    for (uint32_t before = FBISIM_NONE; count != before;) {
        before = count;
        for (uint32_t i = 0; i < all->count; i++) {
            keys[i][0] = (uint32_t)(100 * final_degree(machine, FBISIM_GODEL, all->nodes[i].sets));
            for (uint32_t symbol = 0; symbol < PLAIN_SYMBOLS; symbol++)
                keys[i][symbol + 1] = classes[all->nodes[i].next[symbol]];
        }
        count = 0;
        for (uint32_t i = 0; i < all->count; i++) {
            for (classes[i] = 0; memcmp(keys[classes[i]], keys[i], sizeof *keys) != 0;)
                classes[i]++;
            count += classes[i] == i;
        }
    }
    bool has_dead = false;
    for (uint32_t i = 0; i < all->count; i++)
        has_dead |= keys[i][0] == 0 && classes[all->nodes[i].next[0]] == classes[i] &&
                    classes[all->nodes[i].next[1]] == classes[i];
    free(keys);
    free(classes);
    return count - (has_dead && count > 1);
}
