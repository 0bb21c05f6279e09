/* Times the default beside every strategy that applies, on one thread. strategies.py runs it.
 *
 *     make bench/strategies && bench/strategies FILE degrevlex|lex SECONDS
 *
 * A line has the option `strategy`, the winner, the processor seconds, the work, and a hash of the
 * basis, which is 0 if the run did not finish. A forced strategy is stopped once it has taken
 * SLOWEST_SHOWN times as long as the best, since it then no longer matters. If the default did not
 * finish, only those matter that take under 1 / SLOWEST_SHOWN of its limit. */
#include "m5gb.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SLOWEST_SHOWN 2
#define LEAST_LIMIT 0.01
/* A run that is shorter than this is made SAMPLES times, and the median counts. */
#define SHORT_RUN 0.02
#define SAMPLES 3

typedef struct {
    m5gb_plan plan;
    double seconds;
    uint64_t hash;
} timing;

static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool is_late(void *deadline)
{
    return processor_seconds() > *(const double *)deadline;
}

/* FNV-1a */
static bool add_to_hash(void *hash, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *(uint64_t *)hash = (*(uint64_t *)hash ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001b3);
    return true;
}

static void time_once(timing *t, const m5gb_system *system, const char *strategy, double limit)
{
    m5gb_options options;
    m5gb_options_init(&options);
    m5gb_options_set(&options, "strategy", strategy, NULL);
    double start = processor_seconds(), deadline = start + limit;
    options.threads = 1;
    options.seed = 1;
    options.plan = &t->plan;
    options.cancel = is_late;
    options.data = &deadline;
    m5gb_system *basis;
    m5gb_basis(&basis, system, &options, NULL);
    t->seconds = processor_seconds() - start;
    t->hash = basis != NULL;
    if (basis)
        m5gb_write_to(basis, add_to_hash, &t->hash, NULL);
    m5gb_system_free(basis);
}

static int compare_seconds(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(timing *t, const m5gb_system *system, const char *strategy, double limit)
{
    double seconds[SAMPLES];
    size_t count = 0;
    do {
        time_once(t, system, strategy, limit);
        seconds[count++] = t->seconds;
    } while (count < SAMPLES && t->hash && seconds[0] < SHORT_RUN);
    qsort(seconds, count, sizeof *seconds, compare_seconds);
    t->seconds = seconds[count / 2];
    uint64_t work = 0;
    for (size_t i = 0; i < t->plan.attempt_count; i++)
        work += t->plan.attempts[i].work;
    printf("%s\t%s\t%.6f\t%" PRIu64 "\t%" PRIx64 "\n", strategy, t->plan.strategy, t->seconds, work,
           t->hash);
}

/* Each arithmetic and route of the default's attempts, with each reducer. */
static void force_each(const m5gb_system *system, const timing *by_default, double limit)
{
    static const char *const reducers[] = {"adaptive", "matrix", "sparse"};
    const m5gb_plan *plan = &by_default->plan;
    double best = by_default->hash ? by_default->seconds : limit / (SLOWEST_SHOWN * SLOWEST_SHOWN);
    for (size_t i = 0; i < plan->attempt_count; i++) {
        const char *name = plan->attempts[i].strategy;
        int length = (int)(strrchr(name, '/') - name);
        bool is_new = plan->attempts[i].outcome != M5GB_NOT_APPLICABLE;
        for (size_t j = 0; j < i; j++)
            is_new &= plan->attempts[j].outcome == M5GB_NOT_APPLICABLE ||
                      strncmp(name, plan->attempts[j].strategy, (size_t)length + 1) != 0;
        for (size_t k = 0; is_new && k < sizeof reducers / sizeof *reducers; k++) {
            char forced[M5GB_STRATEGY_SIZE];
            snprintf(forced, sizeof forced, "%.*s/%s", length, name, reducers[k]);
            timing t;
            measure(&t, system, forced, fmin(limit, SLOWEST_SHOWN * best + LEAST_LIMIT));
            best = t.hash ? fmin(best, t.seconds) : best;
        }
    }
}

static m5gb_system *read_in_order(const char *path, m5gb_order_kind kind, m5gb_error *error)
{
    m5gb_system *system, *converted = NULL;
    if (m5gb_read_file(&system, path, error) != M5GB_OK)
        return NULL;
    const m5gb_ring *own = m5gb_system_ring(system);
    const m5gb_order_block block = {kind, m5gb_ring_variables(own), NULL};
    m5gb_ring *ring;
    if (m5gb_ring_new(&ring, m5gb_ring_field(own), block.size, NULL, &block, 1, error) == M5GB_OK)
        m5gb_system_convert(&converted, system, ring, error);
    m5gb_ring_free(ring);
    m5gb_system_free(system);
    return converted;
}

int main(int argc, char **argv)
{
    double limit = argc == 4 ? strtod(argv[3], NULL) : 0;
    if (!(limit > 0)) {
        fputs("usage: strategies FILE degrevlex|lex SECONDS\n", stderr);
        return 2;
    }
    m5gb_error error;
    m5gb_system *system =
        read_in_order(argv[1], strcmp(argv[2], "lex") ? M5GB_DEGREVLEX : M5GB_LEX, &error);
    if (!system) {
        fprintf(stderr, "strategies: %s\n", error.message);
        return 1;
    }
    timing by_default;
    time_once(&by_default, system, "auto", SHORT_RUN); /* to warm up the caches and the allocator */
    measure(&by_default, system, "auto", limit);
    force_each(system, &by_default, limit);
    m5gb_system_free(system);
    return 0;
}
