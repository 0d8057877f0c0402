/* The rules about `read`, which every adapter has. */
#include <stdio.h>

#include "plugins/check/trials.h"

void check_reading(check *check) {
    trial first = {.with_notes = true};
    check->model = trial_read(check, &first, &check->sample);
    if (check->model) return;
    if (first.error.status == FBISIM_BAD_ARGUMENT) /* one of the user's options */
        job_record_failure(check->job, FBISIM_BAD_ARGUMENT, "%s", first.error.message);
    check_fault(check, "%s", first.error.message);
}

static void expect_same_model(check *check, trial *trial, const char *occasion) {
    fbisim_model *model = trial_read(check, trial, &check->sample);
    if (!model) {
        check_fault(check, "%s, it failed: %s", occasion, trial->error.message);
        return;
    }
    const char *difference = models_differ_in(check->model, model);
    if (fbisim_model_graph(model)->features != fbisim_model_graph(check->model)->features)
        difference = "features";
    if (difference) check_fault(check, "%s, it gave other %s", occasion, difference);
    fbisim_model_free(model);
}

void check_repeating(check *check) {
    expect_same_model(check, &(trial){0}, "on reading the sample again");
}

void check_bare_host(check *check) {
    expect_same_model(check, &(trial){.without_extensions = true},
                      "when host->extension answered NULL");
}

static void read_and_drop(check *check, trial *trial, const void *input) {
    fbisim_model_free(trial_read(check, trial, input));
}

void check_releasing(check *check) {
    trial plain = {0};
    read_and_drop(check, &plain, &check->sample);
    trial_judge(check, &plain, "while reading");
}

void check_failed_allocations(check *check) {
    trial_fail_allocations(check, read_and_drop, &check->sample, "while reading");
}

/* Part of a file may be a whole model, so success is as good as a refusal with a message. */
void check_truncated_input(check *check) {
    fbisim_input part = check->sample;
    size_t step = check->sample.length / trial_budget(check) + 1;
    for (part.length = 0; part.length < check->sample.length && check_goes_on(check);
         part.length += step) {
        trial cut = {0};
        read_and_drop(check, &cut, &part);
        char occasion[64];
        snprintf(occasion, sizeof occasion, "on the first %zu bytes of the sample", part.length);
        trial_judge(check, &cut, occasion);
    }
}
