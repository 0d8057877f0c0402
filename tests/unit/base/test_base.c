/* Memory, names, sorting, range minima, messages and the machine's limits. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"
#include "core/base/names.h"
#include "core/base/range_minimum.h"
#include "core/base/sort.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

static void a_block_keeps_its_bytes_as_it_grows_and_shrinks(void) {
    static const size_t sizes[] = {10, 5000, 3000000, 9000000, 9000001, 2500000, 7};
    job job;
    REQUIRE(job_begin(&job, NULL, NULL));
    unsigned char *block = NULL;
    for (size_t step = 0, kept = 0; step < COUNT_OF(sizes); kept = sizes[step++]) {
        block = memory_resize(&job, block, sizes[step], 1);
        REQUIRE(block && (uintptr_t)block % 16 == 0);
        bool same = true;
        for (size_t index = 0; index < sizes[step]; index++) {
            same &= index >= kept || block[index] == index % 251;
            block[index] = (unsigned char)(index % 251);
        }
        CU_ASSERT(same);
    }
    memory_release(block);
    CU_ASSERT_EQUAL(job_end(&job), FBISIM_OK);
}

static void making_pages_resident_changes_no_byte(void) {
    static const size_t sizes[] = {0, 100, 1 << 20, 2 << 20, (7 << 20) + 1};
    job job;
    job_begin(&job, NULL, NULL);
    job.options.threads = 3;
    for (const size_t *size = sizes; size < sizes + COUNT_OF(sizes); size++) {
        uint8_t *block = ALLOCATE_RESIDENT(&job, *size, uint8_t);
        REQUIRE(block);
        bool right = true;
        for (size_t index = 0; index < *size; index++) {
            right &= block[index] == 0;
            block[index] = 7;
        }
        memory_make_resident(&job, block, 0, SIZE_MAX);
        memory_make_resident(&job, block, 64 << 20, 128 << 20);
        for (size_t index = 0; index < *size; index++)
            right &= block[index] == 7;
        CU_ASSERT(right);
        memory_release(block);
    }
    CU_ASSERT_EQUAL(job_end(&job), FBISIM_OK);
}

static void the_limit_counts_what_is_held_now(void) {
    fbisim_error error;
    job job;
    REQUIRE(job_begin(&job, NULL, &error));
    account_set_limit(job.options.account, 8 << 20);
    for (int round = 0; round < 5; round++)
        memory_release(ALLOCATE(&job, (8 << 20) - 100, char)); /* its header counts too */
    char *held = ALLOCATE(&job, 5 << 20, char);
    CU_ASSERT(held && memory_would_fit(&job, (3 << 20) - 100));
    CU_ASSERT_PTR_NULL(ALLOCATE(&job, 3 << 20, char));
    ASSERT_CONTAINS(error.message, "at least 9 MiB of memory, and the limit is 8 MiB");
    CU_ASSERT_EQUAL(job_end(&job), FBISIM_NO_MEMORY);
    memory_release(held);

    REQUIRE(job_begin(&job, NULL, &error));
    account_set_limit(job.options.account, 100 << 10);
    CU_ASSERT_PTR_NULL(memory_allocate(&job, SIZE_MAX / 2 + 2, 2));
    ASSERT_CONTAINS(error.message, "the limit is 100 KiB");
    CU_ASSERT_EQUAL(job_end(&job), FBISIM_NO_MEMORY);
}

static void cgroup_limits_come_from_ancestors_too(void) {
    const char *root = "tests/fixtures/cgroup";
    CU_ASSERT_EQUAL(cgroup_memory("tests/fixtures/cgroup/version-2", root), 1073741824);
    CU_ASSERT_EQUAL(cgroup_memory("tests/fixtures/cgroup/version-1", root), 536870912);
    CU_ASSERT_EQUAL(cgroup_memory("tests/fixtures/cgroup/absent", root), UINT64_MAX);
    CU_ASSERT(machine_memory() <=
              (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE));
}

