/* Reads and sets the options of a question through the table, whatever their kinds. */
#ifndef FBISIM_CORE_QUESTION_VALUES_H
#define FBISIM_CORE_QUESTION_VALUES_H

#include "core/question/traits.h"

/* The row of the option with this name, or NULL. */
const trait *find_trait(const char *name);
/* Whether the option is not at its default. */
bool trait_is_set(const question *asked, const trait *row);
/* Sets any option but a list of labels from its text. Returns false if that is no value of it. */
bool trait_set_value(question *asked, const trait *row, const char *text);
/* As fbisim_options_ask, for a question that owns its lists. */
bool question_ask(job *job, question *asked, const trait *row, const char *text);
/* Fails unless each flag and value is one that the table knows. */
bool question_check_values(job *job, const question *asked);

/* Gives `result` lists of its own. Free it whether or not this succeeds. */
bool question_copy(job *job, const question *source, question *result);
void question_free(question *asked);

#endif
