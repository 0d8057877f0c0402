/* A seeded source of random numbers. */
#include "tests/support/random.h"

/* The SplitMix64 generator of Steele, Lea and Flood. */
uint64_t random_bits(random_source *source) {
    source->state += 0x9E3779B97F4A7C15U;
    uint64_t bits = source->state;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

uint32_t random_below(random_source *source, uint32_t bound) {
    return (uint32_t)(((random_bits(source) >> 32) * bound) >> 32);
}

double random_fraction(random_source *source) {
    return (double)(random_bits(source) >> 11) * 0x1p-53;
}

bool random_chance(random_source *source, double probability) {
    return random_fraction(source) < probability;
}

void random_permutation(random_source *source, uint32_t *items, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = random_below(source, i + 1);
        items[i] = other == i ? i : items[other];
        items[other] = i;
    }
}
