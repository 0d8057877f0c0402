/* Refuses what has no answer about words. */
#include "core/model/word_use.h"

#include <string.h>

#include "core/question/values.h"

static bool has_words_of_kind(const fbisim_model *model, const char *kind) {
    const char *own = model_property(model, "words");
    return own && strcmp(own, kind) == 0;
}

bool model_has_traces(const fbisim_model *model) {
    return has_words_of_kind(model, "traces");
}

static bool check_model(job *job, const fbisim_model *model) {
    const char *stated = model_property(model, "no-words");
    if (stated) return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s", stated);
    if (model->auxiliary_count == 0 &&
        (model_has_traces(model) || has_words_of_kind(model, "accepted")))
        return true;
    if (!model->origin.name)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "a model without an adapter has no words; make it through one for automata "
                        "or for transition systems");
    return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "the models of the adapter %s have no words, as automata and transition "
                    "systems do",
                    model->origin.name);
}

static bool is_crisp(const fbisim_model *model) {
    for (size_t i = 0; i < model->member_count; i++)
        if (model->members[i].list == FBISIM_ENTRIES && model->members[i].degree < 1) return false;
    for (uint32_t i = 0; model->edges.ranks && i < model->edges.arc_count; i++)
        if (model->edges.ranks[i] < model->edges.top_rank) return false;
    return true;
}

static bool check_deterministic(job *job, const fbisim_model *model) {
    const uint32_t logic = job->options.question.logic;
    if (logic != FBISIM_GODEL && logic != FBISIM_ZADEH)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "{--deterministic} is for Gödel logic alone, where words have no degrees "
                        "but those of the model; leave out {--logic=}");
    return !model_has_traces(model) || is_crisp(model) ||
           JOB_FAIL(job, FBISIM_UNSUPPORTED,
                    "{--deterministic} puts all degrees in final states, and a transition system "
                    "has none; it must be crisp, or be given as an automaton");
}

bool check_word_use(job *job, const fbisim_model *first, const fbisim_model *second, uint32_t use) {
    /* Any other option is refused, also one that is added later. */
    const trait_set always = TRAIT(LOGIC) | TRAIT(CRISP) | TRAIT(SILENT) | TRAIT(VISIBLE);
    const trait_set allowed = always | (use == FBISIM_TO_COMPARE_WORDS ? TRAIT(DEPTH) : 0);
    const char *name = use == FBISIM_TO_ACCEPT          ? "accept"
                       : use == FBISIM_TO_COMPARE_WORDS ? "{--words=}"
                                                        : "{--deterministic}";
    const question *asked = &job->options.question;
    if (!question_check_values(job, asked) || !check_model(job, first) ||
        (second && !check_model(job, second)))
        return false;
    for (uint32_t id = 0; id < TRAIT_COUNT; id++) {
        const trait *row = &trait_table[id];
        if (row->option.name && !(allowed >> id & 1) && trait_is_set(asked, row))
            return JOB_FAIL(job, FBISIM_UNSUPPORTED, "%s cannot be combined with %s",
                            job_spell(job, name).text, job_spell(job, row->title).text);
    }
    return use != FBISIM_TO_DETERMINIZE || check_deterministic(job, first);
}

bool check_same_silence(job *job, const fbisim_model *const models[2]) {
    for (size_t side = 0; side < 2 && !question_has_silent_steps(&job->options.question); side++) {
        const char *own = model_property(models[side], "silent");
        const char *other = model_property(models[!side], "silent");
        if (own && !(other && strcmp(own, other) == 0) &&
            names_find(&models[!side]->names[FBISIM_EDGE_LABELS], own, strlen(own)) != FBISIM_NONE)
            return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                            "\"%.200s\" is silent in the %s model alone; make it so in both with "
                            "%s, or compare each as it is with {--words=}",
                            own, side ? "second" : "first", job_option(job, "silent", own).text);
    }
    return true;
}
