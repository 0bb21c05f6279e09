/* The primes that bases in characteristic 0 are computed with. */
#ifndef M5GB_ALGEBRA_LIFTING_PRIMES_H
#define M5GB_ALGEBRA_LIFTING_PRIMES_H

#include <stdint.h>

/* With one bit more, the kernels would have to fold their sums four times as often. */
#define LIFTING_PRIME_BITS 30

/* The lifting primes descend. This gives the next after `previous`, and the first after 0. */
uint64_t next_lifting_prime(uint64_t previous);

/* A uniformly random prime between 2^63 and 2^64, so never a lifting prime. */
uint64_t random_prime(uint64_t *state);

/* The lifting primes, or with a generator random ones. */
typedef struct {
    uint64_t *state;
    uint64_t first; /* if not 0, this comes before the others */
    uint64_t last;
} prime_stream;

uint64_t prime_stream_next(prime_stream *primes);

#endif
