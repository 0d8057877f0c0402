/* Allocates blocks, and counts them against an account. */
#include "core/base/memory.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "core/base/machine.h"
#include "core/base/parallel.h"

#define MEBIBYTE ((size_t)1 << 20)
#define HUGE_PAGE (2 * MEBIBYTE)
/* Finding the machine's limit takes several system calls, which a small job need not pay for. */
#define ALWAYS_ALLOWED (16 * MEBIBYTE)

/* The address sanitizer guards only what comes from malloc. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define MAPPED_FROM SIZE_MAX
#endif
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define MAPPED_FROM SIZE_MAX
#endif
#ifndef MAPPED_FROM
#define MAPPED_FROM MEBIBYTE
#endif

struct memory_account {
    atomic_size_t holders; /* every block is one */
    _Atomic uint64_t used, limit, machine_limit;
    atomic_size_t mappings;
};

/* Stands just before each block. */
typedef struct header {
    memory_account *account;
    size_t bytes;
    size_t offset;       /* of the header in its mapping */
    size_t mapped_bytes; /* 0 for a block from malloc */
} header;

/* What a block costs beyond its bytes, with malloc's own share. An XML parser has millions. */
enum { BLOCK_OVERHEAD = sizeof(header) + 16 };

memory_account *account_open(void) {
    memory_account *account = calloc(1, sizeof *account);
    if (account) account->holders = 1;
    return account;
}

void account_hold(memory_account *account) {
    account->holders++;
}

void account_drop(memory_account *account) {
    if (account && --account->holders == 0) free(account);
}

void account_set_limit(memory_account *account, uint64_t bytes) {
    account->limit = bytes;
}

static bool check_total(job *job, uint64_t total) {
    memory_account *account = job->options.account;
    uint64_t limit = account->limit;
    if (limit == 0) {
        if (total <= ALWAYS_ALLOWED) return true;
        if (account->machine_limit == 0) account->machine_limit = machine_memory();
        limit = account->machine_limit;
    }
    bool small = limit < 4 * MEBIBYTE;
    uint64_t unit = small ? 1024 : MEBIBYTE;
    const char *unit_name = small ? "KiB" : "MiB";
    return total <= limit ||
           JOB_FAIL(job, FBISIM_NO_MEMORY,
                    "this needs at least %" PRIu64 " %s of memory, and the limit is %" PRIu64
                    " %s ({--max-memory=} sets it)",
                    (total - 1) / unit + 1, unit_name, limit / unit, unit_name);
}

bool memory_would_fit(job *job, uint64_t bytes) {
    return job->status == FBISIM_OK && check_total(job, job->options.account->used + bytes);
}

static size_t round_to_huge_pages(size_t bytes) {
    return (bytes + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1);
}

/* The kernel backs only aligned ranges with huge pages. `bytes` is a multiple of their size. */
static char *map_aligned(size_t bytes) {
    char *start =
        mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) return NULL;
    size_t skipped = round_to_huge_pages((uintptr_t)start) - (uintptr_t)start;
    if (skipped) munmap(start, skipped);
    munmap(start + skipped + bytes, HUGE_PAGE - skipped);
    madvise(start + skipped, bytes, MADV_HUGEPAGE);
    return start + skipped;
}

/* Where this fails, as it does before Linux 5.14, the page comes when it is touched. */
static void populate(void *first_page, uint32_t page) {
#ifdef MADV_POPULATE_WRITE
    madvise((char *)first_page + page * HUGE_PAGE, HUGE_PAGE, MADV_POPULATE_WRITE);
#else
    (void)first_page;
    (void)page;
#endif
}

static void populate_on_threads(job *job, char *first_page, size_t bytes) {
    if (job->options.threads > 1)
        parallel_run(job, job->options.threads, (uint32_t)(bytes / HUGE_PAGE), populate,
                     first_page);
}

static header *map_block(job *job, size_t bytes, bool is_resident) {
    /* Staggered, so that arrays walked side by side do not compete for the same cache sets. */
    size_t offset = job->options.account->mappings++ % 16 * 4416 + 64 - sizeof(header);
    size_t mapped_bytes = round_to_huge_pages(offset + sizeof(header) + bytes);
    char *mapping = map_aligned(mapped_bytes);
    if (!mapping) return NULL;
    if (is_resident) populate_on_threads(job, mapping, mapped_bytes);
    header *block = (header *)(mapping + offset);
    *block = (header){.offset = offset, .mapped_bytes = mapped_bytes};
    return block;
}

