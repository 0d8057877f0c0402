/* Reading and printing numbers, against the C library in the C locale. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fbisim.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

static bool reads_as(const char *text, double expected) {
    double value = NAN;
    return fbisim_parse_number(text, strlen(text), &value) && value == expected;
}

/* The digits are those of Python's repr. */
static void prints_the_shortest_text(void) {
    static const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},
        {1, "1"},
        {0.7, "0.7"},
        {-2.5, "-2.5"},
        {1200, "1200"},
        {0.1 + 0.2, "0.30000000000000004"},
        {0.9999999999999999, "0.9999999999999999"},
        {1.0 / 3, "0.3333333333333333"},
        {0.0001, "0.0001"},
        {0.00001, "1e-5"},
        {1e22, "1e22"},
        {5e-324, "5e-324"},
        {0x1p-44, "5.684341886080802e-14"},
        {DBL_MAX, "1.7976931348623157e308"},
        {-DBL_MIN, "-2.2250738585072014e-308"},
        {INFINITY, "inf"},
        {NAN, "nan"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        char text[FBISIM_NUMBER_BYTES];
        CU_ASSERT_EQUAL(fbisim_print_number(cases[index].value, text), strlen(cases[index].text));
        CU_ASSERT_STRING_EQUAL(text, cases[index].text);
    }
}

static void random_numbers_read_back(void) {
    random_source source = {1};
    for (int round = 0; round < 30000; round++) {
        double value = ldexp(random_fraction(&source), round % 3 ? 0 : round % 2000 - 1000);
        char rounded[64];
        snprintf(rounded, sizeof rounded, "%.*e", round % 22, value);
        value = strtod(rounded, NULL);
        REQUIRE(reads_as(rounded, value));
        char text[FBISIM_NUMBER_BYTES];
        size_t length = fbisim_print_number(value, text);
        REQUIRE(value > 1 || length <= strlen(rounded) + 1); /* whole numbers are spelt out */
        REQUIRE(strtod(text, NULL) == value);
    }
}

static void reads_the_usual_spellings_and_no_others(void) {
    CU_ASSERT(reads_as(".8", 0.8) && reads_as("8e-1", 0.8) && reads_as("+0.80E+0", 0.8));
    CU_ASSERT(reads_as("1.", 1) && reads_as("-0", 0) && reads_as("0e99999999999999999999999", 0));
    static const char *const refused[] = {"",    ".",     "-",     "1e",     "1e+",
                                          "e5",  "1.2.3", "nan",   "inf",    "0x10",
                                          "1,5", " 1",    "1e400", "1e-400", "1e5x"};
    double value = 0;
    for (size_t index = 0; index < COUNT_OF(refused); index++)
        CU_ASSERT_FALSE(fbisim_parse_number(refused[index], strlen(refused[index]), &value));
}

/* 1 + 2^-53 lies half way between two doubles, so a digit however far out decides. */
static void a_distant_digit_breaks_a_tie(void) {
    char text[2000];
    const char *tie = "1.00000000000000011102230246251565404236316680908203125";
    snprintf(text, sizeof text, "%s%01500d", tie, 0);
    CU_ASSERT(reads_as(text, 1));
    snprintf(text, sizeof text, "%s%01500d", tie, 1);
    CU_ASSERT(reads_as(text, 1 + DBL_EPSILON));
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(prints_the_shortest_text),
        TEST(random_numbers_read_back),
        TEST(reads_the_usual_spellings_and_no_others),
        TEST(a_distant_digit_breaks_a_tie),
    };
    return RUN_SUITE(tests, argc, argv);
}
