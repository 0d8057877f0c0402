/* What a reduction keeps, on random models of every adapter. */
#include <stdio.h>
#include <string.h>

#include "tests/support/sample_logic.h"
#include "tests/support/suite.h"

enum { LONGEST_WORD = 6 };

typedef struct trial {
    sample sample;
    double degree;
    uint32_t flags, depth;
    fbisim_model *model, *reduced;
    uint32_t map[SAMPLE_ROOM];
} trial;

static void demand(const trial *trial, bool holds, const char *law) {
    if (holds) return;
    sample_show(&trial->sample, NULL);
    printf("at %g, flags %u, depth %u\n", trial->degree, trial->flags, trial->depth);
    fail_test(law, __FILE__, __LINE__);
}

static uint32_t count_of(const fbisim_model *model, uint32_t list) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    return graph->count(graph->context, list);
}

static fbisim_model *reduce(const trial *trial, const fbisim_model *model, uint32_t flags,
                            uint32_t *map) {
    fbisim_error error;
    fbisim_options *options = sample_options(trial->depth);
    fbisim_model *reduced = NULL;
    sample_succeed(fbisim_reduce(model, trial->degree, flags, options, &reduced, map, &error),
                   &error);
    fbisim_options_free(options);
    return reduced;
}

static bool can_prune(const sample *sample) {
    const sample_domain *domain = sample->domain;
    if (domain->kind == SOCIAL || (domain->logic & FBISIM_UNIVERSAL)) return false;
    double final = 0;
    for (uint32_t x = 0; x < sample->size; x++)
        final = sample_max(final, sample->labels[0][x]);
    return !(domain->logic & FBISIM_SWAPPED) || final > 0;
}

static trial begin_trial(random_source *random, const sample_domain *domain) {
    trial trial = {.sample = sample_random(random, domain), .degree = 1, .depth = FBISIM_NONE};
    if (random_chance(random, 0.4)) trial.degree = random_below(random, 10) / 10.0;
    if (random_chance(random, 0.3)) trial.depth = random_below(random, 4);
    if (can_prune(&trial.sample) && random_chance(random, 0.6)) trial.flags = FBISIM_PRUNE;
    trial.model = sample_model(&trial.sample);
    trial.reduced = reduce(&trial, trial.model, trial.flags, trial.map);
    return trial;
}

static void end_trial(trial *trial) {
    fbisim_model_free(trial->model);
    fbisim_model_free(trial->reduced);
}

static void check_names(const trial *trial) {
    uint32_t seen = 0;
    for (uint32_t x = 0; x < trial->sample.size; x++) {
        if (trial->map[x] == FBISIM_NONE && trial->flags) continue;
        demand(trial, trial->map[x] <= seen, "classes are in the order of their first members");
        if (trial->map[x] < seen) continue;
        char name[FBISIM_NUMBER_BYTES];
        snprintf(name, sizeof name, "v%u", x);
        demand(trial, fbisim_model_find(trial->reduced, FBISIM_VERTICES, name) == seen++,
               "a class has its first member's name");
    }
    demand(trial, seen == count_of(trial->reduced, FBISIM_VERTICES), "the map is onto");
    for (uint32_t list = FBISIM_EDGE_LABELS; list <= FBISIM_INDIVIDUALS; list++) {
        demand(trial, count_of(trial->model, list) == count_of(trial->reduced, list),
               "every other name is kept");
    }
}

static void check_nothing_is_left(const trial *trial) {
    fbisim_model *again = reduce(trial, trial->reduced, 0, NULL);
    demand(trial,
           count_of(again, FBISIM_VERTICES) == count_of(trial->reduced, FBISIM_VERTICES) &&
               fbisim_model_edge_count(again) == fbisim_model_edge_count(trial->reduced),
           "a second quotient changes nothing");
    fbisim_model_free(again);
}

