/* The table of traits, as a host sees it. */
#include <string.h>

#include "core/question/advice.h"
#include "tests/support/suite.h"

static const char *sample_value(const fbisim_trait *row) {
    static const char *const values[] = {[FBISIM_TRAIT_FLAG] = "",
                                         [FBISIM_TRAIT_CHOICE] = "product",
                                         [FBISIM_TRAIT_COUNT] = "7",
                                         [FBISIM_TRAIT_FACTOR] = "0.25",
                                         [FBISIM_TRAIT_LABELS] = "edge"};
    return values[row->kind];
}

static fbisim_options *make_options(void) {
    fbisim_options *options = NULL;
    REQUIRE(fbisim_options_create(&options, NULL) == FBISIM_OK);
    return options;
}

static void each_option_reads_back_and_sets_no_other(void) {
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t set = 0; fbisim_trait_at(set); set++) {
        const fbisim_trait *row = fbisim_trait_at(set);
        fbisim_options *options = make_options();
        REQUIRE(fbisim_options_ask(options, row->name, sample_value(row), NULL) == FBISIM_OK);
        const fbisim_question *asked = fbisim_options_question(options);
        for (uint32_t read = 0; fbisim_trait_at(read); read++) {
            const char *value =
                fbisim_question_value(asked, fbisim_trait_at(read)->name, 0, buffer);
            CU_ASSERT(read == set ? value && strcmp(value, sample_value(row)) == 0 : !value);
        }
        CU_ASSERT_PTR_NULL(fbisim_question_value(asked, row->name, 1, buffer));
        fbisim_options_free(options);
    }
}

static void a_wrong_value_is_refused_and_changes_nothing(void) {
    static const char *const wrong[][2] = {
        {"logic", "fuzzy"},   {"logic", ""},     {"crisp", "no"},     {"depth", "-1"},
        {"depth", ""},        {"depth", NULL},   {"discount", "0"},   {"discount", "3/2"},
        {"discount", "1/0"},  {"discount", "x"}, {"discount", "1/x"}, {"direction", "backward"},
        {"discount", "-1/-2"}};
    fbisim_options *options = make_options();
    for (size_t index = 0; index < COUNT_OF(wrong); index++)
        CU_ASSERT_EQUAL(fbisim_options_ask(options, wrong[index][0], wrong[index][1], NULL),
                        FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(question_traits(fbisim_options_question(options)), 0);
    CU_ASSERT_EQUAL(fbisim_options_ask(options, "logic", "Łukasiewicz", NULL), FBISIM_OK);
    CU_ASSERT_EQUAL(fbisim_options_question(options)->logic, FBISIM_LUKASIEWICZ);
    fbisim_options_free(options);
}

static fbisim_model *make_path(void) {
    const uint32_t sources[] = {0, 1};
    const uint32_t targets[] = {1, 2};
    const fbisim_arrays arrays = {FBISIM_ABI_VERSION, sizeof arrays,      .counts = {3},
                                  .edge_count = 2,    .sources = sources, .targets = targets};
    fbisim_model *model = NULL;
    REQUIRE(fbisim_model_from_arrays(NULL, &arrays, NULL, &model, NULL) == FBISIM_OK);
    return model;
}

static void hold_check_against_use(const fbisim_model *model, const fbisim_options *options) {
    fbisim_partition *partition = NULL;
    fbisim_model *reduced = NULL;
    fbisim_explanation *explanation = NULL;
    CU_ASSERT_EQUAL(fbisim_check_question(model, NULL, options, FBISIM_TO_REFINE, NULL),
                    fbisim_refine(model, NULL, options, &partition, NULL));
    CU_ASSERT_EQUAL(fbisim_check_question(model, NULL, options, FBISIM_TO_REDUCE, NULL),
                    fbisim_reduce(model, 1, 0, options, &reduced, NULL, NULL));
    if (partition)
        CU_ASSERT_EQUAL(fbisim_check_question(model, NULL, options, FBISIM_TO_EXPLAIN, NULL),
                        fbisim_partition_explain(partition, 0, 1, options, &explanation, NULL));
    fbisim_explanation_free(explanation);
    fbisim_model_free(reduced);
    fbisim_partition_free(partition);
}

static void the_check_says_what_the_use_does(void) {
    fbisim_model *model = make_path();
    for (uint32_t one = 0; fbisim_trait_at(one); one++) {
        for (uint32_t other = 0; other <= one; other++) {
            fbisim_options *options = make_options();
            const fbisim_trait *rows[] = {fbisim_trait_at(one), fbisim_trait_at(other)};
            /* The check does not look at labels, and two lists with the same one contradict. */
            bool has_two_lists = one != other && rows[0]->kind == FBISIM_TRAIT_LABELS &&
                                 rows[1]->kind == FBISIM_TRAIT_LABELS;
            for (size_t side = 0; side < 2 && !has_two_lists; side++)
                REQUIRE(
                    !fbisim_options_ask(options, rows[side]->name, sample_value(rows[side]), NULL));
            hold_check_against_use(model, options);
            fbisim_options_free(options);
        }
    }
    CU_ASSERT_EQUAL(fbisim_check_question(model, NULL, NULL, 99, NULL), FBISIM_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(fbisim_check_question(NULL, NULL, NULL, 0, NULL), FBISIM_BAD_ARGUMENT);
    fbisim_model_free(model);
}

static void advice_leaves_out_what_is_refused_or_given(void) {
    advice offers = {0};
    question asked = {.depth = FBISIM_NONE, .discount = 0.5};
    advice_offer(&offers, &asked, TRAIT_CRISP, "", "crisp");
    advice_offer(&offers, &asked, TRAIT_DISCOUNT, "0.9", "a discount");
    CU_ASSERT_STRING_EQUAL(offers.text, "");
    asked.discount = 1;
    advice_offer(&offers, &asked, TRAIT_CRISP, "", "crisp");
    advice_offer(&offers, &asked, TRAIT_DISCOUNT, "0.9", "a discount");
    CU_ASSERT_STRING_EQUAL(offers.text, "crisp, a discount, ");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(each_option_reads_back_and_sets_no_other),
                                      TEST(a_wrong_value_is_refused_and_changes_nothing),
                                      TEST(the_check_says_what_the_use_does),
                                      TEST(advice_leaves_out_what_is_refused_or_given)};
    return RUN_SUITE(tests, argc, argv);
}
