/* From the text of a formula to its nodes. */
#ifndef FBISIM_CORE_FORMULA_PARSER_H
#define FBISIM_CORE_FORMULA_PARSER_H

#include "core/formula/formula.h"
#include "core/model/model.h"

/* Reads `text`, with its names looked up in `model`. `name` stands for it in messages, and may be
 * NULL. The caller frees the nodes of `result`, which starts as zeros, also on failure. */
bool formula_parse(job *job, const fbisim_model *model, const char *text, const char *name,
                   formula *result);

#endif
