#include "cli/attack/desk.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* Quick guesses come in batches that last this long, so that asking for them costs little. */
#define BATCH_SECONDS 0.1

struct desk {
    const m5gb_system *system;
    m5gb_options options;
    desk_outcome outcome;
    pthread_t thread;
    bool started;
    atomic_bool stopping;

    pthread_mutex_t lock; /* for all below */
    pthread_cond_t changed;
    desk_state state;
    range stock;
    bool no_more;
    results news;
    uint64_t batch, finished_since_request;
    double requested_at;
};

static uint64_t next_batch(desk *d)
{
    double now = seconds_now();
    double fitting = (double)d->finished_since_request * BATCH_SECONDS / (now - d->requested_at);
    d->batch = !(fitting >= 1)                  ? 1
               : fitting < 2 * (double)d->batch ? (uint64_t)fitting
                                                : 2 * d->batch;
    d->requested_at = now;
    d->finished_since_request = 0;
    return d->batch;
}

static bool next(void *data, uint64_t *guess)
{
    desk *d = data;
    pthread_mutex_lock(&d->lock);
    if (d->stock.first == d->stock.end && !d->no_more) {
        d->state.wanted = next_batch(d);
        pthread_cond_broadcast(&d->changed);
    }
    while (d->stock.first == d->stock.end && !d->no_more)
        pthread_cond_wait(&d->changed, &d->lock);
    bool taken = !d->no_more;
    if (taken)
        *guess = d->stock.first++;
    pthread_mutex_unlock(&d->lock);
    return taken;
}

static void finished(void *data, uint64_t guess, const uint64_t *roots, size_t count)
{
    desk *d = data;
    size_t width = root_width(d->system);
    pthread_mutex_lock(&d->lock);
    for (size_t i = 0; i < count; i++) {
        words_push(&d->news.roots, guess);
        words_append(&d->news.roots, roots + i * width, width * sizeof *roots);
    }
    /* A guess that stopped at its first root may have more, which a later run could want. */
    if (!count || !d->options.first_root)
        results_add_done(&d->news, (range){guess, guess + 1});
    d->finished_since_request++;
    pthread_mutex_unlock(&d->lock);
}

static bool cancel(void *data)
{
    desk *d = data;
    return atomic_load(&d->stopping) || interrupted();
}

static void *compute(void *data)
{
    desk *d = data;
    m5gb_solve_guesses(d->system, &d->options, next, finished, d, &d->outcome.error);
    pthread_mutex_lock(&d->lock);
    d->state.ended = true;
    pthread_cond_broadcast(&d->changed);
    pthread_mutex_unlock(&d->lock);
    return NULL;
}

/* Ranks that the launcher did not bind to cores of their own share the machine's. */
static unsigned threads_per_rank(const cluster *ranks)
{
    const char *chosen = getenv("M5GB_THREADS");
    cpu_set_t allowed;
    if (ranks->neighbours < 2 || (chosen && *chosen) ||
        sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return 0;
    long share = sysconf(_SC_NPROCESSORS_ONLN) / ranks->neighbours;
    return share >= CPU_COUNT(&allowed) ? 0 : share < 1 ? 1 : (unsigned)share;
}

desk *desk_open(const job *j, const cluster *ranks)
{
    desk *d = allocated(calloc(1, sizeof *d));
    d->system = j->system;
    d->options = j->arguments.options;
    d->options.progress = NULL;
    d->options.cancel = cancel;
    d->options.data = d;
    d->options.stats = &d->outcome.stats;
    if (!d->options.threads)
        d->options.threads = threads_per_rank(ranks);
    d->batch = 1;

    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&d->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&d->lock, NULL);
    int fault = pthread_create(&d->thread, NULL, compute, d);
    d->started = !fault;
    if (fault) {
        fail(&d->outcome.error, M5GB_NO_MEMORY, "cannot start a thread: %s", strerror(fault));
        d->state.ended = true;
    }
    return d;
}

desk_state desk_visit(desk *d, double seconds, results *news)
{
    double until = seconds_now() + seconds;
    struct timespec deadline = {(time_t)until, (long)((until - (double)(time_t)until) * 1e9)};
    pthread_mutex_lock(&d->lock);
    if (!d->state.wanted && !d->state.ended)
        pthread_cond_timedwait(&d->changed, &d->lock, &deadline);
    desk_state state = d->state;
    d->state.wanted = 0;
    results_add(news, &d->news);
    results_clear(&d->news);
    pthread_mutex_unlock(&d->lock);
    return state;
}

void desk_supply(desk *d, range guesses)
{
    pthread_mutex_lock(&d->lock);
    d->stock = guesses;
    d->no_more |= guesses.first == guesses.end;
    pthread_cond_broadcast(&d->changed);
    pthread_mutex_unlock(&d->lock);
}

void desk_stop(desk *d)
{
    atomic_store(&d->stopping, true);
    desk_supply(d, (range){0, 0});
}

desk_outcome desk_close(desk *d)
{
    if (d->started)
        pthread_join(d->thread, NULL);
    desk_outcome outcome = d->outcome;
    pthread_cond_destroy(&d->changed);
    pthread_mutex_destroy(&d->lock);
    results_free(&d->news);
    free(d);
    return outcome;
}
