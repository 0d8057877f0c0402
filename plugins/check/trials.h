/* What the rules that run an adapter have in common. */
#ifndef FBISIM_PLUGINS_CHECK_TRIALS_H
#define FBISIM_PLUGINS_CHECK_TRIALS_H

#include "plugins/check/check.h"
#include "plugins/check/watch.h"

/* One kind of use of the adapter, which keeps nothing. */
typedef void trial_function(check *check, trial *trial, const void *subject);

/* Returns the model, or NULL with the cause in the trial. */
fbisim_model *trial_read(check *check, trial *trial, const fbisim_input *input);
/* Faults what no use may do. `occasion` reads as "while reading". */
void trial_judge(check *check, const trial *trial, const char *occasion);
/* Runs `use` to count its allocations, and then again with each of them failing. */
void trial_fail_allocations(check *check, trial_function *use, const void *subject,
                            const char *occasion);
/* How many trials of one kind the size of the sample allows. */
size_t trial_budget(const check *check);

/* What differs between two models ("edges", ...), features aside, or NULL. */
const char *models_differ_in(const fbisim_model *first, const fbisim_model *second);
/* The same for a model that was read back, whose vertices may be in another order. */
const char *written_model_differs_in(job *job, const fbisim_model *first,
                                     const fbisim_model *second, bool keeps_names);

#endif
