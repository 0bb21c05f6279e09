/* Block products over a large prime p, through small primes m_k whose product M exceeds every sum.
 *
 * A product of scalars is then one multiply-add of 16-bit numbers for each m_k, in place of a
 * quadratic number of word products, and a block shares the cost of converting. Converting is a
 * product too, of a scalar's 16-bit digits or of its residues with one of the tables here. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_SYSTEM_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_SYSTEM_H

#include "field/wide/driver.h"

/* The longest prime that gets a residue system, and the number of moduli that it may need. */
#define RESIDUE_MAX_WORDS 16
#define RESIDUE_MAX_COUNT 170
/* Residues are centred, give or take 7. With moduli up to this one, a sum of RESIDUE_MAX_TERMS
 * products leaves a 32-bit lane the room that Montgomery's reduction needs. */
#define LARGEST_MODULUS 5521
#define RESIDUE_MAX_TERMS 256

#define WORD_DIGITS 4
/* Barrett's reduction multiplies by 2^BARRETT_BITS / m_k, which fits 15 bits. */
#define BARRETT_BITS 26
/* Fractions have twice HALF_FRACTION_BITS bits after the point. One half times all residues fits a
 * lane. */
#define HALF_FRACTION_BITS 12

/* Two signed 16-bit numbers, as one lane of a vector holds them. */
typedef struct {
    _Alignas(4) int16_t at[2];
} short_pair;

/* RESIDUE_STRIP neighbouring scalars of a row are converted and multiplied at once. */
#define RESIDUE_STRIP 16

/* For one modulus, the residues of a strip in two rows. */
typedef struct {
    _Alignas(32) short_pair at[RESIDUE_STRIP];
} strip_residues;

/* For one modulus, the sums of products of a strip in one row. */
typedef struct {
    _Alignas(32) int32_t at[RESIDUE_STRIP];
} strip_sums;

typedef struct {
    short_pair modulus, inverse /* modulo 2^16 */, reciprocal;
} moduli_pair;

/* Turns a scalar into its residues, times a constant for each m_k. Digits are made signed by taking
 * 2^15 from each, which the offsets make up for. */
typedef struct {
    short_pair *weights; /* [modulus][pair of digits] */
    short_pair *offsets; /* [modulus], in both halves */
} forward_table;

/* By the Chinese remainder theorem a sum is that of y_k * M / m_k, less M times the "wraps", which
 * are the whole part of the sum of y_k / m_k. These are the weights of two y_k, or of the wraps. */
typedef struct {
    short_pair wraps;       /* 1 / m_k as a fraction */
    short_pair quotient[2]; /* `digits` over p as a fraction, the low half first */
    /* -M / m_k / R modulo p, or for the wraps M / R. R is that of Montgomery's form. */
    short_pair digits[RESIDUE_MAX_WORDS * WORD_DIGITS];
} backward_weights;

typedef struct {
    size_t count;        /* of the moduli */
    moduli_pair *alone;  /* [modulus], in both halves */
    moduli_pair *paired; /* [pair of moduli] */
    /* For entries of b, and for factors from `a`, whose constant makes a reduced sum y_k. */
    forward_table entries, factors;
    backward_weights *backward; /* [pair of moduli], and then the wraps */
    /* Each signed digit of p with the one below it. There is one more than a scalar has. */
    short_pair prime[RESIDUE_MAX_WORDS * WORD_DIGITS + 1];
} residue_system;

/* NULL if the prime is too long for one, or if this build has no kernel that would use it. */
const residue_system *residue_system_new(pool *p, const field *f);

#endif
