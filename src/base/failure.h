/* Code below the API does not return status codes. It calls run_fail(), which jumps back to the
 * nearest run_try() of call.h, and that closes every pool opened since. Hence the rule: across a
 * call that takes a run or a pool, hold nothing but pool memory or what pool_defer() releases. */
#ifndef M5GB_BASE_FAILURE_H
#define M5GB_BASE_FAILURE_H

#include "base/run.h"

/* These failures never leave the library: a strategy does not apply, or a batch of primes has met a
 * number that only some of them divide. */
#define STRATEGY_DECLINED ((m5gb_status)(M5GB_NOT_MEMBER + 1))
#define ZERO_DIVISOR ((m5gb_status)(M5GB_NOT_MEMBER + 2))

_Noreturn void run_fail(run *r, m5gb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Passes on the failure that run_try() caught. */
_Noreturn void run_fail_again(run *r);

static inline bool is_memory_failure(m5gb_status status)
{
    return status == M5GB_NO_MEMORY || status == M5GB_MEMORY_LIMIT;
}

/* States a fact that the code relies on. It is checked only under --enable-invariants, where a
 * false one fails the run. */
#ifdef M5GB_INVARIANTS
#define CHECKS_INVARIANTS true
#else
#define CHECKS_INVARIANTS false
#endif
#define INVARIANT(r, condition)                                                                    \
    (!CHECKS_INVARIANTS || (condition) ? (void)0                                                   \
                                       : run_fail(r, M5GB_INTERNAL, "%s:%d: it is false that %s",  \
                                                  __FILE__, __LINE__, #condition))

#endif
