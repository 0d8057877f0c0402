/* Notices options that were given to the wrong call. An adapter's options count when a model is
 * made, and those of the question when it is asked. */
#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/model/model.h"
#include "core/question/traits.h"

static uint64_t digest_text(uint64_t digest, const char *text) {
    for (; text && *text; text++)
        digest = hash_mix(digest ^ (unsigned char)*text, HASH_MULTIPLIER);
    return hash_mix(~digest, HASH_MULTIPLIER);
}

static uint64_t digest_setting(const adapter_setting *setting) {
    return digest_text(digest_text(1, setting->name), setting->value);
}

bool model_record_options(job *job, fbisim_model *model) {
    const fbisim_options *options = &job->options;
    uint64_t *settings = ALLOCATE(job, options->setting_count, uint64_t);
    if (!settings) return false;
    for (size_t index = 0; index < options->setting_count; index++)
        settings[index] = digest_setting(&options->settings[index]);
    model->made_with = (model_options){options->account, question_traits(&options->question),
                                       settings, options->setting_count};
    return true;
}

static bool has_setting(const model_options *made_with, const adapter_setting *setting) {
    uint64_t digest = digest_setting(setting);
    for (size_t index = 0; index < made_with->setting_count; index++)
        if (made_with->settings[index] == digest) return true;
    return false;
}

void model_note_ignored_options(job *job, const fbisim_model *model) {
    const model_options *made_with = &model->made_with;
    const fbisim_options *options = &job->options;
    if (!made_with->handle) return;
    for (size_t index = 0; index < options->setting_count; index++)
        if (!has_setting(made_with, &options->settings[index]))
            job_note(job,
                     "the option \"%.200s\" was ignored: an adapter's options count only when a "
                     "model is made, and this model was made without it",
                     options->settings[index].name);
    /* Whoever changes the question on the same handle means to ask another one. */
    if (made_with->handle == options->account) return;
    trait_set left_behind = made_with->traits & ~question_traits(&options->question);
    for (uint32_t id = 0; fbisim_trait_at(id); id++)
        if (left_behind >> id & 1)
            job_note(job,
                     "%s was given when the model was made, where it has no effect; give it to "
                     "this call too",
                     job_spell(job, trait_table[id].title).text);
}
