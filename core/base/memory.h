/* All of the library's memory: counted against a limit, and on huge pages when large. */
#ifndef FBISIM_CORE_BASE_MEMORY_H
#define FBISIM_CORE_BASE_MEMORY_H

#include "core/base/job.h"

/* An account lives until its last holder has dropped it and its last block is released. */
memory_account *account_open(void);
void account_hold(memory_account *account);
void account_drop(memory_account *account);
void account_set_limit(memory_account *account, uint64_t bytes);

/* Zeroed. A count of 0 gives a valid block. Returns NULL once the job has failed, so a run of
 * allocations needs only its last one checked. */
void *memory_allocate(job *job, size_t count, size_t size);
#define ALLOCATE(job, count, type) ((type *)memory_allocate(job, count, sizeof(type)))

/* A page is cleared when it is first touched, and a virtual machine may first have to get it from
 * its host. That can take a third of a job's time, so these two share it among the threads. The
 * first is for a block that is about to be written all over. */
void *memory_allocate_resident(job *job, size_t count, size_t size);
#define ALLOCATE_RESIDENT(job, count, type) \
    ((type *)memory_allocate_resident(job, count, sizeof(type)))
/* Readies the pages that start in this range of bytes, as far as `block` goes. That may be NULL. */
void memory_make_resident(job *job, void *block, size_t start, size_t end);

/* Like realloc: added bytes are not zeroed, and `block` stays valid on failure. */
void *memory_resize(job *job, void *block, size_t count, size_t size);

/* Makes the array at `*array_address` hold `needed` items, growing `*capacity` geometrically. */
bool memory_grow(job *job, void *array_address, size_t *capacity, size_t needed, size_t size);
#define RESERVE(job, array, capacity, needed) \
    ((needed) <= (capacity) || memory_grow(job, &(array), &(capacity), needed, sizeof *(array)))

void memory_release(void *block);

/* Fails the job unless `bytes` more would fit under the limit. Allocates nothing. */
bool memory_would_fit(job *job, uint64_t bytes);

#endif
