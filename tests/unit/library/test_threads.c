/* Separate handles on separate threads, and one handle shared by all. A race seldom changes an
 * answer, so it is ThreadSanitizer that gives these tests their force. */
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

#include "fbisim.h"
#include "tests/support/suite.h"

enum { THREADS = 4, ROUNDS = 20 };

/* ThreadSanitizer cannot see the dynamic loader's lock, so it must pass over the loader's own
 * calls of malloc and free. */
FBISIM_EXPORT const char *__tsan_default_suppressions(void);
const char *__tsan_default_suppressions(void) {
    return "called_from_lib:ld-linux\n";
}

/* CUnit is not thread-safe, so a thread only counts its right answers. */
typedef struct worker {
    const fbisim_adapter *adapter;
    const fbisim_options *options;
    const fbisim_model *model;
    const fbisim_partition *partition;
    bool (*step)(const struct worker *self);
    int number, right;
} worker;

/* s and t each have one edge to the same dead end, so Z(s, t) is the lower of the two degrees. */
static fbisim_model *read_model(const worker *self, int tenths) {
    char text[200];
    int length =
        snprintf(text, sizeof text,
                 "{\"kind\": \"flts\", \"states\": [\"s\", \"t\", \"end\"], \"transitions\": "
                 "[[\"s\", \"go\", \"end\", 0.%d], [\"t\", \"go\", \"end\", 0.9]]}",
                 tenths);
    fbisim_model *model = NULL;
    fbisim_input input = {"model.json", text, (size_t)length};
    fbisim_model_read(self->adapter, &input, 1, self->options, &model, NULL);
    return model;
}

static int discard(void *context, const void *bytes, size_t length) {
    (void)context;
    (void)bytes;
    return length == 0;
}

static bool answers_rightly(const worker *self, const fbisim_model *model,
                            const fbisim_partition *partition, double expected) {
    double degree = 0, at_both[2], values[3];
    char *formula = NULL;
    fbisim_model *reduced = NULL;
    bool failed = fbisim_partition_degree(partition, 0, 1, &degree, NULL) ||
                  fbisim_explain(partition, 0, 1, self->options, &formula, at_both, NULL) ||
                  fbisim_evaluate(model, formula, NULL, self->options, values, NULL) ||
                  fbisim_reduce(model, expected, 0, self->options, &reduced, NULL, NULL) ||
                  fbisim_model_write(reduced, NULL, discard, NULL, self->options, NULL, NULL);
    bool right = !failed && degree == expected && fbisim_model_edge_count(reduced) == 1 &&
                 (values[0] == expected) != (values[1] == expected);
    fbisim_formula_free(formula);
    fbisim_model_free(reduced);
    return right;
}

static bool use_own_model(const worker *self) {
    fbisim_model *model = read_model(self, self->number + 1);
    fbisim_partition *partition = NULL;
    bool right = model && !fbisim_refine(model, NULL, self->options, &partition, NULL) &&
                 answers_rightly(self, model, partition, (self->number + 1) / 10.0);
    fbisim_model_free(model);
    fbisim_partition_free(partition);
    return right;
}

static bool use_shared_partition(const worker *self) {
    fbisim_partition *own = NULL;
    bool right = answers_rightly(self, self->model, self->partition, 0.5) &&
                 !fbisim_refine(self->model, NULL, self->options, &own, NULL);
    fbisim_partition_free(own);
    return right;
}

static void *work(void *context) {
    worker *self = context;
    for (int round = 0; round < ROUNDS; round++)
        self->right += self->step(self);
    return NULL;
}

static void run_workers(worker pattern) {
    worker workers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = pattern;
        workers[i].number = i;
        REQUIRE(pthread_create(&threads[i], NULL, work, &workers[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        CU_ASSERT_EQUAL(workers[i].right, ROUNDS);
    }
}

static void each_thread_finds_and_loads_its_own_adapter(void) {
    run_workers((worker){.step = use_own_model});
}

static void threads_share_an_adapter_and_options(void) {
    fbisim_adapter *adapter = NULL;
    fbisim_options *options = NULL;
    REQUIRE(!fbisim_adapter_load("flts", &adapter, NULL) && !fbisim_options_create(&options, NULL));
    run_workers((worker){.adapter = adapter, .options = options, .step = use_own_model});
    fbisim_options_free(options);
    fbisim_adapter_free(adapter);
}

static void threads_share_a_model_and_a_partition_that_has_no_index_yet(void) {
    fbisim_model *model = read_model(&(worker){0}, 5);
    fbisim_partition *partition = NULL;
    REQUIRE(model && !fbisim_refine(model, NULL, NULL, &partition, NULL));
    run_workers((worker){.model = model, .partition = partition, .step = use_shared_partition});
    fbisim_partition_free(partition);
    fbisim_model_free(model);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(each_thread_finds_and_loads_its_own_adapter),
        TEST(threads_share_an_adapter_and_options),
        TEST(threads_share_a_model_and_a_partition_that_has_no_index_yet),
    };
    return RUN_SUITE(tests, argc, argv);
}
