/* Random choices that no input can foresee, unless the option `seed` fixes them. */
#ifndef M5GB_BASE_CHANCE_H
#define M5GB_BASE_CHANCE_H

#include "base/run.h"

/* The option, or else one that the system gives at first need. It holds for the whole call. */
uint64_t chance_seed(const run *r);
/* The same for the statistics. It is 1 if the call made no random choice, as any seed then serves.
 */
uint64_t chance_seed_used(const run *r);
/* The first state of a generator. It depends on the seed and on the salt alone. */
uint64_t chance_start(const run *r, uint64_t salt);

/* SplitMix64 */
static inline uint64_t chance_word(uint64_t *state)
{
    uint64_t word = *state += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
    return word ^ word >> 31;
}

#endif
