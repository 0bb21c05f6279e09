/* Gathers the images of a basis modulo the lifting primes, and throws away the unlucky ones. */
#ifndef M5GB_ALGEBRA_LIFTING_IMAGES_H
#define M5GB_ALGEBRA_LIFTING_IMAGES_H

#include "algebra/lifting/lifter.h"

/* Two streams that descend, and never meet. */
typedef struct {
    prime_stream single, batched;
} lifting_primes;

/* The work of the images that followed a trace, and the bits that they gave the modulus. */
typedef struct {
    double work, bits;
} lifting_cost;

typedef struct {
    pool *pool;
    image_source source;
    lifting_primes *primes;
    LIST(image) kept;
    size_t misfits; /* primes whose basis did not fit the support */
    lifting_cost single, batched;
} image_set;

lifting_primes lifting_primes_start(void);
/* Computes with about `wanted` more primes. */
void images_extend(image_set *images, size_t wanted);
uint64_t images_work_per_prime(const image_set *images);

/* Counts one prime and reports it. */
void count_prime(run *r, bool lucky);

#endif
