/* What this process may use of the machine. */
#ifndef FBISIM_CORE_BASE_MACHINE_H
#define FBISIM_CORE_BASE_MACHINE_H

#include <stdint.h>

uint32_t machine_processors(void);

/* The machine's memory, or less where a cgroup of this process says so. */
uint64_t machine_memory(void);

/* The least limit on the cgroups that the file `membership` lists and on their ancestors, for
 * cgroup versions 1 and 2 mounted under `root`. UINT64_MAX if there is none. */
uint64_t cgroup_memory(const char *membership, const char *root);

/* Bits that an author of input cannot predict, for hashing. */
void machine_seed(uint64_t seed[2]);

#endif
