/* The host checks options against the adapter's table, so that no adapter has to. */
#include <string.h>

#include "fbisim.h"
#include "tests/support/suite.h"

static void assert_outcome(const char *name, const char *value, const char *cause) {
    const char *table = "source,target\na,b\n";
    fbisim_input input = {"ties.csv", table, strlen(table)};
    fbisim_adapter *adapter = NULL;
    fbisim_options *options = NULL;
    fbisim_model *model = NULL;
    fbisim_error error = {0};
    REQUIRE(!fbisim_adapter_load("social", &adapter, NULL) &&
            !fbisim_options_create(&options, NULL) &&
            !fbisim_options_add(options, name, value, NULL));
    CU_ASSERT_EQUAL(fbisim_model_read(adapter, &input, 1, options, &model, &error),
                    cause ? FBISIM_BAD_ARGUMENT : FBISIM_OK);
    if (cause) ASSERT_CONTAINS(error.message, cause);
    fbisim_model_free(model);
    fbisim_options_free(options);
    fbisim_adapter_free(adapter);
}

static void a_value_must_be_one_of_the_choices(void) {
    assert_outcome("ties", "both", NULL);
    assert_outcome("ties", "in", NULL);
    assert_outcome("scale", "2", NULL);
    assert_outcome("ties", "i", "takes both|out|in, not \"i\"");
    assert_outcome("ties", "out|in", "takes both|out|in");
    assert_outcome("header", "", "takes yes|no");
}

static void flags_and_values_are_not_mixed_up(void) {
    assert_outcome("undirected", NULL, NULL);
    assert_outcome("undirected", "no", "takes no value");
    assert_outcome("ties", NULL, "needs a value");
    assert_outcome("converse", NULL, "has no option \"converse\"");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(a_value_must_be_one_of_the_choices),
        TEST(flags_and_values_are_not_mixed_up),
    };
    return RUN_SUITE(tests, argc, argv);
}
