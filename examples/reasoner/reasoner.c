/* A small fALC reasoner. No concept tells apart two elements that are bisimilar to degree 1, so it
 * evaluates each concept once for each class. It then checks that against evaluating everywhere.
 * With the argument "zadeh" it reasons in Zadeh's logic, and asks for the classes of that logic.
 *     cc -o reasoner *.c $(pkg-config --cflags --libs fbisim) */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bridge.h"
#include "concept.h"

enum { TEAMS = 10000 };

static const concept_list queries[] = {
    {"some manages some mentors not Senior",
     4,
     {{NAMED, SENIOR}, {NOT, 0, 0}, {SOME, MENTORS, 1}, {SOME, MANAGES, 2}}},
    {"Senior and all manages (Skilled or Senior)",
     5,
     {{NAMED, SENIOR}, {NAMED, SKILLED}, {OR, 0, 1, 0}, {ALL, MANAGES, 2}, {AND, 0, 0, 3}}},
    {"Senior -> some manages Senior", 3, {{NAMED, SENIOR}, {SOME, MANAGES, 0}, {IMPLIES, 0, 0, 1}}},
};

typedef struct reasoner {
    semantics logic;
    interpretation world;
    fbisim_model *model;
    fbisim_partition *partition;
    grouping classes, singletons;
    fbisim_error error;
} reasoner;

static bool fail(reasoner *self, const char *message) {
    snprintf(self->error.message, sizeof self->error.message, "%s", message);
    return false;
}

/* A reasoner with inverse roles or nominals would ask for them here: it would add the option
 * "features", with the value "I,O", to the options of fbisim_model_from_graph. */
static bool refine(reasoner *self) {
    fbisim_graph graph = as_graph(&self->world);
    fbisim_adapter *falc = NULL;
    fbisim_options *options = NULL;
    if (fbisim_options_create(&options, &self->error)) return false;
    fbisim_options_set_logic(options, self->logic == ZADEH ? FBISIM_ZADEH : FBISIM_GODEL);
    bool failed = fbisim_adapter_load("falc", &falc, &self->error) ||
                  fbisim_model_from_graph(falc, &graph, options, &self->model, &self->error) ||
                  fbisim_refine(self->model, NULL, options, &self->partition, &self->error);
    fbisim_options_free(options);
    fbisim_adapter_free(falc); /* the model keeps it loaded */
    return !failed;
}

/* Starts with each element in a group of its own. */
static bool make_grouping(grouping *groups, uint32_t count) {
    *groups = (grouping){count, calloc(count, sizeof(uint32_t)), calloc(count, sizeof(uint32_t))};
    if (!groups->group_of || !groups->representative) return false;
    for (uint32_t i = 0; i < count; i++)
        groups->group_of[i] = groups->representative[i] = i;
    return true;
}

static bool find_classes(reasoner *self) {
    uint32_t count = self->world.element_count;
    grouping *classes = &self->classes;
    if (!make_grouping(classes, count) || !make_grouping(&self->singletons, count))
        return fail(self, "out of memory");
    if (fbisim_partition_classes(self->partition, 1, FBISIM_AT_LEAST, classes->group_of,
                                 &classes->count, &self->error))
        return false;
    for (uint32_t i = 0; i < count; i++)
        classes->representative[classes->group_of[i]] = i;
    printf("%u elements fall into %u classes.\n", count, classes->count);
    return true;
}

static bool answer(reasoner *self, const concept_list *query) {
    double *by_class = evaluate(self->logic, &self->world, &self->classes, query);
    double *everywhere = evaluate(self->logic, &self->world, &self->singletons, query);
    bool right = (by_class && everywhere) || fail(self, "out of memory");
    for (uint32_t i = 0; right && i < self->world.element_count; i++)
        if (by_class[self->classes.group_of[i]] != everywhere[i])
            right = fail(self, "a concept tells apart two elements of one class");
    if (right) {
        printf("\n%s\n ", query->text);
        for (uint32_t i = 0; i < INDIVIDUALS; i++)
            printf(" %s %g,", individual_names[i],
                   by_class[self->classes.group_of[self->world.individuals[i]]]);
        printf(" as by evaluating everywhere\n");
    }
    free(by_class);
    free(everywhere);
    return right;
}

static bool compare(reasoner *self, const char *first, const char *second) {
    uint32_t x = fbisim_model_find(self->model, FBISIM_VERTICES, first);
    uint32_t y = fbisim_model_find(self->model, FBISIM_VERTICES, second);
    fbisim_explanation *why = NULL;
    if (fbisim_partition_explain(self->partition, x, y, NULL, &why, &self->error)) return false;
    printf("\n%s and %s are alike to degree %g.\n", first, second, why->degree);
    for (uint32_t i = 0; i < why->step_count; i++)
        printf("  %s\n", why->steps[i]->text);
    if (why->formula)
        printf("  \"%s\" is %g and %g at them\n", why->formula, why->values[0], why->values[1]);
    fbisim_explanation_free(why);
    return true;
}

int main(int argc, char **argv) {
    bool zadeh = argc == 2 && strcmp(argv[1], "zadeh") == 0;
    if (argc > 1 && !zadeh && (argc > 2 || strcmp(argv[1], "godel") != 0)) {
        fprintf(stderr, "usage: reasoner [godel | zadeh]\n");
        return EXIT_FAILURE;
    }
    reasoner self = {.logic = zadeh ? ZADEH : GODEL};
    bool ok = interpretation_make_firm(&self.world, TEAMS) || fail(&self, "out of memory");
    ok = ok && refine(&self) && find_classes(&self);
    for (size_t i = 0; i < sizeof queries / sizeof *queries; i++)
        ok = ok && answer(&self, &queries[i]);
    ok = ok && compare(&self, "bob", "cy") && compare(&self, "bob", "di");
    if (!ok) fprintf(stderr, "reasoner: %s\n", self.error.message);

    free(self.classes.group_of);
    free(self.classes.representative);
    free(self.singletons.group_of);
    free(self.singletons.representative);
    fbisim_partition_free(self.partition);
    fbisim_model_free(self.model);
    interpretation_free(&self.world);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
