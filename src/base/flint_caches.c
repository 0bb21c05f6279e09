#include "base/flint_caches.h"

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>
#include <unistd.h>

void release_flint_caches(void)
{
#ifdef __linux__
    if (gettid() != getpid()) {
        _fmpz_cleanup();
        n_cleanup_primes();
    }
#endif
}
