/* The mixing step of every hash in the core. */
#ifndef FBISIM_CORE_BASE_HASH_H
#define FBISIM_CORE_BASE_HASH_H

#include <stdint.h>
#include <string.h>

/* The two halves of the 128-bit product, folded together. */
static inline uint64_t hash_mix(uint64_t one, uint64_t other) {
    __extension__ unsigned __int128 product = (unsigned __int128)one * other;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

#define HASH_MULTIPLIER UINT64_C(0x9E3779B97F4A7C15) /* 2^64 over the golden ratio */

/* For hashing a set as the sum over its members. One product is nearly linear under some seeds, and
 * sets whose members have the same sum then meet. */
static inline uint64_t hash_member(uint64_t member, const uint64_t seed[2]) {
    return hash_mix(hash_mix(member ^ seed[0], HASH_MULTIPLIER) ^ seed[1], HASH_MULTIPLIER);
}

static inline uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* The bits needed to write `value`: 0 for 0. */
static inline uint32_t bit_width(uint64_t value) {
    return value ? 64 - (uint32_t)__builtin_clzll(value) : 0;
}

#endif
