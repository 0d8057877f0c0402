/* Runs a table of tests under CUnit. */
#include "tests/support/suite.h"

#include <CUnit/Basic.h>
#include <dirent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_chosen(const char *name, int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        if (strstr(name, argv[i])) return true;
    return argc < 2;
}

int run_suite(const test_case *tests, size_t count, int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0); /* so that a crash loses no line */
    if (CU_initialize_registry() != CUE_SUCCESS) return EXIT_FAILURE;
    CU_set_error_action(CUEA_ABORT);
    CU_pSuite suite = CU_add_suite(argv[0], NULL, NULL);
    for (size_t i = 0; i < count; i++)
        if (is_chosen(tests[i].name, argc, argv)) CU_add_test(suite, tests[i].name, tests[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    unsigned run = CU_get_number_of_tests_run();
    unsigned failed = CU_get_number_of_tests_failed();
    CU_cleanup_registry();
    printf("%u passed, %u failed\n", run - failed, failed);
    return run > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

void fail_test(const char *condition, const char *file, unsigned line) {
    CU_assertImplementation(CU_FALSE, line, condition, file, "", CU_TRUE);
    abort(); /* reached only outside a test, where CUnit has nowhere to jump to */
}

void assert_contains(const char *text, const char *part, const char *file, unsigned line) {
    char description[4096];
    snprintf(description, sizeof description, "\"%s\" contains \"%s\"", text ? text : "(NULL)",
             part);
    CU_assertImplementation(text && strstr(text, part), line, description, file, "", CU_FALSE);
}

size_t count_entries(const char *folder) {
    size_t count = 0;
    DIR *directory = opendir(folder);
    REQUIRE(directory);
    while (readdir(directory))
        count++;
    closedir(directory);
    return count;
}
