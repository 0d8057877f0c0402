/* Options in an adapter's messages, where the host and the adapter are of one release or not. */
#include "fbisim.h"
#include "plugins/adapter.h"
#include "tests/support/suite.h"

static const void *no_extension(const char *name) {
    (void)name;
    return NULL;
}

/* Without the extension our adapters write flags, as they must on an older host and as older
 * adapters do on this one. */
static void assert_message(const char *text, uint32_t spelling, bool extended, const char *end) {
    fbisim_adapter *adapter = NULL;
    fbisim_options *options = NULL;
    fbisim_model *model = NULL;
    fbisim_error error = {0};
    fbisim_host older = host_table;
    older.extension = no_extension;
    REQUIRE(!fbisim_adapter_load("flts", &adapter, NULL) && !fbisim_options_create(&options, NULL));
    if (!extended) adapter->host = &older;
    fbisim_options_set_spelling(options, spelling);
    fbisim_model_read(adapter, &(fbisim_input){"in", text, strlen(text)}, 1, options, &model,
                      &error);
    ASSERT_CONTAINS(error.message, end);
    const char *found = strstr(error.message, end);
    CU_ASSERT(found && (strcmp(found, end) == 0 || end[0] == '('));
    fbisim_options_free(options);
    fbisim_adapter_free(adapter);
}

static void each_host_gets_its_own_terms(void) {
    const char *heavy = "source,target,weight\na,b,2\n";
    assert_message(heavy, FBISIM_SPELL_FLAGS, true, "with --scale max or --scale NUMBER");
    assert_message(heavy, FBISIM_SPELL_FLAGS, false, "with --scale max or --scale NUMBER");
    assert_message(heavy, FBISIM_SPELL_PYTHON, true, "with `scale=\"max\"` or `scale=NUMBER`");
    assert_message(heavy, FBISIM_SPELL_PYTHON, false,
                   "with --scale max or --scale NUMBER (--scale is `scale` here)");
    assert_message("from,y,z\nx,1,0\ny,0,1\n", FBISIM_SPELL_PYTHON, false,
                   "give --input-format matrix, and otherwise --columns "
                   "(--input-format is `input_format` here) (--columns is `columns` here)");
}

static void the_input_is_quoted_as_it_is(void) {
    for (int extended = 0; extended < 2; extended++)
        assert_message("des (0,1,2)\n(0 --foo {--scale=max},1)\n", FBISIM_SPELL_PYTHON, extended,
                       "(0 --foo {--scale=max},1)");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(each_host_gets_its_own_terms),
                                      TEST(the_input_is_quoted_as_it_is)};
    return RUN_SUITE(tests, argc, argv);
}