static void check_classes(const trial *trial) {
    uint32_t size = trial->sample.size;
    fbisim_partition *both = sample_refine(trial->model, trial->reduced, trial->depth);
    for (uint32_t x = 0; x < size; x++) {
        demand(trial, sample_degree(both, x, size + trial->map[x]) >= trial->degree,
               "a vertex is like its class");
        for (uint32_t y = 0; y < x; y++) {
            demand(trial,
                   (sample_degree(both, x, y) >= trial->degree) == (trial->map[x] == trial->map[y]),
                   "just the vertices that are alike are merged");
        }
    }
    fbisim_partition_free(both);
}

static void check_edges(const trial *trial) {
    sample_matrix merged[SAMPLE_NAMES] = {0};
    uint64_t count = 0;
    for (uint32_t role = 0; role < SAMPLE_NAMES; role++) {
        for (uint32_t x = 0; x < trial->sample.size; x++) {
            for (uint32_t y = 0; y < trial->sample.size; y++) {
                double degree = trial->sample.roles[role].at[x][y];
                double *greatest = &merged[role].at[trial->map[x]][trial->map[y]];
                count += degree > 0 && *greatest == 0;
                *greatest = sample_max(*greatest, degree);
            }
        }
    }
    demand(trial, count == fbisim_model_edge_count(trial->reduced), "no merged edge is lost");
    const fbisim_graph *graph = fbisim_model_graph(trial->reduced);
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);) {
        bool second = edge.label == fbisim_model_find(trial->reduced, FBISIM_EDGE_LABELS, "s");
        demand(trial, edge.degree == merged[second].at[edge.source][edge.target],
               "merged edges take their maximum");
    }
}

static void check_formula(const trial *trial, const char *formula) {
    fbisim_error error;
    const sample *sample = &trial->sample;
    sample_values before = sample_evaluate(sample, formula);
    double after[SAMPLE_ROOM];
    sample_succeed(fbisim_evaluate(trial->reduced, formula, NULL, NULL, after, &error), &error);
    bool swapped = sample->domain->logic & FBISIM_SWAPPED;
    uint32_t list = sample->domain->kind == FALC ? FBISIM_INDIVIDUALS : FBISIM_ENTRIES;
    if (swapped) list = FBISIM_LABELS;
    double at_entries[SAMPLE_NAMES];
    sample_succeed(fbisim_evaluate_sets(trial->reduced, list, after, at_entries, &error), &error);
    for (uint32_t set = 0; set < count_of(trial->reduced, list); set++) {
        double expected = 0;
        for (uint32_t x = 0; x < sample->size; x++) {
            double member = swapped ? sample->labels[0][x] : sample->entry[x];
            if (list == FBISIM_INDIVIDUALS) member = x == sample->individuals[set];
            expected = sample_max(expected, sample_min(member, before.at[x]));
        }
        demand(trial,
               sample_min(expected, trial->degree) == sample_min(at_entries[set], trial->degree),
               formula);
    }
    for (uint32_t x = 0; !trial->flags && x < sample->size; x++) {
        demand(trial,
               sample_min(before.at[x], trial->degree) ==
                   sample_min(after[trial->map[x]], trial->degree),
               formula);
    }
}

static void a_reduction_agrees_with_its_model(void) {
    random_source random = {11};
    for (size_t i = 0; i < sample_domain_count; i++) {
        if (sample_domains[i].logic & FBISIM_SELF) continue;
        size_t smaller = 0;
        for (int round = 0; round < 400; round++) {
            trial trial = begin_trial(&random, &sample_domains[i]);
            demand(&trial,
                   sample_agreement(trial.model, trial.reduced, trial.depth) >= trial.degree,
                   "the two agree to the degree");
            check_names(&trial);
            check_nothing_is_left(&trial);
            if (!trial.flags) check_classes(&trial);
            if (!trial.flags) check_edges(&trial);
            for (int k = 0; k < 5; k++) {
                char formula[SAMPLE_FORMULA_BYTES];
                sample_formula(&random, &sample_domains[i], trial.depth, formula);
                check_formula(&trial, formula);
            }
            smaller += count_of(trial.reduced, FBISIM_VERTICES) < trial.sample.size;
            end_trial(&trial);
        }
        CU_ASSERT(smaller > 80);
    }
}

