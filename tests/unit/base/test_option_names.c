/* How a message's flags are spelt for a host that has no command line. */
#include <stdio.h>

#include "core/base/option_names.h"
#include "fbisim.h"
#include "tests/support/suite.h"

static void assert_spelt(const char *message, uint32_t spelling, const char *expected) {
    char text[256];
    snprintf(text, sizeof text, "%s", message);
    spell_options(text, sizeof text, spelling);
    CU_ASSERT_STRING_EQUAL(text, expected);
    ASSERT_CONTAINS(text, expected);
}

static void a_flag_takes_its_value_along(void) {
    static const char *const cases[][3] = {
        {"(--max-memory sets it)", "(`max-memory` sets it)", "(`max_memory` sets it)"},
        {"give --undirected.", "give `undirected`.", "give `undirected=True`."},
        {"use --scale max or --scale NUMBER", "use `scale=max` or `scale=NUMBER`",
         "use `scale=\"max\"` or `scale=NUMBER`"},
        {"beyond --scale 2.5; --scale takes", "beyond `scale=2.5`; `scale` takes",
         "beyond `scale=2.5`; `scale` takes"},
        {"--columns source,target,-, then", "`columns=source,target,-`, then",
         "`columns=\"source,target,-\"`, then"},
        {"--features O tells", "`features=O` tells", "`features=\"O\"` tells"},
        {"--input-format matrix", "`input-format=matrix`", "`input_format=\"matrix\"`"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        assert_spelt(cases[index][0], FBISIM_SPELL_FLAGS, cases[index][0]);
        assert_spelt(cases[index][0], FBISIM_SPELL_PLAIN, cases[index][1]);
        assert_spelt(cases[index][0], FBISIM_SPELL_PYTHON, cases[index][2]);
    }
}

static void a_users_text_stays(void) {
    assert_spelt("\"a --crisp\" needs --depth, not \"--x\"", FBISIM_SPELL_PLAIN,
                 "\"a --crisp\" needs `depth`, not \"--x\"");
    assert_spelt("no \"5\" --crisp\"; see --depth", FBISIM_SPELL_PLAIN,
                 "no \"5\" --crisp\"; see `depth`");
    assert_spelt("no \"say \"a --b\" now\"; see --depth", FBISIM_SPELL_PLAIN,
                 "no \"say \"a --b\" now\"; see `depth`");
    assert_spelt("a--b -- c --1", FBISIM_SPELL_PYTHON, "a--b -- c --1");
}

static void a_full_message_is_not_overrun(void) {
    char text[] = "--depth, --crisp";
    spell_options(text, sizeof text, FBISIM_SPELL_PYTHON);
    CU_ASSERT_STRING_EQUAL(text, "`depth`, --crisp");
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(a_flag_takes_its_value_along), TEST(a_users_text_stays),
                                      TEST(a_full_message_is_not_overrun)};
    return RUN_SUITE(tests, argc, argv);
}
