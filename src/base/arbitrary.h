/* Choices that only have to be unremarkable. They may change a run's time, never its result. */
#ifndef M5GB_BASE_ARBITRARY_H
#define M5GB_BASE_ARBITRARY_H

#include <stdint.h>

static inline uint64_t arbitrary_word(uint64_t *state)
{
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return *state ^ *state >> 32;
}

#endif
