#include "engine/reduce/leap/leap.h"

/* A leap costs as much as a few steps. */
#define SHORTEST_LEAP 4

uint32_t leap_length(size_t variables, exponent *landing, const exponent *t, const exponent *lead,
                     const exponent *tail)
{
    uint32_t times = UINT32_MAX;
    int64_t degree = 0, growth = 0;
    for (size_t i = 0; i < variables; i++) {
        if (lead[i] > tail[i] && (t[i] - lead[i]) / (lead[i] - tail[i]) < times - 1)
            times = (t[i] - lead[i]) / (lead[i] - tail[i]) + 1;
        degree += t[i];
        growth += (int64_t)tail[i] - lead[i];
    }
    /* Single steps may let other elements bring the degree down before it overflows. */
    if (times < SHORTEST_LEAP || degree + times * growth > M5GB_MAX_DEGREE)
        return 0;
    for (size_t i = 0; i < variables; i++)
        landing[i] = t[i] + times * (tail[i] - lead[i]);
    return times;
}
