/* Words in decimal, eight digits at a time. */
#ifndef M5GB_IO_DIGITS_H
#define M5GB_IO_DIGITS_H

#include "field/row.h"

#define MOST_DIGITS 20
#define TEN_TO_8 100000000

/* The digits of a number below 10^8, one in each byte and the first in the lowest. Each step splits
 * all parts in two, and divides by multiplying. */
static inline uint64_t eight_digits(uint64_t value)
{
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t high = fours * 10486 >> 20 & 0x7f0000007f;
    uint64_t twos = high | (fours - 100 * high) << 16;
    high = twos * 103 >> 10 & 0x000f000f000f000f;
    return high | (twos - 10 * high) << 8;
}

static inline char *put_eight_digits(char *at, uint64_t value, bool is_first)
{
    uint64_t digits = eight_digits(value);
    size_t zeros = is_first ? (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8 : 0;
    row_set_word(at, 0, (digits + 0x3030303030303030) >> 8 * zeros);
    return at + 8 - zeros;
}

/* Returns where the digits end. It needs room for MOST_DIGITS, and may change all of it. */
static inline char *digits_put(char *at, uint64_t value)
{
    uint64_t high = value / TEN_TO_8;
    if (high >= TEN_TO_8)
        at = put_eight_digits(at, high / TEN_TO_8, true);
    if (high)
        at = put_eight_digits(at, high % TEN_TO_8, high < TEN_TO_8);
    return put_eight_digits(at, value % TEN_TO_8, !high);
}

#endif
