/* The formula and the reason of every question, on random models and against a second evaluator. */
#include <stdio.h>
#include <string.h>

#include "core/base/options.h"
#include "tests/support/sample_logic.h"
#include "tests/support/suite.h"

enum {
    OUT = FBISIM_FORWARD,
    BOTH = FBISIM_FORWARD | FBISIM_BACKWARD,
    Q = FBISIM_QUALIFIED_NUMBERS,
    N = FBISIM_UNQUALIFIED_NUMBERS,
    O_SELF = FBISIM_NOMINALS | FBISIM_SELF
};

/* The first four suit every question. */
enum { PLAIN_DOMAINS = 4, WITH_N = PLAIN_DOMAINS, WITH_U, WITH_Q, MIXED };
static const sample_domain domains[] = {
    {FLTS, OUT, NULL, NULL},
    {SOCIAL, BOTH, NULL, NULL},
    {FALC, BOTH | O_SELF, "features", "I,O,Self"},
    {AUTOMATON, FBISIM_BACKWARD | FBISIM_SWAPPED, "direction", "backward"},
    [WITH_N] = {FALC, BOTH | N, "features", "I,N"},
    [WITH_U] = {FALC, OUT | FBISIM_UNIVERSAL, "features", "U"},
    [WITH_Q] = {FALC, BOTH | Q, "features", "I,Q"},
    [MIXED] = {AUTOMATON, BOTH | FBISIM_MIXED, "direction", "forward-backward"},
};

typedef struct trial {
    question asked;
    sample_domain domain;
    sample samples[2];
    fbisim_model *models[2];
    fbisim_partition *partition;
    fbisim_partition *shallower; /* by one step, under a discount with a depth */
    fbisim_options *options;
    uint32_t x, y;
    const fbisim_explanation *found;
} trial;

typedef struct tally {
    size_t explained, formulas, long_reasons, counts;
} tally;

static void demand(const trial *trial, bool holds, const char *law) {
    if (holds) return;
    sample_show(&trial->samples[0], trial->models[1] ? &trial->samples[1] : NULL);
    printf("logic %u, flags %u, discount %g, depth %u, vertices %u and %u\n", trial->asked.logic,
           trial->asked.flags, trial->asked.discount, trial->asked.depth, trial->x, trial->y);
    const fbisim_explanation *found = trial->found;
    for (uint32_t i = 0; found && i < found->step_count; i++)
        puts(found->steps[i]->text);
    if (found) printf("degree %g: %s\n", found->degree, found->formula ? found->formula : "none");
    fail_test(law, __FILE__, __LINE__);
}

static bool is_near(double one, double other, double tolerance) {
    return one - other <= tolerance && other - one <= tolerance;
}

static bool is_crisp(const trial *trial) {
    return question_has(&trial->asked, FBISIM_CRISP) || trial->asked.logic == FBISIM_ZADEH;
}

static bool is_arithmetic(const trial *trial) {
    return !is_crisp(trial) && trial->asked.logic != FBISIM_GODEL;
}

static double implies(const trial *trial, double premise, double conclusion) {
    if (is_crisp(trial)) return premise <= conclusion;
    return sample_implies(trial->asked.logic, premise, conclusion);
}

static uint32_t side_of(const trial *trial, uint32_t vertex) {
    return vertex >= trial->samples[0].size;
}

static uint32_t own_number(const trial *trial, uint32_t vertex) {
    return vertex - (side_of(trial, vertex) ? trial->samples[0].size : 0);
}

static void check_values(const trial *trial, uint32_t logic) {
    const fbisim_explanation *found = trial->found;
    for (int end = 0; end < 2; end++) {
        uint32_t vertex = end ? trial->y : trial->x;
        sample_values expected =
            sample_evaluate_in(&trial->samples[side_of(trial, vertex)], logic, found->formula);
        demand(trial,
               is_near(expected.at[own_number(trial, vertex)], found->values[end],
                       is_arithmetic(trial) ? 1e-6 : 0),
               "the values are true");
        demand(trial, expected.depth <= trial->asked.depth, "the depth is within the bound");
    }
}