/* Moves pages instead of copying them, so growing never holds two copies. */
static header *remap_block(header *block, size_t bytes) {
    size_t offset = block->offset;
    size_t old_bytes = block->mapped_bytes;
    size_t new_bytes = round_to_huge_pages(offset + sizeof(header) + bytes);
    char *mapping = (char *)block - offset;
    if (new_bytes < old_bytes) munmap(mapping + new_bytes, old_bytes - new_bytes);
    if (new_bytes > old_bytes) {
        char *target = map_aligned(new_bytes);
        if (!target) return NULL;
        mapping = mremap(mapping, old_bytes, new_bytes, MREMAP_MAYMOVE | MREMAP_FIXED, target);
        /* A failed call may have unmapped `target`, which another thread may own by now. */
        if (mapping == MAP_FAILED) return NULL;
    }
    block = (header *)(mapping + offset);
    block->mapped_bytes = new_bytes;
    return block;
}

static header *obtain(job *job, header *old, size_t bytes, bool is_resident) {
    if (old && old->mapped_bytes) return remap_block(old, bytes);
    /* The address of an empty block must still lie within it, or a leak checker reports it. */
    size_t whole = sizeof(header) + (bytes ? bytes : 1);
    if (bytes < MAPPED_FROM) return old ? realloc(old, whole) : calloc(1, whole);
    header *block = map_block(job, bytes, is_resident);
    if (block && old) {
        memcpy(block + 1, old + 1, old->bytes);
        free(old);
    }
    return block;
}

static void *resize(job *job, void *block, size_t count, size_t size, bool is_resident) {
    if (job->status != FBISIM_OK) return NULL;
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4) bytes = SIZE_MAX / 4;
    header *old = block ? (header *)block - 1 : NULL;
    memory_account *account = old ? old->account : job->options.account;
    size_t old_bytes = old ? old->bytes : 0;
    uint64_t growth = bytes - old_bytes + (old ? 0 : BLOCK_OVERHEAD);
    uint64_t total = atomic_fetch_add(&account->used, growth) + growth;
    header *resized =
        bytes <= old_bytes || check_total(job, total) ? obtain(job, old, bytes, is_resident) : NULL;
    if (!resized) {
        account->used -= growth;
        job_record_failure(job, FBISIM_NO_MEMORY, "out of memory: the system refused %zu bytes",
                           bytes);
        return NULL;
    }
    if (!block) account_hold(account);
    resized->account = account;
    resized->bytes = bytes;
    return resized + 1;
}

void *memory_resize(job *job, void *block, size_t count, size_t size) {
    return resize(job, block, count, size, false);
}

void *memory_allocate(job *job, size_t count, size_t size) {
    return resize(job, NULL, count, size, false);
}

void *memory_allocate_resident(job *job, size_t count, size_t size) {
    return resize(job, NULL, count, size, true);
}

void memory_make_resident(job *job, void *block, size_t start, size_t end) {
    if (!block) return;
    header *own = (header *)block - 1;
    start = round_to_huge_pages(start);
    end = end < own->mapped_bytes ? round_to_huge_pages(end) : own->mapped_bytes;
    if (start < end) populate_on_threads(job, (char *)own - own->offset + start, end - start);
}

bool memory_grow(job *job, void *array_address, size_t *capacity, size_t needed, size_t size) {
    size_t grown = *capacity + *capacity / 2 + 16;
    if (grown < needed) grown = needed;
    void *array = NULL;
    memcpy(&array, array_address, sizeof array);
    array = memory_resize(job, array, grown, size);
    if (!array) return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}

void memory_release(void *block) {
    if (!block) return;
    header *start = (header *)block - 1;
    memory_account *account = start->account;
    account->used -= start->bytes + BLOCK_OVERHEAD;
    if (start->mapped_bytes)
        munmap((char *)start - start->offset, start->mapped_bytes);
    else
        free(start);
    account_drop(account);
}

void *fbisim_allocate(const fbisim_options *options, size_t count, size_t size,
                      fbisim_error *error) {
    job job;
    job_begin(&job, options, error);
    void *block = memory_allocate(&job, count, size);
    job_end(&job);
    return block;
}

void fbisim_free(void *block) {
    memory_release(block);
}
