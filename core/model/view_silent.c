/* Finds the labels that --silent and --visible make silent, and those that only look so. */
#include <string.h>

#include "core/base/memory.h"
#include "core/model/view_parts.h"

#define TAU "tau"
#define ALDEBARAN_TAU "i"
/* The property in which a file names its own silent label. */
#define DECLARED_KEY "silent"

/* The names that were given to one of the two options. */
typedef struct given_names {
    const char *option;
    name_list names;
    bool *matched;
} given_names;

static bool gather(job *job, const char *const *list, given_names *given) {
    for (; names_labels(list); list++)
        if (names_add_one(job, &given->names, *list) == FBISIM_NONE) return false;
    given->matched = ALLOCATE(job, given->names.count, bool);
    return given->matched;
}

static bool match(const given_names *given, const char *text, size_t length) {
    uint32_t number = names_find(&given->names, text, length);
    if (number != FBISIM_NONE) given->matched[number] = true;
    return number != FBISIM_NONE;
}

/* The length of the first action in `text` with its data, and in `*name_length` without. mCRL2
 * writes actions that happen at once as a(1)|b, and CADP writes data as A !1. */
static size_t action_length(const char *text, size_t *name_length) {
    size_t length = 0;
    *name_length = SIZE_MAX;
    for (size_t depth = 0; text[length] && (depth > 0 || text[length] != '|'); length++) {
        bool offers = depth == 0 && text[length] == ' ' && text[length + 1] == '!';
        if ((offers || text[length] == '(') && length < *name_length) *name_length = length;
        if (offers) return strlen(text);
        depth += text[length] == '(';
        depth -= text[length] == ')' && depth > 0;
    }
    if (length < *name_length) *name_length = length;
    return length;
}

/* A label with several actions shows if any of them does, or hiding one would hide the others. */
static bool is_silent(const char *label, const given_names *silent, const given_names *visible) {
    bool hidden = match(silent, label, strlen(label));
    bool shown = match(visible, label, strlen(label));
    bool any_shows = false;
    for (const char *action = label;; action++) {
        size_t name_length = 0;
        size_t length = action_length(action, &name_length);
        int hides = match(silent, action, length) + match(silent, action, name_length);
        int shows = match(visible, action, length) + match(visible, action, name_length);
        any_shows |= !hides && (shows || shown || visible->names.count == 0);
        action += length;
        if (!*action) break;
    }
    return hidden || !any_shows || strcmp(label, TAU) == 0;
}

static bool check_matched(job *job, const fbisim_model *const models[2], const given_names *given) {
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t number = 0; number < given->names.count; number++) {
        const char *name = names_get(&given->names, number, NULL);
        if (given->matched[number] || strcmp(name, TAU) == 0) continue;
        const name_list *labels = &models[0]->names[FBISIM_EDGE_LABELS];
        listing known = {0};
        for (uint32_t label = 0; label < labels->count; label++)
            list_name(&known, names_get(labels, label, buffer));
        return JOB_FAIL(
            job, FBISIM_NOT_FOUND,
            "there is no label or action \"%.200s\" for %s; the %smodel's edges have %s", name,
            job_option(job, given->option, "").text, models[1] ? "first " : "",
            known.length ? known.text : "none");
    }
    return true;
}

/* A name that --visible gives in vain would let a comparison pass on nothing. */
static bool check_shown(job *job, const fbisim_model *const models[2], bool *const silent[2],
                        const given_names *hidden, const given_names *visible) {
    memset(visible->matched, false, visible->names.count);
    for (uint32_t side = 0; visible->names.count > 0 && side < 2 && silent[side]; side++) {
        const name_list *labels = &models[side]->names[FBISIM_EDGE_LABELS];
        char buffer[FBISIM_NUMBER_BYTES];
        for (uint32_t number = 0; number < labels->count; number++)
            if (!silent[side][number])
                is_silent(names_get(labels, number, buffer), hidden, visible);
    }
    for (uint32_t number = 0; number < visible->names.count; number++) {
        const char *name = names_get(&visible->names, number, NULL);
        if (!visible->matched[number] && strcmp(name, TAU) != 0)
            return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                            "every label that \"%.200s\" matches for {--visible=} is silent, by "
                            "{--silent=} or by its file; leave one of the two out",
                            name);
    }
    return true;
}

