/* The value of each option of a question, as text and in its member. */
#include "core/question/values.h"

#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"

typedef const char *const *label_list;

#define MEMBER(type, asked, row) (*(type *)((char *)(asked) + (row)->place))
#define EACH_OPTION(row) for (const trait *(row) = trait_table; (row)->option.name; (row)++)

enum { LONGEST_CHOICE = FBISIM_NUMBER_BYTES - 1 };

const fbisim_trait *fbisim_trait_at(uint32_t index) {
    return index < TRAIT_COUNT && trait_table[index].option.name ? &trait_table[index].option
                                                                 : NULL;
}

const trait *find_trait(const char *name) {
    EACH_OPTION(row) {
        if (strcmp(row->option.name, name) == 0) return row;
    }
    return NULL;
}

bool trait_is_set(const question *asked, const trait *row) {
    switch (row->option.kind) {
    case FBISIM_TRAIT_FLAG:
        return question_has(asked, (uint32_t)row->place);
    case FBISIM_TRAIT_CHOICE:
        return MEMBER(uint32_t, asked, row) != 0;
    case FBISIM_TRAIT_COUNT:
        return MEMBER(uint32_t, asked, row) != FBISIM_NONE;
    case FBISIM_TRAIT_FACTOR:
        return MEMBER(double, asked, row) != 1;
    default:
        return names_labels(MEMBER(label_list, asked, row));
    }
}

/* Returns NULL past the last choice. */
static const char *choice_at(const trait *row, uint32_t index, char buffer[FBISIM_NUMBER_BYTES]) {
    const char *choice = row->option.choices;
    for (; choice && index > 0; index--)
        choice = strchr(choice, '|') ? strchr(choice, '|') + 1 : NULL;
    if (!choice) return NULL;
    (void)snprintf(buffer, FBISIM_NUMBER_BYTES, "%.*s", (int)strcspn(choice, "|"), choice);
    return buffer;
}

const char *fbisim_question_value(const fbisim_question *asked, const char *name, uint32_t repeat,
                                  char buffer[FBISIM_NUMBER_BYTES]) {
    const trait *row = find_trait(name);
    if (!row || !trait_is_set(asked, row)) return NULL;
    if (row->option.kind == FBISIM_TRAIT_LABELS) {
        label_list labels = MEMBER(label_list, asked, row);
        for (; *labels && repeat > 0; repeat--)
            labels++;
        return *labels;
    }
    if (repeat > 0) return NULL;
    if (row->option.kind == FBISIM_TRAIT_FLAG) return "";
    if (row->option.kind == FBISIM_TRAIT_CHOICE)
        return choice_at(row, MEMBER(uint32_t, asked, row), buffer);
    if (row->option.kind == FBISIM_TRAIT_COUNT)
        (void)snprintf(buffer, FBISIM_NUMBER_BYTES, "%u", MEMBER(uint32_t, asked, row));
    else
        fbisim_print_number(MEMBER(double, asked, row), buffer);
    return buffer;
}

/* The logics are named after people, whose names have capitals and accents. */
static void make_plain(const char *text, char plain[LONGEST_CHOICE + 1]) {
    static const char *const spellings[][2] = {{"ö", "o"},       {"Ö", "o"},  {"o\u0308", "o"},
                                               {"O\u0308", "o"}, {"oe", "o"}, {"OE", "o"},
                                               {"ł", "l"},       {"Ł", "l"}};
    size_t length = 0;
    for (; *text && length < LONGEST_CHOICE; length++) {
        size_t taken = 1;
        plain[length] = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
        for (size_t index = 0; index < sizeof spellings / sizeof *spellings; index++) {
            if (strncmp(text, spellings[index][0], strlen(spellings[index][0])) != 0) continue;
            taken = strlen(spellings[index][0]);
            plain[length] = *spellings[index][1];
        }
        text += taken;
    }
    plain[length] = '\0';
}

static bool parse_choice(const trait *row, const char *text, uint32_t *value) {
    char plain[LONGEST_CHOICE + 1];
    char choice[FBISIM_NUMBER_BYTES];
    make_plain(text, plain);
    for (uint32_t index = 0; choice_at(row, index, choice); index++) {
        if (strcmp(choice, plain) != 0) continue;
        *value = index;
        return true;
    }
    return false;
}

/* A count too large to hold bounds nothing, so it becomes the largest that can be held. */
static bool parse_count(const char *text, uint32_t *count) {
    if (!*text || text[strspn(text, "0123456789")]) return false;
    uint64_t value = 0;
    for (; *text; text++) {
        value = value * 10 + (uint64_t)(*text - '0');
        if (value >= FBISIM_NONE) value = FBISIM_NONE - 1;
    }
    *count = (uint32_t)value;
    return true;
}

