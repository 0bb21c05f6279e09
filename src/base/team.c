#include "base/team.h"

#include "base/arena.h"
#include "base/cores.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#define STACK_BYTES ((size_t)4 << 20)
/* Products follow each other closely, and waking a sleeper costs as much as a small one. */
#define SPINS_BEFORE_YIELD 1000
#define WAITS_BEFORE_SLEEP 11000

/* These are nanoseconds of work. Waking the threads only pays on a loop that takes much longer than
 * the waking, and creating them only in a run that has already lasted a while. */
#define WORTH_SHARING 20000
#define WORTH_STARTING_THREADS 5000000

typedef struct {
    team_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
} loop;

struct team {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    loop *_Atomic current; /* NULL once no worker may join it */
    atomic_bool stopping;
    atomic_uint sleeping;
    atomic_uint announcements; /* of a new loop, or of the end */
    atomic_uint working;       /* the workers that have joined the current loop */
    atomic_uint numbered;      /* the workers that have taken their number */
    atomic_uintptr_t *forecast;
    unsigned started;
    pthread_t threads[];
};

unsigned team_size(run *r)
{
    if (!r->options.threads)
        r->options.threads = usable_cores();
    return r->options.threads;
}

static void take_tasks(loop *l, unsigned worker)
{
    for (size_t i; (i = atomic_fetch_add(&l->next, 1)) < l->count;)
        l->task(l->context, i, worker);
}

/* A short wait spins. A longer one lets other threads have the core, in case there are too few. */
static void wait_a_moment(unsigned waits)
{
    if (waits >= SPINS_BEFORE_YIELD)
        sched_yield();
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}

/* The first touch of fresh memory would hold up the caller for a tenth of a run. */
static bool prepare_memory(team *t)
{
    uintptr_t next = atomic_load_explicit(t->forecast, memory_order_relaxed);
    if (!next || !atomic_compare_exchange_strong(t->forecast, &next, arena_rest_of_forecast(next)))
        return false;
    arena_fulfil(next);
    return true;
}

static void await_announcement(team *t, unsigned seen)
{
    for (unsigned waits = 0; waits < WAITS_BEFORE_SLEEP; waits++) {
        if (atomic_load(&t->announcements) != seen)
            return;
        if (!prepare_memory(t))
            wait_a_moment(waits);
    }
    pthread_mutex_lock(&t->lock);
    atomic_fetch_add(&t->sleeping, 1);
    while (atomic_load(&t->announcements) == seen)
        pthread_cond_wait(&t->wake, &t->lock);
    atomic_fetch_sub(&t->sleeping, 1);
    pthread_mutex_unlock(&t->lock);
}

/* A worker counts itself before it looks at the loop, and the caller withdraws the loop before it
 * looks at the count. So no worker is left in a loop that has ended. */
static void *worker_main(void *argument)
{
    team *t = argument;
    unsigned worker = atomic_fetch_add(&t->numbered, 1) + 1;
    for (unsigned seen = 0;;) {
        await_announcement(t, seen);
        seen = atomic_load(&t->announcements);
        if (atomic_load(&t->stopping))
            return NULL;
        atomic_fetch_add(&t->working, 1);
        loop *l = atomic_load(&t->current);
        if (l)
            take_tasks(l, worker);
        atomic_fetch_sub(&t->working, 1);
    }
}

/* Threads only add speed, so the run goes on with as many as the system grants. */
static void team_start(run *r)
{
    unsigned wanted = team_size(r) - 1;
    team *t = calloc(1, sizeof *t + wanted * sizeof(pthread_t));
    if (!t)
        return;
    t->forecast = &r->ledger->forecast;
    pthread_mutex_init(&t->lock, NULL);
    pthread_cond_init(&t->wake, NULL);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (t->started < wanted &&
           !pthread_create(&t->threads[t->started], &attributes, worker_main, t))
        t->started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    r->team = t;
    r->stats.threads = t->started + 1;
}

static void announce(team *t)
{
    atomic_fetch_add(&t->announcements, 1);
    if (!atomic_load(&t->sleeping))
        return;
    pthread_mutex_lock(&t->lock);
    pthread_cond_broadcast(&t->wake);
    pthread_mutex_unlock(&t->lock);
}

void team_for_watched(run *r, size_t count, team_task *task, void (*watch)(void *context),
                      void *context)
{
    loop l = {.task = task, .context = context, .count = count};
    bool shared = count > 1 && team_size(r) > 1;
    if (shared && !r->team)
        team_start(r);
    team *t = shared ? r->team : NULL;
    double start = t ? run_seconds(r) : 0;
    if (t) {
        atomic_store(&t->current, &l);
        announce(t);
    }
    take_tasks(&l, 0);
    if (!t)
        return;
    atomic_store(&t->current, NULL);
    for (unsigned waits = 0; atomic_load(&t->working); waits++) {
        if (waits < WAITS_BEFORE_SLEEP) {
            wait_a_moment(waits);
        } else {
            nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
            if (watch)
                watch(context);
        }
    }
    r->stats.counters[M5GB_SHARED_MICROSECONDS] += (uint64_t)(1e6 * (run_seconds(r) - start));
}

void team_for(run *r, size_t count, team_task *task, void *context)
{
    team_for_watched(r, count, task, NULL, context);
}

unsigned team_useful_threads(run *r, uint64_t work)
{
    if (work < WORTH_SHARING || (!r->team && r->work + work < WORTH_STARTING_THREADS))
        return 1;
    uint64_t useful = work / (WORTH_SHARING / 2);
    return useful < team_size(r) ? (unsigned)useful : team_size(r);
}

void team_share(run *r, uint64_t work, size_t count, team_task *task, void *context)
{
    if (count > 1 && team_useful_threads(r, work) > 1)
        team_for(r, count, task, context);
    else
        for (size_t i = 0; i < count; i++)
            task(context, i, 0);
}

void team_stop(run *r)
{
    team *t = r->team;
    if (!t)
        return;
    /* A computation that was thrown away may have started them, and taken its statistics with it.
     */
    r->stats.threads = t->started + 1;
    atomic_store(&t->stopping, true);
    announce(t);
    for (unsigned i = 0; i < t->started; i++)
        pthread_join(t->threads[i], NULL);
    pthread_cond_destroy(&t->wake);
    pthread_mutex_destroy(&t->lock);
    free(t);
    r->team = NULL;
}
