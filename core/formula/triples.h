/* A set of triples of numbers, numbered in the order of arrival, each with a value. All zeros is
 * an empty set. */
#ifndef FBISIM_CORE_FORMULA_TRIPLES_H
#define FBISIM_CORE_FORMULA_TRIPLES_H

#include "core/base/job.h"

typedef struct triple {
    uint32_t head, left, right;
    uint32_t value; /* no part of the key */
} triple;

typedef struct triple_set {
    triple *items;
    size_t count, capacity;
    uint32_t *slots; /* open addressing: number + 1, or 0 */
    size_t slot_count;
} triple_set;

/* The number of the triple, or FBISIM_NONE. */
uint32_t triples_find(const triple_set *set, triple key);
/* The same, but adds it with its value if it is new. Returns FBISIM_NONE once the job has failed,
 * so nested calls need only the outermost checked. */
uint32_t triples_add(job *job, triple_set *set, triple item);
void triples_free(triple_set *set);

#endif
