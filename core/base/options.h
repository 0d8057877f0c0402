/* What stands behind the public options handle. */
#ifndef FBISIM_CORE_BASE_OPTIONS_H
#define FBISIM_CORE_BASE_OPTIONS_H

#include <stdbool.h>

#include "core/base/question.h"
#include "fbisim.h"

typedef struct memory_account memory_account;

typedef struct adapter_setting {
    char *name;
    char *value; /* NULL for a flag; shares the allocation of `name` */
} adapter_setting;

/* Which ways the engine goes. None changes Z, and only tests change them. */
typedef struct tuning {
    uint32_t large_size; /* vertices + edges from which rounds, threads and radix sorts pay */
    uint32_t progress_interval; /* items of work between two reports of progress */
    uint32_t explain_budget;    /* the unit of work that an explanation may spend on reading well */
    uint32_t round_limit;       /* the most work for signatures, in rounds over the whole graph */
    uint32_t gentle_cycle_rounds; /* of pinning few classes, before all that have an edge */
    uint32_t pair_share;     /* for each edge, the pairs that an explanation tries before blocks */
    uint32_t vector_limit;   /* the widest vector instructions allowed; 0 for none */
    uint64_t iteration_work; /* if not 0, the work at which a slow iteration is refused */
    uint32_t
        single_step_cost; /* the pairs that a pass over a row does in the time of one pair alone */
    uint32_t leap_patience; /* passes over the pairs before a slow iteration tries to leap ahead */
    uint64_t hash_mask;     /* fewer bits make signatures collide */
    bool split_off_larger;  /* breaks the n log n bound, to show that its test can fail */
    uint64_t
        *work; /* if not NULL, refining, explaining and reducing add the items that they visit */
} tuning;

struct fbisim_options {
    memory_account *account; /* NULL only in the defaults: each call then opens its own */
    question question;
    uint32_t threads, spelling;
    fbisim_note_function note;
    void *note_context;
    fbisim_progress_function progress;
    void *progress_context;
    adapter_setting *settings;
    size_t setting_count;
    tuning tuning;
};

extern const fbisim_options default_options;

#endif
