/* Gives the core a graph in plain arrays, and asks again after each change of a degree. */
#include <fbisim.h>
#include <stdio.h>

int main(void) {
    const uint32_t sources[] = {0, 1};
    const uint32_t targets[] = {2, 2};
    double degrees[] = {0.75, 0};
    fbisim_arrays arrays = {FBISIM_ABI_VERSION, sizeof arrays};
    arrays.counts[FBISIM_VERTICES] = 3;
    arrays.edge_count = 2;
    arrays.sources = sources;
    arrays.targets = targets;
    arrays.degrees = degrees;
    fbisim_error error;
    int failed = 0;
    for (int round = 1; round <= 4 && !failed; round++) {
        degrees[1] = round / 4.0; /* the change */
        fbisim_model *model = NULL;
        fbisim_partition *partition = NULL;
        double degree = 0;
        failed = fbisim_model_from_arrays(NULL, &arrays, NULL, &model, &error) ||
                 fbisim_refine(model, NULL, NULL, &partition, &error) ||
                 fbisim_partition_degree(partition, 0, 1, &degree, &error);
        if (failed)
            (void)fprintf(stderr, "%s\n", error.message);
        else
            printf("%g: %g\n", degrees[1], degree);
        fbisim_partition_free(partition);
        fbisim_model_free(model);
    }
    return failed;
}
