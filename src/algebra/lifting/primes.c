#include "algebra/lifting/primes.h"

#include "base/chance.h"

#include <flint/ulong_extras.h>

#define LIFTING_LIMIT (UINT64_C(1) << LIFTING_PRIME_BITS)

uint64_t next_lifting_prime(uint64_t previous)
{
    uint64_t candidate = previous ? previous - 2 : LIFTING_LIMIT - 1;
    while (!n_is_prime(candidate))
        candidate -= 2;
    return candidate;
}

uint64_t random_prime(uint64_t *state)
{
    for (;;) {
        uint64_t candidate = chance_word(state) | UINT64_C(1) << 63 | 1;
        if (n_is_prime(candidate))
            return candidate;
    }
}

uint64_t prime_stream_next(prime_stream *primes)
{
    primes->last = primes->first   ? primes->first
                   : primes->state ? random_prime(primes->state)
                                   : next_lifting_prime(primes->last);
    primes->first = 0;
    return primes->last;
}
