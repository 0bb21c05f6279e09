#include "algebra/guess/lanes.h"

#include "algebra/guess/numbers.h"
#include "algebra/guess/one.h"
#include "base/jobs.h"
#include "base/try.h"

#include <pthread.h>

typedef struct {
    const polys *system;
    const guess_source *source;
    pthread_t caller;
    pthread_mutex_t lock; /* for the source, and the members below */
    bool exhausted;
    /* Guesses that need the caller's thread. No lane takes a new guess while this list has any, so
     * it never holds more than one for each lane. */
    uint64_t *put_off;
    size_t put_off_count;
} lanes;

typedef struct {
    lanes *all;
    uint64_t guess;
    bool taken;
    root_list *roots;
} lane;

static void take(run *own, void *context)
{
    lane *l = context;
    lanes *all = l->all;
    l->taken = !all->exhausted && !all->put_off_count;
    if (l->taken && !all->source->next(own, all->source->data, &l->guess)) {
        l->taken = false;
        all->exhausted = true;
    }
}

static void hand_in(run *own, void *context)
{
    lane *l = context;
    l->all->source->finished(own, l->all->source->data, l->guess, l->roots);
}

static void put_off(run *own, void *context)
{
    (void)own;
    lane *l = context;
    l->all->put_off[l->all->put_off_count++] = l->guess;
}

/* A failure must not leave the lock held. */
static void with_lock(run *own, run_body *body, lane *l)
{
    pthread_mutex_lock(&l->all->lock);
    m5gb_status status = run_try(own, body, l);
    pthread_mutex_unlock(&l->all->lock);
    if (status != M5GB_OK)
        run_fail_again(own);
}

static void solve_taken(run *own, guesser *g, lane *l)
{
    l->roots->count = 0;
    run_spend(own, 1000);
    bool solved = guesser_solve(g, l->roots, l->guess);
    if (solved && l->roots->count > 1)
        roots_sort(l->roots);
    with_lock(own, solved ? hand_in : put_off, l);
}

static lane lane_new(pool *p, lanes *all)
{
    return (lane){all, .roots = roots_new(p, all->system->field, all->system->table->variables)};
}

static void run_lane(run *own, void *context, size_t index)
{
    (void)index;
    lanes *all = context;
    pool *p = pool_open(own);
    guesser *g = guesser_new(p, all->system, !pthread_equal(pthread_self(), all->caller));
    lane l = lane_new(p, all);
    for (with_lock(own, take, &l); l.taken; with_lock(own, take, &l))
        solve_taken(own, g, &l);
}

static void run_put_off(run *own, void *context, size_t index)
{
    (void)index;
    lanes *all = context;
    pool *p = pool_open(own);
    guesser *g = guesser_new(p, all->system, false);
    lane l = lane_new(p, all);
    while (all->put_off_count) {
        l.guess = all->put_off[--all->put_off_count];
        solve_taken(own, g, &l);
    }
}

static void destroy_lock(void *lock)
{
    pthread_mutex_destroy(lock);
}

void guesses_solve(run *r, const polys *system, const guess_source *source)
{
    uint64_t guesses = guess_count(r, system);
    size_t count = team_size(r) < guesses ? team_size(r) : (size_t)guesses;
    pool *p = pool_open(r);
    lanes *all = pool_alloc(p, 1, sizeof *all);
    *all = (lanes){system, source, pthread_self(),
                   .put_off = pool_alloc(p, count, sizeof *all->put_off)};
    pthread_mutex_init(&all->lock, NULL);
    pool_defer(p, destroy_lock, &all->lock);
    while (!all->exhausted) {
        team_jobs(r, count, run_lane, all);
        /* A single job runs on the caller's thread. */
        if (all->put_off_count)
            team_jobs(r, 1, run_put_off, all);
    }
    pool_close(p);
}