/* Among so many, some share all 32 bits of their hash. */
static void names_are_numbered_in_order_of_arrival(void) {
    enum { COUNT = 300000, BATCH = 100 };
    job job;
    REQUIRE(job_begin(&job, NULL, NULL));
    name_list list = {0};
    bool right = true;
    for (uint32_t start = 0; start < 2 * COUNT; start += BATCH) {
        char texts[BATCH][64];
        fbisim_text names[BATCH];
        uint32_t numbers[BATCH];
        for (uint32_t item = 0; item < BATCH; item++) {
            uint32_t number = (start + item) % COUNT;
            int length = sprintf(texts[item], "%0*u", number % 3 ? 40 : 1, number);
            names[item] = (fbisim_text){texts[item], (size_t)length};
        }
        REQUIRE(names_add(&job, &list, names, BATCH, numbers));
        for (uint32_t item = 0; item < BATCH; item++)
            right &= numbers[item] == (start + item) % COUNT &&
                     strcmp(names_get(&list, numbers[item], NULL), texts[item]) == 0;
    }
    CU_ASSERT(right && list.count == COUNT);
    CU_ASSERT_EQUAL(names_find(&list, "999", 3), 999);
    CU_ASSERT_EQUAL(names_find(&list, "", 0), FBISIM_NONE);
    CU_ASSERT_EQUAL(names_add_one(&job, &list, ""), COUNT);
    CU_ASSERT_PTR_NULL(names_get(&list, COUNT + 1, NULL));
    names_free(&list);
    job_end(&job);
}

static fbisim_status add_name(name_list list, const char *bytes, size_t length) {
    job job;
    uint32_t number = 0;
    REQUIRE(job_begin(&job, NULL, NULL));
    names_add(&job, &list, &(fbisim_text){bytes, length}, 1, &number);
    names_free(&list);
    return job_end(&job);
}

static void names_are_bounded_utf8_with_no_nul(void) {
    static char longest[FBISIM_MAX_NAME_BYTES + 1];
    static const char *const good[] = {"Zo\xC3\xAB", "\xE2\x82\xAC", "\xF4\x8F\xBF\xBF"};
    static const char *const bad[] = {
        "\x80",    "\xC3", "\xC3(", "\xC0\xAF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80",
        "\xF8\x88"};
    name_list empty = {0};
    for (size_t index = 0; index < COUNT_OF(good); index++)
        CU_ASSERT_EQUAL(add_name(empty, good[index], strlen(good[index])), FBISIM_OK);
    for (size_t index = 0; index < COUNT_OF(bad); index++)
        CU_ASSERT_EQUAL(add_name(empty, bad[index], strlen(bad[index])), FBISIM_BAD_INPUT);
    CU_ASSERT_EQUAL(add_name(empty, "a\0b", 3), FBISIM_BAD_INPUT);
    memset(longest, 'a', sizeof longest);
    CU_ASSERT_EQUAL(add_name(empty, longest, sizeof longest - 1), FBISIM_OK);
    CU_ASSERT_EQUAL(add_name(empty, longest, sizeof longest), FBISIM_TOO_LARGE);
}

static void numbered_names_have_one_spelling(void) {
    name_list list = {.count = 120, .numbered = true};
    char buffer[FBISIM_NUMBER_BYTES];
    CU_ASSERT_STRING_EQUAL(names_get(&list, 100, buffer), "100");
    CU_ASSERT(names_find(&list, "0", 1) == 0 && names_find(&list, "119", 3) == 119);
    static const char *const absent[] = {"", "007", "120", "1.0", "-1", "4294967297"};
    for (size_t index = 0; index < COUNT_OF(absent); index++)
        CU_ASSERT_EQUAL(add_name(list, absent[index], strlen(absent[index])), FBISIM_BAD_INPUT);
}

static int compare_words(const void *one, const void *other) {
    uint64_t left = *(const uint64_t *)one;
    uint64_t right = *(const uint64_t *)other;
    return (left > right) - (left < right);
}

static void sorting_agrees_with_qsort(void) {
    enum { MOST = 5000 };
    static uint64_t keys[MOST];
    static uint64_t cargo[MOST];
    static uint64_t expected[MOST];
    random_source source = {3};
    for (uint32_t round = 0; round < 600; round++) {
        uint32_t count = round < 100 ? round : random_below(&source, MOST);
        uint64_t mask = random_bits(&source);
        mask = (mask & random_bits(&source)) >> round % 64;
        for (uint32_t index = 0; index < count; index++)
            cargo[index] = ~(expected[index] = keys[index] = random_bits(&source) & mask);
        qsort(expected, count, sizeof *expected, compare_words);
        sort_keys(keys, round % 2 ? cargo : NULL, count);
        bool right = memcmp(keys, expected, count * sizeof *keys) == 0;
        for (uint32_t index = 0; round % 2 && index < count; index++)
            right &= cargo[index] == ~keys[index];
        REQUIRE(right);
    }
}