static bool is_declared(const fbisim_model *model, const char *label) {
    const char *declared = model ? model_property(model, DECLARED_KEY) : NULL;
    return declared && strcmp(declared, label) == 0;
}

/* With `checks`, a name that matches no label fails the job. */
static bool find_silent(job *job, const question *asked, const fbisim_model *const models[2],
                        bool checks, bool *silent[2]) {
    silent[0] = silent[1] = NULL;
    if (!question_has_silent_steps(asked)) return true;
    given_names given[2] = {{.option = "silent"}, {.option = "visible"}};
    bool done = gather(job, asked->silent, &given[0]) && gather(job, asked->visible, &given[1]);
    for (uint32_t side = 0; done && side < 2 && models[side]; side++) {
        const name_list *labels = &models[side]->names[FBISIM_EDGE_LABELS];
        done = (silent[side] = ALLOCATE(job, labels->count, bool)) != NULL;
        for (uint32_t number = 0; done && number < labels->count; number++) {
            char buffer[FBISIM_NUMBER_BYTES];
            const char *label = names_get(labels, number, buffer);
            silent[side][number] = is_silent(label, &given[0], &given[1]) ||
                                   is_declared(models[0], label) || is_declared(models[1], label);
        }
    }
    if (done && checks && silent[0])
        done = check_matched(job, models, &given[0]) && check_matched(job, models, &given[1]) &&
               check_shown(job, models, silent, &given[0], &given[1]);
    for (uint32_t option = 0; option < 2; option++) {
        names_free(&given[option].names);
        memory_release(given[option].matched);
    }
    return done;
}

bool model_find_silent(job *job, const fbisim_model *const models[2], bool *silent[2]) {
    return find_silent(job, &job->options.question, models, true, silent);
}

fbisim_status fbisim_model_find_silent(const fbisim_model *model, const fbisim_question *asked,
                                       uint8_t *silent, fbisim_error *error) {
    if (!model || !asked || !silent) return report_null(error, __func__);
    job job;
    bool *found[2] = {NULL};
    if (job_begin(&job, NULL, error) &&
        find_silent(&job, asked, (const fbisim_model *[]){model, NULL}, false, found)) {
        uint32_t count = model->names[FBISIM_EDGE_LABELS].count - model->hides_last_label;
        for (uint32_t label = 0; label < count; label++)
            silent[label] = found[0] && found[0][label];
    }
    memory_release(found[0]);
    return job_end(&job);
}

const char *model_silent_name(const question *asked, const fbisim_model *model) {
    const char *declared = model_property(model, DECLARED_KEY);
    if (declared) return declared;
    for (const char *const *name = asked->silent; names_labels(name); name++)
        if (strcmp(*name, ALDEBARAN_TAU) == 0) return ALDEBARAN_TAU;
    return TAU;
}

static const char *silent_look(const fbisim_model *model) {
    static const char *const looks[] = {TAU, "\u03c4", "\u03b5", "eps", "epsilon", ALDEBARAN_TAU};
    const char *format = model_property(model, "format");
    size_t count = sizeof looks / sizeof *looks - (!format || strcmp(format, "aut") != 0);
    for (const char *const *look = looks; look < looks + count; look++)
        if (names_find(&model->names[FBISIM_EDGE_LABELS], *look, strlen(*look)) != FBISIM_NONE &&
            !is_declared(model, *look))
            return *look;
    return NULL;
}

static void note_if_none_shows(job *job, const fbisim_model *const models[2]) {
    bool *silent[2];
    bool none_shows = model_find_silent(job, models, silent);
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t count = silent[side] ? models[side]->names[FBISIM_EDGE_LABELS].count : 0;
        none_shows = none_shows && (count == 0 || !memchr(silent[side], false, count));
        memory_release(silent[side]);
    }
    if (none_shows) job_note(job, "every edge label is silent, so no action counts");
}

void view_note_silent_looks(job *job, const fbisim_model *first, const fbisim_model *second) {
    if (question_has_silent_steps(&job->options.question)) {
        note_if_none_shows(job, (const fbisim_model *[]){first, second});
        return;
    }
    const char *look = silent_look(first);
    if (!look && second) look = silent_look(second);
    if (look)
        job_note(job, "\"%s\" is a label like any other here; if it marks silent steps, add %s",
                 look, job_option(job, "silent", look).text);
}
