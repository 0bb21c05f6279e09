#include "base/chance.h"

#include <sys/random.h>
#include <time.h>
#include <unistd.h>

/* Positive and at most 2^53, so that it survives a reader of JSON that has only doubles. */
static uint64_t draw_seed(void)
{
    uint64_t word;
    if (getentropy(&word, sizeof word) != 0) {
        struct timespec time;
        clock_gettime(CLOCK_REALTIME, &time);
        word = ((uint64_t)time.tv_sec << 30) + (uint64_t)time.tv_nsec + (uintptr_t)&time;
    }
    return (word >> 11) + 1;
}

uint64_t chance_seed(const run *r)
{
    if (r->options.seed)
        return r->options.seed;
    /* Of two jobs that draw at once, the first to store its seed wins. */
    uint_least64_t seed = atomic_load(&r->ledger->seed);
    if (!seed)
        atomic_compare_exchange_strong(&r->ledger->seed, &seed, draw_seed());
    return atomic_load(&r->ledger->seed);
}

/* Drawing one just to report it would cost a small call a tenth of its time. */
uint64_t chance_seed_used(const run *r)
{
    return r->options.seed || atomic_load(&r->ledger->seed) ? chance_seed(r) : 1;
}

uint64_t chance_start(const run *r, uint64_t salt)
{
    uint64_t state = chance_seed(r);
    return chance_word(&state) ^ chance_word(&salt);
}
