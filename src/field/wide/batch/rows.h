/* The arithmetic of a batch. Residues are in Montgomery's form, with R = 2^32. */
#ifndef M5GB_FIELD_WIDE_BATCH_ROWS_H
#define M5GB_FIELD_WIDE_BATCH_ROWS_H

#include "field/field.h"

/* A scalar then fills a vector of AVX2, and 128 products fit a sum of 63 bits. */
#define BATCH_PRIMES 8
#define BATCH_PRIME_BITS 28
#define BATCH_GRANULE 2

/* It may lie anywhere, and over memory of any type. */
typedef uint32_t batch_vector __attribute__((vector_size(4 * BATCH_PRIMES), aligned(4), may_alias));

typedef struct {
    batch_vector primes, inverses; /* the second modulo R */
    batch_vector one, r_square;
    uint64_t prime_words[BATCH_PRIMES];
    run *run;
} batch_data;

/* a * b / R, where b is reduced */
typedef void batch_product(const field *f, void *product, const void *a, const void *b);

batch_product *batch_product_for(m5gb_kernel level);
field_kernel batch_kernel(const field *f, m5gb_kernel level);

#endif