static void check_formula(const trial *trial) {
    const fbisim_explanation *found = trial->found;
    check_values(trial, trial->asked.logic);
    if (is_crisp(trial)) check_values(trial, FBISIM_PRODUCT);
    double told = implies(trial, found->values[0], found->values[1]);
    if (question_has(&trial->asked, FBISIM_SIMULATION)) {
        static const char *const foreign[] = {"not ", " or ", "[", "all ", "<->", "&"};
        for (size_t i = 0; i < COUNT_OF(foreign); i++)
            demand(trial, !strstr(found->formula, foreign[i]), "the formula is positive");
        for (const char *arrow = found->formula; (arrow = strstr(arrow + 1, " -> ")) != NULL;)
            demand(trial, arrow[-1] >= '0' && arrow[-1] <= '9', "a premise is a constant");
    } else {
        told = sample_min(told, implies(trial, found->values[1], found->values[0]));
    }
    demand(trial, is_near(told, found->degree, is_arithmetic(trial) ? 1e-6 : 0) && told < 1,
           "the formula tells as much as Z");
    demand(trial, is_crisp(trial) || !strstr(found->formula, "delta"), "delta is for crisp");
}

/* The degree that the question sees on the edge from, or into, `vertex`. */
static double edge_degree(const trial *trial, const fbisim_reason_step *step, uint32_t vertex,
                          uint32_t far_end) {
    const sample *sample = &trial->samples[side_of(trial, vertex)];
    const sample_matrix *role = &sample->roles[step->label[0] == 's'];
    uint32_t own = own_number(trial, vertex);
    double sum = 0;
    for (uint32_t far = 0; far < sample->size; far++)
        sum += step->backward ? role->at[far][own] : role->at[own][far];
    uint32_t far = own_number(trial, far_end);
    double degree = step->backward ? role->at[far][own] : role->at[own][far];
    return degree > 0 && question_has(&trial->asked, FBISIM_SHARES) ? degree / sum : degree;
}

static double label_degree(const trial *trial, const fbisim_reason_step *step, uint32_t vertex) {
    const sample *sample = &trial->samples[side_of(trial, vertex)];
    uint32_t own = own_number(trial, vertex);
    char first = step->label[0];
    if (step->kind == FBISIM_REASON_LOOP) return sample->roles[first == 's'].at[own][own];
    if (first == 'a' || first == 'b') return sample->individuals[first == 'b'] == own;
    return first == 'i' ? sample->entry[own] : sample->labels[first == 'q'][own];
}

/* How well `other` answers the step's edge by its edge to `answer`, by the definition. */
static double answer_worth(const trial *trial, const fbisim_reason_step *step, bool from_x,
                           uint32_t answer) {
    double degree = edge_degree(trial, step, step->other, answer);
    const fbisim_partition *z = trial->shallower ? trial->shallower : trial->partition;
    double alike =
        from_x ? sample_degree(z, step->target, answer) : sample_degree(z, answer, step->target);
    return sample_times(is_crisp(trial) ? FBISIM_GODEL : trial->asked.logic, degree,
                        1 - (trial->asked.discount * (1 - alike)));
}

static void check_edge_step(const trial *trial, const fbisim_reason_step *step, bool from_x) {
    demand(trial, is_near(edge_degree(trial, step, step->vertex, step->target), step->degree, 1e-9),
           "the edge is the model's");
    double best = 0;
    uint32_t side = side_of(trial, step->other);
    for (uint32_t far = 0; far < trial->samples[side].size; far++) {
        uint32_t answer = far + (side ? trial->samples[0].size : 0);
        double degree = edge_degree(trial, step, step->other, answer);
        demand(trial, step->answer != FBISIM_NONE || degree == 0, "there is no answer");
        demand(trial, step->answer != answer || is_near(degree, step->answer_degree, 1e-9),
               "the answer is the model's");
        best = sample_max(best, answer_worth(trial, step, from_x, answer));
    }
    if (step->answer == FBISIM_NONE || (trial->asked.depth != FBISIM_NONE &&
                                        !(trial->shallower && step == trial->found->steps[0])))
        return;
    demand(trial, is_near(answer_worth(trial, step, from_x, step->answer), best, 1e-8),
           "the answer is the best");
    if (step == trial->found->steps[0] && trial->found->complete &&
        !(trial->domain.logic & FBISIM_UNIVERSAL)) {
        demand(trial,
               is_near(implies(trial, step->degree, best + (is_crisp(trial) ? 1e-9 : 0)),
                       trial->found->degree, 1e-6),
               "the first step accounts for Z");
    }
}

