/* Edge labels that are assignments to Boolean variables, such as "a1&!a2". The model's property
 * "assignments" lists the variables, with a space after each, shortest first and then by bytes. A
 * label has a literal for each in that order, or is "true" if there are none. */
#ifndef FBISIM_CORE_MODEL_ASSIGNMENTS_H
#define FBISIM_CORE_MODEL_ASSIGNMENTS_H

#include "core/model/model.h"

enum { MOST_VARIABLES = 16, MOST_VARIABLE_BYTES = 64 };

typedef struct assignment_name {
    char text[MOST_VARIABLES * (MOST_VARIABLE_BYTES + 2)];
} assignment_name;

/* The model's label for an assignment to its variables and perhaps to others, in any order. Returns
 * false if `symbol` is no such thing. */
bool assignment_restrict(const fbisim_model *model, const char *symbol, assignment_name *result);

/* Whether both have variables, and not the same, so that their labels cannot be matched by name. */
bool variables_differ(const fbisim_model *first, const fbisim_model *second);

/* If so, frees each and puts in its place one with the variables of both, where an edge stands for
 * every assignment that extends its own. The caller still owns two models after a failure. */
bool share_variables(job *job, fbisim_model *models[2]);

#endif
