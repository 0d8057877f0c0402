/* Keeps the fuzzy set of states that a word leads to. */
#include "core/words/reader.h"

#include <float.h>
#include <inttypes.h>
#include <string.h>

#include "core/base/memory.h"

bool word_reader_begin(job *job, const automata *both, uint32_t side, cost_scale *scale,
                       word_reader *result) {
    *result = (word_reader){0};
    if (!fuzzy_stepper_begin(job, &both->whole, scale, &result->mover)) return false;
    fuzzy_stepper_start(&result->mover, both->starts[side], both->starts[side + 1]);
    result->initial_count = result->mover.count;
    result->initial = ALLOCATE(job, result->initial_count, reached);
    result->spare = ALLOCATE(job, both->whole.state_count, reached);
    if (!result->initial || !result->spare) return false;
    memcpy(result->initial, result->mover.members, result->initial_count * sizeof(reached));
    word_reader_restart(result);
    return true;
}

void word_reader_free(word_reader *reader) {
    fuzzy_stepper_free(&reader->mover);
    memory_release(reader->initial);
    memory_release(reader->spare);
}

void word_reader_restart(word_reader *reader) {
    reader->current = reader->initial;
    reader->count = reader->initial_count;
}

bool word_reader_take(job *job, word_reader *reader, uint32_t symbol) {
    fuzzy_stepper *mover = &reader->mover;
    fuzzy_stepper_read(mover, reader->current, symbol == FBISIM_NONE ? 0 : reader->count, symbol);
    reached *made = mover->members;
    mover->members = reader->spare;
    reader->current = reader->spare = made;
    reader->count = mover->count;
    if (++mover->work < 64 * (uint64_t)job->options.tuning.progress_interval) return true;
    mover->work = 0;
    return job_progress(job, -1);
}

double word_reader_degree(job *job, const word_reader *reader, bool *has_noted) {
    const cost_scale *scale = reader->mover.scale;
    cost paid;
    if (!fuzzy_stepper_accepts(&reader->mover, reader->current, reader->count, &paid)) return 0;
    double degree = cost_degree(scale, paid.amount);
    if (degree == DBL_TRUE_MIN && scale->logic == FBISIM_PRODUCT && !*has_noted) {
        job_note(job,
                 "a word has a degree %s 1e-%" PRIu64 ", and 5e-324, the least number above 0, "
                 "stands for any that small",
                 paid.amount == COST_CEILING ? "below" : "of about", cost_decades(paid.amount));
        *has_noted = true;
    }
    return degree;
}
