/* The constants with which the kernels add up products modulo p, and reduce the sums.
 *
 * A sum grows unreduced in a vector lane. Before it can overflow, a "fold" replaces its high half
 * by that half times r, the residue of the half's weight. A "run" is the number of steps that fit
 * between two folds. A residue is "centred" if it lies between -p/2 and p/2. */
#ifndef M5GB_FIELD_NARROW_BOUNDS_H
#define M5GB_FIELD_NARROW_BOUNDS_H

#include "field/field.h"

#include <flint/nmod.h>

/* The most products in one sum. The driver cuts longer sums, and every bound rests on that. */
#define MOST_TERMS 2048

/* The `data` of GF(p). A scalar is the residue in [0, p), in the fewest of 1, 2 and 4 bytes. */
typedef struct {
    nmod_t mod;
    uint32_t p, half;

    /* Each scheme reads only some of the rest. They have 32 bits, to be repeated over a vector. */
    uint32_t p_lanes, half_lanes; /* p and p/2, once for each scalar that fits in 32 bits */
    uint32_t fold;                /* r, in the form that the scheme multiplies by */
    uint32_t tile_run, line_run;  /* the run in a tile, and in a line */
    uint32_t bias;                /* a multiple of p that is larger than a sum */
    float reciprocal;             /* just below 1/p */
    uint32_t p_pairs, barrett;    /* p and 2^16/p, each in both 16-bit halves */
    uint32_t p_inverse, r_square; /* 1/p modulo 2^32, and 2^64 modulo p */
} prime_data;

/* Fills in all but `mod`. */
void prime_bounds(prime_data *data, uint32_t p);

#endif
