/* Gathers the images of a basis modulo the lifting primes, and throws away the unlucky ones. */
#ifndef M5GB_ALGEBRA_LIFTING_IMAGES_H
#define M5GB_ALGEBRA_LIFTING_IMAGES_H

#include "algebra/lifting/lifter.h"

typedef struct {
    pool *pool;
    image_source source;
    prime_stream *primes;
    LIST(image) kept;
    size_t misfits; /* primes whose basis did not fit the support */
} image_set;

/* Computes with about `wanted` more primes. */
void images_extend(image_set *images, size_t wanted);

/* Counts one prime and reports it. */
void count_prime(run *r, bool lucky);

#endif
