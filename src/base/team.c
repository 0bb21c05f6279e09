#include "base/team.h"

#include "base/cores.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#define STACK_BYTES ((size_t)4 << 20)
/* Products follow each other closely, and waking a sleeper costs as much as a small one. */
#define YIELDS_BEFORE_SLEEP 2000

typedef struct {
    team_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
} loop;

struct team {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    loop *current; /* NULL once no worker may join it */
    bool stopping;
    atomic_uint announcements; /* of a new loop, or of the end */
    atomic_uint working;       /* the workers that have joined the current loop */
    atomic_uint numbered;      /* the workers that have taken their number */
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

static void *worker_main(void *argument)
{
    team *t = argument;
    unsigned worker = atomic_fetch_add(&t->numbered, 1) + 1, seen = 0;
    for (;;) {
        for (int i = 0; i < YIELDS_BEFORE_SLEEP && atomic_load(&t->announcements) == seen; i++)
            sched_yield();
        pthread_mutex_lock(&t->lock);
        while (atomic_load(&t->announcements) == seen)
            pthread_cond_wait(&t->wake, &t->lock);
        seen = atomic_load(&t->announcements);
        loop *l = t->current;
        bool stopping = t->stopping;
        if (l)
            atomic_fetch_add(&t->working, 1);
        pthread_mutex_unlock(&t->lock);
        if (stopping)
            return NULL;
        if (l) {
            take_tasks(l, worker);
            atomic_fetch_sub(&t->working, 1);
        }
    }
}

/* Threads only add speed, so the run goes on with as many as the system grants. */
static void team_start(run *r)
{
    unsigned wanted = team_size(r) - 1;
    team *t = calloc(1, sizeof *t + wanted * sizeof(pthread_t));
    if (!t)
        return;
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

static void announce(team *t, loop *l, bool stopping)
{
    pthread_mutex_lock(&t->lock);
    t->current = l;
    t->stopping = stopping;
    if (l || stopping) {
        atomic_fetch_add(&t->announcements, 1);
        pthread_cond_broadcast(&t->wake);
    }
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
    if (t)
        announce(t, &l, false);
    take_tasks(&l, 0);
    if (!t)
        return;
    announce(t, NULL, false);
    for (unsigned waits = 0; atomic_load(&t->working); waits++) {
        if (waits < YIELDS_BEFORE_SLEEP) {
            sched_yield();
        } else {
            nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
            if (watch)
                watch(context);
        }
    }
}

void team_for(run *r, size_t count, team_task *task, void *context)
{
    team_for_watched(r, count, task, NULL, context);
}

void team_stop(run *r)
{
    team *t = r->team;
    if (!t)
        return;
    /* A computation that was thrown away may have started them, and taken its statistics with it.
     */
    r->stats.threads = t->started + 1;
    announce(t, NULL, true);
    for (unsigned i = 0; i < t->started; i++)
        pthread_join(t->threads[i], NULL);
    pthread_cond_destroy(&t->wake);
    pthread_mutex_destroy(&t->lock);
    free(t);
    r->team = NULL;
}
