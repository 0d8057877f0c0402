/* How the marks in a message are spelt for each kind of host. */
#include "core/base/job.h"
#include "core/base/option_names.h"
#include "tests/support/suite.h"

static const uint32_t spellings[] = {FBISIM_SPELL_FLAGS, FBISIM_SPELL_PLAIN, FBISIM_SPELL_PYTHON};

static void each_mark_has_three_spellings(void) {
    static const char *const cases[][4] = {
        {"({--max-memory=} sets it)", "(--max-memory sets it)", "(`max-memory` sets it)",
         "(`max_memory` sets it)"},
        {"give {--undirected}.", "give --undirected.", "give `undirected`.",
         "give `undirected=True`."},
        {"{--scale=max} or {--scale=NUMBER}", "--scale max or --scale NUMBER",
         "`scale=max` or `scale=NUMBER`", "`scale=\"max\"` or `scale=NUMBER`"},
        {"{--scale=2.5}", "--scale 2.5", "`scale=2.5`", "`scale=2.5`"},
        {"{--columns=a,-}", "--columns a,-", "`columns=a,-`", "`columns=\"a,-\"`"},
        {"{--features='O'}", "--features O", "`features=O`", "`features=\"O\"`"},
        {"{--only=%s} {--depth=%u}", "--only %s --depth %u", "`only=%s` `depth=%u`",
         "`only=\"%s\"` `depth=%u`"},
        {"--a {b} {--c", "--a {b} {--c", "--a {b} {--c", "--a {b} {--c"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        for (size_t way = 0; way < COUNT_OF(spellings); way++) {
            char text[64];
            CU_ASSERT(spell_marks(spellings[way], cases[index][0], text, sizeof text));
            CU_ASSERT_STRING_EQUAL(text, cases[index][1 + way]);
        }
    }
}

static void a_users_text_stays(void) {
    fbisim_error error;
    job job;
    REQUIRE(job_begin(&job, NULL, &error));
    job.options.spelling = FBISIM_SPELL_PYTHON;
    job_record_failure(&job, FBISIM_BAD_INPUT, "%s needs {--only=%s}, %s, %s, %s or %s",
                       "(0 --foo {--bar},1)", "{--a-b}", job_spell(&job, "{--crisp}").text,
                       job_option(&job, "a-b", "X-}").text, job_option(&job, "depth", "3").text,
                       job_option(&job, "shares", NULL).text);
    CU_ASSERT_STRING_EQUAL(error.message,
                           "(0 --foo {--bar},1) needs `only=\"{--a-b}\"`, "
                           "`crisp=True`, `a_b=\"X-}\"`, `depth=3` or `shares=True`");
    job_end(&job);
}

static void a_full_buffer_is_not_overrun(void) {
    static const char whole[] = "a `max_memory`, `crisp=True`.";
    for (size_t capacity = 1; capacity <= sizeof whole; capacity++) {
        char text[sizeof whole + 1] = "";
        text[capacity] = '#';
        CU_ASSERT(spell_marks(FBISIM_SPELL_PYTHON, "a {--max-memory=}, {--crisp}.", text,
                              capacity) == (capacity == sizeof whole));
        CU_ASSERT(text[capacity] == '#' && strlen(text) == capacity - 1);
        CU_ASSERT(strncmp(text, whole, capacity - 1) == 0);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(each_mark_has_three_spellings), TEST(a_users_text_stays),
                                      TEST(a_full_buffer_is_not_overrun)};
    return RUN_SUITE(tests, argc, argv);
}
