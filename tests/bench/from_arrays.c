/* Times one round of a host that holds its graph in arrays: making the model, and refining it.
 *
 *     from_arrays EDGES THREADS [FILE.aut]
 *
 * The graph is random, with five edges a vertex, four labels and a hundred degrees. With a file it
 * is crisp, and is saved there too, so that the command can be timed on the same graph. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "fbisim.h"

enum { EDGES_FOR_A_VERTEX = 5, LABELS = 4, DEGREES = 100, ROUNDS = 5 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static uint32_t draw(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*state >> 32) * bound >> 32);
}

static int save(const fbisim_arrays *arrays, const char *path) {
    FILE *file = fopen(path, "w");
    if (!file) return 1;
    fprintf(file, "des (0,%zu,%u)\n", arrays->edge_count, arrays->counts[FBISIM_VERTICES]);
    for (size_t index = 0; index < arrays->edge_count; index++)
        fprintf(file, "(%u,\"%u\",%u)\n", arrays->sources[index], arrays->labels[index],
                arrays->targets[index]);
    return fclose(file) != 0;
}

static int time_rounds(const fbisim_arrays *arrays, uint32_t threads) {
    fbisim_error error;
    fbisim_options *options = NULL;
    int failed = fbisim_options_create(&options, &error) != FBISIM_OK;
    if (!failed) fbisim_options_set_threads(options, threads);
    for (int round = 0; round < ROUNDS && !failed; round++) {
        fbisim_model *model = NULL;
        fbisim_partition *partition = NULL;
        double start = now();
        failed = fbisim_model_from_arrays(NULL, arrays, options, &model, &error) != FBISIM_OK;
        double made = now();
        failed = failed || fbisim_refine(model, NULL, options, &partition, &error);
        printf("making %.6f s, refining %.6f s\n", made - start, now() - made);
        fbisim_partition_free(partition);
        fbisim_model_free(model);
    }
    if (failed) fprintf(stderr, "%s\n", error.message);
    fbisim_options_free(options);
    return failed;
}

int main(int argc, char **argv) {
    size_t count = argc > 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (count < EDGES_FOR_A_VERTEX) {
        fputs("usage: from_arrays EDGES THREADS [FILE.aut]\n", stderr);
        return 2;
    }
    uint32_t vertex_count = (uint32_t)(count / EDGES_FOR_A_VERTEX);
    uint32_t *numbers = calloc(count, 3 * sizeof *numbers);
    double *degrees = calloc(count, sizeof *degrees);
    int failed = !numbers || !degrees;
    uint64_t state = 1;
    for (size_t index = 0; !failed && index < count; index++) {
        numbers[index] = (uint32_t)(index * vertex_count / count);
        numbers[count + index] = draw(&state, vertex_count);
        numbers[2 * count + index] = draw(&state, LABELS);
        degrees[index] = (1.0 + draw(&state, DEGREES)) / DEGREES;
    }
    if (!failed) {
        fbisim_arrays arrays = {FBISIM_ABI_VERSION,
                                sizeof arrays,
                                .counts = {vertex_count, LABELS},
                                .edge_count = count,
                                .sources = numbers,
                                .targets = numbers + count,
                                .labels = numbers + 2 * count,
                                .degrees = argc > 3 ? NULL : degrees};
        failed = (argc > 3 && save(&arrays, argv[3])) ||
                 time_rounds(&arrays, (uint32_t)strtoul(argv[2], NULL, 10));
    }
    free(numbers);
    free(degrees);
    return failed;
}
