/* GMP aborts when it runs out of memory, so work on a large number asks the pool first. */
#ifndef M5GB_IO_GMP_ROOM_H
#define M5GB_IO_GMP_ROOM_H

#include "base/pool.h"

/* Below GMP_SMALL_SIZE bytes or digits, asking would cost more than the arithmetic does. */
#define GMP_SMALL_SIZE 10000
/* A product, a gcd or a change of base takes scratch space of a few times its operands' size. */
#define GMP_SCRATCH_FACTOR 8

static inline void require_gmp_room(pool *p, size_t size)
{
    if (size > GMP_SMALL_SIZE)
        pool_require(p, GMP_SCRATCH_FACTOR * size);
}

#endif
