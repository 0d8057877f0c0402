/* The public functions that give the degree of a word. */
#include <string.h>

#include "core/base/memory.h"
#include "core/model/assignments.h"
#include "core/words/reader.h"

struct fbisim_acceptor {
    fbisim_model *model; /* held */
    automata machine;
    cost_scale scale;
    word_reader reader;
    bool noted_symbol, noted_underflow;
};

fbisim_status fbisim_acceptor_create(const fbisim_model *model, const fbisim_options *options,
                                     fbisim_acceptor **acceptor, fbisim_error *error) {
    if (acceptor) *acceptor = NULL;
    if (!model || !acceptor) return report_null(error, __func__);
    job job;
    fbisim_acceptor *made = NULL;
    if (job_begin(&job, options, error) && check_word_use(&job, model, NULL, FBISIM_TO_ACCEPT))
        made = ALLOCATE(&job, 1, fbisim_acceptor);
    if (made) made->model = model_hold(model);
    if (made && automata_build(&job, model, NULL, &made->machine) &&
        cost_scale_make(&job, job.options.question.logic, made->machine.degrees,
                        made->machine.whole.top_rank, false, &made->scale) &&
        word_reader_begin(&job, &made->machine, 0, &made->scale, &made->reader))
        *acceptor = made;
    else
        fbisim_acceptor_free(made);
    return job_end(&job);
}

void fbisim_acceptor_free(fbisim_acceptor *acceptor) {
    if (!acceptor) return;
    word_reader_free(&acceptor->reader);
    cost_scale_free(&acceptor->scale);
    automata_free(&acceptor->machine);
    fbisim_model_free(acceptor->model);
    memory_release(acceptor);
}

static uint32_t find_symbol(job *job, fbisim_acceptor *acceptor, const char *name) {
    const name_list *symbols = &acceptor->machine.symbols;
    uint32_t symbol = names_find(symbols, name, strlen(name));
    assignment_name own;
    if (symbol == FBISIM_NONE && assignment_restrict(acceptor->model, name, &own))
        symbol = names_find(symbols, own.text, strlen(own.text));
    if (symbol != FBISIM_NONE || acceptor->noted_symbol) return symbol;
    acceptor->noted_symbol = true;
    if (fbisim_model_find(acceptor->model, FBISIM_EDGE_LABELS, name) != FBISIM_NONE)
        job_note(job, "\"%.200s\" is silent and no symbol, so a word with it has degree 0", name);
    else
        job_note(job, "the model has no symbol \"%.200s\", so a word with it has degree 0%s", name,
                 strchr(name, ' ') ? "; give each symbol by itself" : "");
    return FBISIM_NONE;
}

fbisim_status fbisim_accept(fbisim_acceptor *acceptor, const char *const *symbols, size_t count,
                            const fbisim_options *options, double *degree, fbisim_error *error) {
    if (!acceptor || !degree || (!symbols && count > 0)) return report_null(error, __func__);
    for (size_t i = 0; i < count; i++)
        if (!symbols[i]) return report_null(error, __func__);
    job job;
    bool going = job_begin(&job, options, error);
    job.phase = "accepting";
    word_reader_restart(&acceptor->reader);
    for (size_t i = 0; going && i < count; i++)
        going = word_reader_take(&job, &acceptor->reader, find_symbol(&job, acceptor, symbols[i]));
    if (going) *degree = word_reader_degree(&job, &acceptor->reader, &acceptor->noted_underflow);
    return job_end(&job);
}
