/* Evaluating and explaining on random models of every adapter, against a second evaluator. */
#include <stdio.h>
#include <string.h>

#include "core/base/options.h"
#include "tests/support/sample_logic.h"
#include "tests/support/suite.h"

/* One model, or two. */
typedef struct trial {
    sample samples[2];
    fbisim_model *models[2];
    fbisim_partition *partition;
    uint32_t depth, size;
} trial;

static trial begin_trial(random_source *random, const sample_domain *domain) {
    trial trial = {.samples = {sample_random(random, domain)}};
    trial.models[0] = sample_model(&trial.samples[0]);
    if (random_chance(random, 0.5)) {
        trial.samples[1] = random_chance(random, 0.8) ? sample_variation(random, &trial.samples[0])
                                                      : sample_random(random, domain);
        trial.models[1] = sample_model(&trial.samples[1]);
    }
    trial.size = trial.samples[0].size + trial.samples[1].size;
    trial.depth = random_chance(random, 0.4) ? random_below(random, 4) : FBISIM_NONE;
    trial.partition = sample_refine(trial.models[0], trial.models[1], trial.depth);
    return trial;
}

static void end_trial(trial *trial) {
    fbisim_partition_free(trial->partition);
    fbisim_model_free(trial->models[0]);
    fbisim_model_free(trial->models[1]);
}

static void demand(const trial *trial, bool holds, const char *formula, const char *law) {
    if (holds) return;
    sample_show(&trial->samples[0], trial->models[1] ? &trial->samples[1] : NULL);
    printf("depth %u: %s\n", trial->depth, formula ? formula : "no formula");
    fail_test(law, __FILE__, __LINE__);
}

/* The values in both models, on which the two evaluators must agree. Returns the depth. */
static uint32_t evaluate(const trial *trial, const char *formula, double *values) {
    uint32_t depth = 0;
    for (int side = 0; side < 2 && trial->models[side]; side++) {
        fbisim_error error;
        sample_succeed(fbisim_evaluate(trial->models[side], formula, NULL, NULL, values, &error),
                       &error);
        sample_values expected = sample_evaluate(&trial->samples[side], formula);
        for (uint32_t x = 0; x < trial->samples[side].size; x++) {
            demand(trial, *values++ == expected.at[x], formula, "the evaluators agree");
        }
        depth = expected.depth;
    }
    return depth;
}

static void no_formula_tells_more_than_the_partition(void) {
    random_source random = {21};
    for (size_t round = 0; round < 60 * sample_domain_count; round++) {
        const sample_domain *domain = &sample_domains[round % sample_domain_count];
        trial trial = begin_trial(&random, domain);
        for (int k = 0; k < 15; k++) {
            char formula[SAMPLE_FORMULA_BYTES];
            sample_formula(&random, domain, trial.depth, formula);
            double values[2 * SAMPLE_ROOM] = {0};
            evaluate(&trial, formula, values);
            for (uint32_t x = 0; x < trial.size; x++) {
                for (uint32_t y = 0; y < trial.size; y++) {
                    if (values[x] >= values[y]) continue;
                    demand(&trial, values[x] >= sample_degree(trial.partition, x, y), formula,
                           "Z bounds what a formula tells");
                }
            }
        }
        end_trial(&trial);
    }
}

/* With crisp bisimilarity, since it is the one that every logic respects. */
static void each_logic_evaluates_by_its_definition(void) {
    static const sample_domain domains[] = {
        {FALC, FBISIM_FORWARD | FBISIM_BACKWARD | FBISIM_QUALIFIED_NUMBERS, "features", "I,Q"},
        {FALC, FBISIM_FORWARD | FBISIM_SELF | FBISIM_UNIVERSAL, "features", "Self,U"}};
    random_source random = {27};
    fbisim_options *options = sample_options(FBISIM_NONE);
    fbisim_options_set_question(options, FBISIM_CRISP);
    for (uint32_t round = 0; round < 800; round++) {
        trial trial = {.samples = {sample_random(&random, &domains[round / 4 % 2])}};
        trial.models[0] = sample_model(&trial.samples[0]);
        fbisim_error error;
        fbisim_options_set_logic(options, round % 4);
        sample_succeed(fbisim_refine(trial.models[0], NULL, options, &trial.partition, &error),
                       &error);
        for (int k = 0; k < 10; k++) {
            char formula[SAMPLE_FORMULA_BYTES];
            sample_full_formula(&random, trial.samples[0].domain, FBISIM_NONE, formula);
            double values[SAMPLE_ROOM];
            sample_succeed(fbisim_evaluate(trial.models[0], formula, NULL, options, values, &error),
                           &error);
            sample_values expected = sample_evaluate_in(&trial.samples[0], round % 4, formula);
            for (uint32_t x = 0; x < trial.samples[0].size; x++) {
                double gap = sample_max(values[x] - expected.at[x], expected.at[x] - values[x]);
                demand(&trial, gap < 1e-12, formula, "the evaluators agree");
                for (uint32_t y = 0; y < x; y++) {
                    demand(&trial,
                           sample_degree(trial.partition, x, y) < 1 || values[x] == values[y],
                           formula, "no formula parts crisp-bisimilar vertices");
                }
            }
        }
        end_trial(&trial);
    }
    fbisim_options_free(options);
}