/* A network that sorts every row of 0s and 1s sorts every row. A second pass has keys that differ.
 */
static void short_rows_are_sorted_and_their_repeats_found(void) {
    enum { MOST = 10 };
    for (uint32_t count = 0; count <= MOST; count++) {
        for (uint32_t row = 0; row < 4U << count; row++) {
            const bool has_cargo = row & 1;
            const bool differ = row & 2;
            uint64_t keys[MOST + 1];
            uint64_t cargo[MOST + 1];
            uint64_t expected[MOST + 1];
            for (uint32_t index = 0; index <= MOST; index++)
                cargo[index] =
                    ~(expected[index] = keys[index] =
                          (uint64_t)(row >> (index + 2) & 1) << 63 | (differ ? index : 0));
            qsort(expected, count, sizeof *expected, compare_words);
            bool repeats = !differ && (count > 2 || (count == 2 && keys[0] == keys[1]));
            bool right = sort_and_find_repeats(keys, has_cargo ? cargo : NULL, count) == repeats &&
                         memcmp(keys, expected, sizeof keys) == 0;
            for (uint32_t index = 0; has_cargo && index <= MOST; index++)
                right &= cargo[index] == ~keys[index];
            REQUIRE(right);
        }
    }
}

/* 32,640 random values fill 65,536 * (1 - exp(-32,640 / 65,536)) = 25,709 places, give or take 60.
 */
static void sums_of_members_spread_like_random_values_under_every_seed(void) {
    static bool filled[1 << 16];
    random_source source = {5};
    for (uint32_t round = 0; round < 200; round++) {
        uint64_t seed[2] = {random_bits(&source)};
        seed[1] = random_bits(&source);
        uint32_t count = 0;
        memset(filled, 0, sizeof filled);
        for (uint64_t one = 0; one < 256; one++) {
            for (uint64_t other = 0; other < one; other++) {
                uint16_t place =
                    (uint16_t)(hash_member(4 * one, seed) + hash_member(4 * other, seed));
                count += !filled[place];
                filled[place] = true;
            }
        }
        REQUIRE(count > 25000);
    }
}

static void range_minima_agree_with_a_scan(void) {
    enum { MOST = 640 };
    uint32_t values[MOST];
    random_source source = {4};
    job job;
    REQUIRE(job_begin(&job, NULL, NULL));
    for (uint32_t count = MOST; count > 0; count = count * 4 / 5) {
        random_permutation(&source, values, count);
        range_minimum index;
        REQUIRE(range_minimum_build(&job, values, count, &index));
        bool right = true;
        for (uint32_t low = 0; low < count; low++) {
            uint32_t least = UINT32_MAX;
            for (uint32_t high = low; high < count; high++) {
                if (high > low && values[high] < least) least = values[high];
                right &= range_minimum_between(&index, high, low) == least;
            }
        }
        CU_ASSERT(right);
        range_minimum_free(&index);
    }
    job_end(&job);
}

static void a_long_message_is_cut_between_characters(void) {
    char text[3001] = "";
    for (size_t index = 0; index < 3000; index += 3)
        memcpy(text + index, "\xE2\x82\xAC", 4);
    for (int padding = 0; padding < 3; padding++) {
        fbisim_error error;
        report_error(&error, FBISIM_BAD_INPUT, "%*s%s", padding, "", text);
        CU_ASSERT_STRING_EQUAL(error.message + strlen(error.message) - 6, "\xE2\x82\xAC...");
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(a_block_keeps_its_bytes_as_it_grows_and_shrinks),
        TEST(making_pages_resident_changes_no_byte),
        TEST(the_limit_counts_what_is_held_now),
        TEST(cgroup_limits_come_from_ancestors_too),
        TEST(names_are_numbered_in_order_of_arrival),
        TEST(names_are_bounded_utf8_with_no_nul),
        TEST(numbered_names_have_one_spelling),
        TEST(sorting_agrees_with_qsort),
        TEST(short_rows_are_sorted_and_their_repeats_found),
        TEST(sums_of_members_spread_like_random_values_under_every_seed),
        TEST(range_minima_agree_with_a_scan),
        TEST(a_long_message_is_cut_between_characters),
    };
    return RUN_SUITE(tests, argc, argv);
}
