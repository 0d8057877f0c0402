/* One refusal and two notes. */
#include "core/silent/checks.h"

#include "core/model/view.h"
#include "core/question/traits.h"

bool silent_check_reduction(job *job, const question *asked, const fbisim_model *model) {
    if (!question_has(asked, FBISIM_DIVERGENCE) || question_has(asked, FBISIM_CRISP)) return true;
    for (uint32_t index = 1; index < model->edges.arc_count; index++)
        if (graph_rank(&model->edges, index) != graph_rank(&model->edges, 0))
            return JOB_FAIL(
                job, FBISIM_UNSUPPORTED,
                "cannot reduce with {--divergence} where degrees differ: merging can "
                "close a faint silent cycle; add {--crisp}, or leave out {--divergence}");
    return true;
}

bool silent_give_notes(job *job, const question *asked, const fbisim_model *first,
                       const fbisim_model *second) {
    const trait *pair[2];
    bool is_allowed = !find_conflict(question_traits(asked) | TRAIT(SILENT), pair);
    if (is_allowed) view_note_silent_looks(job, first, second);
    return !second || view_note_cut_off(job, first, second, asked->features);
}