static bool is_factor(double value) {
    return value > 0 && value <= 1;
}

static bool parse_factor(const char *text, double *factor) {
    size_t length = strcspn(text, "/");
    const char *rest = text[length] ? text + length + 1 : "1";
    double value = 0;
    double divisor = 0;
    if (!fbisim_parse_number(text, length, &value) ||
        !fbisim_parse_number(rest, strlen(rest), &divisor) || divisor <= 0 ||
        !is_factor(value / divisor))
        return false;
    *factor = value / divisor;
    return true;
}

bool trait_set_value(question *asked, const trait *row, const char *text) {
    if (row->option.kind == FBISIM_TRAIT_FLAG) {
        if (!*text) asked->flags |= (uint32_t)row->place;
        return !*text;
    }
    if (row->option.kind == FBISIM_TRAIT_CHOICE)
        return parse_choice(row, text, &MEMBER(uint32_t, asked, row));
    if (row->option.kind == FBISIM_TRAIT_COUNT)
        return parse_count(text, &MEMBER(uint32_t, asked, row));
    return parse_factor(text, &MEMBER(double, asked, row));
}

static bool refuse_value(job *job, const trait *row, const char *text) {
    static const char *const needs[] = {[FBISIM_TRAIT_FLAG] = "no value",
                                        [FBISIM_TRAIT_CHOICE] = "one of ",
                                        [FBISIM_TRAIT_COUNT] = "a whole number, 0 or more",
                                        [FBISIM_TRAIT_FACTOR] =
                                            "a number above 0 and at most 1, such as 0.5"};
    return JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "%s needs %s%s, not '%.200s'",
                    job_spell(job, row->title).text, needs[row->option.kind],
                    row->option.choices ? row->option.choices : "", text);
}

bool question_check_values(job *job, const question *asked) {
    char text[FBISIM_NUMBER_BYTES];
    uint32_t unknown = asked->flags;
    EACH_OPTION(row) {
        if (row->option.kind == FBISIM_TRAIT_FLAG) unknown &= ~(uint32_t)row->place;
    }
    if (unknown || !choice_at(&trait_table[TRAIT_LOGIC], asked->logic, text))
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "this version of fbisim does not know the logic %u with the flags 0x%x",
                        asked->logic, asked->flags);
    return is_factor(asked->discount) ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "%s must be above 0 and at most 1",
                    job_spell(job, trait_table[TRAIT_DISCOUNT].title).text);
}

static bool add_label(job *job, label_list *list, const char *label) {
    size_t count = 0;
    while ((*list)[count])
        count++;
    size_t size = strlen(label) + 1;
    char *copy = ALLOCATE(job, size, char);
    const char **items =
        copy ? memory_resize(job, count ? (void *)*list : NULL, count + 2, sizeof *items) : NULL;
    if (!items) {
        memory_release(copy);
        return false;
    }
    items[count] = memcpy(copy, label, size);
    items[count + 1] = NULL;
    *list = items;
    return true;
}

bool question_copy(job *job, const question *source, question *result) {
    *result = *source;
    EACH_OPTION(row) {
        if (row->option.kind != FBISIM_TRAIT_LABELS) continue;
        MEMBER(label_list, result, row) = no_labels;
        for (label_list label = MEMBER(label_list, source, row); names_labels(label); label++)
            add_label(job, &MEMBER(label_list, result, row), *label);
    }
    return job->status == FBISIM_OK;
}

void question_free(question *asked) {
    EACH_OPTION(row) {
        if (row->option.kind != FBISIM_TRAIT_LABELS || !trait_is_set(asked, row)) continue;
        for (label_list label = MEMBER(label_list, asked, row); *label; label++)
            memory_release((void *)*label);
        memory_release((void *)MEMBER(label_list, asked, row));
    }
}

bool question_ask(job *job, question *asked, const trait *row, const char *text) {
    if (row->option.kind == FBISIM_TRAIT_LABELS)
        return add_label(job, &MEMBER(label_list, asked, row), text);
    return trait_set_value(asked, row, text) || refuse_value(job, row, text);
}

fbisim_status fbisim_options_ask(fbisim_options *options, const char *name, const char *value,
                                 fbisim_error *error) {
    if (!options || !name) return report_null(error, __func__);
    const trait *row = find_trait(name);
    if (!row)
        return report_error(error, FBISIM_BAD_ARGUMENT, "a question has no option \"%.200s\"",
                            name);
    if (!value && row->option.kind != FBISIM_TRAIT_FLAG) return report_null(error, __func__);
    job job;
    job_begin(&job, options, error);
    question_ask(&job, &options->question, row, value ? value : "");
    return job_end(&job);
}
