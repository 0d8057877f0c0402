/* The main function of a CUnit program:
 *
 *     int main(int argc, char **argv) {
 *         static const test_case tests[] = {TEST(reads_a_header), TEST(refuses_a_short_file)};
 *         return RUN_SUITE(tests, argc, argv);
 *     }
 *
 * With arguments, the program runs only the tests whose names contain one of them. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <CUnit/CUnit.h>
#include <stddef.h>

typedef struct test_case {
    const char *name;
    void (*run)(void);
} test_case;

#define TEST(function) \
    { #function, function }
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define RUN_SUITE(tests, argc, argv) run_suite(tests, COUNT_OF(tests), argc, argv)

/* Ends with the line "N passed, N failed", and returns the program's exit status. */
int run_suite(const test_case *tests, size_t count, int argc, char **argv);

/* Like CU_ASSERT_FATAL, but a static analyser can tell that it does not come back. */
#define REQUIRE(condition) \
    ((condition) ? (void)CU_assertImplementation(CU_TRUE, __LINE__, #condition, __FILE__, "", 0) \
                 : fail_test(#condition, __FILE__, __LINE__))
_Noreturn void fail_test(const char *condition, const char *file, unsigned line);

/* Shows both texts when it fails. */
#define ASSERT_CONTAINS(text, part) assert_contains(text, part, __FILE__, __LINE__)
void assert_contains(const char *text, const char *part, const char *file, unsigned line);

/* For /proc/self/fd and /proc/self/task, which tell what the process still holds. */
size_t count_entries(const char *folder);

#endif
