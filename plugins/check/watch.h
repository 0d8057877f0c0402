/* A host table that keeps track of an adapter's memory, and that can fail on purpose. */
#ifndef FBISIM_PLUGINS_CHECK_WATCH_H
#define FBISIM_PLUGINS_CHECK_WATCH_H

#include "core/base/job.h"

/* One use of the adapter. */
typedef struct trial {
    /* How the host is to behave. */
    uint64_t failing_allocation; /* counted from 1; 0 for none */
    bool failing_output;
    bool without_extensions;
    bool without_settings; /* none of the adapter's options that the user gave */
    bool with_notes;

    /* What was seen. */
    fbisim_error error; /* with FBISIM_OK if the use succeeded */
    uint64_t allocations, bytes_written;
    size_t blocks_kept;
    bool passed_foreign_block;

    /* While it runs. */
    fbisim_host host;
    fbisim_options options; /* for the calls that make up the trial */
    void **blocks;          /* the `blocks_kept` that the adapter holds */
    size_t block_capacity;
} trial;

/* In between, every call of `adapter` is watched. Nobody else may be using that handle. */
void trial_begin(job *job, fbisim_adapter *adapter, trial *trial);
/* Releases what the adapter kept. Fails the job if memory really ran out. */
void trial_end(job *job, fbisim_adapter *adapter, trial *trial);

#endif
