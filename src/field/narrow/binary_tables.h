/* The tables by which GF(2^k) multiplies, for k <= 8. binary.c fills them in. */
#ifndef M5GB_FIELD_NARROW_BINARY_TABLES_H
#define M5GB_FIELD_NARROW_BINARY_TABLES_H

#include <stdint.h>

/* The `data` of the field. Bit i of a scalar is the coefficient of a^i. */
typedef struct {
    /* products[x] holds x * n for each n < 16, then x * 16n: the tables of two byte shuffles. */
    uint8_t products[256][32];
    /* Multiplication by x, as the bit matrix that GFNI takes. */
    uint64_t matrices[256];
    uint8_t inverses[256];
    uint8_t top, modulus; /* a^(k - 1), and the low 8 bits of the modulus */
} binary_data;

static inline uint8_t binary_product(const binary_data *data, uint8_t x, uint8_t y)
{
    return data->products[x][y & 15] ^ data->products[x][16 + (y >> 4)];
}

#endif