static void check_count_step(const trial *trial, const fbisim_reason_step *step) {
    uint32_t counts[2] = {0, 0};
    for (uint32_t far = 0; far < trial->samples[0].size + trial->samples[1].size; far++) {
        for (int k = 0; k < 2; k++) {
            uint32_t vertex = k ? step->other : step->vertex;
            counts[k] += side_of(trial, vertex) == side_of(trial, far) &&
                         edge_degree(trial, step, vertex, far) >= step->degree - 1e-9;
        }
    }
    demand(trial, step->count > step->answer_count, "one has more");
    demand(trial,
           step->target == FBISIM_NONE
               ? counts[0] == step->count && counts[1] == step->answer_count
               : counts[0] >= step->count && counts[1] >= step->answer_count,
           "the counts are the model's");
}

static void check_reason(const trial *trial, tally *tally) {
    const fbisim_explanation *found = trial->found;
    demand(trial, found->step_count > 0, "there is a reason");
    uint32_t pair[2] = {trial->x, trial->y};
    for (uint32_t i = 0; i < found->step_count; i++) {
        const fbisim_reason_step *step = found->steps[i];
        bool from_x = step->vertex == pair[0];
        demand(trial, step->vertex == pair[!from_x] && step->other == pair[from_x],
               "the steps are a chain");
        demand(trial, from_x || !question_has(&trial->asked, FBISIM_SIMULATION), "y answers x");
        if (step->kind == FBISIM_REASON_EDGE) {
            check_edge_step(trial, step, from_x);
        } else if (step->kind == FBISIM_REASON_COUNT) {
            check_count_step(trial, step);
            tally->counts++;
        } else if (step->kind != FBISIM_REASON_ANYWHERE) {
            demand(trial,
                   step->degree == label_degree(trial, step, step->vertex) &&
                       step->answer_degree == label_degree(trial, step, step->other) &&
                       step->degree > step->answer_degree,
                   "the label is the model's");
        }
        pair[!from_x] = step->target;
        pair[from_x] = step->answer;
    }
    tally->long_reasons += found->step_count > 1;
}

static void check_pair(trial *trial, bool alone, tally *tally) {
    fbisim_error error;
    fbisim_partition *partition = trial->partition;
    if (alone) {
        sample_succeed(fbisim_refine_pair(trial->models[0], trial->models[1], trial->x, trial->y,
                                          trial->options, &partition, &error),
                       &error);
    }
    fbisim_explanation *found = NULL;
    fbisim_status status =
        fbisim_partition_explain(partition, trial->x, trial->y, trial->options, &found, &error);
    trial->found = found;
    demand(trial, status == FBISIM_OK, error.message);
    REQUIRE(found != NULL);
    demand(trial, found->degree == sample_degree(partition, trial->x, trial->y), "the degree is Z");
    bool words_alone = trial->asked.discount < 1 || question_has(&trial->asked, FBISIM_SHARES) ||
                       trial->asked.logic == FBISIM_ZADEH || (trial->domain.logic & FBISIM_MIXED);
    bool may_crawl = trial->asked.logic == FBISIM_PRODUCT && trial->asked.depth == FBISIM_NONE;
    demand(trial,
           found->formula ? !words_alone && found->degree < 1
                          : words_alone || found->degree == 1 || may_crawl,
           "there is a formula where the question has one");
    demand(trial, !found->no_formula == (found->formula || found->degree == 1),
           "it says why there is none");
    if (found->formula) check_formula(trial);
    if (found->degree < 1) check_reason(trial, tally);
    tally->explained += found->degree < 1;
    tally->formulas += found->formula != NULL;
    fbisim_explanation_free(found);
    if (alone) fbisim_partition_free(partition);
}

