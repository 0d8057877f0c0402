/* Which models have words, and which questions may be asked about those. An adapter opts in with
 * the property "words", as fbisim_adapter.h describes. */
#ifndef FBISIM_CORE_MODEL_WORD_USE_H
#define FBISIM_CORE_MODEL_WORD_USE_H

#include "core/model/model.h"

static inline bool is_word_use(uint32_t use) {
    return use == FBISIM_TO_ACCEPT || use == FBISIM_TO_COMPARE_WORDS ||
           use == FBISIM_TO_DETERMINIZE;
}

/* Whether every state of the model is final. */
bool model_has_traces(const fbisim_model *model);

/* Fails unless the job's question is allowed on these models for that use. `second` may be NULL. */
bool check_word_use(job *job, const fbisim_model *first, const fbisim_model *second, uint32_t use);

/* Fails if one model's file calls a label silent that the other has as an ordinary one, and the
 * question does not settle it. Two such models could be bisimilar and have different words. */
bool check_same_silence(job *job, const fbisim_model *const models[2]);

#endif
