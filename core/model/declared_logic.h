/* A file may declare its logic, which its reader keeps as the model's property "logic". The answer
 * follows the options all the same, so a user who asks in another logic gets a note. */
#ifndef FBISIM_CORE_MODEL_DECLARED_LOGIC_H
#define FBISIM_CORE_MODEL_DECLARED_LOGIC_H

#include "core/model/model.h"

typedef enum logic_use { LOGIC_TO_COMPARE, LOGIC_TO_REDUCE, LOGIC_TO_EVALUATE } logic_use;

/* Gives the note, if the job's question does not suit the model's logic. Returns whether it did. */
bool note_declared_logic(job *job, const fbisim_model *model, logic_use use);

#endif
