/* How long the vector schemes may add up products modulo p, and the constants that reduce the sums.
 * A run is the room that a fold leaves in a lane, divided by the most that a step adds. */
#include "field/narrow/narrow.h"

#include <stdlib.h>

narrow_kind prime_kind(uint32_t p)
{
    if (p < 1 << 8)
        return p == 2 ? KIND_BITS : p < 1 << 7 ? KIND_SHORT_BYTES : KIND_BYTES;
    if (p < 1 << 16)
        return p < 1 << 15 ? KIND_SHORT_HALVES : KIND_HALVES;
    return KIND_WORDS;
}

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
    /* The last fold's result, and 2^15 for each fold */
    data->bias = multiple_above(0x8000 * (data->half + 1 + MOST_TERMS / 2), p);
}

static void bound_words(prime_data *data, uint32_t p)
{
    int64_t r = centred((uint64_t)1 << 32, p);
    /* The final reduction adds 2^31. */
    uint64_t room = INT64_MAX - ((uint64_t)(llabs(r) + 3) << 31), half = data->half;
    data->fold = (uint32_t)r;
    data->tile_run = steps_within(room, half * half);
    data->line_run = steps_within(room, half * (p - 1));
    data->r_square = (uint32_t)centred((uint64_t)(r * r), p);
    /* Newton's iteration doubles the correct bits, from 3. */
    data->p_inverse = p;
    for (int i = 0; i < 4; i++)
        data->p_inverse *= 2 - p * data->p_inverse;
}

void prime_bounds(prime_data *data, uint32_t p)
{
    uint32_t each_lane = p < 1 << 8 ? 0x01010101 : p < 1 << 16 ? 0x10001 : 1;
    data->p = p;
    data->half = p / 2;
    data->p_lanes = p * each_lane;
    data->half_lanes = data->half * each_lane;
    data->reciprocal = (float)((1 - 0x1p-21) / p);
    if (p < 1 << 8)
        data->bias = p * 256 * MOST_TERMS;

    narrow_kind kind = prime_kind(p);
    if (kind == KIND_SHORT_BYTES) {
        bound_short_bytes(data, p);
    } else if (kind == KIND_SHORT_HALVES) {
        bound_short_halves(data, p);
    } else if (kind == KIND_HALVES) {
        data->fold = 0x10000 - p;
        /* A residue times `fold`, and the sum of the low halves */
        data->bias = multiple_above(p * data->fold + 0x10000 * (MOST_TERMS / 2), p);
    } else if (kind == KIND_WORDS) {
        bound_words(data, p);
    }
}
