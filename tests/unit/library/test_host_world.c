/* Whatever the host program has done to its process, the answers stay the same. */
#include <cjson/cJSON.h>
#include <dlfcn.h>
#include <limits.h>
#include <locale.h>
#include <pthread.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/suite.h"
#include "tests/support/whole_job.h"

static uint64_t total_digest;

static void add_digest(whole_job *job) {
    if (whole_job_run(job) != FBISIM_OK) printf("\n%s\n", job->error.message);
    CU_ASSERT_EQUAL(job->error.status, FBISIM_OK);
    total_digest += job->digest; /* the order of the files follows the locale */
}

static uint64_t digest_of_all(void) {
    total_digest = 0;
    for_each_whole_job(add_digest);
    return total_digest;
}

static bool run_program(const char **words) {
    pid_t child = 0;
    int status = -1;
    return posix_spawnp(&child, words[0], NULL, NULL, (char **)words, environ) == 0 &&
           waitpid(child, &status, 0) == child && status == 0;
}

/* Turkish has a decimal comma, and an I whose lower case is not i. */
static void a_locale_with_a_decimal_comma(void) {
    uint64_t expected = digest_of_all();
    char folder[] = "/tmp/fbisim-locale-XXXXXX";
    REQUIRE(mkdtemp(folder));
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/comma", folder);
    CU_ASSERT(
        run_program((const char *[]){"localedef", "-i", "tr_TR", "-f", "ISO-8859-9", path, NULL}));
    setenv("LOCPATH", folder, 1);
    CU_ASSERT_PTR_NOT_NULL(setlocale(LC_ALL, "comma"));
    CU_ASSERT_STRING_EQUAL(localeconv()->decimal_point, ",");
    CU_ASSERT_EQUAL(digest_of_all(), expected);
    const char *hard = "0.30000000000000004";
    double value = 0;
    char text[FBISIM_NUMBER_BYTES];
    CU_ASSERT(fbisim_parse_number(hard, strlen(hard), &value) && value == 0.1 + 0.2);
    fbisim_print_number(value, text);
    CU_ASSERT_STRING_EQUAL(text, hard);
    CU_ASSERT_STRING_EQUAL(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
    unsetenv("LOCPATH");
    CU_ASSERT(run_program((const char *[]){"rm", "-r", folder, NULL}));
}

static long hooked_calls;
static long hooked_blocks;

/* The offset makes it fatal to give such a block to plain free, or the other way round. */
static void *offset_malloc(size_t size) {
    char *block = malloc(size + 32);
    hooked_calls++;
    hooked_blocks += block != NULL;
    return block ? block + 32 : NULL;
}

static void offset_free(void *block) {
    hooked_blocks -= block != NULL;
    if (block) free((char *)block - 32);
}

static void the_hosts_own_cjson_hooks(void) {
    uint64_t expected = digest_of_all();
    cJSON_InitHooks(&(cJSON_Hooks){offset_malloc, offset_free});
    CU_ASSERT_EQUAL(digest_of_all(), expected);
    long calls = hooked_calls;
    cJSON_Delete(cJSON_CreateNull());
    CU_ASSERT(calls > 0 && hooked_calls == calls + 1);
    CU_ASSERT_EQUAL(hooked_blocks, 0);
    cJSON_InitHooks(NULL);
}

static void *digest_on_thread(void *digest) {
    *(uint64_t *)digest = digest_of_all();
    return NULL;
}

static void a_small_stack(void) {
    uint64_t expected = digest_of_all();
    uint64_t digest = 0;
    pthread_attr_t attributes;
    pthread_t thread;
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, 256 * 1024) == 0);
    REQUIRE(pthread_create(&thread, &attributes, digest_on_thread, &digest) == 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    CU_ASSERT_EQUAL(digest, expected);
}

/* The address sanitizer's run of this test covers the heap. */
static void a_thousand_loads_leave_nothing(void) {
    size_t files = count_entries("/proc/self/fd");
    char path[PATH_MAX];
    for (int round = 0; round < 1000; round++) {
        fbisim_adapter *adapter = NULL;
        fbisim_model *model = NULL;
        fbisim_input input = {.name = "examples/models/falc.json"};
        REQUIRE(fbisim_adapter_load("falc", &adapter, NULL) == FBISIM_OK);
        REQUIRE(fbisim_model_read(adapter, &input, 1, NULL, &model, NULL) == FBISIM_OK);
        fbisim_adapter_free(adapter);
        snprintf(path, sizeof path, "%s", fbisim_adapter_path(fbisim_model_adapter(model)));
        fbisim_model_free(model);
    }
    CU_ASSERT_PTR_NULL(dlopen(path, RTLD_NOW | RTLD_NOLOAD));
    CU_ASSERT_EQUAL(count_entries("/proc/self/fd"), files);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(a_locale_with_a_decimal_comma),
        TEST(the_hosts_own_cjson_hooks),
        TEST(a_small_stack),
        TEST(a_thousand_loads_leave_nothing),
    };
    return RUN_SUITE(tests, argc, argv);
}
