/* What the parts of fbisim_adapter_check share. Each rule is a function that looks at the adapter
 * and calls check_fault if it is broken. A failure of the check itself goes to the job. */
#ifndef FBISIM_PLUGINS_CHECK_CHECK_H
#define FBISIM_PLUGINS_CHECK_CHECK_H

#include "core/base/job.h"

enum { FAULT_BYTES = sizeof(fbisim_error) + 256 };

typedef struct check {
    job *job;
    fbisim_adapter *adapter;
    const fbisim_adapter_table *table;
    fbisim_input sample; /* in memory, so that it can be read many times and cut short */
    fbisim_model *model; /* the sample's, once it has been read */
    bool has_counters;   /* built for coverage or fuzzing, which adds code and data of its own */
    uint64_t data_hash;  /* of the adapter's writable data before its first call */

    /* About the rule in hand. */
    bool skipped;
    char fault[FAULT_BYTES];
} check;

/* Keeps the first fault of the rule in hand. */
__attribute__((format(printf, 2, 3))) void check_fault(check *check, const char *format, ...);

static inline bool check_goes_on(const check *check) {
    return !check->fault[0] && check->job->status == FBISIM_OK;
}

/* check_binary.c */
void check_exports(check *check);
void check_imports(check *check);
void check_global_state(check *check);
uint64_t check_hash_data(const check *check);

/* check_table.c */
void check_description(check *check);
void check_formats_and_options(check *check);
void check_extensions(check *check);
/* The adapter's table of that name, or NULL. */
const void *check_extension(const check *check, const char *name);

/* check_reading.c */
void check_reading(check *check);
void check_repeating(check *check);
void check_releasing(check *check);
void check_failed_allocations(check *check);
void check_truncated_input(check *check);
void check_bare_host(check *check);

/* check_optional.c */
void check_probing(check *check);
void check_taking(check *check);
void check_writing(check *check);

#endif