typedef struct tally {
    size_t graded, deep, universal;
} tally;

/* With `shallower`, the partitions of the depths 0 to 2, the depth must also be the least. */
static void check_pair(const trial *trial, uint32_t x, uint32_t y, const fbisim_options *options,
                       fbisim_partition *const *shallower, tally *tally) {
    fbisim_error error;
    char *formula = NULL;
    double stated[2];
    fbisim_status status =
        fbisim_explain(trial->partition, x, y, options, &formula, stated, &error);
    demand(trial, status == FBISIM_OK, error.message, "every pair is explained");
    double degree = sample_degree(trial->partition, x, y);
    demand(trial, (degree == 1) == !formula, formula, "there is a formula just below degree 1");
    if (!formula) {
        demand(trial, stated[0] == 1 && stated[1] == 1, formula, "both values are 1");
        return;
    }
    double values[2 * SAMPLE_ROOM] = {0};
    uint32_t depth = evaluate(trial, formula, values);
    demand(trial, stated[0] == values[x] && stated[1] == values[y], formula, "the values are true");
    demand(trial, sample_min(values[x], values[y]) == degree && values[x] != values[y], formula,
           "one value is Z and the other is higher");
    demand(trial, depth <= trial->depth, formula, "the depth is within the bound");
    bool universal = strchr(formula, '*') != NULL;
    if (shallower && depth >= 1 && depth <= 3 &&
        !(trial->samples[0].domain->logic & FBISIM_UNIVERSAL)) {
        demand(trial, sample_degree(shallower[depth - 1], x, y) > degree, formula,
               "no shallower formula would do");
    }
    tally->graded += degree > 0;
    tally->deep += depth > 2;
    tally->universal += universal;
    fbisim_formula_free(formula);
}

/* What may be spent on a shallow, short formula: 0 is nothing at all. */
typedef struct spending {
    uint32_t explain_budget, pair_share;
} spending;

static void check_explanations(uint64_t seed, size_t rounds, const spending *spending) {
    random_source random = {seed};
    fbisim_options *options = sample_options(FBISIM_NONE);
    if (spending) {
        options->tuning.explain_budget = spending->explain_budget;
        options->tuning.pair_share = spending->pair_share;
    }
    tally tally = {0};
    for (size_t round = 0; round < rounds * sample_domain_count; round++) {
        trial trial = begin_trial(&random, &sample_domains[round % sample_domain_count]);
        fbisim_partition *shallower[3];
        for (uint32_t k = 0; k < 3; k++) {
            shallower[k] = sample_refine(trial.models[0], trial.models[1], k);
        }
        for (uint32_t x = 0; x < trial.size; x++) {
            for (uint32_t y = 0; y <= x; y++) {
                bool turned = random_chance(&random, 0.5);
                check_pair(&trial, turned ? y : x, turned ? x : y, options,
                           spending ? NULL : shallower, &tally);
            }
        }
        for (uint32_t k = 0; k < 3; k++)
            fbisim_partition_free(shallower[k]);
        end_trial(&trial);
    }
    CU_ASSERT(tally.graded > 1000 && tally.deep > 20 && tally.universal > 100);
    fbisim_options_free(options);
}

static void explanations_from_rounds_are_exact_and_shallowest(void) {
    check_explanations(22, 50, NULL);
}

static void explanations_from_a_recording_are_exact(void) {
    check_explanations(23, 30, &(spending){0, 8});
}

static void explanations_on_a_small_budget_are_exact(void) {
    check_explanations(24, 30, &(spending){1, 8});
}

static void explanations_from_blocks_are_exact(void) {
    check_explanations(25, 30, &(spending){0, 0});
    check_explanations(26, 30, &(spending){100, 0});
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(no_formula_tells_more_than_the_partition),
        TEST(each_logic_evaluates_by_its_definition),
        TEST(explanations_from_rounds_are_exact_and_shallowest),
        TEST(explanations_from_a_recording_are_exact),
        TEST(explanations_on_a_small_budget_are_exact),
        TEST(explanations_from_blocks_are_exact),
    };
    return RUN_SUITE(tests, argc, argv);
}