static void run_trial(random_source *random, question asked, sample_domain domain, tally *tally) {
    if (question_has(&asked, FBISIM_COUNTING)) domain.logic |= Q;
    if (random_chance(random, 0.3)) asked.depth = random_below(random, 5);
    trial trial = {asked, domain, .options = sample_options(asked.depth)};
    trial.options->question = asked;
    /* With nothing to spend, a tree is explained from its recording or from its splits. */
    uint32_t way = random_below(random, 4);
    if (way < 2 && !is_arithmetic(&trial) && !(domain.logic & FBISIM_MIXED)) {
        trial.options->tuning.explain_budget = 0;
        trial.options->tuning.pair_share = 8 * way;
    }
    trial.samples[0] = sample_random(random, &trial.domain);
    trial.models[0] = sample_model(&trial.samples[0]);
    if (random_chance(random, 0.5)) {
        trial.samples[1] = sample_variation(random, &trial.samples[0]);
        trial.models[1] = sample_model(&trial.samples[1]);
    }
    fbisim_error error;
    sample_succeed(
        fbisim_refine(trial.models[0], trial.models[1], trial.options, &trial.partition, &error),
        &error);
    if (asked.discount < 1 && asked.depth != FBISIM_NONE && asked.depth > 0) {
        trial.options->question.depth--;
        sample_succeed(fbisim_refine(trial.models[0], trial.models[1], trial.options,
                                     &trial.shallower, &error),
                       &error);
        trial.options->question.depth++;
    }
    for (uint32_t x = 0; x < trial.samples[0].size; x++) {
        for (uint32_t k = 0; k < 2; k++) {
            trial.x = x;
            trial.y = trial.models[1] ? trial.samples[0].size +
                                            (k ? x : random_below(random, trial.samples[1].size))
                                      : random_below(random, trial.samples[0].size);
            if (!question_has(&asked, FBISIM_SIMULATION) && !(domain.logic & FBISIM_MIXED) &&
                random_chance(random, 0.3)) {
                trial.x = trial.y;
                trial.y = x;
            }
            check_pair(&trial, random_chance(random, 0.2), tally);
        }
    }
    fbisim_partition_free(trial.partition);
    fbisim_partition_free(trial.shallower);
    fbisim_options_free(trial.options);
    fbisim_model_free(trial.models[0]);
    fbisim_model_free(trial.models[1]);
}

/* On the plain domains, or on the one `domain` if that is not 0. */
static tally ask(uint32_t logic, uint32_t flags, double discount, uint32_t domain) {
    enum { ROUNDS = 120 };
    random_source random = {logic + (4 * flags) + (64 * domain)};
    tally tally = {0};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        run_trial(
            &random,
            (question){.depth = FBISIM_NONE, .logic = logic, .flags = flags, .discount = discount},
            domains[domain ? domain : round % PLAIN_DOMAINS], &tally);
    }
    CU_ASSERT(tally.explained > ROUNDS && tally.long_reasons > 0);
    return tally;
}

static void bisimulations_that_are_trees(void) {
    ask(FBISIM_GODEL, 0, 1, 0);
    ask(FBISIM_GODEL, 0, 1, WITH_U);
    ask(FBISIM_GODEL, FBISIM_CRISP, 1, 0);
    ask(FBISIM_GODEL, FBISIM_CRISP, 1, WITH_U);
    ask(FBISIM_PRODUCT, FBISIM_CRISP, 1, 0);
}

static void counting(void) {
    CU_ASSERT(ask(FBISIM_GODEL, FBISIM_COUNTING, 1, 0).counts > 0);
    CU_ASSERT(ask(FBISIM_GODEL, FBISIM_COUNTING | FBISIM_CRISP, 1, 0).counts > 0);
    CU_ASSERT(ask(FBISIM_GODEL, 0, 1, WITH_Q).counts > 0);
    CU_ASSERT(ask(FBISIM_GODEL, 0, 1, WITH_N).counts > 0);
    CU_ASSERT(ask(FBISIM_LUKASIEWICZ, FBISIM_SIMULATION, 1, WITH_N).counts > 0);
}

static void simulation_and_arithmetic(void) {
    ask(FBISIM_GODEL, FBISIM_SIMULATION, 1, 0);
    ask(FBISIM_GODEL, FBISIM_SIMULATION | FBISIM_CRISP, 1, 0);
    for (uint32_t flags = 0; flags <= FBISIM_SIMULATION; flags += FBISIM_SIMULATION) {
        ask(FBISIM_LUKASIEWICZ, flags, 1, 0);
        tally product = ask(FBISIM_PRODUCT, flags, 1, 0);
        CU_ASSERT(product.formulas > product.explained * 9 / 10);
    }
}

static void questions_with_words_alone(void) {
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_PRODUCT; logic++) {
        ask(logic, logic == FBISIM_PRODUCT ? FBISIM_SHARES : 0, 0.5, 0);
        ask(logic, FBISIM_SHARES, 1, 0);
        ask(logic, 0, 1, MIXED);
    }
    ask(FBISIM_GODEL, FBISIM_COUNTING, 0.9, 0);
    ask(FBISIM_GODEL, FBISIM_SIMULATION, 0.5, 0);
    ask(FBISIM_ZADEH, 0, 1, 0);
    ask(FBISIM_ZADEH, FBISIM_SIMULATION, 1, 0);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(bisimulations_that_are_trees),
        TEST(counting),
        TEST(simulation_and_arithmetic),
        TEST(questions_with_words_alone),
    };
    return RUN_SUITE(tests, argc, argv);
}
