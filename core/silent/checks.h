/* What a question about silent steps is refused or told, besides the conflicts in the table. */
#ifndef FBISIM_CORE_SILENT_CHECKS_H
#define FBISIM_CORE_SILENT_CHECKS_H

#include "core/model/model.h"

/* Merging can close a silent cycle that is fainter than the edges that made the merged vertices
 * alike. So this fails for a fuzzy question with divergence, if the edges differ in degree. */
bool silent_check_reduction(job *job, const question *asked, const fbisim_model *model);

/* For a call that solves the planned question: gives the notes on labels that look silent, and on
 * what a choice of labels keeps out of a comparison. `second` may be NULL. */
bool silent_give_notes(job *job, const question *asked, const fbisim_model *first,
                       const fbisim_model *second);

#endif
