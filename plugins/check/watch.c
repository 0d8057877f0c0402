/* Wraps the host's functions, to count an adapter's blocks and to fail its calls. */
#include "plugins/check/watch.h"

#include "core/base/memory.h"
#include "plugins/call.h"

/* Where the block is on record, or NULL. The newest blocks are the likeliest. */
static void **find_block(trial *trial, const void *block) {
    for (size_t index = trial->blocks_kept; index-- > 0;)
        if (trial->blocks[index] == block) return &trial->blocks[index];
    trial->passed_foreign_block = true;
    return NULL;
}

static void *watch_resize(fbisim_call *call, void *block, size_t bytes) {
    trial *trial = call->adapter->observer;
    if (++trial->allocations == trial->failing_allocation)
        job_record_failure(call->job, FBISIM_NO_MEMORY, "out of memory");
    if (!RESERVE(call->job, trial->blocks, trial->block_capacity, trial->blocks_kept + 1))
        return NULL;
    void **record = block ? find_block(trial, block) : &trial->blocks[trial->blocks_kept];
    if (!record) call_misuse(call, "it resized a block that it did not hold");
    void *resized = record ? host_table.resize(call, block, bytes) : NULL;
    if (!resized) return NULL;
    trial->blocks_kept += !block;
    return *record = resized;
}

static void watch_release(fbisim_call *call, void *block) {
    trial *trial = call->adapter->observer;
    void **record = block ? find_block(trial, block) : NULL;
    if (!record) return;
    *record = trial->blocks[--trial->blocks_kept];
    host_table.release(call, block);
}

static fbisim_status watch_write(fbisim_call *call, const void *bytes, size_t length) {
    trial *trial = call->adapter->observer;
    if (call->job->status == FBISIM_OK) trial->bytes_written += length;
    if (trial->failing_output) job_record_failure(call->job, FBISIM_IO_ERROR, "the disk is full");
    return host_table.write(call, bytes, length);
}

static const void *no_extension(const char *name) {
    (void)name;
    return NULL;
}

void trial_begin(job *job, fbisim_adapter *adapter, trial *trial) {
    trial->host = host_table;
    trial->host.resize = watch_resize;
    trial->host.release = watch_release;
    trial->host.write = watch_write;
    if (trial->without_extensions) trial->host.extension = no_extension;
    trial->options = job->options;
    trial->options.progress = NULL;
    if (!trial->with_notes) trial->options.note = NULL;
    if (trial->without_settings) trial->options.setting_count = 0;
    adapter->host = &trial->host;
    adapter->observer = trial;
}

void trial_end(job *job, fbisim_adapter *adapter, trial *trial) {
    adapter->host = &host_table;
    adapter->observer = NULL;
    for (size_t index = 0; index < trial->blocks_kept; index++)
        memory_release(trial->blocks[index]);
    memory_release(trial->blocks);
    trial->blocks = NULL;
    if (trial->error.status == FBISIM_NO_MEMORY && !trial->failing_allocation)
        job_record_failure(job, FBISIM_NO_MEMORY, "%s", trial->error.message);
}