static sample as_automaton(const fbisim_model *model) {
    const fbisim_graph *graph = fbisim_model_graph(model);
    sample result = {.size = count_of(model, FBISIM_VERTICES)};
    fbisim_edge edge;
    for (uint64_t cursor = 0; graph->next_edge(graph->context, &cursor, &edge);) {
        bool second = edge.label == fbisim_model_find(model, FBISIM_EDGE_LABELS, "s");
        result.roles[second].at[edge.source][edge.target] = edge.degree;
    }
    fbisim_member member;
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        (member.list == FBISIM_ENTRIES ? result.entry : result.labels[0])[member.vertex] =
            member.degree;
    }
    return result;
}

/* The word's letters are the bits of `word` below its highest one. */
static double word_degree(const sample *automaton, uint32_t word) {
    double reached[SAMPLE_ROOM];
    memcpy(reached, automaton->entry, sizeof reached);
    for (; word > 1; word >>= 1) {
        double next[SAMPLE_ROOM] = {0};
        for (uint32_t x = 0; x < automaton->size; x++) {
            for (uint32_t y = 0; y < automaton->size; y++) {
                double step = automaton->roles[word & 1].at[x][y];
                next[y] = sample_max(next[y], sample_min(reached[x], step));
            }
        }
        memcpy(reached, next, sizeof reached);
    }
    double degree = 0;
    for (uint32_t x = 0; x < automaton->size; x++) {
        degree = sample_max(degree, sample_min(reached[x], automaton->labels[0][x]));
    }
    return degree;
}

static void check_words(const trial *trial) {
    sample reduced = as_automaton(trial->reduced);
    uint32_t longest = trial->depth < LONGEST_WORD ? trial->depth : LONGEST_WORD;
    for (uint32_t word = 1; word < 2U << longest; word++) {
        demand(trial,
               sample_min(word_degree(&trial->sample, word), trial->degree) ==
                   sample_min(word_degree(&reduced, word), trial->degree),
               "a word keeps its degree");
    }
}

/* Pruning may leave no initial state, and then it cannot start again. */
static void check_alternating_has_ended(const trial *trial) {
    fbisim_model *again = NULL;
    fbisim_status status = fbisim_reduce(trial->reduced, 1, FBISIM_PRUNE, NULL, &again, NULL, NULL);
    demand(trial, status == FBISIM_OK || status == FBISIM_UNSUPPORTED, "it can be reduced again");
    if (!again) return;
    demand(trial,
           count_of(again, FBISIM_VERTICES) == count_of(trial->reduced, FBISIM_VERTICES) &&
               fbisim_model_edge_count(again) == fbisim_model_edge_count(trial->reduced),
           "neither direction removes anything more");
    fbisim_model_free(again);
}

static void alternating_prunes_until_neither_direction_gains(void) {
    static const sample_domain domain = {AUTOMATON, FBISIM_ALTERNATE, "direction", "alternate"};
    random_source random = {13};
    for (size_t round = 0; round < 6000; round++) {
        trial trial = {sample_random(&random, &domain), 1, FBISIM_PRUNE, FBISIM_NONE};
        if (!can_prune(&trial.sample)) continue;
        trial.model = sample_model(&trial.sample);
        trial.reduced = reduce(&trial, trial.model, trial.flags, trial.map);
        check_alternating_has_ended(&trial);
        end_trial(&trial);
    }
}

static void automata_keep_the_degree_of_every_word(void) {
    static const sample_domain directions[] = {
        {AUTOMATON, FBISIM_FORWARD, "direction", "forward"},
        {AUTOMATON, FBISIM_BACKWARD | FBISIM_SWAPPED, "direction", "backward"},
        {AUTOMATON, FBISIM_ALTERNATE, "direction", "alternate"}};
    random_source random = {12};
    for (size_t round = 0; round < 4500; round++) {
        trial trial = begin_trial(&random, &directions[round % COUNT_OF(directions)]);
        check_words(&trial);
        check_names(&trial);
        check_nothing_is_left(&trial);
        end_trial(&trial);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(a_reduction_agrees_with_its_model),
        TEST(automata_keep_the_degree_of_every_word),
        TEST(alternating_prunes_until_neither_direction_gains),
    };
    return RUN_SUITE(tests, argc, argv);
}
