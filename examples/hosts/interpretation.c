/* Hands the adapter falc an interpretation from memory, and prints a concept that tells ann from
 * bob, with its value at each. */
#include <fbisim.h>
#include <stdio.h>

static const char *const names[][3] = {{"u", "v", "w"},              /* FBISIM_VERTICES */
                                       {"knows"},                    /* FBISIM_EDGE_LABELS */
                                       {"Tall"},                     /* FBISIM_LABELS */
                                       {NULL},                       /* FBISIM_ENTRIES */
                                       {"ann", "bob"}};              /* FBISIM_INDIVIDUALS */
static const fbisim_edge edges[] = {{0, 0, 2, 0.9}, {1, 0, 2, 0.5}}; /* source, label, target */
static const fbisim_member members[] = {{FBISIM_LABELS, 0, 2, 0.8},  /* list, set, vertex */
                                        {FBISIM_INDIVIDUALS, 0, 0, 1},
                                        {FBISIM_INDIVIDUALS, 1, 1, 1}};

static uint32_t count(void *context, uint32_t list) {
    (void)context;
    static const uint32_t counts[] = {3, 1, 1, 0, 2};
    return list <= FBISIM_INDIVIDUALS ? counts[list] : 0;
}
static const char *name(void *context, uint32_t list, uint32_t number,
                        char buffer[FBISIM_NUMBER_BYTES]) {
    (void)context, (void)buffer;
    return names[list][number];
}
static int next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    (void)context;
    if (*cursor == sizeof edges / sizeof *edges) return 0;
    *edge = edges[(*cursor)++];
    return 1;
}
static int next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    (void)context;
    if (*cursor == sizeof members / sizeof *members) return 0;
    *member = members[(*cursor)++];
    return 1;
}

int main(void) {
    fbisim_graph graph = {FBISIM_ABI_VERSION, sizeof graph, NULL, count, name,
                          next_edge,          next_member};
    fbisim_error error;
    fbisim_adapter *falc = NULL;
    fbisim_model *model = NULL;
    fbisim_partition *partition = NULL;
    char *formula = NULL;
    double values[2];
    int failed = fbisim_adapter_load("falc", &falc, &error) ||
                 fbisim_model_from_graph(falc, &graph, NULL, &model, &error) ||
                 fbisim_refine(model, NULL, NULL, &partition, &error) ||
                 fbisim_explain(partition, fbisim_model_find(model, FBISIM_VERTICES, "ann"),
                                fbisim_model_find(model, FBISIM_VERTICES, "bob"), NULL, &formula,
                                values, &error);
    if (failed)
        (void)fprintf(stderr, "%s\n", error.message);
    else
        printf("%g and %g: %s\n", values[0], values[1], formula);
    fbisim_formula_free(formula);
    fbisim_partition_free(partition);
    fbisim_model_free(model);
    fbisim_adapter_free(falc);
    return failed;
}
