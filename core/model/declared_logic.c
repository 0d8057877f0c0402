/* Holds a question against the logic that a model declares. */
#include "core/model/declared_logic.h"

#include <string.h>

typedef struct known_logic {
    const char *property, *name, *flag;
    uint32_t logic; /* FBISIM_NONE for the classical one, whose connectives every logic has */
} known_logic;

static const known_logic logics[] = {
    [FBISIM_GODEL] = {"godel", "Gödel", "{--logic=godel}", FBISIM_GODEL},
    [FBISIM_LUKASIEWICZ] = {"lukasiewicz", "Łukasiewicz", "{--logic=lukasiewicz}",
                            FBISIM_LUKASIEWICZ},
    [FBISIM_PRODUCT] = {"product", "product", "{--logic=product}", FBISIM_PRODUCT},
    [FBISIM_ZADEH] = {"zadeh", "Zadeh", "{--logic=zadeh}", FBISIM_ZADEH},
    {"classical", "classical", "{--crisp}", FBISIM_NONE},
};

static bool suits(const question *asked, const known_logic *declared, logic_use use) {
    if (asked->logic == declared->logic) return true;
    if (use == LOGIC_TO_EVALUATE) return declared->logic == FBISIM_NONE;
    return question_has(asked, FBISIM_CRISP) || asked->logic == FBISIM_ZADEH;
}

bool note_declared_logic(job *job, const fbisim_model *model, logic_use use) {
    const question *asked = &job->options.question;
    const char *property = model_property(model, "logic");
    const known_logic *declared = NULL;
    for (size_t index = 0; property && index < sizeof logics / sizeof *logics; index++)
        if (strcmp(property, logics[index].property) == 0) declared = &logics[index];
    if (!declared || asked->logic > FBISIM_ZADEH || suits(asked, declared, use)) return false;
    const char *used = logics[asked->logic].name;
    if (use == LOGIC_TO_REDUCE)
        job_note(
            job,
            "the file declares %s logic (%s), but it is reduced in %s logic, so the result may "
            "answer queries in %s logic differently; {--crisp} keeps this one interpretation's "
            "values in every logic",
            declared->name, job_spell(job, declared->flag).text, used, declared->name);
    else
        job_note(job,
                 "the file declares %s logic, but this answer is in %s logic; %s matches the file",
                 declared->name, used, job_spell(job, declared->flag).text);
    return true;
}
