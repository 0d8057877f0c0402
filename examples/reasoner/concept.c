/* Evaluates the reasoner's concepts. */
#include "concept.h"

#include <stdlib.h>
#include <string.h>

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static double greater(double a, double b) {
    return a > b ? a : b;
}

/* The two logics differ only here, since "not a" is "a implies 0" in both. */
static double implies(semantics logic, double a, double b) {
    if (logic == ZADEH) return greater(1 - a, b);
    return a <= b ? 1 : b;
}

/* "some" or "all", at one element. `operand` has a value for each group. */
static double quantify(semantics logic, const interpretation *world, const grouping *groups,
                       const element *at, const subconcept *part, const double *operand) {
    double value = part->operation == SOME ? 0 : 1;
    for (uint32_t i = 0; i < at->pair_count; i++) {
        const role_pair *pair = &world->pairs[at->first_pair + i];
        if (pair->role != part->name) continue;
        double there = operand[groups->group_of[pair->to]];
        value = part->operation == SOME ? greater(value, lesser(pair->degree, there))
                                        : lesser(value, implies(logic, pair->degree, there));
    }
    return value;
}

/* `table` has a row for each earlier subconcept, and a column for each group. */
static double value_at(semantics logic, const interpretation *world, const grouping *groups,
                       uint32_t group, const subconcept *part, const double *table) {
    const element *at = &world->elements[groups->representative[group]];
    const double *left = table + (size_t)part->left * groups->count;
    const double *right = table + (size_t)part->right * groups->count;
    switch (part->operation) {
    case NAMED:
        return at->concepts[part->name];
    case NOT:
        return implies(logic, left[group], 0);
    case AND:
        return lesser(left[group], right[group]);
    case OR:
        return greater(left[group], right[group]);
    case IMPLIES:
        return implies(logic, left[group], right[group]);
    default:
        return quantify(logic, world, groups, at, part, left);
    }
}

double *evaluate(semantics logic, const interpretation *world, const grouping *groups,
                 const concept_list *query) {
    size_t width = groups->count;
    double *table = calloc(query->length * width, sizeof *table);
    if (!table) return NULL;
    for (uint32_t row = 0; row < query->length; row++)
        for (uint32_t group = 0; group < width; group++)
            table[row * width + group] =
                value_at(logic, world, groups, group, &query->parts[row], table);
    return memmove(table, table + (query->length - 1) * width, width * sizeof *table);
}
