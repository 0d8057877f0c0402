/* The options that hold where a host gives none. */
#include "core/base/options.h"

const char *const no_labels[1] = {NULL};

const fbisim_options default_options = {
    .question = {.version = FBISIM_ABI_VERSION,
                 .size = sizeof(question),
                 .depth = FBISIM_NONE,
                 .discount = 1,
                 .only = no_labels,
                 .without = no_labels,
                 .silent = no_labels,
                 .visible = no_labels},
    .threads = 1,
    .tuning = {.large_size = 1U << 16,
               .progress_interval = 1U << 16,
               .explain_budget = 1U << 16,
               .round_limit = 24,
               .gentle_cycle_rounds = 16,
               .pair_share = 2,
               .single_step_cost = 32,
               .leap_patience = 48,
               .vector_limit = UINT32_MAX,
               .hash_mask = UINT64_MAX},
};
