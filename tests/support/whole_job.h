/* Takes an input through everything that the library can do, for tests that disturb it. */
#ifndef TESTS_SUPPORT_WHOLE_JOB_H
#define TESTS_SUPPORT_WHOLE_JOB_H

#include "tests/support/asking.h"

typedef struct whole_job {
    const fbisim_adapter *adapter; /* NULL to have it detected */
    const char *path;
    const char *option, *value; /* one of the adapter's, or NULL */
    const char *words_of;       /* a second file: it asks about the words of both, and no more */
    bool only_files;            /* reads and writes, and nothing else */
    bool keeps_axioms;          /* reduces a knowledge base, and nothing else */
    bool by_blocks;             /* explains without trying pairs */
    bool leaps_at_once;         /* an iteration does not wait until it crawls */
    asking asked;               /* but for its depth and features */
    const char *without;        /* a label, or NULL */
    const char *silent;         /* the same */
    bool keeps_ledgers;         /* a block with silent steps gets its ledger at once */
    uint32_t depth, threads, large_size;
    uint64_t max_memory;
    fbisim_progress_function progress;
    void *progress_context;
    /* Results. */
    uint64_t digest; /* of every answer */
    fbisim_error error;
} whole_job;

/* A refusal (FBISIM_UNSUPPORTED) counts as an answer. Frees every handle, whatever happens. */
fbisim_status whole_job_run(whole_job *job);

/* Calls `visit` with a job for each example model and fixture, and each adapter's features. Returns
 * how many there were. */
size_t for_each_whole_job(void (*visit)(whole_job *job));

#endif
