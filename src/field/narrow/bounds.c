/* A run is the room that a fold leaves in a lane, divided by the most that a step adds.
 * docs/kernels.md has a table of both. Each bound_x below serves scheme/x.h. */
#include "field/narrow/bounds.h"

#include "field/narrow/kind.h"
#include "field/word_inverse.h"

#include <stdlib.h>

static int64_t centred(uint64_t x, uint64_t p)
{
    return (int64_t)((x + p / 2) % p) - (int64_t)(p / 2);
}

static uint32_t multiple_above(uint32_t x, uint32_t p)
{
    return (x / p + 1) * p;
}

static uint32_t steps_within(uint64_t room, uint64_t step)
{
    return room / step < MOST_TERMS ? (uint32_t)(room / step) : MOST_TERMS;
}

static void bound_short_bytes(prime_data *data, uint32_t p)
{
    uint32_t r = 256 % p;
    /* A fold multiplies the low byte by 1 and the high byte by r. */
    data->fold = (r << 8 | 1) * 0x10001;
    data->tile_run = steps_within(UINT16_MAX - 255 * (r + 1), 2 * (uint64_t)(p - 1) * (p - 1));
    data->line_run = data->tile_run;
    data->p_pairs = p * 0x10001;
    data->barrett = 0x10000 / p * 0x10001;
}

static void bound_short_halves(prime_data *data, uint32_t p)
{
    int64_t r = centred(0x10000, p);
    uint64_t room = INT32_MAX - 0x8000 * (llabs(r) + 1), half = data->half;
    data->fold = (uint32_t)r << 16 | 1;
    data->tile_run = steps_within(room, 2 * half * half);
    data->line_run = steps_within(room, 2 * half * (p - 1));
    /* The bias covers the result of the last fold, and the 2^15 that each fold takes away. */
    data->bias = multiple_above(0x8000 * (data->half + 1 + MOST_TERMS / 2), p);
}

static void bound_halves(prime_data *data, uint32_t p)
{
    data->fold = 0x10000 - p;
    /* The bias covers a residue times r, and the low halves of all steps. */
    data->bias = multiple_above(p * data->fold + 0x10000 * (MOST_TERMS / 2), p);
}

static void bound_words(prime_data *data, uint32_t p)
{
    int64_t r = centred((uint64_t)1 << 32, p);
    /* A fold leaves at most 2^31 (|r| + 2), and the final reduction adds another 2^31. */
    uint64_t room = INT64_MAX - ((uint64_t)(llabs(r) + 3) << 31), half = data->half;
    data->fold = (uint32_t)r;
    data->tile_run = steps_within(room, half * half);
    data->line_run = steps_within(room, half * (p - 1));
    data->r_square = (uint32_t)centred((uint64_t)(r * r), p);
    data->p_inverse = (uint32_t)word_inverse(p);
}

void prime_bounds(prime_data *data, uint32_t p)
{
    uint32_t each_lane = p < 1 << 8 ? 0x01010101 : p < 1 << 16 ? 0x10001 : 1;
    data->p = p;
    data->half = p / 2;
    data->p_lanes = p * each_lane;
    data->half_lanes = data->half * each_lane;
    /* The margin outweighs the rounding of floats, so that no quotient comes out too large. */
    data->reciprocal = (float)((1 - 0x1p-21) / p);
    if (p < 1 << 8)
        data->bias = p * 256 * MOST_TERMS;

    narrow_kind kind = prime_kind(p);
    if (kind == KIND_SHORT_BYTES) {
        bound_short_bytes(data, p);
    } else if (kind == KIND_SHORT_HALVES) {
        bound_short_halves(data, p);
    } else if (kind == KIND_HALVES) {
        bound_halves(data, p);
    } else if (kind == KIND_WORDS) {
        bound_words(data, p);
    }
}
